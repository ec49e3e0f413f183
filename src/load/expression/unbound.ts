import { Unbound } from "../../runtime/model/site.js";
import { givesSide, isReference, isResultOf, withReading } from "./compose.js";
import { type Expression, Kind, withOperands } from "./expression.js";

/** The most steps in a chain of filters, members or fallbacks. Loading takes a few calls on the stack for each. */
export const LONGEST_CHAIN = 512;

/** An expression in which the names and members that give it its value do something else when nothing binds them. */
export function withUnbound(expression: Expression, from: Unbound, to: Unbound, depth = 0): Expression {
  // A longer chain is refused once it has been read to its end.
  if (from === to || depth > LONGEST_CHAIN) return expression;
  const inner = expression.operands.map((operand, index) =>
    givesValue(expression, index) ? withUnbound(operand, from, to, depth + 1) : operand,
  );
  const mapped = withOperands(expression, inner);
  const changes = isReference(mapped) && mapped.detail.unbound === from;
  return changes ? withReading(mapped, { unbound: to }) : mapped;
}

function givesValue(expression: Expression, index: number): boolean {
  if (givesSide(expression)) return index === expression.operands.length - 1;
  if (expression.kind === Kind.Member) return true;
  if (expression.kind === Kind.Filter) return index === 0;
  if (expression.kind === Kind.Fallback) return index === (expression.detail === "empty" ? 0 : 1);
  return expression.kind === Kind.Choose && isResultOf(expression, index);
}

/** An expression whose optional names are settled by the first call that covers them. */
export function asSettling(expression: Expression): Expression {
  return withUnbound(expression, Unbound.Waits, Unbound.Settles);
}
