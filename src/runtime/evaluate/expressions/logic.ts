// Conditions, and the expressions that pick one of several values.
import { areEqual, orderOf } from "../../data/compare.js";
import { isList, itemsOf } from "../../data/lists.js";
import { Members } from "../../data/members.js";
import { describeValue } from "../../data/text.js";
import { isTrueScalar } from "../../data/truth.js";
import { HTMLSplicerError, messageOf, variableError } from "../../errors/errors.js";
import { constant, mayBeUnbound } from "../../model/compose.js";
import {
  type Expression,
  type ExpressionOf,
  isExpression,
  Kind,
  type Subject,
  withOperands,
} from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import type { Machine } from "../machine.js";
import type { Run } from "../run.js";
import { evaluateAs, hold, isMarkup, isObject, NOT_YET, postpone } from "../values/hold.js";
import { asText } from "../values/text.js";
import { asOperand, asTruth, postponeTest, test } from "../values/truth.js";
import { asWhole, cursorOf, isUnready, notReady } from "../values/waiting.js";

/** `not`. */
export function evaluateNot(machine: Machine, expression: ExpressionOf<Kind.Not>): unknown {
  const holds = test(machine, expression.operands[0] as Expression);
  return typeof holds === "boolean" ? !holds : withOperands(expression, [holds]);
}

/** `and` and `or`. The first operand that comes out as `decisive` ends it. */
export function evaluateInTurn(machine: Machine, expression: Expression, decisive: boolean): unknown {
  if (expression.detail === "side") return evaluateSides(machine, expression, decisive);
  const { operands } = expression;
  for (let index = 0; index < operands.length; index++) {
    const holds = test(machine, operands[index] as Expression);
    if (holds === decisive) return decisive;
    if (typeof holds === "boolean") continue;
    return withOperands(expression, [holds, ...operands.slice(index + 1).map((rest) => postponeTest(machine, rest))]);
  }
  return !decisive;
}

function evaluateSides(machine: Machine, expression: Expression, decisive: boolean): unknown {
  const { operands } = expression;
  for (let index = 0; index < operands.length - 1; index++) {
    const side = operands[index] as Expression;
    const value = machine.evaluate(side);
    const holds = isExpression(value) ? NOT_YET : isObject(value) ? asTruth(machine, value, side) : isTrueScalar(value);
    if (holds === decisive) return value ?? null;
    if (holds !== NOT_YET) continue;
    const later = operands.slice(index + 1).map((rest) => postpone(machine, rest));
    return withOperands(expression, [hold(machine, value, side), ...later]);
  }
  return machine.evaluate(operands.at(-1) as Expression);
}

/** `==`, `<`, `in` and their kin. */
export function evaluateComparison(machine: Machine, comparison: ExpressionOf<Kind.Compare>): unknown {
  const first = comparison.operands[0] as Expression;
  const second = comparison.operands[1] as Expression;
  const { operator, timeZone } = comparison.detail;
  const left = evaluateAs(machine, first, asOperand);
  const right = evaluateAs(machine, second, operator === "in" ? asMembers : asOperand);
  if (isExpression(left) || isExpression(right))
    return withOperands(comparison, [hold(machine, left, first), hold(machine, right, second)]);
  try {
    if (operator === "==") return areEqual(left, right, timeZone);
    if (operator === "!=") return !areEqual(left, right, timeZone);
    if (operator === "in") return isAmong(machine.run, left, right, timeZone);
    const order = orderOf(left, right, timeZone);
    if (order === null) return false;
    if (order === 0) return operator === "<=" || operator === ">=";
    return order < 0 === (operator === "<" || operator === "<=");
  } catch (cause) {
    if (cause instanceof HTMLSplicerError) throw cause;
    const reason = `Cannot tell whether "${first.name}" ${operator} "${second.name}": ${messageOf(cause)}`;
    throw variableError("bad-value", reason, first.kind === Kind.Constant ? second : first, { cause });
  }
}

function asMembers(machine: Machine, value: object, subject: Subject): unknown {
  if (isUnready(value) && cursorOf(machine, value) === null) throw notReady(subject, value);
  return value instanceof FilledPattern ? asText(machine, value, subject) : asWhole(machine, value, subject);
}

// A loop may ask the same list for each of its items, so the list is indexed once.
function isAmong(run: Run, operand: unknown, list: unknown, timeZone: string): boolean {
  if (list === null || list === undefined) return false;
  if (!isList(list)) throw new TypeError(`the right side is ${describeValue(list)}, and not a list, a Set or a Map.`);
  const index = (): Members => new Members(list instanceof Map ? [...list.keys()] : itemsOf(list, run.limits));
  return run.factAbout(list, Members, index).has(operand, timeZone);
}

