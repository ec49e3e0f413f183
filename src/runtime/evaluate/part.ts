import { Kind, type Part } from "../model/parts.js";
import { writeSettled } from "../sinks/recorder.js";
import { evaluateAttribute } from "./attribute.js";
import { evaluateCall, evaluateLet, evaluateMerged } from "./component.js";
import { evaluateContent } from "./content.js";
import { evaluateEach, evaluateIf } from "./control.js";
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
