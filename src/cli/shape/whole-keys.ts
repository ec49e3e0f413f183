// Text such as `errors[name]` or `not ok` is tried as a whole key before it is read as an expression.
import { isReference } from "../../runtime/model/compose.js";
import { type Expression, Kind } from "../../runtime/model/expression.js";

/** An expression without that first try, which the types do not ask for. A copy counts as its operand. */
export function withoutWholeKey(expression: Expression): Expression {
  const { kind, operands } = expression;
  if (kind === Kind.Copy) return withoutWholeKey(operands[0] as Expression);
  const isTry = (kind === Kind.Fallback || kind === Kind.Choose) && readsWholeKey(operands[0] as Expression);
  return isTry ? withoutWholeKey(operands.at(-1) as Expression) : expression;
}

function readsWholeKey(expression: Expression): boolean {
  if (expression.kind === Kind.Filter) return readsWholeKey(expression.operands[0] as Expression);
  return isReference(expression) && expression.detail.isWholeKey;
}
