// What load knows, the code does not ask: the props that are constants, and the words of a pattern that has a name.

import { isObject } from "../../runtime/data/kinds.js";
import { isTrueScalar } from "../../runtime/data/truth.js";
import { FilledPattern, type Wording } from "../../runtime/model/filled-pattern.js";
import { quickClasses } from "../../runtime/run/classes.js";
import { holdsBetween } from "../../runtime/run/comparisons.js";
import { attempted, constant, givesSide, mayBeUnbound, not, partsOf, variableAt } from "../expression/compose.js";
import { type Expression, type ExpressionOf, expressionOf, Has, Kind, withOperands } from "../expression/expression.js";
import type { Variables } from "../tree/parts.js";

/** What {@link knownValueOf} gives for a value that depends on data. */
export const UNKNOWN: unique symbol = Symbol("unknown");

/** A variable, its value, and whether it can be left out if nothing reads it. */
type Let = readonly [variable: number, value: Expression, mayBeDropped: boolean];

const MOST_PIECES_NAMED = 16;

/** The value of an expression, if that is known at load and is a scalar or a pattern of scalars. Else {@link UNKNOWN}. */
export function knownValueOf(expression: Expression): unknown {
  if (expression.has !== Has.Nothing) return UNKNOWN;
  if (expression.kind === Kind.Constant) return isObject(expression.detail) ? UNKNOWN : expression.detail;
  if (expression.kind !== Kind.Pattern && expression.kind !== Kind.Classes) return UNKNOWN;
  const values = expression.operands.map(knownValueOf);
  if (values.includes(UNKNOWN)) return UNKNOWN;
  if (expression.kind === Kind.Pattern)
    return values.some(isObject) ? UNKNOWN : new FilledPattern(expression.detail, values, true, 1);
  const { toggles } = expression.detail;
  const isUndecided = values.some((value, index) => toggles[index] !== null && isObject(value));
  const parts = values.map((value, index) => (toggles[index] === null ? value : isTrueScalar(value)));
  return isUndecided ? UNKNOWN : quickClasses(expression.detail, parts);
}

/** Simplifies the expressions of one template. */
export class Folder {
  readonly #variables: Variables;
  /** For each variable that names a pattern: that pattern, with a variable for each piece. */
  readonly #patterns = new Map<number, Expression>();
  /** The variables that name an `and` or an `or` of data. */
  readonly #conditions = new Set<number>();

  constructor(variables: Variables) {
    this.#variables = variables;
  }

  /** The `Let`s for a variable. A pattern is taken apart, so that each place where it lands knows its words. */
  letsFor(variable: number, value: Expression): Let[] {
    const isAttempt = value.kind === Kind.Attempt;
    const pattern = isAttempt ? (value.operands[0] as Expression) : value;
    if (this.#isCondition(pattern)) this.#conditions.add(variable);
    const isShort = pattern.kind === Kind.Pattern && [...partsOf(pattern)].length <= MOST_PIECES_NAMED;
    if (!isShort) return [[variable, value, isAttempt]];
    const pieces = pattern.operands.map((piece) => variableAt(this.#variables.next(), piece));
    const named = this.#patterns.get(variable) ?? withOperands(pattern, pieces);
    this.#patterns.set(variable, named);
    const lets = pattern.operands.map((piece, index): Let => {
      const { variable: own } = (named.operands[index] as ExpressionOf<Kind.Variable>).detail;
      return [own, isAttempt ? attempted(piece) : piece, isAttempt];
    });
    return [...lets, [variable, isAttempt ? attempted(named) : named, true]];
  }

  /** The value of an ARIA state. `and` and `or` give it true or false, also when a prop or a `let` brings them. */
  asState(value: Expression): Expression {
    return this.#isCondition(value) ? not(not(value)) : value;
  }

  // With quoted text, as in `state or 'mixed'`, the side itself is meant.
  #isCondition(value: Expression): boolean {
    if (value.kind === Kind.Variable) return value.detail.path === null && this.#conditions.has(value.detail.variable);
    return givesSide(value) && [...partsOf(value)].every(({ kind }) => kind !== Kind.Pattern);
  }

  /** An expression with all that is known worked out. */
  fold(written: Expression): Expression {
    if (written.kind === Kind.Variable && written.detail.path === null) {
      const pattern = this.#patterns.get(written.detail.variable);
      return pattern ? expressionOf(Kind.Pattern, pattern.detail as Wording, written, pattern.operands) : written;
    }
    if (written.operands.length === 0) return written;
    const expression = withOperands(
      written,
      written.operands.map((operand) => this.fold(operand)),
    );
    // A branch that is dropped might hold a bind.
    return (expression.has & Has.Draft) === 0 ? simplified(expression) : expression;
  }
}

function simplified(expression: Expression): Expression {
  const [first, ...rest] = expression.operands as [Expression, ...Expression[]];
  if (first.kind !== Kind.Constant || isObject(first.detail)) return expression;
  const holds = isTrueScalar(first.detail);
  switch (expression.kind) {
    case Kind.Not:
      return constant(!holds, expression);
    case Kind.And:
    case Kind.Or:
      return inTurn(expression, first, holds, rest);
    case Kind.Choose:
      return holds || rest.length === 2
        ? (rest[holds ? 0 : 1] as Expression)
        : simplified(withOperands(expression, rest.slice(1)));
    case Kind.Fallback:
      return withFallback(expression, first.detail, rest[0] as Expression);
    case Kind.Compare:
      return compared(expression, first.detail, rest[0] as Expression);
    default:
      return expression;
  }
}

function inTurn(expression: Expression, first: Expression, holds: boolean, rest: readonly Expression[]): Expression {
  const isSide = givesSide(expression);
  if (holds === (expression.kind === Kind.Or)) return constant(isSide ? (first.detail ?? null) : holds, expression);
  if (rest.length === 0) return constant(holds, expression);
  return isSide && rest.length === 1 ? (rest[0] as Expression) : simplified(withOperands(expression, rest));
}

function withFallback(fallback: ExpressionOf<Kind.Fallback>, value: unknown, standIn: Expression): Expression {
  const { detail } = fallback;
  const lacks = value === undefined || (value === null && detail !== "unbound") || (value === "" && detail === "empty");
  if (!lacks) return Number.isNaN(value) ? fallback : (fallback.operands[0] as Expression);
  // The filter `default` always gives a value.
  return detail === "empty" && mayBeUnbound(standIn) ? fallback : standIn;
}

function compared(comparison: ExpressionOf<Kind.Compare>, left: unknown, right: Expression): Expression {
  if (right.kind !== Kind.Constant || isObject(right.detail) || comparison.detail.operator === "in") return comparison;
  try {
    return constant(holdsBetween(comparison.detail, left, right.detail), comparison);
  } catch {
    // The fault counts only if the page reaches it.
    return comparison;
  }
}
