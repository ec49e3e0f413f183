// What a part does with its usual value. That was decided when the part was made.

import { joinURLPattern } from "../escape/pattern.js";
import { encodePiece, guardURL } from "../escape/url.js";
import type { Markup } from "../model/markup.js";
import { MarkupBuilder } from "../model/markup-builder.js";
import { Kind, type Part } from "../model/parts.js";
import { type Branch, Step } from "../model/plan.js";
import { Recording } from "../model/recording.js";
import type { AttributeSlot, IfSlot } from "../model/slots.js";
import { type Term, Unbound } from "../model/terms.js";
import { classAttribute } from "./classes.js";
import { decide } from "./decide.js";

/** The value of an attribute whose step is `Piece`, `EncodedPiece` or `URL`, given the text of its one term. */
export function attributeFrom({ step, slot }: Part, text: string): string {
  const { expression, guard, schemes } = slot as AttributeSlot;
  const literals = expression?.literals as readonly [string, string] | null;
  if (literals === null) return guardURL(text, guard === "image", schemes);
  if (step === Step.URL) return guardURL(joinURLPattern(literals, [text], 0), guard === "image", schemes);
  return literals[0] + (step === Step.Piece ? text : encodePiece(text)) + literals[1];
}

/** What a part whose step is `Test` writes for a value; `null` if the value takes a closer look. */
export function branchFor(part: Part, value: unknown): Branch | null {
  const holds = typeof value === "boolean" ? value : truthOf(value, part.term as Term);
  return holds === null ? null : (part.branches ?? branchesOf(part))[holds ? 1 : 0];
}

function truthOf(value: unknown, { unbound }: Term): boolean | null {
  if (typeof value === "string" || typeof value === "number" || value === null) return Boolean(value);
  if (value === undefined) return unbound === Unbound.Settles ? false : null;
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
