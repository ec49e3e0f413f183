// The evaluator's loop. A call costs as much as a whole part, so the usual part makes only one: to its sink.
import type { Hole } from "../model/hole.js";
import { Markup, NO_MARKUP } from "../model/markup.js";
import { EMPTY_BLOCK, FIRST_SOURCE, type Part, Step } from "../model/parts.js";
import { writeSettled } from "../sinks/recorder.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame, Loop } from "./frame.js";
import { evaluatePart } from "./part.js";
import { read } from "./read.js";
import { takeStep } from "./step.js";
import type { Waits } from "./stream/waits.js";

/** Walks a frame until it ends, or until one of its parts schedules another. */
export function walkFrame(run: Evaluation, frame: Frame): void {
  const { sink, recorder, loop, reaches } = frame;
  const { parts, after } = frame.block;
  const waits = run.isNested ? null : run.waits;
  const source = frame.operation.first;
  const loopId = loop === null ? FIRST_SOURCE : loop.id;
  const mayPeek = !run.isPolluted && (run.waits === null || waits?.isFresh(frame) === true);
  for (let next = frame.next; ; next = 0) {
    const item = loop === null ? source : loop.item;
    while (next < parts.length) {
      const part = parts[next++] as Part;
      if (recorder !== null) {
        frame.next = next;
        if ((part.has & reaches) === 0) {
          recorder.keepPart(part);
          continue;
        }
      }
      let value: unknown;
      if (mayPeek) {
        const { holder, key } = part;
        value = holder === loopId ? item : holder === FIRST_SOURCE ? source : undefined;
        if (key !== null)
          value = typeof value === "object" && value !== null ? (value as Record<string, unknown>)[key] : undefined;
      }
      if (part.step <= Step.Attribute && typeof value === "string") {
        sink.value(part.hole as Hole, value);
        continue;
      }
      frame.next = next;
      if (value === undefined || !takeStep(run, frame, part, value)) evaluate(run, frame, part, value, waits);
      if (run.top !== frame || (waits !== null && waits.until !== null)) return;
    }
    if (!(after instanceof Markup)) writeSettled(after, sink);
    else if (after !== NO_MARKUP) sink.markup(after);

    if (!frame.repeats || !(loop as Loop).advance()) break;
    if ((loop as Loop).separator !== NO_MARKUP) sink.markup((loop as Loop).separator);
    if (waits?.mustStop()) {
      frame.next = 0;
      return;
    }
  }
  run.top = frame.parent;
  frame.done?.(recorder !== null && recorder !== frame.parent?.recorder ? recorder.finish() : EMPTY_BLOCK);
}

// `peeked` is the value of its term, unless that has yet to be looked up.
function evaluate(run: Evaluation, frame: Frame, written: Part, peeked: unknown, waits: Waits | null): void {
  const part = waits === null ? written : waits.begin(frame, frame.next - 1);
  let value = peeked;
  if (part.term !== null && (peeked === undefined || waits !== null)) {
    value = peeked === undefined ? read(run, frame, part.term) : waits?.found(peeked, part.term);
    if (takeStep(run, frame, part, value)) return;
  }
  evaluatePart(run, frame, part, value);
}
