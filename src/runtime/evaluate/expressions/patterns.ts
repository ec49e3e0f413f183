// Expressions that put values together: patterns, lists and markup.
import { Trusted } from "../../data/trusted.js";
import { limitExceeded } from "../../errors/limits.js";
import {
  type Expression,
  type ExpressionOf,
  expressionOf,
  isExpression,
  Kind,
  type Subject,
  withOperands,
} from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { variablesNeededBy } from "../../model/walk.js";
import { Recorder } from "../../sinks/recorder.js";
import { Loop } from "../loop.js";
import { isReached, type Machine } from "../machine.js";
import { evaluateAs, hold, holdPiece, isObject } from "../values/hold.js";
import { asText } from "../values/text.js";

/** A pattern with the values of its pieces. */
export function evaluatePattern(machine: Machine, pattern: ExpressionOf<Kind.Pattern>): unknown {
  const { operands } = pattern;
  const pieces = new Array<unknown>(operands.length);
  let isPlain = true;
  for (let index = 0; index < operands.length; index++) {
    const piece = machine.evaluate(operands[index] as Expression);
    if (isObject(piece)) isPlain = false;
    pieces[index] = piece;
  }
  return isPlain ? new FilledPattern(pattern.detail, pieces, true, 1) : withObjects(machine, pattern, pieces);
}

function withObjects(machine: Machine, pattern: ExpressionOf<Kind.Pattern>, pieces: readonly unknown[]): unknown {
  if (pieces.some(isExpression)) {
    const held = pieces.map((piece, index) => holdPiece(machine, piece, pattern.operands[index] as Expression));
    return withOperands(pattern, held);
  }
  const { limits } = machine.run;
  const count = pieces.reduce<number>((sum, piece) => sum + (piece instanceof FilledPattern ? piece.count : 0), 1);
  // A component that passes itself a prop twice over doubles it at each depth.
  if (count > limits.items) throw limitExceeded("A pattern has too many pieces", limits, "items", pattern.place);
  return new FilledPattern(pattern.detail, pieces, false, count);
}

/** An array of values. */
export function evaluateList(machine: Machine, list: ExpressionOf<Kind.List>): unknown {
  const { operands, detail } = list;
  const values = operands.map((operand) =>
    detail === "texts" ? evaluateAs(machine, operand, asTextOrTrusted) : machine.evaluate(operand),
  );
  // A recording call unfolds a component with the arguments that it has.
  if (detail === "arguments" && machine.isRecording) return values;
  if (!values.some(isExpression)) return detail === "passed" ? loopOfPairs(values) : values;
  return withOperands(
    list,
    values.map((value, index) => hold(machine, value, operands[index] as Expression)),
  );
}

/** A loop over those of some `[key, item]` pairs that are there. */
export function loopOfPairs(pairs: readonly unknown[]): Loop {
  const passed = pairs.filter((pair) => pair !== undefined) as [unknown, unknown][];
  return new Loop(
    passed.map(([, item]) => item),
    passed.map(([key]) => key),
  );
}

/** Markup from the template, with its tags filled as far as the call can. It may never be shown, so its faults wait. */
export function evaluateMarkup(machine: Machine, markup: ExpressionOf<Kind.Markup>): unknown {
  const { frame, run } = machine;
  const content = markup.detail;
  const child = frame.childFor(content.program);
  let filled = content;
  if (isReached(child)) {
    const recorder = new Recorder(run.limits, run.joinsMarkup);
    child.variables = frame.variables.slice();
    child.isSpliced = true;
    child.isUndecided = true;
    machine.runNow(child.recordIn(recorder), markup.place);
    filled = content.with(recorder.finish());
  }
  if (variablesNeededBy(filled.program).size === 0) return filled;
  return filled === content ? markup : expressionOf(Kind.Markup, filled, markup);
}

function asTextOrTrusted(machine: Machine, value: object, subject: Subject): unknown {
  return value instanceof Trusted ? value : asText(machine, value, subject);
}
