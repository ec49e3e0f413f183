// What a value means to a form control.
import { variableError } from "../errors/errors.js";
import type { Term } from "../model/terms.js";
import { wordsOf } from "../support/strings.js";
import { dateForInput, momentOf, takesDates } from "./moments.js";
import { scalarText, unwritable } from "./text.js";
import { Trusted } from "./trusted.js";

const NEVER_FILLED: readonly string[] = ["password", "file", "submit", "reset", "button", "image"];

/** What decides how an `<input>` takes a date. The type is in lower case. */
export interface DateSettings {
  readonly type: string;
  readonly step: string | null;
  readonly timeZone: string;
}

/** What `fields` sets on an `<input>` of this type, in lower case; `null` for nothing. */
export function targetOfInput(type: string): "value" | "checked" | null {
  if (NEVER_FILLED.includes(type)) return null;
  return type === "checkbox" || type === "radio" ? "checked" : "value";
}

/** What a browser submits for an option that has this text and no value. */
export function optionValue(text: string): string {
  return wordsOf(text).join(" ");
}

/** A value as the text of a control. */
export function controlText(item: unknown, term: Term): string {
  if (item === null || item === undefined) return "";
  const text = item instanceof Trusted ? item.toString() : scalarText(item);
  if (text === undefined) throw unwritable(item, term);
  return text;
}

/** A date in the format of its input; `undefined` if the input takes no dates or the value is none. */
export function controlDate(item: unknown, { type, step, timeZone }: DateSettings, term: Term): string | undefined {
  if (!takesDates(type)) return undefined;
  const text = dateForInput(item, type, timeZone, precisionOf(step));
  // Text may be what a visitor typed, and must not take the page down.
  if (text !== undefined || typeof item !== "object" || momentOf(item) === undefined) return text;
  const reason = `"${term.name}" is ${scalarText(item)}, which lacks a part that <input type="${type}"> needs.`;
  throw variableError("bad-value", reason, term);
}

// In milliseconds. A time that is finer than its input's step can keep the form from being submitted.
function precisionOf(step: string | null): number {
  const seconds = Number(step);
  if (step?.toLowerCase() === "any" || seconds % 1 > 0) return 1;
  return seconds % 60 > 0 ? 1000 : 60_000;
}

/** Whether a value picks the option or radio button that has one of these spellings. */
export function picks(item: unknown, spellings: readonly string[], term: Term): boolean {
  if (item === null || item === undefined) return false;
  return (
    spellings.includes(controlText(item, term)) || (typeof item === "boolean" && spellings.includes(item ? "1" : "0"))
  );
}

/** Whether the items that the data has for its name tick a checkbox, which may have no value. */
export function ticks(given: unknown, items: readonly unknown[], value: string | null, term: Term): boolean {
  // Some databases give 1 for true.
  if (given === true || (value === null && (given === 1 || given === 1n))) return true;
  return items.some((item) => item !== null && controlText(item, term) === (value ?? "on"));
}
