import { HTMLSplicerError } from "../errors/errors.js";
import { type Action, CLOSE, KEEP } from "../evaluate/action.js";
import { withOtherMissingNames } from "../evaluate/also-missing.js";
import { machineFor } from "../evaluate/interpreter.js";
import { Run } from "../evaluate/run.js";
import { createLinker, type Linker, type Output } from "../links/linker.js";
import { ByteSink } from "../sinks/byte-sink.js";
import type { Sink } from "../sinks/sink.js";
import { StringSink } from "../sinks/string-sink.js";
import type { TemplateState } from "./state.js";

/** The page after a last action. */
export function writeString(state: TemplateState, action: Action, output: Output | undefined): string {
  const linker = createLinker(output);
  const sink = new StringSink(state.definition.limits, linker);
  write(state, action, sink, linker);
  return sink.finish();
}

/** The same as UTF-8. */
export function writeBytes(state: TemplateState, action: Action, output: Output | undefined): Uint8Array<ArrayBuffer> {
  const linker = createLinker(output);
  const sink = new ByteSink(state.definition.limits, linker);
  return sink.collect(() => {
    write(state, action, sink, linker);
    return true;
  });
}

function write(state: TemplateState, action: Action, sink: Sink, linker: Linker | null): void {
  const { root, definition } = state;
  try {
    machineFor(new Run(definition.limits, linker), root.program, action, sink, definition.isFragment).resume();
  } catch (error) {
    // One pass meets faults in the order of the page, but insComplete() is due to speak first.
    if (action === KEEP && error instanceof HTMLSplicerError && error.code === "missing-binding") state.after(CLOSE);
    throw withOtherMissingNames(error, root.program, action);
  }
  if (definition.isFragment) sink.markup(root.closers);
}
