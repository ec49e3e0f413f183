import { scalarText } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { describeType } from "../errors/errors.js";
import type { Limits } from "../errors/limits.js";

/** A filter of your own. It gets the value and the literal argument, and its result is escaped like any value. */
export type Filter = {
  // Declared as a method, so that a function for a narrower type of value fits.
  apply(value: unknown, argument: string | undefined): unknown;
}["apply"];

/** What the filters of a builder depend on. */
export interface FilterSettings {
  readonly locale: string;
  readonly timeZone: string;
  readonly filters: Readonly<Record<string, Filter>>;
  readonly limits: Limits;
}

/**
 * A built-in filter. It checks its argument at load and returns the function for each value.
 * Both throw plain errors, to which the caller adds the place.
 */
export type BuiltIn = (argument: string | undefined, settings: FilterSettings) => (value: unknown) => unknown;

/** The text of a filter's input. */
export function inputText(value: unknown): string {
  const text = value instanceof Trusted ? value.toString() : scalarText(value);
  if (text === undefined) throw new TypeError(`it is ${describeType(value)}, not text.`);
  return text;
}

/** Refuses an argument to a filter that takes none. */
export function noArgument(argument: string | undefined): void {
  if (argument !== undefined) throw new TypeError("it takes no argument.");
}

/** Lets `null` through, so that it stays empty. */
export function unlessNull(apply: (value: unknown) => unknown): (value: unknown) => unknown {
  return (value) => (value === null ? null : apply(value));
}
