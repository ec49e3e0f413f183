// The evaluator's loop. A call costs as much as a whole part, so the usual part makes only one: to its sink.
import type { Hole } from "../model/hole.js";
import { Markup, NO_MARKUP } from "../model/markup.js";
import { EMPTY_BLOCK, type Part } from "../model/parts.js";
import { FIRST_SOURCE, Step } from "../model/plan.js";
import type { EachSlot } from "../model/slots.js";
import type { Term } from "../model/terms.js";
import { writeSettled } from "../sinks/recorder.js";
import { repeat } from "./control.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame, Loop } from "./frame.js";
import { evaluatePart } from "./part.js";
import { read } from "./read.js";
import { attributeFrom, branchFor } from "./step.js";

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
      let part = parts[next++] as Part;
      frame.next = next;
      if (recorder !== null && (part.has & reaches) === 0) {
        recorder.keepPart(part);
        continue;
      }
      const { holder, key } = part;
      let value = !mayPeek ? undefined : holder === loopId ? item : holder === FIRST_SOURCE ? source : undefined;
      if (key !== null) value = propertyOf(value, key);
      if (waits !== null && !isScalar(value)) {
        part = waits.begin(frame, next - 1);
        if (value !== undefined) value = waits.found(value, part.term as Term);
        else if (part.term !== null) value = read(run, frame, part.term);
      } else if (value === undefined && part.term !== null) {
        value = read(run, frame, part.term);
      }

      const { step } = part;
      if (step <= Step.URL && (typeof value === "string" || typeof value === "number")) {
        const text = typeof value === "string" ? value : `${value}`;
        sink.value(part.hole as Hole, step <= Step.Attribute ? text : attributeFrom(part, text));
        continue;
      }
      const branch = step === Step.Test ? branchFor(part, value) : null;
      if (branch !== null) {
        sink.markup(branch.markup);
        if (branch.block === null) continue;
        run.enter(frame, branch.block);
      } else if (step === Step.Repeat && Array.isArray(value)) {
        if (part.before !== NO_MARKUP) sink.markup(part.before);
        repeat(run, frame, part.slot as EachSlot, value);
      } else {
        evaluatePart(run, frame, part, value);
      }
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

function propertyOf(holder: unknown, key: string): unknown {
  if (typeof holder !== "object" || holder === null) return undefined;
  const members = holder as Record<string, unknown>;
  return typeof members.then === "function" ? undefined : members[key];
}

// No part waits for such a value, so a stream keeps no journal of it.
function isScalar(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}
