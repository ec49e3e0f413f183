// Values in conditions.
import { operandOf } from "../../data/compare.js";
import { isTrue } from "../../data/lists.js";
import type { Expression, Subject } from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { Loop } from "../loop.js";
import type { Machine } from "../machine.js";
import { contentOf, evaluateAs, NOT_YET } from "./hold.js";
import { asText, withoutMarkupOrPieces } from "./text.js";
import { cursorOf, hasItem, isUnready, notReady } from "./waiting.js";

/** What `if` makes of an object, or `NOT_YET`. */
export function asTruth(machine: Machine, value: object, subject: Subject): boolean | typeof NOT_YET {
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof Loop) return value.count > 0;
  if (value instanceof FilledPattern) {
    const text = asText(machine, value, subject);
    return text === NOT_YET ? text : text !== "";
  }
  const cursor = cursorOf(machine, value);
  if (cursor !== null) return hasItem(machine, cursor, 0, subject);
  if (isUnready(value)) throw notReady(subject, value);
  return isTrue(contentOf(value) ?? value, machine.run.limits, subject.place);
}

/** Whether an expression holds, or what is left of it. */
export function test(machine: Machine, expression: Expression): boolean | Expression {
  const value = evaluateAs(machine, expression, asTruth);
  if (typeof value === "boolean") return value;
  return typeof value === "object" && value !== null ? (value as Expression) : Boolean(value);
}

/** An object as a side of a comparison, or `NOT_YET`. */
export function asOperand(machine: Machine, value: object, subject: Subject): unknown {
  if (isUnready(value) && cursorOf(machine, value) === null) throw notReady(subject, value);
  const plain = withoutMarkupOrPieces(machine, value, subject);
  return plain === NOT_YET ? plain : operandOf(plain);
}
