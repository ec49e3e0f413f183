import { countOf, isDecimal } from "../data/decimals.js";
import { describeValue, scalarText } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import type { Limits } from "../errors/limits.js";
import { textOfHTML } from "../model/html-text.js";
import type { Markup } from "../model/markup.js";

/**
 * A filter of your own. It gets the value and then the arguments, and its result is escaped like any value.
 * The argument of `name:argument` is text; those of `name(a, b)` are whatever the template or the data gives.
 */
export type Filter = {
  // Declared as a method, so that a function for a narrower type of value fits.
  apply(value: unknown, argument: string | undefined, ...rest: unknown[]): unknown;
}["apply"];

/** Filters by name. One whose first argument is not text declares its own types. */
export type Filters = Readonly<Record<string, Filter | CallableFunction>>;

/** What the filters of a builder depend on. */
export interface FilterSettings {
  readonly locale: string;
  readonly timeZone: string;
  readonly filters: Filters;
  readonly limits: Limits;
  /** The work of `sanitize`. A compiled module has it only for that filter. */
  readonly sanitizer?: (html: string) => Markup;
}

/** An argument of a built-in filter, as an error describes it. */
interface Parameter {
  readonly is: string;
  readonly example: string;
  readonly isRequired?: true;
}

/** The argument of a filter that only the compiler adds, so that no error describes it. */
export const ANY_TEXT: Parameter = { is: "text", example: "text" };

/** A built-in filter, for both ways to write it. It throws plain errors, to which the caller adds the place. */
export interface BuiltIn {
  /** Its first argument, if it takes any. */
  readonly argument?: Parameter;
  /** Its second argument, whose example shows both. */
  readonly second?: Parameter;
  /** Whether it sees `null`, which otherwise passes by and stays empty. */
  readonly takesNull?: true;
  /** Whether it gets a template or a pattern as it is, and not its text. */
  readonly takesMarkup?: true;
  /** Whether it gets any markup as the `trusted()` text of its HTML. */
  readonly takesHTML?: true;
  /** For a filter that no template can name, what an error calls it. */
  readonly title?: string;
  /**
   * The function for each value, or `undefined` if an argument is not what it should be.
   * It is asked once at load for literal arguments, and for each value when one comes from data.
   * `second` is `undefined` only if the template gives none.
   */
  readonly prepare: (
    argument: unknown,
    settings: FilterSettings,
    second: unknown,
  ) => ((value: unknown) => unknown) | undefined;
}

/** Built-in filters by name. */
export type Family = Readonly<Record<string, BuiltIn>>;

/** The text of a value, without the tags of `trusted()` markup; `undefined` if it has none. */
export function textOf(value: unknown): string | undefined {
  return value instanceof Trusted ? textOfHTML(value.toString()) : scalarText(value);
}

/** The text of a filter's input. */
export function inputText(value: unknown): string {
  const text = textOf(value);
  if (text === undefined) throw new TypeError(`it is ${describeValue(value)}, not text.`);
  return text;
}

/** A number as `Intl` takes it. Decimal text is formatted exactly, and never rounded to a double. */
export type Numeric = number | bigint | `${number}`;

/** A value as a finite number; `undefined` if it is not one. */
export function numberOf(value: unknown): Numeric | undefined {
  if (typeof value === "bigint" || (typeof value === "number" && Number.isFinite(value))) return value;
  const text = scalarText(value)?.trim() ?? "";
  return isDecimal(text) && Number.isFinite(Number(text)) ? text : undefined;
}

/** A filter's input as a finite number. */
export function inputNumber(value: unknown): Numeric {
  const number = numberOf(value);
  if (number === undefined)
    throw new TypeError(`it is ${describeValue(value)}, where a finite number is needed, or text that spells one.`);
  return number;
}

/** An argument as a whole number within bounds; `undefined` if it is not one. */
export function countBetween(argument: unknown, least: number, most = Infinity): number | undefined {
  const count = countOf(argument);
  return count !== undefined && count >= least && count <= most ? count : undefined;
}
