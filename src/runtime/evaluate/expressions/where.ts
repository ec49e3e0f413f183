// Expressions about the list of a loop, as in `each="p in people where p.active"`.
import type { Cursor } from "../../data/cursor.js";
import { choose } from "../../model/compose.js";
import {
  type Expression,
  type ExpressionOf,
  expressionOf,
  isExpression,
  Kind,
  LoopVariable,
  withOperands,
} from "../../model/expression.js";
import { EMPTY_PROGRAM } from "../../model/program.js";
import { TextSink } from "../../sinks/text-sink.js";
import { inRows, rowAt } from "../faults.js";
import type { Loop } from "../loop.js";
import type { Machine } from "../machine.js";
import { asItems, leaveLoopOpen } from "../operations/loops.js";
import { hold, holdData, NOT_YET, postpone } from "../values/hold.js";
import { asTruth, test } from "../values/truth.js";
import { cursorOf, pending } from "../values/waiting.js";
import { loopOfPairs } from "./patterns.js";

type Where = ExpressionOf<Kind.Where>;

/** The items that pass. */
export function evaluateWhere(machine: Machine, where: Where): unknown {
  const [listExpression, condition] = where.operands as [Expression, Expression];
  const { variable, isKeyed } = where.detail;
  const list = machine.evaluate(listExpression);
  if (list === undefined || list === null) return list;
  const cursor = isKeyed || isExpression(list) ? null : cursorOf(machine, list);
  if (cursor !== null) return passingFrom(machine, cursor, where);
  const loop = isExpression(list) ? NOT_YET : asItems(machine, list, isKeyed, listExpression);
  if (loop === NOT_YET) {
    const open = hold(machine, list, listExpression);
    leaveLoopOpen(machine.frame, variable, open);
    return withOperands(where, [open, postpone(machine, condition, asTruth)]);
  }
  machine.run.countTurns(loop.count, where.place);
  return passingAfter([], machine, where, loop);
}

// Tests the items that `pairs` has no entry for yet. A stream rests on the way, and goes on from there.
function passingAfter(pairs: unknown[], machine: Machine, where: Where, loop: Loop): unknown {
  for (let index = pairs.length; index < loop.count; index++) {
    const rest = machine.isRecording ? null : machine.run.arrivals?.pace();
    if (rest) {
      machine.until = rest;
      return pending(where, (later) => passingAfter(pairs, later, where, loop));
    }
    try {
      pairs.push(pairIfPassing(machine, where, loop.keys === null ? index : loop.keys[index], loop.items[index]));
    } catch (error) {
      throw inRows(error, [rowAt(index, loop.count, where)]);
    }
  }
  if (!pairs.some(isExpression)) return loopOfPairs(pairs);
  const held = pairs.flatMap((pair) => (pair === undefined ? [] : holdData(machine, pair, where)));
  return expressionOf(Kind.List, "passed", where, held);
}

/** Whether a loop would have a turn. */
export function evaluateHasItems(machine: Machine, question: ExpressionOf<Kind.HasItems>): unknown {
  const operand = question.operands[0] as Expression;
  const list = machine.evaluate(operand);
  if (list === undefined || list === null) return false;
  const loop = isExpression(list) ? NOT_YET : asItems(machine, list, question.detail.isKeyed, operand);
  if (loop === NOT_YET) return withOperands(question, [hold(machine, list, operand)]);
  return loop.count > 0 || loop.cursor !== null;
}

function pairIfPassing(machine: Machine, where: Where, key: unknown, item: unknown): unknown {
  const { frame } = machine;
  const { variable } = where.detail;
  frame.variables[variable] = item;
  frame.variables[variable + LoopVariable.Key] = key;
  let holds = test(machine, where.operands[1] as Expression);
  if (typeof holds === "boolean") return holds ? [key, item] : undefined;
  if (!machine.isRecording) holds = withItem(holds, where, key, item);
  return choose(holds, holdData(machine, [key, item], where));
}

// What a stream leaves of a test may still read the item, and the variable will have moved on by then.
function withItem(rest: Expression, where: Where, key: unknown, item: unknown): Expression {
  return pending(where, (later) => {
    later.frame.variables[where.detail.variable] = item;
    later.frame.variables[where.detail.variable + LoopVariable.Key] = key;
    const holds = test(later, rest);
    return typeof holds === "boolean" ? holds : withItem(holds, where, key, item);
  });
}

// The rows of a cursor are tested as they come, so that they do not pile up.
function passingFrom(machine: Machine, cursor: Cursor, where: Where): AsyncIterable<unknown> {
  const frame = machine.frame.childFor(EMPTY_PROGRAM).writeTo(new TextSink(machine.run.limits));
  frame.variables = frame.variables.slice();
  const tester = machine.fresh(frame);
  async function* passing(): AsyncGenerator<unknown> {
    for (let index = 0; ; index++) {
      let has = cursor.has(index, where);
      for (; has instanceof Promise; has = cursor.has(index, where)) await has;
      if (!has) return;
      const item = cursor.at(index, where);
      frame.variables[where.detail.variable] = item;
      let holds: boolean | Expression = where.operands[1] as Expression;
      try {
        for (holds = test(tester, holds); typeof holds !== "boolean"; holds = test(tester, holds)) await tester.until;
      } catch (error) {
        throw inRows(error, [rowAt(index, null, where)]);
      }
      if (holds) yield item;
    }
  }
  return passing();
}
