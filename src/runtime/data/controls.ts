// What a value means to a form control.

import { variableError } from "../errors/errors.js";
import type { Subject } from "../model/site.js";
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
export function controlText(item: unknown, subject: Subject): string {
  if (item === null || item === undefined) return "";
  const text = item instanceof Trusted ? item.toString() : scalarText(item);
  if (text === undefined) throw unwritable(item, subject);
  return text;
}

/** A date in the format of its input; `undefined` if the input takes no dates or the value is none. */
export function controlDate(
  item: unknown,
  { type, step, timeZone }: DateSettings,
  subject: Subject,
): string | undefined {
  if (!takesDates(type)) return undefined;
  const text = dateForInput(item, type, timeZone, precisionOf(step));
  // Text may be what a visitor typed, and must not take the page down.
  if (text !== undefined || typeof item !== "object" || momentOf(item) === undefined) return text;
  const reason = `"${subject.name}" is ${scalarText(item)}, which lacks a part that <input type="${type}"> needs.`;
  throw variableError("bad-value", reason, subject);
}

// In milliseconds. A time that is finer than its input's step can keep the form from being submitted.
function precisionOf(step: string | null): number {
  const seconds = Number(step);
  if (step?.toLowerCase() === "any" || seconds % 1 > 0) return 1;
  return seconds % 60 > 0 ? 1000 : 60_000;
}

/** The values that pick options, radio buttons or checkboxes. */
export interface Choices {
  readonly texts: ReadonlySet<string>;
  /** `true` and `false` as "1" and "0", which pick an option or a radio button too. */
  readonly digits: ReadonlySet<string>;
  readonly hasNull: boolean;
}

/** The choices among the items that the data has for a name. */
export function choicesOf(items: readonly unknown[], subject: Subject): Choices {
  const values = items.filter((item) => item !== null && item !== undefined);
  return {
    texts: new Set(values.map((item) => controlText(item, subject))),
    digits: new Set(values.flatMap((item) => (typeof item === "boolean" ? String(Number(item)) : []))),
    hasNull: items.includes(null),
  };
}

/** A list whose items the text controls of one name take in turn. */
export interface Turns {
  /** How many controls have had their turn. */
  readonly taken: number;
  /** How many items need a control. */
  readonly needed: number;
  readonly subject: Subject;
}

/** At the end of a form, refuses a list with items that no control shows. Submitting the form would lose them. */
export function checkListIsUsedUp({ taken, needed, subject }: Turns): void {
  if (taken >= needed) return;
  const controls = taken === 1 ? "1 text control" : `${taken} text controls`;
  const reason = `"${subject.name}" has ${needed} items, and the form has only ${controls} of that name. Repeat the control with each, or join the list to one text in the data.`;
  throw variableError("bad-value", reason, subject);
}
