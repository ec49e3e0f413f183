// Values in attributes.

import { Trusted } from "../data/trusted.js";
import { variableError } from "../errors/errors.js";
import { guardDeclarations } from "../escape/css.js";
import { guardFrameworkPattern, guardFrameworkValue, isFrameworkGuard } from "../escape/frameworks.js";
import { escapeAttribute } from "../escape/html.js";
import { guardAppendedURL, guardHtmxURL } from "../escape/htmx.js";
import { guardPaint } from "../escape/paint.js";
import { joinPattern, joinURLPattern, pieceText } from "../escape/pattern.js";
import { turnsOff } from "../escape/policy.js";
import { hasOwnSyntax, joinInSyntax } from "../escape/special-urls.js";
import { guardSrcset } from "../escape/srcset.js";
import { guardStylePattern } from "../escape/style.js";
import { guardURL } from "../escape/url.js";
import { Escape, Hole } from "../model/hole.js";
import { tagMarkup } from "../model/markup.js";
import { Kind } from "../model/parts.js";
import type { AttributeSlot } from "../model/slots.js";
import type { Expression, Term } from "../model/terms.js";
import type { Sink } from "../sinks/sink.js";
import { classAttribute } from "./classes.js";
import type { Evaluation } from "./evaluation.js";
import { keepsSample, loneValue } from "./expression.js";
import type { Frame } from "./frame.js";
import { anyOpen, holdAll, settleAll } from "./settle.js";

/** A `sub:NAME` directive, with the element's class toggles if NAME is `class`. */
export function evaluateAttribute(run: Evaluation, frame: Frame, slot: AttributeSlot, first: unknown): void {
  const values = settleAll(run, frame, slot.terms, first);
  if (anyOpen(frame, values)) {
    frame.recorder?.keep(Kind.Attribute, { ...slot, terms: holdAll(run, slot.terms, values) });
  } else if (slot.toggles !== null) {
    frame.sink.markup(classAttribute(slot, slot.toggles, values));
  } else if (slot.expression?.literals) {
    writePattern(frame.sink, slot, slot.expression.literals, values);
  } else {
    writeLone(frame.sink, slot, loneValue(slot.expression as Expression, slot.terms, values));
  }
}

function writeGuarded(sink: Sink, { open, site }: AttributeSlot, value: string): void {
  sink.value(new Hole(open, Escape.Attribute, site), value);
}

function writeLone(sink: Sink, slot: AttributeSlot, value: unknown): void {
  if (value === undefined) {
    sink.markup(slot.sample);
  } else if (value instanceof Trusted) {
    writeTrusted(sink, slot, value.toString());
  } else if (slot.guard === "sandbox" && (value === null || value === false)) {
    writeGuarded(sink, slot, "");
  } else if (turnsOff(slot.guard, value)) {
    return;
  } else if (typeof value === "boolean" && !slot.spellsBooleans) {
    if (value && slot.guard === "code") throw unsafeInCode(slot, 0);
    if (value) sink.markup(slot.bare);
  } else if (value !== null) {
    writeGuarded(sink, slot, guardWhole(slot, value));
  }
}

function guardWhole(slot: AttributeSlot, given: unknown): string {
  if (isFrameworkGuard(slot.guard)) return guardFrameworkValue(slot.guard, given);
  const value = `${given}`;
  switch (slot.guard) {
    case "text":
    case "boolean":
    case "sandbox":
    case "htmxSwitch":
      return value;
    case "htmx":
      return guardHtmxURL(value, slot.schemes);
    case "htmxAppended":
      return guardAppendedURL(value, slot.expression?.literals ?? null, slot.schemes);
    case "paint":
      return guardPaint(value, slot.expression?.literals ?? null);
    case "url":
    case "image":
      return guardURL(value, slot.guard === "image", slot.schemes);
    case "srcset":
      return guardSrcset(value, slot.schemes);
    case "style":
      return guardDeclarations(value);
    case "code":
      throw unsafeInCode(slot, 0);
  }
}

function writePattern(sink: Sink, slot: AttributeSlot, literals: readonly string[], values: readonly unknown[]): void {
  const first = values[0];
  if (typeof first !== "string" && typeof first !== "number") {
    if (keepsSample(slot.terms, values)) {
      sink.markup(slot.sample);
      return;
    }
    const untrusted = values.findIndex((value) => !(value instanceof Trusted) && pieceText(value) !== "");
    if (untrusted === -1 && (slot.guard === "code" || values.some((value) => value instanceof Trusted))) {
      writeTrusted(sink, slot, joinPattern(literals.map(escapeAttribute), values, 0));
      return;
    }
    if (slot.guard === "code") throw unsafeInCode(slot, untrusted);
  } else if (values.length > 1 && keepsSample(slot.terms, values)) {
    sink.markup(slot.sample);
    return;
  }
  const text = guardPattern(slot, literals, values);
  if (!turnsOff(slot.guard, text)) writeGuarded(sink, slot, text);
}

function guardPattern(slot: AttributeSlot, literals: readonly string[], values: readonly unknown[]): string {
  if (isFrameworkGuard(slot.guard))
    return guardFrameworkPattern(slot.guard, literals, values, (index) => unsafeInCode(slot, index));
  if (slot.guard === "style") return guardStylePattern(literals, values, slot.schemes);
  if (hasOwnSyntax(slot.guard)) return guardWhole(slot, joinInSyntax(slot.guard, literals, values, 0));
  const isURL = slot.guard === "url" || slot.guard === "image";
  return guardWhole(slot, isURL ? joinURLPattern(literals, values, 0) : joinPattern(literals, values, 0));
}

// The quote alone is escaped: as it is, it would end the attribute and not be part of the value.
function writeTrusted(sink: Sink, slot: AttributeSlot, value: string): void {
  sink.markup(tagMarkup(`${slot.open.html}${value.replaceAll('"', "&quot;")}"`));
}

function unsafeInCode(slot: AttributeSlot, index: number): Error {
  const term = slot.terms[index] as Term;
  const advice =
    slot.guard === "htmxConfig"
      ? "A piece can only be the value of a key, as in timeout:{ms}."
      : "Put the data in a data-* attribute, or wrap code of your own in trusted().";
  return variableError(
    "unsafe-value",
    `"${term.name}" cannot be written safely in the ${slot.name} attribute. ${advice}`,
    term,
  );
}
