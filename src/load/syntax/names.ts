// A name may hold anything but `{ } | ?`, so `not ok` is both a name and an expression. The name goes first.
import {
  choose,
  constant,
  either,
  hasAnyKey,
  isCondition,
  mayBeUnbound,
  nameAt,
  not,
} from "../../runtime/model/compose.js";
import { type Expression, Kind, withOperands } from "../../runtime/model/expression.js";
import { readExpression } from "./expressions.js";
import { AFTER_NAME, AFTER_PIECE, readFilters } from "./filters.js";
import { readWord } from "./operands.js";
import { asOptional, asTest, wholeKey, withFilter } from "./readings.js";
import { GrammarError, orFault, type Scanner } from "./scanner.js";
import { unexpected } from "./slips.js";

const NAME = /[^{}|?]*/y;
const ONE_WORD = /^[^\s=!<>&|()'"{}?]+$/;
const ONLY_WORDS = /^[^=!<>&()'"]*$/;
const NO_MARKS = "A name cannot hold any of { } | ?.";

/** A name with its `?` and its filters, and where it ends. */
interface Named {
  readonly name: string;
  readonly hasMark: boolean;
  readonly value: Expression;
  readonly end: number;
}

/** The name of a variable or binding. `origin` is where it starts in its directive. */
export function parseName(written: string, origin = 0): string {
  const mark = written.search(/[{}|?]/);
  if (mark !== -1) throw new GrammarError(NO_MARKS, origin + mark);
  if (written.trim() === "") throw new GrammarError("A name is missing.", origin);
  return written.trim();
}

/**
 * The name or expression that is all of a value or of a piece.
 * With `isState` it is for an attribute that is on or off, where words always make a condition.
 */
export function readNameOrExpression(scanner: Scanner, isState = false): Expression {
  const start = scanner.index;
  const named = orFault(() => readNamed(scanner));
  if (!(named instanceof GrammarError) && isOnlyName(named, scanner, isState)) return named.value;
  scanner.index = start;
  const expression = orFault(() => scanner.reading({ triesKeys: isState }, () => readToEnd(scanner)));
  if (named instanceof GrammarError) {
    if (!(expression instanceof GrammarError)) return isState ? asState(expression, scanner) : expression;
    // Read as a name, all of a choice's test would pass, and the fault would seem to be after it.
    const isChoice = /\s\?\s/.test(scanner.text.slice(start, named.index));
    throw named.index > expression.index && !isChoice ? named : expression;
  }
  scanner.index = named.end;
  if (expression instanceof GrammarError) return named.value;
  return nameFirst(named, isState ? asState(expression, scanner) : asAbsentAsName(expression, named), scanner);
}

function isAtEndOfValue(scanner: Scanner): boolean {
  return scanner.isAtEnd || (scanner.mode.inside === "piece" && /[{}]/.test(scanner.next));
}

function readToEnd(scanner: Scanner): Expression {
  const expression = readExpression(scanner);
  if (!isAtEndOfValue(scanner)) throw unexpected(scanner);
  return expression;
}

function readNamed(scanner: Scanner): Named {
  const start = scanner.index;
  const name = scanner.take(NAME)?.[0].trim() ?? "";
  if (name === "") throw scanner.fault("A name is missing.");
  const hasMark = scanner.skip("?");
  const isWord = ONE_WORD.test(name);
  const subject = isWord
    ? readWord(scanner.scannerFor(hasMark ? `${name}?` : name, start), readExpression)
    : nameAt(name, scanner.place);
  const ends = scanner.mode.inside === "piece" ? AFTER_PIECE : AFTER_NAME;
  const value = readFilters(scanner, hasMark ? asOptional(subject) : subject, ends, readExpression);
  if (!isAtEndOfValue(scanner)) throw unexpected(scanner);
  return { name, hasMark, value, end: scanner.index };
}

function isOnlyName({ name, hasMark }: Named, { mode }: Scanner, isState: boolean): boolean {
  return ONE_WORD.test(name) || (!isState && (mode.isContent || hasMark) && ONLY_WORDS.test(name));
}

// In brackets a lone name is a condition too, and gives true or false.
function asState(expression: Expression, { text, settings }: Scanner): Expression {
  const isValue =
    expression.kind === Kind.Choose || (expression.kind === Kind.Fallback && expression.detail === "null");
  return isValue || isCondition(expression) || !text.trimStart().startsWith("(")
    ? expression
    : not(not(asTest(expression, settings)));
}

function subjectOf({ value }: Named): Expression {
  let subject = value;
  while (subject.kind !== Kind.Name) subject = subject.operands[0] as Expression;
  return subject;
}

// An optional name that also reads as an expression has no value if the data has no key for either reading.
function asAbsentAsName(expression: Expression, named: Named): Expression {
  if (!mayBeUnbound(subjectOf(named)) || mayBeUnbound(expression)) return expression;
  const isKnown = hasAnyKey(expression);
  const absent = withSubject(named.value, constant(undefined, expression));
  return isKnown === null ? absent : choose(isKnown, expression, absent);
}

function withSubject(value: Expression, subject: Expression): Expression {
  const [first, ...rest] = value.operands;
  return first === undefined ? subject : withOperands(value, [withSubject(first, subject), ...rest]);
}

function nameFirst(named: Named, expression: Expression, { settings }: Scanner): Expression {
  const key = wholeKey(subjectOf(named));
  if (named.value.kind === Kind.Name) return either(key, expression);
  return choose(withFilter(key, "bound?", undefined, settings), withSubject(named.value, key), expression);
}
