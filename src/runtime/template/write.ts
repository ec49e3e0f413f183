import { createLinker, type Output } from "../links/linker.js";
import type { Filling } from "../model/slot.js";
import { ByteSink } from "../output/byte-sink.js";
import { Fiber } from "../run/fiber.js";
import { Run } from "../run/run.js";
import { withOtherMissingNames } from "./also-missing.js";
import type { TemplateState } from "./state.js";
import { releaseUnread } from "./unread.js";

/** The page as a string. */
export function writeString(state: TemplateState, filling: Filling, output: Output | undefined): string {
  return write(state, filling, output, (sink) => sink.takeString());
}

/** The same as UTF-8. */
export function writeBytes(
  state: TemplateState,
  filling: Filling,
  output: Output | undefined,
): Uint8Array<ArrayBuffer> {
  return write(state, filling, output, (sink) => sink.takeBytes());
}

function write<Page>(
  state: TemplateState,
  filling: Filling,
  output: Output | undefined,
  take: (sink: ByteSink) => Page,
): Page {
  const { limits } = state.unit.origin;
  const sink = new ByteSink(limits, createLinker(output));
  const interrupted = sink.begin();
  let hasFinished = false;
  try {
    new Fiber([state.routines.write(state.frameFor(new Run(limits), filling))], sink).advance();
    hasFinished = true;
    return take(sink);
  } catch (error) {
    throw withOtherMissingNames(error, state, filling);
  } finally {
    sink.release(interrupted);
    releaseUnread(state, filling.sources, hasFinished);
  }
}
