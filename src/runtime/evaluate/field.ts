// The controls of a `<form fields>`.

import { dateForInput, fieldValue, isFormSource } from "../data/form.js";
import { isList, itemsOf } from "../data/lists.js";
import { scalarText, unwritable } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { describeType, variableError } from "../errors/errors.js";
import { escapeAttribute } from "../escape/html.js";
import { joinPattern, pieceText } from "../escape/pattern.js";
import { TEXT } from "../model/hole.js";
import { tagMarkup } from "../model/markup.js";
import { Kind } from "../model/parts.js";
import type { ControlProperty, FieldSlot } from "../model/slots.js";
import type { Term } from "../model/terms.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";
import { anyOpen, holdAll, StillOpen, settleAll } from "./settle.js";

const NEVER_FILLED: readonly string[] = ["password", "file", "submit", "reset", "button", "image"];

/** What `fields` sets on an `<input>` of this type, in lower case; `null` for nothing. */
export function targetOfInput(type: string): "value" | "checked" | null {
  if (NEVER_FILLED.includes(type)) return null;
  return type === "checkbox" || type === "radio" ? "checked" : "value";
}

/** Which item of a list a control takes is known only at output, when all the controls before it are. */
const AWAITS_ITS_TURN: unique symbol = Symbol("awaits its turn");

/** The value, `checked`, `selected` or text of one control. */
export function evaluateField(run: Evaluation, frame: Frame, slot: FieldSlot, first: unknown): void {
  const values = settleAll(run, frame, slot.terms, first);
  const state = anyOpen(frame, values) ? AWAITS_ITS_TURN : stateOfControl(run, frame, slot, values);
  if (state === AWAITS_ITS_TURN) keepOpen(run, frame, slot, values);
  else if (state === undefined) run.inline(frame, slot.body);
  else if (state === true) frame.sink.markup(slot.bare);
  else if (state === false) return;
  else if (slot.target === "textarea") frame.sink.value(TEXT, state);
  else frame.sink.markup(tagMarkup(`${slot.bare.html}="${escapeAttribute(state)}"`));
}

function keepOpen(run: Evaluation, frame: Frame, slot: FieldSlot, values: unknown[]): void {
  const [form] = values;
  const { expression } = slot.name;
  const nameValues =
    expression === null
      ? []
      : values.slice(expression.first, expression.first + (expression.literals?.length ?? 2) - 1);
  const name = anyOpen(frame, nameValues) ? null : propertyOf(slot.name, values);
  // With the name known, its value is read now. That also works for forms that cannot be copied.
  if (name !== null && !(form instanceof StillOpen) && isFormSource(form))
    values[0] = new Map([[name, fieldValue(form, name)]]);
  const terms = holdAll(run, slot.terms, values);
  const child = run.rebuild(frame, slot.body, (body) => frame.recorder?.keep(Kind.Field, { ...slot, terms, body }));
  if (child !== null) child.undecided = true;
}

// Text for a value, a boolean for a choice, or undefined to leave the control as written.
function stateOfControl(
  run: Evaluation,
  frame: Frame,
  slot: FieldSlot,
  values: readonly unknown[],
): string | boolean | undefined | typeof AWAITS_ITS_TURN {
  const formTerm = slot.terms[0] as Term;
  const form = values[0];
  if (form === undefined || form === null) return undefined;
  if (!isFormSource(form)) {
    const reason = `"${formTerm.name}" is ${describeType(form)}, but fields needs an object, a Map, URLSearchParams or FormData.`;
    throw variableError("bad-value", reason, formTerm);
  }

  const name = propertyOf(slot.name, values);
  const type = propertyOf(slot.type, values)?.toLowerCase() ?? "text";
  const isInput = slot.target === "value" || slot.target === "checked";
  if (name === null || name === "" || (isInput && targetOfInput(type) !== slot.target)) return undefined;

  const given = fieldValue(form, name);
  if (given === undefined) return type === "checkbox" && isInput ? false : undefined;
  const items = isList(given) ? itemsOf(given, run.limits, formTerm.place) : [given];
  const textOf = (item: unknown): string => controlText(item, type, { ...formTerm, name: `${formTerm.name}.${name}` });

  if (slot.target === "checked" || slot.target === "selected") {
    const own = propertyOf(slot.ownValue, values);
    // Some databases give 1 for true.
    if (type === "checkbox" && (given === true || (given === 1 && own === null))) return true;
    // For an option with no value, a browser submits its text with the white space tidied.
    const spellings = [own ?? "on", slot.target === "selected" ? own?.trim().replace(/[\t\n\f\r ]+/g, " ") : null];
    return items.some((item) => item !== null && spellings.includes(textOf(item)));
  }
  if (!isList(given) || (items.length === 1 && !name.endsWith("[]"))) return textOf(items[0]);
  if (frame.recorder !== null) return AWAITS_ITS_TURN;
  run.controlCounts ??= new Map();
  const position = run.controlCounts.get(name) ?? 0;
  run.controlCounts.set(name, position + 1);
  return position < items.length ? textOf(items[position]) : undefined;
}

function propertyOf({ expression, written }: ControlProperty, values: readonly unknown[]): string | null {
  if (expression === null) return written;
  if (expression.literals !== null) return joinPattern(expression.literals, values, expression.first);
  const value = values[expression.first];
  if (value === undefined) return written;
  return value === null ? null : pieceText(value);
}

function controlText(item: unknown, type: string, term: Term): string {
  if (item === null || item === undefined) return "";
  const text = item instanceof Trusted ? item.toString() : scalarText(item);
  if (text === undefined) throw unwritable(item, term);
  return item instanceof Date ? dateForInput(text, type) : text;
}
