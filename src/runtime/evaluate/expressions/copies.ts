// A `let`, a list or a condition may stand in several places: on its element, and in each question whether that element
// is shown. The first copy that a call reaches is worked out, and the others take its result.
import { partsOf, withReading } from "../../model/compose.js";
import {
  type Expression,
  type ExpressionOf,
  expressionOf,
  isExpression,
  Kind,
  LoopVariable,
  Unbound,
  withOperands,
} from "../../model/expression.js";
import { Has } from "../../model/summary.js";
import { withUnbound } from "../../model/unbound.js";
import { addVariablesReadBy } from "../../model/walk.js";
import { Loop } from "../loop.js";
import type { Machine } from "../machine.js";
import type { Remembered } from "../run.js";
import { orFailure } from "../values/hold.js";

type Copy = ExpressionOf<Kind.Copy>;
type Reading = ExpressionOf<Kind.Variable> | ExpressionOf<Kind.Fact>;

/** What one of several copies has come to, with these values in the variables that it reads. */
interface CopyResult extends Remembered<unknown> {
  readonly copy: Copy;
  readonly inputs: readonly unknown[];
}

// The result of a copy that is in no turn of its own loop comes first, and then those of the turns.
const NO_TURN = 0;

/** The value of a copy: what another has come to with the same variables, or else its own. */
export function evaluateCopy(machine: Machine, copy: Copy): unknown {
  const { frame, run } = machine;
  const { action, variables } = frame;
  const { original, loop, isInPlace } = copy.detail;
  const operand = copy.operands[0] as Expression;
  // These calls ask what a value would be elsewhere or at output, which is no answer for another copy.
  if (action.rewrite !== null || action.startsSnippets) return withValue(copy, machine.evaluate(operand));
  const inputs = inputsOf(operand, variables);
  // With nothing to fill, a call may pass other copies by. So this one must not become a new original.
  const isUntouched = (copy.has & (Has.Name | Has.Outcome)) === 0 && inputs.length > 0 && inputs.every(isExpression);
  if (isUntouched && machine.isRecording) return copy;
  const index = loop === null ? null : variables[loop + LoopVariable.Index];
  const slot = typeof index === "number" ? index + 1 : NO_TURN;
  const results = run.factAbout(original, Kind.Copy, (): CopyResult[] => []);
  const known = results[slot] ?? results[NO_TURN];
  if (known !== undefined && answers(known, copy, inputs, machine)) return takenOver(known, copy, inputs, machine);
  const result = orFailure(copy, () => machine.evaluate(operand));
  // Nothing asks about a row once it is written, and a stream may have millions.
  if (result !== operand && (slot === NO_TURN || !isInPlace || machine.isRecording))
    results[slot] = { copy, action, inputs, result };
  return isFailure(result) ? machine.evaluate(result) : withValue(copy, result);
}

function isFailure(result: unknown): result is ExpressionOf<Kind.Failure> {
  return isExpression(result) && result.kind === Kind.Failure;
}

// What is left of a copy is an original of its own, since the data of this call is in it.
function withValue(copy: Copy, value: unknown, original = value): unknown {
  if (!isExpression(value)) return value;
  if (value === copy.operands[0] && original === value) return copy;
  return expressionOf(Kind.Copy, { ...copy.detail, original: original as Expression }, copy, [value]);
}

function answers(known: CopyResult, copy: Copy, inputs: readonly unknown[], { frame }: Machine): boolean {
  const { result } = known;
  // The same copy again is a new use, as in the next turn of a loop.
  if (known.copy.detail.number === copy.detail.number) return false;
  if ((copy.has & Has.Name) !== 0 && known.action !== frame.action) return false;
  const isLacking = result === undefined || (isExpression(result) && (result.has & Has.Outcome) !== 0);
  if (known.copy.detail.unbound !== copy.detail.unbound && (isLacking || copy.detail.unbound === Unbound.Fails))
    return false;
  // A `where` that waits goes on with the variables of its own copy.
  if (isLacking && [...partsOf(copy)].some(isWhere) && numbersFor(known.copy, copy).size > 0) return false;
  // What was worked out with a variable open holds for any value of that.
  const fits = (input: unknown, index: number): boolean => isExpression(input) || Object.is(input, inputs[index]);
  return known.inputs.length === inputs.length && known.inputs.every(fits);
}

function isWhere({ kind }: Expression): boolean {
  return kind === Kind.Where;
}

function takenOver(known: CopyResult, copy: Copy, inputs: readonly unknown[], machine: Machine): unknown {
  const { result } = known;
  if (!isExpression(result)) return result;
  const operand = withUnbound(renumbered(result, numbersFor(known.copy, copy)), Unbound.Fails, copy.detail.unbound);
  const left = withValue(copy, operand, result) as Expression;
  const knowsMore = known.inputs.some((input, index) => isExpression(input) && !isExpression(inputs[index]));
  const mayGoOn = knowsMore || !machine.isRecording || machine.run.arrivals !== null || isFailure(result);
  return mayGoOn ? machine.evaluate(left) : left;
}

const readingsByOperand = new WeakMap<Expression, readonly Reading[]>();

// The parts that read a variable from outside. Each copy has them in the same order.
function readingsOf(operand: Expression): readonly Reading[] {
  const known = readingsByOperand.get(operand);
  if (known !== undefined) return known;
  const outer = new Set<number>();
  addVariablesReadBy(operand, outer);
  const readings = [...partsOf(operand)].filter(isReading).filter(({ detail }) => outer.has(detail.variable));
  readingsByOperand.set(operand, readings);
  return readings;
}

function isReading(part: Expression): part is Reading {
  return part.kind === Kind.Variable || part.kind === Kind.Fact;
}

function inputsOf(operand: Expression, variables: readonly unknown[]): unknown[] {
  const inputs: unknown[] = [];
  for (const { kind, detail } of readingsOf(operand)) {
    if (kind === Kind.Variable) {
      inputs.push(variables[detail.variable]);
      continue;
    }
    const loop = variables[detail.variable + LoopVariable.Loop];
    inputs.push(
      variables[detail.variable + LoopVariable.Index],
      loop instanceof Loop ? (loop.cursor ?? loop.count) : loop,
    );
  }
  return inputs;
}

// For each variable of one copy, the other's number for it, if that differs.
function numbersFor(from: Copy, to: Copy): Map<number, number> {
  const own = readingsOf(to.operands[0] as Expression);
  const pairs = readingsOf(from.operands[0] as Expression).map(
    ({ detail }, index) => [detail.variable, own[index]?.detail.variable ?? detail.variable] as const,
  );
  return new Map(pairs.filter(([theirs, ours]) => theirs !== ours));
}

function renumbered(expression: Expression, numbers: ReadonlyMap<number, number>): Expression {
  if ((expression.has & Has.Variable) === 0) return expression;
  if (!isReading(expression))
    return withOperands(
      expression,
      expression.operands.map((operand) => renumbered(operand, numbers)),
    );
  const variable = numbers.get(expression.detail.variable) ?? expression.detail.variable;
  return expression.kind === Kind.Fact
    ? expressionOf(Kind.Fact, { ...expression.detail, variable }, expression)
    : withReading(expression, { variable });
}
