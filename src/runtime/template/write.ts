// A whole page, as a string or bytes.
import { HTMLSplicerError } from "../errors/errors.js";
import { Evaluation } from "../evaluate/evaluation.js";
import { CLOSE, KEEP, type Operation } from "../evaluate/operation.js";
import { createLinker, type Linker, type Output } from "../links/linker.js";
import { ByteSink } from "../sinks/byte-sink.js";
import type { Sink } from "../sinks/sink.js";
import { StringSink } from "../sinks/string-sink.js";
import type { TemplateState } from "./state.js";

/** The page after a last operation. */
export function writeString(state: TemplateState, operation: Operation, output: Output | undefined): string {
  const linker = createLinker(output);
  const sink = new StringSink(state.definition.limits, linker);
  write(state, operation, sink, linker);
  return sink.finish();
}

/** The same as UTF-8. */
export function writeBytes(
  state: TemplateState,
  operation: Operation,
  output: Output | undefined,
): Uint8Array<ArrayBuffer> {
  const linker = createLinker(output);
  const sink = new ByteSink(state.definition.limits, linker);
  return sink.collect(() => {
    write(state, operation, sink, linker);
    return true;
  });
}

function write(state: TemplateState, operation: Operation, sink: Sink, linker: Linker | null): void {
  const { root, definition } = state;
  try {
    // The globals can answer a condition round a bind, also where no call has brought data.
    const last = operation === KEEP ? { ...KEEP, globals: definition.globals } : operation;
    new Evaluation(definition.limits, linker).output(root.block, last, sink, definition.isFragment);
  } catch (error) {
    // One pass meets faults in the order of the page, but insComplete() is due to speak first.
    if (operation === KEEP && error instanceof HTMLSplicerError && error.code === "missing-binding") state.after(CLOSE);
    throw error;
  }
  if (definition.isFragment) sink.markup(root.closers);
}
