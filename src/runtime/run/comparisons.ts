// `==`, `<`, `in` and their kin. Generated code compares two texts or two numbers in line.

import { areEqual, operandOf, orderOf } from "../data/compare.js";
import { isObject } from "../data/kinds.js";
import { isList, itemsOf } from "../data/lists.js";
import { Members } from "../data/members.js";
import { describeValue } from "../data/text.js";
import { HTMLSplicerError, messageOf, variableError } from "../errors/errors.js";
import { FilledPattern } from "../model/filled-pattern.js";
import type { Site, Subject } from "../model/site.js";
import type { Task } from "./fiber.js";
import type { Frame } from "./frame.js";
import { settle } from "./read.js";
import type { Run } from "./run.js";
import { asText, withoutMarkupOrPieces } from "./text.js";
import { cursorOf, isUnready, notReady, wholeOf } from "./waiting.js";

/** The operators that compare two values. */
export const COMPARISONS = ["==", "!=", "<", "<=", ">", ">=", "in"] as const;

/** A comparison in a template. */
export interface Comparison {
  readonly operator: (typeof COMPARISONS)[number];
  readonly timeZone: string;
  readonly left: Site;
  readonly right: Site;
  /** The side that an error is about: the first that is no literal. */
  readonly blamed: Subject;
}

/** The result of a comparison, for two values that have been read. */
export function* compare(frame: Frame, comparison: Comparison, first: unknown, second: unknown): Task<boolean> {
  const left = isObject(first) ? yield* asOperand(frame, comparison.left, first) : first;
  const asRight = comparison.operator === "in" ? asMembers : asOperand;
  const right = isObject(second) ? yield* asRight(frame, comparison.right, second) : second;
  try {
    if (comparison.operator === "in") return isAmong(frame.run, left, right, comparison.timeZone);
    return holdsBetween(comparison, left, right);
  } catch (cause) {
    if (cause instanceof HTMLSplicerError) throw cause;
    const question = `"${comparison.left.name}" ${comparison.operator} "${comparison.right.name}"`;
    throw variableError("bad-value", `Cannot tell whether ${question}: ${messageOf(cause)}`, comparison.blamed, {
      cause,
    });
  }
}

/** The result of any comparison but `in`, for two operands. */
export function holdsBetween(
  { operator, timeZone }: Pick<Comparison, "operator" | "timeZone">,
  left: unknown,
  right: unknown,
): boolean {
  if (operator === "==") return areEqual(left, right, timeZone);
  if (operator === "!=") return !areEqual(left, right, timeZone);
  const order = orderOf(left, right, timeZone);
  if (order === null) return false;
  if (order === 0) return operator === "<=" || operator === ">=";
  return order < 0 === (operator === "<" || operator === "<=");
}

function* comparable(frame: Frame, site: Site, read: unknown): Task {
  const value = yield* settle(frame, site, read);
  if (isUnready(value) && cursorOf(frame, value) === null) throw notReady(site, value);
  return value;
}

function* asOperand(frame: Frame, site: Site, read: unknown): Task {
  return operandOf(yield* withoutMarkupOrPieces(frame, site, yield* comparable(frame, site, read)));
}

function* asMembers(frame: Frame, site: Site, read: unknown): Task {
  const value = yield* comparable(frame, site, read);
  if (value instanceof FilledPattern) return yield* asText(frame, site, value);
  return isObject(value) ? yield* wholeOf(frame, site, value) : value;
}

// A loop may ask the same list for each of its items, so the list is indexed once.
function isAmong(run: Run, operand: unknown, list: unknown, timeZone: string): boolean {
  if (list === null || list === undefined) return false;
  if (!isList(list)) throw new TypeError(`the right side is ${describeValue(list)}, and not a list, a Set or a Map.`);
  const index = (): Members => new Members(list instanceof Map ? [...list.keys()] : itemsOf(list, run.limits));
  return run.factAbout(list, Members, index).has(operand, timeZone);
}
