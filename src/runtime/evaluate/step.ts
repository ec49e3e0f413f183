// What a part does with its usual value. That was decided when the part was made.

import { joinURLPattern } from "../escape/pattern.js";
import { encodePiece, guardURL } from "../escape/url.js";
import type { Hole } from "../model/hole.js";
import { type Markup, NO_MARKUP } from "../model/markup.js";
import { MarkupBuilder } from "../model/markup-builder.js";
import { type Branch, Kind, type Part, Step } from "../model/parts.js";
import { Recording } from "../model/recording.js";
import type { AttributeSlot, EachSlot, IfSlot } from "../model/slots.js";
import { type Term, Unbound } from "../model/terms.js";
import { classAttribute } from "./classes.js";
import { repeat } from "./control.js";
import { decide } from "./decide.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";

/** Writes a part if `value`, that of its one term, is of the usual type, and says whether it was. */
export function takeStep(run: Evaluation, frame: Frame, part: Part, value: unknown): boolean {
  const { step } = part;
  if (step <= Step.URL) {
    if (typeof value !== "string" && typeof value !== "number") return false;
    const text = typeof value === "string" ? value : `${value}`;
    frame.sink.value(
      part.hole as Hole,
      step <= Step.Attribute ? text : attributeFrom(step, part.slot as AttributeSlot, text),
    );
  } else if (step === Step.Test) {
    const holds = truthOf(value, part);
    if (holds === null) return false;
    const { markup, block } = (part.branches ?? branchesOf(part))[holds ? 1 : 0];
    frame.sink.markup(markup);
    if (block !== null) run.enter(frame, block);
  } else if (step === Step.Repeat && Array.isArray(value)) {
    if (part.before !== NO_MARKUP) frame.sink.markup(part.before);
    repeat(run, frame, part.slot as EachSlot, value);
  } else {
    return false;
  }
  return true;
}

function attributeFrom(step: Step, { expression, guard, schemes }: AttributeSlot, text: string): string {
  const literals = expression?.literals as readonly [string, string] | null;
  if (literals === null) return guardURL(text, guard === "image", schemes);
  if (step === Step.URL) return guardURL(joinURLPattern(literals, [text], 0), guard === "image", schemes);
  return literals[0] + (step === Step.Piece ? text : encodePiece(text)) + literals[1];
}

// `null` for a value that takes a closer look.
function truthOf(value: unknown, { term }: Part): boolean | null {
  if (typeof value === "boolean") return value;
  if (typeof value === "string" || typeof value === "number" || value === null) return Boolean(value);
  if (value === undefined) return (term as Term).unbound === Unbound.Settles ? false : null;
  return Array.isArray(value) ? value.length > 0 : null;
}

function branchesOf(part: Part): readonly [Branch, Branch] {
  part.branches = [branchOf(part, false), branchOf(part, true)];
  return part.branches;
}

function branchOf({ kind, before, slot }: Part, value: boolean): Branch {
  if (kind === Kind.Attribute)
    return { markup: joined(before, classAttribute(slot, slot.toggles ?? [], [value])), block: null };
  const { condition, terms, body, otherwise } = slot as IfSlot;
  const block = decide(condition, terms, [value]) ? body : otherwise;
  const { parts, after } = block;
  return parts.length > 0 || after instanceof Recording
    ? { markup: before, block }
    : { markup: joined(before, after), block: null };
}

function joined(first: Markup, second: Markup): Markup {
  if (second.length === 0) return first;
  const both = new MarkupBuilder();
  both.addMarkup(first);
  both.addMarkup(second);
  return both.take();
}
