// Values in conditions.
import { operandOf } from "../../data/compare.js";
import { isTrue, isTrueScalar } from "../../data/truth.js";
import { type Expression, Kind, type Subject } from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { Loop } from "../loop.js";
import type { Machine } from "../machine.js";
import { contentOf, evaluateAs, hold, NOT_YET, orFailure } from "./hold.js";
import { asText, withoutMarkupOrPieces } from "./text.js";
import { cursorOf, hasItem, isUnready, notReady } from "./waiting.js";

/** What `if` makes of an object, or `NOT_YET`. */
export function asTruth(machine: Machine, value: object, subject: Subject): boolean | typeof NOT_YET {
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof Loop) return value.count > 0;
  if (value instanceof FilledPattern) {
    const text = asText(machine, value, subject);
    return text === NOT_YET ? text : isTrueScalar(text);
  }
  const cursor = cursorOf(machine, value);
  if (cursor !== null) return hasItem(machine, cursor, 0, subject);
  if (isUnready(value)) throw notReady(subject, value);
  return isTrue(contentOf(value) ?? value, machine.run.limits, subject);
}

/** Whether an expression holds, or what is left of it. */
export function test(machine: Machine, expression: Expression): boolean | Expression {
  const value = evaluateAs(machine, expression, asTruth);
  if (typeof value === "boolean") return value;
  return typeof value === "object" && value !== null ? (value as Expression) : isTrueScalar(value);
}

/** What is left of a test that may never be needed. If the call decides it, that is `true` or `false`. */
export function postponeTest(machine: Machine, expression: Expression): Expression {
  if (!machine.isRecording && expression.kind !== Kind.Constant) return expression;
  return hold(
    machine,
    orFailure(expression, () => test(machine, expression)),
    expression,
  );
}

/** An object as a side of a comparison, or `NOT_YET`. */
export function asOperand(machine: Machine, value: object, subject: Subject): unknown {
  if (isUnready(value) && cursorOf(machine, value) === null) throw notReady(subject, value);
  const plain = withoutMarkupOrPieces(machine, value, subject);
  return plain === NOT_YET ? plain : operandOf(plain);
}
