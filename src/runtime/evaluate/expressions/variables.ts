// The items of loops, props and the values of `let`.
import { isAsyncList } from "../../data/lists.js";
import { follow, lookupInside } from "../../data/lookup.js";
import { KeyError, memberAt } from "../../data/members.js";
import { variableError } from "../../errors/errors.js";
import { constant } from "../../model/compose.js";
import {
  type Expression,
  type ExpressionOf,
  expressionOf,
  isExpression,
  Kind,
  LoopVariable,
  Reference,
  type Subject,
  Unbound,
  withOperands,
} from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { Special } from "../../model/special.js";
import { Fault, isDeferrable } from "../faults.js";
import type { Loop } from "../loop.js";
import type { Machine } from "../machine.js";
import { missingMember } from "../missing.js";
import { evaluateAs, hold, holdData, isScalar, NOT_YET, postpone } from "../values/hold.js";
import { asText, withoutMarkupOrPieces } from "../values/text.js";
import { asWhole, hasItem, isUnready, notReady, pending } from "../values/waiting.js";
import { arrive, needsCare, type Otherwise } from "./arrive.js";
import { answers } from "./names.js";

type Variable = ExpressionOf<Kind.Variable>;

/** The value of a variable, or of a path inside it. */
export function readVariable(machine: Machine, variable: Variable): unknown {
  const { path, variable: number } = variable.detail;
  const holder = machine.frame.variables[number];
  if (path === null) return isScalar(holder) ? holder : readOther(machine, variable, holder);
  if (!machine.hasData(holder)) return readOther(machine, variable, holder);
  const value = follow(holder, path, undefined);
  return isScalar(value) ? value : checked(machine, variable, holder, value);
}

function readOther(machine: Machine, variable: Variable, holder: unknown): unknown {
  const { path } = variable.detail;
  if (typeof holder === "object" && holder instanceof Special) return readSpecial(machine, variable, holder);
  return checked(machine, variable, holder, path === null ? holder : lookupInside(holder, path));
}

function checked(machine: Machine, variable: Variable, holder: unknown, value: unknown): unknown {
  return value === undefined || value === null || needsCare(machine, value)
    ? finish(machine, variable, holder, value)
    : value;
}

function readSpecial(machine: Machine, variable: Variable, holder: Special): unknown {
  if (holder instanceof Fault) throw holder.error;
  if (isExpression(holder) && machine.isRecording) return machine.frame.action.rewrite?.(variable) ?? variable;
  const { path } = variable.detail;
  if (path === null && holder instanceof FilledPattern) return holder;
  // Only a look at how the page would come out, as for snippets, meets an open variable at output.
  let value: unknown = isExpression(holder) ? machine.evaluate(holder) : holder;
  if (value instanceof Fault) throw value.error;
  if (path !== null && value instanceof FilledPattern) value = asText(machine, value, variable);
  if (value === NOT_YET) return memberAlong(hold(machine, holder, variable), variable);
  return finish(machine, variable, value, path === null ? value : lookupInside(value, path));
}

function memberAlong(holder: Expression, variable: Variable): Expression {
  const key = constant(variable.detail.path?.whole, variable);
  return expressionOf(Kind.Member, new Reference({ ...variable.detail, path: null }), variable, [holder, key]);
}

function finish(
  machine: Machine,
  reference: Variable | ExpressionOf<Kind.Member>,
  holder: unknown,
  found: unknown,
): unknown {
  const { unbound, path } = reference.detail;
  const nothing: Otherwise = (later, isWithheld) => {
    if (unbound === Unbound.Fails && isWithheld) return null;
    const lacksKey = unbound === Unbound.NeedsKey && path !== null && !answers(later, holder, path);
    if (unbound === Unbound.Fails || lacksKey) throw missingMember(reference, holder);
    return undefined;
  };
  return arrive(machine, found, reference, nothing);
}

/** `holder[key]`. */
export function readMember(machine: Machine, member: ExpressionOf<Kind.Member>): unknown {
  const [holderExpression, keyExpression] = member.operands as [Expression, Expression];
  const holder = evaluateAs(machine, holderExpression, asHolder);
  if (isExpression(holder))
    return withOperands(member, [holder, postpone(machine, keyExpression, withoutMarkupOrPieces)]);
  if (holder === undefined || holder === null) return finish(machine, member, holder, undefined);
  const key = evaluateAs(machine, keyExpression, withoutMarkupOrPieces);
  if (isExpression(key)) return withOperands(member, [holdData(machine, holder, holderExpression), key]);
  if (isUnready(holder)) throw notReady(member, holder, holderExpression.name);
  try {
    return finish(machine, member, holder, key === undefined || key === null ? undefined : memberAt(holder, key));
  } catch (cause) {
    if (!(cause instanceof KeyError)) throw cause;
    throw variableError("bad-value", `"${member.name}" cannot be read: ${cause.message}`, member);
  }
}

function asHolder(machine: Machine, value: object, subject: Subject): unknown {
  if (value instanceof FilledPattern) return asText(machine, value, subject);
  return isAsyncList(value) ? asWhole(machine, value, subject) : value;
}

/** `$index` and its kin. */
export function readFact(machine: Machine, expression: ExpressionOf<Kind.Fact>): unknown {
  const { variables, action } = machine.frame;
  const { fact, variable } = expression.detail;
  const index = variables[variable + LoopVariable.Index];
  if (typeof index !== "number") return action.rewrite?.(expression) ?? expression;
  switch (fact) {
    case "$index":
      return index;
    case "$number":
      return index + 1;
    case "$first":
      return index === 0;
    case "$odd":
      return index % 2 === 1;
    case "$last":
      return isLast(machine, variables[variable + LoopVariable.Loop] as Loop, index, expression);
  }
}

function isLast(machine: Machine, loop: Loop, index: number, subject: Subject): unknown {
  if (loop.cursor === null) return index === loop.count - 1;
  const hasNext = hasItem(machine, loop.cursor, index + 1, subject);
  return hasNext === NOT_YET ? pending(subject, (later) => isLast(later, loop, index, subject)) : !hasNext;
}

/** The value for a variable that need not be used, so that a fault counts only when the variable is read. */
export function evaluateAttempt(machine: Machine, attempt: ExpressionOf<Kind.Attempt>): unknown {
  try {
    const value = machine.evaluate(attempt.operands[0] as Expression);
    return isExpression(value) ? withOperands(attempt, [value]) : value;
  } catch (error) {
    if (isDeferrable(error)) return new Fault(error);
    throw error;
  }
}
