// Data that a stream has to wait for.
import { type Arrivals, Wait } from "../../data/arrivals.js";
import type { Cursor } from "../../data/cursor.js";
import { isThenable } from "../../data/kinds.js";
import { isAsyncList, isOneByOne } from "../../data/lists.js";
import { adviceFor, describeValue } from "../../data/text.js";
import { type HTMLSplicerError, variableError } from "../../errors/errors.js";
import { type Expression, expressionOf, Kind, type Subject } from "../../model/expression.js";
import type { Machine } from "../machine.js";
import { NOT_YET } from "./hold.js";

/** A value that is not there yet. `resume` is called in its place once the stream goes on. */
export function pending(subject: Subject, resume: (machine: Machine) => unknown): Expression {
  return expressionOf(Kind.Pending, { resume }, subject);
}

/** What `next` makes of the value of a promise, now or later. */
export function afterPromise(
  machine: Machine,
  promise: PromiseLike<unknown>,
  subject: Subject,
  next: (machine: Machine, value: unknown) => unknown,
): unknown {
  const value = (machine.run.arrivals as Arrivals).resultOf(promise, subject);
  if (!(value instanceof Wait)) return next(machine, value);
  machine.until = value.until;
  return pending(subject, (later) => afterPromise(later, promise, subject, next));
}

/** A value with all the promises and cursors inside it settled, for a use that reads the whole; or `NOT_YET`. */
export function asWhole(machine: Machine, value: object, subject: Subject): unknown {
  const { arrivals } = machine.run;
  if (arrivals === null) return value;
  if (isOneByOne(value) && !machine.takesTurn()) return NOT_YET;
  const whole = arrivals.whole(value, subject);
  if (!(whole instanceof Wait)) return whole;
  machine.until = whole.until;
  return NOT_YET;
}

/** The cursor over a value, if a stream reads that one item at a time. */
export function cursorOf({ run }: Machine, value: unknown): Cursor | null {
  return run.arrivals?.cursorOf(value) ?? null;
}

/** Whether a cursor has an item at an index, or `NOT_YET`. Reading ahead would take rows out of the reader's hands. */
export function hasItem(machine: Machine, cursor: Cursor, index: number, subject: Subject): boolean | typeof NOT_YET {
  if (!machine.takesTurn()) return NOT_YET;
  const has = cursor.has(index, subject);
  if (typeof has === "boolean") return has;
  machine.until = has;
  return NOT_YET;
}

/** The refusal of a promise, a cursor or a function outside a stream. `name` is the step of the path that has it. */
export function notReady(subject: Subject, value: unknown, name = subject.name): HTMLSplicerError {
  const advice = isUnready(value) ? ` ${adviceFor(value)}` : "";
  const holder = name === "" ? "its source" : `"${name}"`;
  const start = name === subject.name ? `"${name}" is` : `"${subject.name}" cannot be read, since ${holder} is`;
  return variableError("bad-value", `${start} ${describeValue(value)}.${advice}`, subject);
}

/** Whether a value would have to be called or awaited. */
export function isUnready(value: unknown): boolean {
  return typeof value === "function" || isThenable(value) || isAsyncList(value);
}
