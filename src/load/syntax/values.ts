// The values of directives. Each function throws a SyntaxError, to which the caller adds the place.
import type { Expression } from "../../runtime/model/expression.js";
import { LONGEST_CHAIN } from "../../runtime/model/unbound.js";
import { readExpression, readTest } from "./expressions.js";
import { readNameOrExpression } from "./names.js";
import { QUOTED } from "./operands.js";
import { readWholePattern } from "./patterns.js";
import { asLone } from "./readings.js";
import { GrammarError, orFault, Scanner, type Writing } from "./scanner.js";
import { unexpected } from "./slips.js";

const ANY_QUOTED = new RegExp(QUOTED.source, "gs");
const MAKES_AN_EXPRESSION = /\s\?\s|\?\?|\|/;

/**
 * Where a value stands, which decides what text with two readings means.
 * - `content`: the content of an element, or a list or a form.
 * - `state`: an attribute that is on or off.
 * - `code`: an attribute that a framework runs, where `a ? b : c` may be the framework's own.
 */
export type Position = "content" | "attribute" | "state" | "code";

/** Text with each character between quotes blanked out, so that a search finds only what is outside them. */
export function outsideQuotes(text: string): string {
  return text.replace(ANY_QUOTED, (quoted) => "'".repeat(quoted.length));
}

/** The value of a `sub` or a `sub:NAME`: a name, an expression or a pattern. */
export function parseValue(text: string, writing: Writing, position: Position): Expression {
  if (!/[{}]/.test(text)) return parseReference(text, writing, position);
  const bare = outsideQuotes(text);
  const mayBeExpression = position !== "code" && !/[{}]/.test(bare) && MAKES_AN_EXPRESSION.test(bare);
  const expression = mayBeExpression ? orFault(() => parseExpression(text, writing)) : null;
  return expression === null || expression instanceof GrammarError
    ? parsePattern(text, writing, position === "content")
    : expression;
}

/** A name or an expression, but no pattern. `origin` is where it starts in its directive. */
export function parseReference(text: string, writing: Writing, position: Position = "content", origin = 0): Expression {
  const scanner = new Scanner(text, writing, { isContent: position === "content" }, origin);
  return asLone(checked(scanner, readNameOrExpression(scanner, position === "state")));
}

/** An expression that is not tried as a name first. */
export function parseExpression(text: string, writing: Writing): Expression {
  const scanner = new Scanner(text, writing, { triesKeys: false });
  return asLone(checked(scanner, readExpression(scanner)));
}

/** A pattern, or an expression that is not tried as a name first. Braces in quotes may belong to either. */
export function parseExpressionOrPattern(text: string, writing: Writing): Expression {
  const bare = outsideQuotes(text);
  if (/[{}]/.test(bare)) return parsePattern(text, writing, false);
  const expression = orFault(() => parseExpression(text, writing));
  if (!(expression instanceof GrammarError)) return expression;
  // The quotes of "Delete '{name}'?" are the text's own.
  if (/[{}]/.test(text) && !MAKES_AN_EXPRESSION.test(bare)) return parsePattern(text, writing, false);
  throw expression;
}

/** A condition. `origin` is where it starts in its directive. */
export function parseTest(text: string, writing: Writing, origin = 0): Expression {
  const scanner = new Scanner(text, writing, {}, origin);
  return checked(scanner, readTest(scanner));
}

/** Text with pieces in braces. It may have no piece at all. */
export function parsePattern(text: string, writing: Writing, isContent = true): Expression {
  const scanner = new Scanner(text, writing, { isContent });
  return checked(scanner, readWholePattern(scanner));
}

function checked(scanner: Scanner, expression: Expression): Expression {
  if (!scanner.isAtEnd) throw unexpected(scanner);
  let level: readonly Expression[] = scanner.text.length > LONGEST_CHAIN ? [expression] : [];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > LONGEST_CHAIN)
      throw scanner.fault(`It chains more than ${LONGEST_CHAIN} filters, members or fallbacks.`, 0);
    level = [...new Set(level.flatMap(({ operands }) => operands))];
  }
  return expression;
}
