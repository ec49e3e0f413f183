import { createLinker, type Linker, type Output } from "../links/linker.js";
import type { Filling } from "../model/slot.js";
import { ByteSink } from "../output/byte-sink.js";
import { XMLSink } from "../output/xml-sink.js";
import { Fiber } from "../run/fiber.js";
import { Run } from "../run/run.js";
import { withOtherMissingNames } from "./also-missing.js";
import type { TemplateState } from "./state.js";
import { releaseUnread } from "./unread.js";

/** The sink that collects a template's page. */
export function sinkFor({ unit }: TemplateState, linker: Linker | null): ByteSink {
  const { limits, format } = unit.origin;
  if (!format.isWellFormed) return new ByteSink(limits, linker);
  return new XMLSink(limits, linker, format.context === "html" || unit.blueprint.context === "html");
}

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
  const sink = sinkFor(state, createLinker(output));
  const interrupted = sink.begin();
  let hasFinished = false;
  try {
    new Fiber([state.routines.write(state.frameFor(new Run(limits), filling))], sink).advance();
    hasFinished = true;
    sink.flush(true);
    return take(sink);
  } catch (error) {
    throw withOtherMissingNames(error, state, filling);
  } finally {
    sink.release(interrupted);
    releaseUnread(state, filling.sources, hasFinished);
  }
}
