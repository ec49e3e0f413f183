// Conditions over the settled values of a slot.
import { areEqual, orderOf } from "../data/compare.js";
import { HTMLSplicerError, messageOf, variableError } from "../errors/errors.js";
import type { Condition } from "../model/conditions.js";
import { type Term, Use } from "../model/terms.js";
import { Fault, StillOpen } from "./outcomes.js";

/** Whether a condition holds; `null` while that depends on a term that is still open. */
export function decide(condition: Condition, terms: readonly Term[], values: readonly unknown[]): boolean | null {
  const { operator, operands } = condition;
  if (operator === "test") {
    const value = values[condition.terms[0] as number];
    return typeof value === "object" && isOpen(value) ? null : value === true;
  }
  if (operator === "not") {
    const holds = decide(operands[0] as Condition, terms, values);
    return holds === null ? null : !holds;
  }
  if (operator === "and" || operator === "or") return decideInTurn(operands, operator === "or", terms, values);
  return operator === "unbound" ? areUnbound(condition.terms, values) : compare(condition, terms, values);
}

/** Whether the data has bound one of these names so far. */
export function isAnyBound(terms: readonly Term[], values: readonly unknown[]): boolean {
  return values.some((value, index) => terms[index]?.use !== Use.Literal && isBound(value));
}

function isBound(value: unknown): boolean {
  if (value instanceof Fault) return value.isAnswered;
  return value !== undefined && !(value instanceof StillOpen);
}

function areUnbound(indexes: readonly number[], values: readonly unknown[]): boolean | null {
  if (indexes.some((index) => isBound(values[index]))) return false;
  return indexes.some((index) => values[index] instanceof StillOpen) ? null : true;
}

function isOpen(value: unknown): boolean {
  if (value instanceof Fault) throw value.error;
  return value instanceof StillOpen;
}

// The first operand that comes out as `decisive` ends it, so a fault further on does not count.
function decideInTurn(
  operands: readonly Condition[],
  decisive: boolean,
  terms: readonly Term[],
  values: readonly unknown[],
): boolean | null {
  let outcome: boolean | null = !decisive;
  for (const operand of operands) {
    try {
      const holds = decide(operand, terms, values);
      if (holds === decisive) return decisive;
      if (holds === null) outcome = null;
    } catch (error) {
      if (outcome !== null || !(error instanceof HTMLSplicerError)) throw error;
      return null;
    }
  }
  return outcome;
}

function compare(
  { operator, terms: sides, timeZone }: Condition,
  terms: readonly Term[],
  values: readonly unknown[],
): boolean | null {
  const left = values[sides[0] as number];
  const right = values[sides[1] as number];
  const isLeftOpen = isOpen(left);
  if (isOpen(right) || isLeftOpen) return null;
  try {
    if (operator === "==" || operator === "!=")
      return areEqual(left, right, timeZone ?? undefined) === (operator === "==");
    const order = orderOf(left, right, timeZone ?? undefined);
    if (order === null) return false;
    return order === 0 ? operator.endsWith("=") : order < 0 === operator.startsWith("<");
  } catch (cause) {
    const [first, second] = sides.map((index) => terms[index]) as [Term, Term];
    const reason = `Cannot tell whether "${first.name}" ${operator} "${second.name}": ${messageOf(cause)}`;
    throw variableError("bad-value", reason, first.use === Use.Literal ? second : first, { cause });
  }
}
