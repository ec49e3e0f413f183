// Names, literals and members: what stands between the operators of an expression.

import { constant, nameAt } from "../expression/compose.js";
import { type Expression, expressionOf, Kind, Reference } from "../expression/expression.js";
import { asLiteral, asOptional } from "./positions.js";
import type { Mode, Scanner } from "./scanner.js";

/** Reads a whole expression, for brackets, keys and arguments. */
export type ReadExpression = (scanner: Scanner) => Expression;

/** Text in quotes. */
export const QUOTED: RegExp = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/sy;

/** A name, or a part of one, in backticks. With braces it would be a pattern that holds JavaScript's backticks. */
export const QUOTED_NAME: RegExp = /`[^`{}]+`/y;

// A name may hold brackets that pick nothing by a value, as in tags[] and rows[0].
const WORD_IN_VALUE = /(?:`[^`{}]+`|\[\d*\]|[^\s=!<>&|()'"`{}?[\]])+/y;
const WORD_IN_LIST = /(?:`[^`{}]+`|\[\d*\]|[^\s,=!<>&|()'"`{}?[\]])+/y;
const WORDS: Readonly<Record<Mode["inside"], RegExp>> = {
  value: WORD_IN_VALUE,
  piece: WORD_IN_VALUE,
  arguments: WORD_IN_LIST,
  brackets: WORD_IN_LIST,
};
const STEP = /(?:`[^`{}]+`|[^\s,.=!<>&|()'"`{}?[\]])+/y;
const OPERATOR = /(?:and|or|not)(?![^\s=!<>&|()'"`{}])/y;
// A sign after the space is more likely arithmetic, or the colon of a choice, than the next word of a name.
const SPACE_IN_NAME = /\s+(?=[\p{L}\p{N}$_`])(?!(?:and|or|not|in)(?![^\s=!<>&|()'"`{}]))/uy;
const NUMBER = /^-?\d+(?:\.\d+)?$/;
const CONSTANTS: ReadonlyMap<string, unknown> = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** A word for no value at all, so that the sample shows. Only rules write it: no keyboard has its word joiner. */
export const NO_VALUE = "$\u2060sample";

/** The `and`, `or` or `not` that comes next, if any. With a `?` after it, it is a name. */
export function nextOperator(scanner: Scanner): string | undefined {
  return scanner.isAtEnd ? undefined : scanner.peek(OPERATOR)?.[0];
}

/** The text between the quotes that come next. */
export function readQuoted(scanner: Scanner): string {
  const { next } = scanner;
  const quoted = scanner.take(QUOTED);
  if (quoted === null) throw scanner.fault(`A ${next} is not closed.`);
  return (quoted[1] ?? quoted[2] ?? "").replace(/\\(['"\\])/g, "$1");
}

/** The value of a word that is a number, `true`, `false` or `null`; else `undefined`. */
export function literalOf(word: string): unknown {
  if (!NUMBER.test(word)) return CONSTANTS.get(word);
  // A double holds 15 digits for sure. Longer ones stay decimal text, which compares exactly.
  return word.replace(/\D/g, "").length > 15 ? word : Number(word);
}

/** The name, literal or member that comes next, with its `?` if it has one. */
export function readWord(scanner: Scanner, readExpression: ReadExpression): Expression {
  const { next, index: start, place } = scanner;
  const written = takeWords(scanner, WORDS[scanner.mode.inside]);
  if (written === "") throw scanner.fault(`A name is missing${next === "" ? "" : ` before "${next}"`}.`);
  if (written === NO_VALUE) return constant(undefined, { name: written, place });
  const literal = literalOf(written);
  const first =
    literal === undefined
      ? nameAt(withoutBackticks(written), place, { within: scanner.ambiguousText })
      : constant(literal, { name: written, place });
  const value = readMembers(scanner, first, start, readExpression);
  return skipMark(scanner) ? asOptional(value) : value;
}

// Takes one word, or several with the white space between them, up to the next operator.
function takeWords(scanner: Scanner, word: RegExp): string {
  const start = scanner.index;
  while (scanner.take(word) !== null && scanner.take(SPACE_IN_NAME) !== null);
  if (scanner.text[scanner.index] === "`")
    throw scanner.fault("A ` is not closed. The name between two cannot be empty or hold braces.");
  return scanner.text.slice(start, scanner.index);
}

function withoutBackticks(written: string): string {
  return written.replaceAll("`", "");
}

/** Moves past the `?` of an optional name, if that comes next. */
export function skipMark(scanner: Scanner): boolean {
  return scanner.take(/\?(?!\?)/y) !== null;
}

/** A value with each `[key]` and `.name` that follows it. `start` is where the value starts. */
export function readMembers(
  scanner: Scanner,
  first: Expression,
  start: number,
  readExpression: ReadExpression,
): Expression {
  let holder = first;
  for (let key = readKey(scanner, readExpression); key !== null; key = readKey(scanner, readExpression)) {
    holder = expressionOf(Kind.Member, new Reference({}), scanner.subject(start), [holder, key]);
  }
  return holder;
}

function readKey(scanner: Scanner, readExpression: ReadExpression): Expression | null {
  const opening = scanner.index;
  if (scanner.take(/\./y) !== null) {
    const step = takeWords(scanner, STEP);
    if (step === "") throw scanner.fault("A name is missing after the dot.");
    return constant(withoutBackticks(step), scanner.subject(opening + 1));
  }
  if (scanner.take(/\[/y) === null) return null;
  const key = scanner.nested(() => readExpression(scanner), "brackets");
  if (!scanner.skip("]")) throw scanner.fault("A [ is not closed.", opening);
  return asLiteral(key);
}
