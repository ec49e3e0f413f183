// What the names of an expression do when nothing binds them. That depends on where the expression stands.
import { bindFilter } from "../../runtime/filters/bind.js";
import type { FilterSettings } from "../../runtime/filters/filter.js";
import { constant, isReference, isResultOf, nameAt, withReading } from "../../runtime/model/compose.js";
import {
  type Expression,
  expressionOf,
  Kind,
  type Reference,
  type Subject,
  Unbound,
  withOperands,
} from "../../runtime/model/expression.js";

/** The most steps in a chain of filters, members or fallbacks. The evaluator takes a few calls on the stack for each. */
export const LONGEST_CHAIN = 512;

/** An expression with `change` applied to the names and members that give it its value. */
function mapSubjects(
  expression: Expression,
  change: (reference: Reference) => Partial<Reference>,
  depth = 0,
): Expression {
  // A longer chain is refused once it has been read to its end.
  if (depth > LONGEST_CHAIN) return expression;
  const inner = expression.operands.map((operand, index) =>
    givesValue(expression, index) ? mapSubjects(operand, change, depth + 1) : operand,
  );
  const mapped = withOperands(expression, inner);
  return isReference(mapped) && !mapped.detail.isWholeKey ? withReading(mapped, change(mapped.detail)) : mapped;
}

function givesValue(expression: Expression, index: number): boolean {
  if (expression.kind === Kind.Member) return true;
  if (expression.kind === Kind.Filter) return index === 0;
  if (expression.kind === Kind.Fallback) return index === (expression.detail === "empty" ? 0 : 1);
  return expression.kind === Kind.Choose && isResultOf(expression, index);
}

function replacing(expression: Expression, from: Unbound, to: Unbound): Expression {
  return mapSubjects(expression, ({ unbound }) => (unbound === from ? { unbound: to } : {}));
}

/** An expression that may have no value. */
export function asOptional(expression: Expression): Expression {
  return replacing(expression, Unbound.Fails, Unbound.Settles);
}

/** An expression as a condition, where no value is false. Under `strict` the data must still have its keys. */
export function asTest(expression: Expression, { strict }: { readonly strict: boolean }): Expression {
  return replacing(expression, Unbound.Fails, strict ? Unbound.NeedsKey : Unbound.Settles);
}

/** An expression that is all of a tag's value. If it is optional and unbound, the tag stays open for a later call. */
export function asLone(expression: Expression): Expression {
  return replacing(expression, Unbound.Settles, Unbound.Waits);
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
