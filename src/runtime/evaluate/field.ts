// The controls of a `<form fields>`.
import { dateForInput, fieldValue, isFormSource } from "../data/form.js";
import { isList, itemsOf } from "../data/lists.js";
import { scalarText, unwritable } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { describeType, variableError } from "../errors.js";
import { escapeAttribute } from "../escape/html.js";
import { NO_MARKUP, tagMarkup } from "../model/markup.js";
import { Kind } from "../model/parts.js";
import type { ControlProperty, FieldSlot } from "../model/slots.js";
import type { Term } from "../model/terms.js";
import type { Evaluation } from "./evaluation.js";
import { joinPattern, pieceText } from "./expression.js";
import type { Frame } from "./frame.js";
import { anyOpen, holdAll, settleAll } from "./settle.js";

const NEVER_FILLED: readonly string[] = ["password", "file", "submit", "reset", "button", "image"];

/** What `fields` sets on an `<input>` of this type, in lower case; `null` for nothing. */
export function targetOfInput(type: string): "value" | "checked" | null {
  if (NEVER_FILLED.includes(type)) return null;
  return type === "checkbox" || type === "radio" ? "checked" : "value";
}

/** The value, `checked`, `selected` or text of one control. */
export function evaluateField(run: Evaluation, frame: Frame, slot: FieldSlot): void {
  const values = settleAll(run, frame, slot.terms);
  if (anyOpen(frame, values)) {
    const terms = holdAll(run, slot.terms, values);
    const child = run.rebuild(frame, slot.body, (body) => frame.residue?.keep(Kind.Field, { ...slot, terms, body }));
    if (child !== null) child.undecided = true;
    return;
  }

  const state = stateOfControl(run, slot, values);
  if (state === undefined) run.inline(frame, slot.body);
  else if (state === true) frame.sink.markup(slot.bare);
  else if (state === false) return;
  else if (slot.target === "textarea") frame.sink.text(NO_MARKUP, state);
  else frame.sink.markup(tagMarkup(`${slot.bare.html}="${escapeAttribute(state)}"`));
}

// Text for a value, a boolean for a choice, or undefined to leave the control as written.
function stateOfControl(run: Evaluation, slot: FieldSlot, values: readonly unknown[]): string | boolean | undefined {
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
    return items.some((item) => item !== null && textOf(item) === (own ?? "on"));
  }
  // Controls that share a name take the items of a list in turn.
  const position = slot.ordinal + (slot.turn === -1 ? 0 : Number(values[slot.turn]));
  if (!isList(given)) return textOf(given);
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
