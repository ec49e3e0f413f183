// Making expressions out of others, and asking what they can come to.

import type { Place } from "../../runtime/errors/errors.js";
import { DEFAULT_LIMITS } from "../../runtime/errors/limits.js";
import { bindFilter } from "../../runtime/filters/bind.js";
import type { FilterSettings } from "../../runtime/filters/filter.js";
import { Wording } from "../../runtime/model/filled-pattern.js";
import { createPath } from "../../runtime/model/path.js";
import { type Subject, Unbound } from "../../runtime/model/site.js";
import { type Expression, expressionOf, Kind, labelled, Reference } from "./expression.js";

/** A fixed value. */
export function constant(value: unknown, subject: Subject): Expression {
  return expressionOf(Kind.Constant, value, subject);
}

/** A name that the data fills. */
export function nameAt(name: string, place: Place, { unbound, within, scope }: Partial<Reference> = {}): Expression {
  return expressionOf(Kind.Name, new Reference({ path: createPath(name), unbound, within, scope }), { name, place });
}

/** The whole value of a variable, which may have none. */
export function variableAt(variable: number, subject: Subject): Expression {
  return expressionOf(Kind.Variable, new Reference({ variable, unbound: Unbound.Settles }), subject);
}

/** A name, a variable or a member that is read in another way. Any other expression stays as it is. */
export function withReading(expression: Expression, reading: Partial<Reference>): Expression {
  if (!isReference(expression)) return expression;
  const { kind, detail, operands } = expression;
  return labelled(expressionOf(kind, new Reference({ ...detail, ...reading }), expression, operands), expression.label);
}

/** Whether an expression is a name, a variable or a member. */
export function isReference(
  expression: Expression,
): expression is Extract<Expression, { kind: Kind.Name | Kind.Variable | Kind.Member }> {
  const { kind } = expression;
  return kind === Kind.Name || kind === Kind.Variable || kind === Kind.Member;
}

/** Text of the template's own, as a pattern with no pieces. */
export function wordsAt(text: string, subject: Subject): Expression {
  return expressionOf(Kind.Pattern, new Wording([text]), subject);
}

/** The opposite of a test. */
export function not(test: Expression): Expression {
  return expressionOf(Kind.Not, null, test, [test]);
}

/** Whether all of some tests hold. There is at least one. */
export function allOf(tests: readonly Expression[]): Expression {
  const first = tests[0] as Expression;
  return tests.length === 1 ? first : expressionOf(Kind.And, null, first, tests);
}

/** Whether any of some tests holds. There is at least one. */
export function anyOf(tests: readonly Expression[]): Expression {
  const first = tests[0] as Expression;
  return tests.length === 1 ? first : expressionOf(Kind.Or, null, first, tests);
}

/** A value if a test holds, else another, or else none. */
export function choose(test: Expression, value: Expression, otherwise = constant(undefined, value)): Expression {
  return expressionOf(Kind.Choose, null, value, [test, value, otherwise]);
}

/** A value, or another if it is unbound. */
export function either(first: Expression, second: Expression): Expression {
  return expressionOf(Kind.Fallback, "unbound", second, [first, second]);
}

/** A value whose fault counts only when its variable is read. */
export function attempted(value: Expression): Expression {
  return value.kind === Kind.Attempt ? value : expressionOf(Kind.Attempt, null, value, [value]);
}

/** Several values as one array. */
export function listOfValues(values: readonly Expression[], subject: Subject): Expression {
  return expressionOf(Kind.List, "values", subject, values);
}

/** An expression and all that are inside it, from left to right.  */
export function* partsOf(root: Expression): Generator<Expression> {
  const pending = [root];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    yield part;
    for (let index = part.operands.length - 1; index >= 0; index--) pending.push(part.operands[index] as Expression);
  }
}

/** The name or the variable that a list starts from, past its filters and its condition. */
export function startOfList(list: Expression): Expression {
  const [first] = list.operands;
  return first === undefined ? list : startOfList(list.kind === Kind.Choose ? (list.operands[1] as Expression) : first);
}

/** Whether an expression is an `and` or an `or` that gives the side that decides. */
export function givesSide(
  expression: Expression,
): expression is Extract<Expression, { kind: Kind.And | Kind.Or }> & { detail: "side" } {
  return (expression.kind === Kind.And || expression.kind === Kind.Or) && expression.detail === "side";
}

/** Whether the operand at an index can be the value of its expression, as a branch can and a test cannot. */
export function isResultOf(expression: Expression, index: number): boolean {
  const { kind, operands } = expression;
  if (givesSide(expression)) return true;
  if (kind === Kind.Choose) return index % 2 === 1 || index === operands.length - 1;
  if (kind === Kind.Select) return index > 0;
  return kind === Kind.Fallback || kind === Kind.Attempt;
}

/** Whether an expression may come out with no value, so that the designer's sample would show. */
export function mayBeUnbound(expression: Expression): boolean {
  const { operands } = expression;
  switch (expression.kind) {
    case Kind.Constant:
      return expression.detail === undefined;
    case Kind.Name:
    case Kind.Variable:
    case Kind.Member:
      return expression.detail.unbound !== Unbound.Fails;
    case Kind.Fallback:
      return expression.detail !== "empty" && mayBeUnbound(operands[1] as Expression);
    case Kind.And:
    case Kind.Or:
      return expression.detail === "side" && mayBeUnbound(operands.at(-1) as Expression);
    case Kind.Choose:
      return operands.some((operand, index) => isResultOf(expression, index) && mayBeUnbound(operand));
    case Kind.Filter:
    case Kind.Where:
    case Kind.Attempt:
      return mayBeUnbound(operands[0] as Expression);
    default:
      return false;
  }
}

/** Whether the operand at an index counts only as true or false. */
export function isTestOf(expression: Expression, index: number): boolean {
  switch (expression.kind) {
    case Kind.And:
    case Kind.Or:
    case Kind.Choose:
      return !isResultOf(expression, index);
    case Kind.Where:
      return index === 1;
    case Kind.Classes:
      return expression.detail.toggles[index] !== null;
    default:
      return expression.kind === Kind.Not;
  }
}

/** Whether an expression is one of the operators of conditions. */
export function isCondition({ kind }: Expression): boolean {
  return kind === Kind.Not || kind === Kind.And || kind === Kind.Or || kind === Kind.Compare;
}

/** Whether a value is bound: `true`, or else no value. */
export function isBound(value: Expression): Expression {
  return expressionOf(Kind.Filter, bindFilter("bound?", undefined, NO_FILTERS), value, [value]);
}

/** Whether a value is lacking, so that the sample of its tag shows. */
export function isUnbound(value: Expression): Expression {
  return not(either(isBound(value), constant(false, value)));
}

const NO_FILTERS: FilterSettings = { filters: {}, locale: "en-US", timeZone: "UTC", limits: DEFAULT_LIMITS };
