// A value or a piece as a whole. It is an expression, and text that spells none, such as `Price (net)`, is one name.

import { givesSide, isCondition, nameAt, not } from "../expression/compose.js";
import { type Expression, Kind } from "../expression/expression.js";
import { readExpression, refuseText } from "./expressions.js";
import { AFTER_NAME, AFTER_PIECE, readFilters } from "./filters.js";
import { nextOperator, readWord } from "./operands.js";
import { asOptional, asTest, withBooleanResults } from "./positions.js";
import { GrammarError, orFault, type Scanner } from "./scanner.js";
import { unexpected } from "./slips.js";

const UP_TO_A_MARK = /(?:`[^`{}]+`|[^{}|?])*/y;
const NO_MARKS = "A name cannot hold any of { } | ?.";

/** The name of a variable or binding. `origin` is where it starts in its directive. */
export function parseName(written: string, origin = 0): string {
  const mark = written.search(/[{}|?]/);
  if (mark !== -1) throw new GrammarError(NO_MARKS, origin + mark);
  if (written.trim() === "") throw new GrammarError("A name is missing.", origin);
  return written.trim();
}

/** The name or expression that is all of a value or of a piece. */
export function readNameOrExpression(scanner: Scanner): Expression {
  const start = scanner.index;
  const readAgain = (read: () => Expression): Expression | GrammarError => {
    scanner.index = start;
    return orFault(() => toEndOfValue(read(), scanner));
  };
  // After a lone operand, the argument of a filter may be free text, as in tags | join:, and.
  const operand = readAgain(() => readFiltered(scanner, readOperandAlone));
  if (!(operand instanceof GrammarError)) return operand;
  const expression = readAgain(() => readExpression(scanner));
  if (!(expression instanceof GrammarError)) return expression;
  const name = readAgain(() => readFiltered(scanner, readOtherName));
  if (!(name instanceof GrammarError)) return name;
  // The reading that got furthest knows best what is wrong.
  const furthest = name.index > operand.index ? name : operand;
  const isChoice = /\s\?\s/.test(scanner.text.slice(start, furthest.index));
  throw furthest.index > expression.index && !isChoice ? furthest : expression;
}

function toEndOfValue(expression: Expression, scanner: Scanner): Expression {
  if (scanner.isAtEnd || (scanner.mode.inside === "piece" && /[{}]/.test(scanner.next))) return expression;
  throw unexpected(scanner);
}

// `readSubject` gets a scanner for the text before any `?` and the filters.
function readFiltered(scanner: Scanner, readSubject: (scanner: Scanner) => Expression): Expression {
  const subject = readSubject(scanner.split(scanner.peek(UP_TO_A_MARK)?.[0].length ?? 0));
  const value = scanner.skip("?") ? asOptional(subject) : subject;
  return readFilters(scanner, value, scanner.mode.inside === "piece" ? AFTER_PIECE : AFTER_NAME, readExpression);
}

function readOperandAlone(scanner: Scanner): Expression {
  if (nextOperator(scanner) !== undefined || scanner.next === "[") throw scanner.fault("A name is missing.");
  return toEndOfValue(readWord(scanner, readExpression), scanner);
}

function readOtherName(scanner: Scanner): Expression {
  const name = scanner.text.trim();
  const isExpression = !(orFault(() => toEndOfValue(readExpression(scanner), scanner)) instanceof GrammarError);
  if (name === "" || name.includes("`") || isExpression) throw scanner.fault("A name is missing.", 0);
  return nameAt(name, scanner.place);
}

/** A value for an attribute that is on or off. There `and` and `or` give true or false, and so does a name in brackets. */
export function asState(value: Expression, scanner: Scanner): Expression {
  const { text, settings } = scanner;
  if (givesSide(value)) refuseText(value, scanner, 0);
  const state = withBooleanResults(value, settings);
  const picksValue = state.kind === Kind.Choose || (state.kind === Kind.Fallback && state.detail === "null");
  const isBracketed = text.trimStart().startsWith("(");
  return picksValue || isCondition(state) || !isBracketed ? state : not(not(asTest(state, settings)));
}
