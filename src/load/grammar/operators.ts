// JavaScript's operators that start with ?, which a template reads as the mark of an optional name.
import type { Scanner } from "./scanner.js";

const OPERATORS: readonly (readonly [RegExp, string])[] = [
  [/(?<=\?)\./y, "The ? goes after the whole path, as in user.name?, and covers each of its steps."],
  [/\?\?|(?<=\?)\?/y, "Write | default(…) for a value to fall back on."],
  [/(?:\?|(?<=\?\s*))[^:]+:/y, "There is no a ? b : c. Use if and else, or {name, select, key {…} other {…}}."],
];

/** What to write instead, if the scanner has stopped at such an operator or just after its first mark. */
export function adviceOnOperator(scanner: Scanner): string | undefined {
  return OPERATORS.find(([expression]) => scanner.peek(expression) !== null)?.[1];
}
