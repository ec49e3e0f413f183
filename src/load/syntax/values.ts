// The values of directives. Each function throws a SyntaxError, to which the caller adds the place.

import { type Expression, Kind, labelled } from "../expression/expression.js";
import { LONGEST_CHAIN } from "../expression/unbound.js";
import { readExpression, readTest } from "./expressions.js";
import { asState, readNameOrExpression } from "./names.js";
import { QUOTED, QUOTED_NAME } from "./operands.js";
import { readWholePattern } from "./patterns.js";
import { asLone, withLastSidesTested } from "./positions.js";
import { GrammarError, orFault, Scanner, type Writing } from "./scanner.js";
import { unexpected } from "./slips.js";

const ANY_QUOTED = new RegExp(`${QUOTED_NAME.source}|${QUOTED.source}`, "gs");
const MAKES_AN_EXPRESSION = /\s\?\s|\?\?|\|/;

/**
 * Where a value stands, as far as that changes how it is read.
 * - `state`: an attribute that is on or off.
 * - `code`: an attribute that a framework runs, where `a ? b : c` may be the framework's own.
 */
export type Position = "value" | "state" | "code";

/** Text with each character between quotes or backticks blanked out, so that a search finds only what is outside them. */
export function outsideQuotes(text: string): string {
  return text.replace(ANY_QUOTED, (quoted) => (quoted.startsWith("`") ? "`" : "'").repeat(quoted.length));
}

/** The value of a `sub` or a `sub:NAME`: a name, an expression or a pattern. */
export function parseValue(text: string, writing: Writing, position: Position): Expression {
  if (!/[{}]/.test(text)) return parseReference(text, writing, position);
  const bare = outsideQuotes(text);
  const mayBeExpression = position !== "code" && !/[{}]/.test(bare) && MAKES_AN_EXPRESSION.test(bare);
  const expression = mayBeExpression ? orFault(() => parseExpression(text, writing)) : null;
  return expression === null || expression instanceof GrammarError ? parsePattern(text, writing) : expression;
}

/** A name or an expression, but no pattern. `origin` is where it starts in its directive. */
export function parseReference(text: string, writing: Writing, position: Position = "value", origin = 0): Expression {
  const scanner = new Scanner(text, writing, {}, origin);
  const value = withinLimits(scanner, readNameOrExpression(scanner));
  const whole = asLone(withLastSidesTested(position === "state" ? asState(value, scanner) : value, scanner.settings));
  return position === "state" && whole.kind !== Kind.Choose ? labelled(whole, text) : whole;
}

/** An expression. Text that spells none is refused. */
export function parseExpression(text: string, writing: Writing): Expression {
  const scanner = new Scanner(text, writing);
  return asLone(finished(scanner, readExpression(scanner)));
}

/** A pattern or an expression. Braces in quotes may belong to either. */
export function parseExpressionOrPattern(text: string, writing: Writing): Expression {
  const bare = outsideQuotes(text);
  if (/[{}]/.test(bare)) return parsePattern(text, writing);
  const expression = orFault(() => parseExpression(text, writing));
  // The quotes of "Delete '{name}'?" are the text's own, and so are the brackets of "['{id}']".
  const mayBePattern = expression instanceof GrammarError || expression.kind === Kind.List;
  if (mayBePattern && /[{}]/.test(text) && !MAKES_AN_EXPRESSION.test(bare)) return parsePattern(text, writing);
  if (expression instanceof GrammarError) throw expression;
  return expression;
}

/** A condition. `origin` is where it starts in its directive. */
export function parseTest(text: string, writing: Writing, origin = 0): Expression {
  const scanner = new Scanner(text, writing, {}, origin);
  return labelled(finished(scanner, readTest(scanner)), text);
}

/** Text with pieces in braces. It may have no piece at all. */
export function parsePattern(text: string, writing: Writing): Expression {
  const scanner = new Scanner(text, writing);
  return finished(scanner, readWholePattern(scanner));
}

function finished(scanner: Scanner, expression: Expression): Expression {
  return withLastSidesTested(withinLimits(scanner, expression), scanner.settings);
}

function withinLimits(scanner: Scanner, expression: Expression): Expression {
  if (!scanner.isAtEnd) throw unexpected(scanner);
  let level: readonly Expression[] = scanner.text.length > LONGEST_CHAIN ? [expression] : [];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > LONGEST_CHAIN)
      throw scanner.fault(`It chains more than ${LONGEST_CHAIN} filters, members or fallbacks.`, 0);
    level = [...new Set(level.flatMap(({ operands }) => operands))];
  }
  return expression;
}
