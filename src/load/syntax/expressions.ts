// The operators, from the loosest to the tightest: `? :`, `??`, or, and, not, comparisons, filters.

import { COMPARISONS } from "../../runtime/run/comparisons.js";
import { constant, either, givesSide, mayBeUnbound, not } from "../expression/compose.js";
import { type Expression, expressionOf, Kind, labelled } from "../expression/expression.js";
import { AMONG_OPERATORS, ENCLOSED, readFilters } from "./filters.js";
import { nextOperator, readMembers, readQuoted, readWord, skipMark } from "./operands.js";
import { readWholePattern } from "./patterns.js";
import { asLiteral, asOptional, asTest, asTested } from "./positions.js";
import { GrammarError, orFault, type Scanner } from "./scanner.js";
import { unexpected } from "./slips.js";

const COMPARISON = /\s*(?:(==|!=|<=|>=|<|>)(?!=)|(?<=[\s)'"])(not\s+)?in(?=[\s(`]))/y;
const QUESTION = /\s*(?<=\s)\?(?=\s)/y;
const COLON = /\s*(?<=\s):(?=\s)/y;
const NULL_FALLBACK = /\s*\?\?/y;

/** The expression that comes next. */
export function readExpression(scanner: Scanner): Expression {
  const start = scanner.index;
  const operands: Expression[] = [];
  let lastStart = start;
  let last = readFallbacks(scanner);
  while (scanner.peek(QUESTION) !== null) {
    const test = labelled(testOf(last, scanner, start), scanner.subject(lastStart).name);
    scanner.take(QUESTION);
    const result = scanner.nested(() => readExpression(scanner));
    operands.push(test, result);
    const hasOtherwise = scanner.take(COLON) !== null;
    lastStart = scanner.index;
    last = hasOtherwise ? readFallbacks(scanner) : constant(null, last);
  }
  return operands.length === 0 ? last : expressionOf(Kind.Choose, null, scanner.subject(start), [...operands, last]);
}

/** The expression that comes next, as a condition. */
export function readTest(scanner: Scanner): Expression {
  const start = scanner.index;
  return testOf(readExpression(scanner), scanner, start);
}

function testOf(expression: Expression, scanner: Scanner, index: number): Expression {
  refuseText(expression, scanner, index);
  return asTest(expression, scanner.settings);
}

/** Refuses a condition that is quoted text, or that has some as a side, as in kind == 'a' or 'b'. */
export function refuseText(test: Expression, scanner: Scanner, index: number): void {
  if (givesSide(test)) for (const side of test.operands) refuseText(side, scanner, index);
  if (test.kind === Kind.Pattern)
    throw scanner.fault("Text alone is no condition. Compare it with a name, or choose it as in a ? 'text'.", index);
}

function readFallbacks(scanner: Scanner): Expression {
  const start = scanner.index;
  const values = [readJoined(scanner, "or")];
  while (scanner.take(NULL_FALLBACK) !== null) values.push(readJoined(scanner, "or"));
  if (values.length === 1) return values[0] as Expression;
  const subject = scanner.subject(start);
  return values.reduceRight((later, value) => expressionOf(Kind.Fallback, "null", subject, [asOptional(value), later]));
}

function skipKeyword(scanner: Scanner, keyword: string): boolean {
  if (nextOperator(scanner) !== keyword) return false;
  scanner.index += keyword.length;
  return true;
}

function readJoined(scanner: Scanner, joiner: "and" | "or"): Expression {
  const start = scanner.index;
  const operands: Expression[] = [];
  do operands.push(joiner === "or" ? readJoined(scanner, "and") : readNegation(scanner));
  while (skipKeyword(scanner, joiner));
  if (operands.length === 1) return operands[0] as Expression;
  const last = operands.pop() as Expression;
  for (const operand of operands) if (operand.kind === Kind.Pattern) refuseText(operand, scanner, start);
  const sides = [...operands.map((operand) => asTested(operand, scanner.settings)), last];
  return expressionOf(joiner === "or" ? Kind.Or : Kind.And, "side", scanner.subject(start), sides);
}

function readNegation(scanner: Scanner): Expression {
  if (!skipKeyword(scanner, "not")) return readComparison(scanner);
  const start = scanner.index;
  const negated = scanner.nested(() => readNegation(scanner));
  return not(testOf(negated, scanner, start));
}

function readComparison(scanner: Scanner): Expression {
  const start = scanner.index;
  const left = readBareText(scanner, COMPARISON) ?? readFiltered(scanner);
  const written = scanner.take(COMPARISON);
  if (written === null) return left;
  const sides = [left, readBareText(scanner, /(?!\s*\|)/y) ?? readFiltered(scanner)].map(asSide);
  const isWithNull = sides.some(({ kind, detail }) => kind === Kind.Constant && detail === null);
  const operator = COMPARISONS.find((known) => known === written[1]) ?? "in";
  const operands = isWithNull ? sides.map((side) => asTested(side, scanner.settings)) : sides;
  const comparison = expressionOf(
    Kind.Compare,
    { operator, timeZone: scanner.settings.timeZone },
    scanner.subject(start),
    operands,
  );
  return written[2] === undefined ? comparison : not(comparison);
}

// A list of literals is made once, so that `in` indexes it once.
function asSide(side: Expression): Expression {
  if (side.kind !== Kind.List || side.operands.some(({ kind }) => kind !== Kind.Constant)) return asLiteral(side);
  return constant(
    side.operands.map(({ detail }) => detail),
    side,
  );
}

// As a side of a comparison, quoted text is no pattern. It is such a side if `after` follows it.
function readBareText(scanner: Scanner, after: RegExp): Expression | null {
  if (!startsWithQuote(scanner)) return null;
  const start = scanner.index;
  const text = readQuoted(scanner);
  if (scanner.peek(after) !== null) return constant(text, scanner.subject(start));
  scanner.index = start;
  return null;
}

function startsWithQuote({ next }: Scanner): boolean {
  return next === "'" || next === '"';
}

function readFiltered(scanner: Scanner): Expression {
  const value = readOperand(scanner);
  return readFilters(scanner, value, scanner.mode.inside === "value" ? AMONG_OPERATORS : ENCLOSED, readExpression);
}

function readOperand(scanner: Scanner): Expression {
  if (/[!{]/.test(scanner.next)) throw unexpected(scanner);
  if (startsWithQuote(scanner)) return readQuotedPattern(scanner);
  const start = scanner.index;
  if (scanner.skip("(")) return readBracketed(scanner, start);
  if (scanner.skip("[")) return withMembers(scanner, readList(scanner, start), start);
  const operator = nextOperator(scanner);
  if (operator !== undefined) throw scanner.fault(`A name is missing before "${operator}".`, start);
  return readWord(scanner, readExpression);
}

function readBracketed(scanner: Scanner, start: number): Expression {
  const inner = scanner.nested(() => readExpression(scanner));
  if (!scanner.skip(")")) throw scanner.isAtEnd ? scanner.fault("A ( is not closed.", start) : unexpected(scanner);
  return withMembers(scanner, inner, start);
}

function readList(scanner: Scanner, start: number): Expression {
  const items: Expression[] = [];
  while (!scanner.skip("]")) {
    if (scanner.isAtEnd) throw scanner.fault("A [ is not closed.", start);
    const item = asLiteral(scanner.nested(() => readExpression(scanner), "brackets"));
    items.push(mayBeUnbound(item) ? either(item, constant(null, item)) : item);
    if (!scanner.skip(",") && scanner.next !== "]" && !scanner.isAtEnd)
      throw scanner.fault("A comma or ] must follow an item. Text goes in quotes, as in ['a', 'b'].");
  }
  return expressionOf(Kind.List, "written", scanner.subject(start), items);
}

function withMembers(scanner: Scanner, holder: Expression, start: number): Expression {
  const value = readMembers(scanner, holder, start, readExpression);
  return value !== holder && skipMark(scanner) ? asOptional(value) : value;
}

function readQuotedPattern(scanner: Scanner): Expression {
  const start = scanner.index;
  const text = readQuoted(scanner);
  const pattern = orFault(() => scanner.nested(() => readWholePattern(scanner.scannerFor(text, start + 1))));
  if (!(pattern instanceof GrammarError)) return pattern;
  // An argument such as '}' is plain text, as is any whose braces make no pieces where a name could stand.
  if (scanner.mode.inside === "arguments" && !/\{\s*[\p{L}$_`]/u.test(text))
    return constant(text, scanner.subject(start));
  throw pattern;
}
