// What an expression gives, and what its names do when nothing binds them. Both depend on where it stands.

import { bindFilter } from "../../runtime/filters/bind.js";
import type { FilterSettings } from "../../runtime/filters/filter.js";
import { Unbound } from "../../runtime/model/site.js";
import { constant, either, givesSide, isResultOf, mayBeUnbound } from "../expression/compose.js";
import { type Expression, expressionOf, Kind, withOperands } from "../expression/expression.js";
import { withUnbound } from "../expression/unbound.js";

interface Strictness {
  readonly strict: boolean;
}

/** An expression that may have no value. */
export function asOptional(expression: Expression): Expression {
  return withUnbound(expression, Unbound.Fails, Unbound.Settles);
}

/** An expression that may have no value if the data has its keys. Without `strict` it needs no keys either. */
export function asTested(expression: Expression, { strict }: Strictness): Expression {
  return withUnbound(expression, Unbound.Fails, strict ? Unbound.NeedsKey : Unbound.Settles);
}

/** An expression as a condition, of which only the truth counts. */
export function asTest(expression: Expression, settings: Strictness): Expression {
  if (!givesSide(expression)) return asTested(expression, settings);
  const tests = expression.operands.map((operand) => asTest(operand, settings));
  return expressionOf(expression.kind, null, expression, tests);
}

/** An expression in which each `and` or `or` that can be its value gives `true` or `false`. */
export function withBooleanResults(expression: Expression, settings: Strictness): Expression {
  if (givesSide(expression)) return asTest(expression, settings);
  const inner = (operand: Expression, index: number): Expression =>
    isResultOf(expression, index) ? withBooleanResults(operand, settings) : operand;
  return withOperands(expression, expression.operands.map(inner));
}

/**
 * A finished expression in which the last side of an `and` or `or` needs no more from the data than the other sides.
 * If that side has no value the result is `null`, so that only a `?` of its own shows the sample.
 */
export function withLastSidesTested(expression: Expression, settings: Strictness): Expression {
  const operands = expression.operands.map((operand) => withLastSidesTested(operand, settings));
  const last = operands.at(-1) as Expression;
  if (!givesSide(expression) || mayBeUnbound(last)) return withOperands(expression, operands);
  const tested = asTested(last, settings);
  return withOperands(expression, tested === last ? operands : operands.with(-1, either(tested, constant(null, last))));
}

/** An expression that is all of a tag's value. If it is optional and unbound, the tag stays open for a later call. */
export function asLone(expression: Expression): Expression {
  return withUnbound(expression, Unbound.Settles, Unbound.Waits);
}

/** Quoted text with no pieces as its bare value, for where it is no pattern. Any other expression stays as it is. */
export function asLiteral(expression: Expression): Expression {
  const { kind, detail, operands } = expression;
  return kind === Kind.Pattern && operands.length === 0 ? constant(detail.literals[0], expression) : expression;
}

/** A step that the compiler adds to a value: one of the filters that no template can name. */
export function withFilter(
  value: Expression,
  name: string,
  argument: string | undefined,
  settings: FilterSettings,
): Expression {
  return expressionOf(Kind.Filter, bindFilter(name, argument, settings), value, [value]);
}
