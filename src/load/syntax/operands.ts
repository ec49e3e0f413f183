// Names, literals and members: what stands between the operators of an expression.
import { constant, either, nameAt } from "../../runtime/model/compose.js";
import { type Expression, expressionOf, Kind, Reference } from "../../runtime/model/expression.js";
import { asLiteral, asOptional, wholeKey } from "./readings.js";
import { GrammarError, type Mode, orFault, type Scanner } from "./scanner.js";

/** Reads a whole expression, for brackets, keys and arguments. */
export type ReadExpression = (scanner: Scanner) => Expression;

/** Text in quotes. */
export const QUOTED: RegExp = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/sy;

const STEPS = /(?:[^\s,=!<>&|()'"{}?[\]]|\[\d+\])+/y;
const STEP_AFTER_MEMBER = /\.([^\s,.=!<>&|()'"{}?[\]]+)/y;
const WORD = /[^\s=!<>&|()'"{}?]+/y;
const WORDS: Readonly<Record<Mode["inside"], RegExp>> = {
  value: WORD,
  piece: WORD,
  arguments: /[^\s,=!<>&|()'"{}?]+/y,
  brackets: STEPS,
};
const HAS_PICK = /\[(?!\d+\])/;
const NUMBER = /^-?\d+(?:\.\d+)?$/;
const CONSTANTS: ReadonlyMap<string, unknown> = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** A word for no value at all, so that the sample shows. Only rules write it: no keyboard has its word joiner. */
export const NO_VALUE = "$\u2060sample";

/** The word that comes next, if any. */
export function nextWord(scanner: Scanner): string | undefined {
  return scanner.isAtEnd ? undefined : scanner.peek(WORDS[scanner.mode.inside])?.[0];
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
  const word = nextWord(scanner);
  if (word === undefined)
    throw scanner.fault(`A name is missing${scanner.isAtEnd ? "" : ` before "${scanner.next}"`}.`);
  const { index, place, mode } = scanner;
  const end = index + word.length;
  const member = readPicks(scanner, word, readExpression);
  if (member === null) scanner.index = end;
  if (word === NO_VALUE) return constant(undefined, { name: word, place });
  const isOneWord = scanner.index === end;
  const isOptional = skipMark(scanner);
  const literal = isOptional ? undefined : literalOf(word);
  const meaning = member ?? (literal === undefined ? null : constant(literal, { name: word, place }));
  let value = meaning ?? nameAt(word, place);
  if (meaning !== null && isOneWord && mode.triesKeys) value = either(wholeKey({ name: word, place }), meaning);
  return isOptional ? asOptional(value) : value;
}

/** Moves past the `?` of an optional name, if that comes next. */
export function skipMark(scanner: Scanner): boolean {
  return scanner.take(/\?(?!\?)/y) !== null;
}

// A name may hold brackets that pick nothing, as in tags[]. For those the result is `null`.
function readPicks(scanner: Scanner, word: string, readExpression: ReadExpression): Expression | null {
  const start = scanner.index;
  const end = start + word.length;
  const isInBrackets = scanner.mode.inside === "brackets";
  if (!(isInBrackets ? scanner.text[end] === "[" : HAS_PICK.test(word))) return null;
  const holder = scanner.take(STEPS)?.[0];
  if (holder === undefined) return null;
  const member = orFault(() => readMembers(scanner, nameAt(holder, scanner.place), start, readExpression));
  if (!(member instanceof GrammarError)) return scanner.index >= end ? member : null;
  if (isInBrackets || !scanner.mode.triesKeys) throw member;
  return null;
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
  const step = scanner.take(STEP_AFTER_MEMBER);
  if (step !== null) return constant(step[1], scanner.subject(opening + 1));
  if (scanner.take(/\[/y) === null) return null;
  const key = scanner.reading({ triesKeys: false }, () => scanner.nested(() => readExpression(scanner), "brackets"));
  if (!scanner.skip("]")) throw scanner.fault("A [ is not closed.", opening);
  return asLiteral(key);
}