/** The value of the first test that holds. */
export function evaluateChoice(machine: Machine, choice: ExpressionOf<Kind.Choose>): unknown {
  const { operands } = choice;
  const last = operands.length - 1;
  for (let index = 0; index < last; index += 2) {
    const holds = test(machine, operands[index] as Expression);
    if (holds === true) return machine.evaluate(operands[index + 1] as Expression);
    if (holds !== false) return leaveChoice(machine, choice, holds, index + 1);
  }
  return machine.evaluate(operands[last] as Expression);
}

function leaveChoice(machine: Machine, choice: Expression, first: Expression, from: number): Expression {
  const { operands } = choice;
  const open = [first, postpone(machine, operands[from] as Expression)];
  let index = from + 1;
  for (; index < operands.length - 1; index += 2) {
    const holds = postponeTest(machine, operands[index] as Expression);
    const isDecided = holds.kind === Kind.Constant && typeof holds.detail === "boolean";
    if (!isDecided) open.push(holds, postpone(machine, operands[index + 1] as Expression));
    else if (holds.detail) return withOperands(choice, [...open, postpone(machine, operands[index + 1] as Expression)]);
  }
  return withOperands(choice, [...open, postpone(machine, operands[index] as Expression)]);
}

/** The branch of a plural or a `select`. */
export function evaluateSelect(machine: Machine, select: ExpressionOf<Kind.Select>): unknown {
  const { operands, detail: keys } = select;
  const key = machine.evaluate(operands[0] as Expression);
  if (isExpression(key))
    return withOperands(select, [key, ...operands.slice(1).map((branch) => postpone(machine, branch))]);
  const index = keys.indexOf(key as string);
  return machine.evaluate(operands[(index === -1 ? keys.indexOf("other") : index) + 1] as Expression);
}

/** `??` and the filter `default`. */
export function evaluateFallback(machine: Machine, fallback: ExpressionOf<Kind.Fallback>): unknown {
  const first = fallback.operands[0] as Expression;
  const second = fallback.operands[1] as Expression;
  const value = machine.evaluate(first);
  const isLacking = isExpression(value) ? NOT_YET : lacks(machine, value, fallback);
  if (isLacking === NOT_YET) return withOperands(fallback, [hold(machine, value, first), postpone(machine, second)]);
  if (!isLacking) return value;
  const standIn = machine.evaluate(second);
  if (fallback.detail !== "empty") return standIn;
  // The filter `default` always gives a value, also if a later call finds none for its argument.
  const mayLack = isExpression(standIn) && mayBeUnbound(standIn);
  return mayLack ? withOperands(fallback, [constant(null, first), standIn]) : (standIn ?? null);
}

function lacks(machine: Machine, value: unknown, fallback: ExpressionOf<Kind.Fallback>): boolean | typeof NOT_YET {
  if (value === undefined || fallback.detail === "unbound") return value === undefined;
  if (value === null || fallback.detail === "null") return value === null;
  if (Number.isNaN(value))
    throw variableError("bad-value", `"${fallback.name}" is NaN, which default does not replace. Pass null.`, fallback);
  if (value instanceof FilledPattern) {
    const text = asText(machine, value, fallback);
    return text === NOT_YET ? text : text === "";
  }
  if (!isMarkup(value)) return value === "";
  const holds = asTruth(machine, value, fallback);
  return holds === NOT_YET ? holds : !holds;
}

/** A condition that several places use: the page itself, and the offers of the binds under it. */
export function evaluateShared(machine: Machine, shared: ExpressionOf<Kind.Shared>): unknown {
  const { run, frame } = machine;
  const isFinal = frame.recorder === null;
  const known = run.shared?.get(shared);
  if (known?.action === frame.action && known.isFinal === isFinal && !(isFinal && isExpression(known.result)))
    return known.result;
  // What a stream had to wait for is taken up where it was left.
  const isResumed = isFinal && known?.isFinal && known.action === frame.action;
  const holds = test(machine, (isResumed ? (known.result as Expression) : shared).operands[0] as Expression);
  const result = typeof holds === "boolean" ? holds : withOperands(shared, [holds]);
  run.shared ??= new Map();
  run.shared.set(shared, { action: frame.action, isFinal, result });
  return isFinal && isExpression(result) ? shared : result;
}
