// The comparisons of conditions. A refusal is a plain TypeError, to which the caller adds the place.
import { compareDecimals, isDecimal } from "./decimals.js";
import { instantOf, isThenable } from "./kinds.js";
import { momentOf, wallClock } from "./moments.js";
import { adviceFor, describeValue, scalarText } from "./text.js";
import { Trusted } from "./trusted.js";

// Known by its shape, not its identity, which a compiled module would lose.
const INCOMPARABLE = Object.freeze({});

/** What a comparison needs of a value, in a plain form that later changes to the data cannot reach. */
export function operandOf(value: unknown): unknown {
  if (typeof value === "symbol") return INCOMPARABLE;
  if (value === null || (typeof value !== "object" && typeof value !== "function")) return value;
  if (typeof value === "function" || isThenable(value))
    throw new TypeError(`${describeValue(value)} cannot be compared. ${adviceFor(value)}`);
  const instant = instantOf(value);
  if (instant !== undefined) return Number.isNaN(instant) ? INCOMPARABLE : new Date(instant);
  return value instanceof Trusted ? value.toString() : (scalarText(value) ?? INCOMPARABLE);
}

/** Whether two operands are equal. A date with no zone meets one that has a zone on the clocks of `timeZone`. */
export function areEqual(a: unknown, b: unknown, timeZone = "UTC"): boolean {
  if (typeof a === "string" ? typeof b === "string" : typeof a === typeof b && typeof a !== "object") return a === b;
  if (isNothing(a) || isNothing(b)) return isNothing(a) && isNothing(b);
  refuseIncomparable(a, b);
  return (numberOrder(a, b) ?? dateOrder(a, b, timeZone)) === 0;
}

/** Negative, zero or positive, as `a` is before, at or after `b`; `null` if either is `null` or unbound. */
export function orderOf(a: unknown, b: unknown, timeZone = "UTC"): number | null {
  const order = numberOrder(a, b) ?? dateOrder(a, b, timeZone);
  if (order !== undefined) return order;
  if (isNothing(a) || isNothing(b)) return null;
  refuseIncomparable(a, b);
  throw new TypeError(`${kindOf(a)} and ${kindOf(b)} have no order. Compare two numbers, or two dates.`);
}

function isNothing(operand: unknown): boolean {
  return operand === null || operand === undefined;
}

function refuseIncomparable(a: unknown, b: unknown): void {
  if ((typeof a === "object" && !(a instanceof Date)) || (typeof b === "object" && !(b instanceof Date)))
    throw new TypeError("a record, a list or an invalid date can be compared only with null. Name one of its fields.");
}

function isNumeric(operand: unknown): operand is number | bigint {
  return typeof operand === "number" || typeof operand === "bigint";
}

function numberOrder(a: unknown, b: unknown): number | undefined {
  if (isNumeric(a) && isNumeric(b)) {
    if (a < b) return -1;
    if (a > b) return 1;
    return Number.isNaN(a) || Number.isNaN(b) ? undefined : 0;
  }
  if (typeof a === "object" || typeof b === "object") return undefined;
  const [left, right] = [String(a), String(b)];
  if (isDecimal(left)) return isDecimal(right) ? compareDecimals(left, right) : beyondAll(b, -1);
  return isDecimal(right) ? beyondAll(a, 1) : undefined;
}

function beyondAll(operand: unknown, direction: number): number | undefined {
  return operand === Infinity || operand === -Infinity ? Math.sign(operand) * direction : undefined;
}

function dateOrder(a: unknown, b: unknown, timeZone: string): number | undefined {
  if (isNumeric(a) || isNumeric(b)) return undefined;
  const [left, right] = [momentOf(a), momentOf(b)];
  if (left === undefined || right === undefined || left.fields.join() !== right.fields.join()) return undefined;
  if (left.hasZone === right.hasZone) return left.time - right.time;
  return wallClock(left, timeZone) - wallClock(right, timeZone);
}

function kindOf(operand: unknown): string {
  if (typeof operand === "boolean" || Number.isNaN(operand)) return String(operand);
  if (isNumeric(operand) || isDecimal(String(operand))) return "a number";
  const fields = momentOf(operand)?.fields;
  if (fields === undefined) return "text";
  if (fields.includes("day")) return "a date";
  return fields.includes("time") ? "a time of day" : "a month";
}
