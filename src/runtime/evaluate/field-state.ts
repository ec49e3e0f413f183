// What the settled values of a control's slot make of it.
import {
  controlDate,
  controlText,
  type DateSettings,
  optionValue,
  picks,
  targetOfInput,
  ticks,
} from "../data/controls.js";
import { fieldValue, isFormSource } from "../data/form.js";
import { isList, itemsOf } from "../data/lists.js";
import { describeType, variableError } from "../errors/errors.js";
import { joinPattern, pieceText } from "../escape/pattern.js";
import type { ControlProperty, FieldSlot } from "../model/slots.js";
import type { Expression, Term } from "../model/terms.js";
import type { Evaluation } from "./evaluation.js";
import { keepsSample } from "./expression.js";
import type { Frame } from "./frame.js";

/** Which item of a list a control takes is known only at output, when all the controls before it are. */
export const AWAITS_ITS_TURN: unique symbol = Symbol("awaits its turn");

/** Text for a value, a boolean for a choice, or `undefined` to leave the control as written. */
type State = string | boolean | undefined;

/** The state of a control under `fields`. */
export function stateFromForm(
  run: Evaluation,
  frame: Frame,
  slot: FieldSlot,
  values: readonly unknown[],
): State | typeof AWAITS_ITS_TURN {
  const formTerm = slot.terms[0] as Term;
  const form = values[0];
  if (form === undefined || form === null) return undefined;
  if (!isFormSource(form)) {
    const reason = `"${formTerm.name}" is ${describeType(form)}, but fields needs an object, a Map, URLSearchParams or FormData.`;
    throw variableError("bad-value", reason, formTerm);
  }

  const name = propertyOf(slot.name, values);
  const settings = settingsOf(slot, values);
  const { type } = settings;
  const isInput = slot.target === "value" || slot.target === "checked";
  if (name === null || name === "" || (isInput && targetOfInput(type) !== slot.target)) return undefined;
  if (type === "hidden" && slot.keepsHidden) return undefined;

  const given = fieldValue(form, name);
  if (given === undefined) return type === "checkbox" ? false : undefined;
  const term = { ...formTerm, name: `${formTerm.name}.${name}` };
  const items = itemsIn(run, given, term);
  if (type === "checkbox") return ticks(given, items, propertyOf(slot.ownValue, values), term);
  if (slot.target === "checked" || slot.target === "selected") return isPicked(slot, values, items, term);

  let position = 0;
  if (isList(given) && (items.length !== 1 || name.endsWith("[]"))) {
    if (frame.recorder !== null) return AWAITS_ITS_TURN;
    position = takeTurn(run, `${slot.group ?? ""}:${name}`);
    if (position >= items.length) return undefined;
  }
  return controlDate(items[position], settings, term) ?? controlText(items[position], term);
}

/** The state of a control whose slot has a value of its own, in place of a form's data. */
export function stateFromOwn(
  run: Evaluation,
  slot: FieldSlot,
  { literals }: Expression,
  values: readonly unknown[],
): State {
  const term = slot.terms[0] as Term;
  if (literals !== null && keepsSample(slot.terms, values.slice(0, literals.length - 1))) return undefined;
  const given = literals === null ? values[0] : joinPattern(literals, values, 0);
  if (given === undefined) return undefined;
  if (slot.target === "optionText") return optionValue(pieceText(given));
  if (slot.target === "selected") return isPicked(slot, values, itemsIn(run, given, term), term);
  return controlDate(given, settingsOf(slot, values), term);
}

/** The text of a property; `null` if the control lacks it. */
export function propertyOf({ expression, written }: ControlProperty, values: readonly unknown[]): string | null {
  if (expression === null) return written;
  if (expression.literals !== null) return joinPattern(expression.literals, values, expression.first);
  const value = values[expression.first];
  if (value === undefined) return written;
  return value === null ? null : pieceText(value);
}

function settingsOf({ type, step, timeZone }: FieldSlot, values: readonly unknown[]): DateSettings {
  return {
    type: propertyOf(type, values)?.toLowerCase() ?? "text",
    step: step === null ? null : propertyOf(step, values),
    timeZone: timeZone ?? "UTC",
  };
}

function itemsIn(run: Evaluation, given: unknown, term: Term): readonly unknown[] {
  return isList(given) ? itemsOf(given, run.limits, term.place) : [given];
}

function isPicked(slot: FieldSlot, values: readonly unknown[], items: readonly unknown[], term: Term): boolean {
  const own = propertyOf(slot.ownValue, values) ?? "on";
  const spellings = slot.target === "selected" ? [own, optionValue(own)] : [own];
  return items.some((item) => picks(item === null && slot.takesNull ? "" : item, spellings, term));
}

function takeTurn(run: Evaluation, key: string): number {
  run.controlCounts ??= new Map();
  const position = run.controlCounts.get(key) ?? 0;
  run.controlCounts.set(key, position + 1);
  return position;
}
