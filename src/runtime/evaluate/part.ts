// One part: the step that its usual value takes, and the function for each kind, which takes any value.

import type { Hole } from "../model/hole.js";
import { Kind, type Part, Step } from "../model/parts.js";
import type { AttributeSlot, EachSlot } from "../model/slots.js";
import { writeSettled } from "../sinks/recorder.js";
import { evaluateAttribute, urlFrom } from "./attribute.js";
import { classAttribute } from "./classes.js";
import { evaluateCall, evaluateLet, evaluateMerged } from "./component.js";
import { evaluateContent } from "./content.js";
import { evaluateEach, evaluateIf, repeat } from "./control.js";
import { decide } from "./decide.js";
import type { Evaluation } from "./evaluation.js";
import { evaluateField, startFields } from "./field.js";
import type { Frame } from "./frame.js";
import { evaluateDropped } from "./guarded.js";
import { evaluateInsertion } from "./insertion.js";
import { evaluateSnippet } from "./snippet.js";
import {
  evaluateBind,
  evaluateGroup,
  evaluateInComment,
  evaluateKeepNewline,
  evaluateRepair,
  evaluateSplice,
} from "./structure.js";

const TRUE: readonly unknown[] = [true];
const FALSE: readonly unknown[] = [false];

/** Writes a part if `value`, that of its one term, is of the usual type, and says whether it was. */
export function takeStep(run: Evaluation, frame: Frame, part: Part, value: unknown): boolean {
  const { step } = part;
  if (step <= Step.URL) {
    if (typeof value !== "string" && typeof value !== "number") return false;
    const text = typeof value === "string" ? value : `${value}`;
    frame.sink.value(part.hole as Hole, step === Step.URL ? urlFrom(part.slot as AttributeSlot, text) : text);
  } else if (step === Step.Test && typeof value === "boolean") {
    frame.sink.markup(part.before);
    const values = value ? TRUE : FALSE;
    if (part.kind === Kind.Attribute) frame.sink.markup(classAttribute(part.slot, part.slot.toggles ?? [], values));
    else if (part.kind === Kind.If)
      run.inline(frame, decide(part.slot.condition, part.slot.terms, values) ? part.slot.body : part.slot.otherwise);
  } else if (step === Step.Repeat && Array.isArray(value)) {
    frame.sink.markup(part.before);
    repeat(run, frame, part.slot as EachSlot, value);
  } else {
    return false;
  }
  return true;
}

/** Writes any part. `value` is what `read` gave for its first term. */
export function evaluatePart(run: Evaluation, frame: Frame, part: Part, value: unknown): void {
  frame.sink.markup(part.before);
  run.waits?.noteStart();
  // biome-ignore format: a dispatch table reads best with one kind a line
  switch (part.kind) {
    case Kind.Content: evaluateContent(run, frame, part.slot, value); break;
    case Kind.Attribute: evaluateAttribute(run, frame, part.slot, value); break;
    case Kind.If: evaluateIf(run, frame, part.slot, value); break;
    case Kind.Each: evaluateEach(run, frame, part.slot, value); break;
    case Kind.Let: evaluateLet(run, frame, part.slot, value); break;
    case Kind.Call: evaluateCall(run, frame, part.slot, value); break;
    case Kind.Field: evaluateField(run, frame, part.slot, value); break;
    case Kind.Insertion: evaluateInsertion(run, frame, part.slot); break;
    case Kind.Snippet: evaluateSnippet(run, frame, part.slot, value); break;
    case Kind.Markup: break;
    case Kind.Recorded: writeSettled(part.slot, frame.sink); break;
    case Kind.Bind: evaluateBind(run, frame, part.slot); break;
    case Kind.Withheld: frame.recorder?.keep(Kind.Withheld, part.slot); break;
    case Kind.Dropped: evaluateDropped(run, frame, part.slot); break;
    case Kind.Splice: evaluateSplice(run, frame, part.slot, frame.operation); break;
    case Kind.Group: evaluateGroup(run, frame, part.slot); break;
    case Kind.KeepNewline: evaluateKeepNewline(run, frame, part.slot); break;
    case Kind.InComment: evaluateInComment(run, frame, part.slot); break;
    case Kind.Merged: evaluateMerged(run, frame, part.slot); break;
    case Kind.Repair: evaluateRepair(frame, part.slot); break;
    case Kind.FormStart: startFields(run, part.slot); break;
    case Kind.Failure: throw part.slot.error;
  }
}
