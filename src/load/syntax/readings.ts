// What the names of an expression do when nothing binds them. That depends on where the expression stands.
import { bindFilter } from "../../runtime/filters/bind.js";
import type { FilterSettings } from "../../runtime/filters/filter.js";
import { constant, nameAt } from "../../runtime/model/compose.js";
import { type Expression, expressionOf, Kind, type Subject, Unbound } from "../../runtime/model/expression.js";
import { withUnbound } from "../../runtime/model/unbound.js";

/** An expression that may have no value. */
export function asOptional(expression: Expression): Expression {
  return withUnbound(expression, Unbound.Fails, Unbound.Settles);
}

/** An expression as a condition, where no value is false. Under `strict` the data must still have its keys. */
export function asTest(expression: Expression, settings: { readonly strict: boolean }): Expression {
  return withUnbound(expression, Unbound.Fails, unboundInTest(settings));
}

/** What a name in a condition does when nothing binds it. */
export function unboundInTest({ strict }: { readonly strict: boolean }): Unbound {
  return strict ? Unbound.NeedsKey : Unbound.Settles;
}

/** An expression that is all of a tag's value. If it is optional and unbound, the tag stays open for a later call. */
export function asLone(expression: Expression): Expression {
  return withUnbound(expression, Unbound.Settles, Unbound.Waits);
}

/** Text that is looked up as one key, and that has no value if the data lacks it. */
export function wholeKey({ name, place }: Subject): Expression {
  return nameAt(name, place, { unbound: Unbound.Settles, isWholeKey: true });
}

/** A literal as its bare value, for where it is no pattern and no key. Any other expression stays as it is. */
export function asLiteral(expression: Expression): Expression {
  const { kind, detail, operands } = expression;
  if (kind === Kind.Pattern && operands.length === 0) return constant(detail.literals[0], expression);
  const second = kind === Kind.Fallback && detail === "unbound" ? operands[1] : undefined;
  return second?.kind === Kind.Constant ? second : expression;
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
