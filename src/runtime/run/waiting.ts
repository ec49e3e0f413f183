// Data that a stream has to wait for.

import { Wait } from "../data/arrivals.js";
import type { Cursor } from "../data/cursor.js";
import { isThenable } from "../data/kinds.js";
import { isAsyncList, isOneByOne } from "../data/lists.js";
import { PendingResult } from "../data/pending-result.js";
import { adviceFor, describeValue } from "../data/text.js";
import { type HTMLSplicerError, variableError } from "../errors/errors.js";
import type { Subject } from "../model/site.js";
import type { Task } from "./fiber.js";
import type { Frame } from "./frame.js";

/** The value of a promise. */
export function* resultOf({ run: { arrivals } }: Frame, subject: Subject, promise: PromiseLike<unknown>): Task {
  if (arrivals === null) throw notReady(subject, promise);
  for (;;) {
    const value = arrivals.resultOf(promise, subject);
    if (!(value instanceof Wait)) return value;
    yield value.until;
  }
}

/** A value with all the promises and cursors inside it settled, for a use that reads the whole. */
export function* wholeOf({ run: { arrivals, waiting } }: Frame, subject: Subject, value: object): Task {
  if (arrivals === null) return value;
  // A scout leaves the rows of a cursor to the output, which may be in the middle of them.
  if (waiting?.isScouting && isOneByOne(value)) throw notReady(subject, value);
  for (;;) {
    const whole = arrivals.whole(value, subject);
    if (!(whole instanceof Wait)) return whole;
    yield whole.until;
  }
}

/** The cursor over a value, if a stream reads that one item at a time. */
export function cursorOf({ run }: Frame, value: unknown): Cursor | null {
  return run.arrivals?.cursorOf(value) ?? null;
}

/** Whether a cursor has an item at an index. */
export function* hasItem(cursor: Cursor, index: number, subject: Subject, isAsked = false): Task<boolean> {
  for (;;) {
    const has = cursor.has(index, subject, isAsked);
    if (typeof has === "boolean") return has;
    yield has;
  }
}

/** The refusal of a promise, a cursor or a function outside a stream. `name` is the step of the path that has it. */
export function notReady(subject: Subject, value: unknown, name = subject.name): HTMLSplicerError {
  const advice = isUnready(value) ? ` ${adviceFor(value)}` : "";
  const holder = value instanceof PendingResult ? value.awaited : name === "" ? "its source" : `"${name}"`;
  const start =
    holder === `"${subject.name}"` ? `"${name}" is` : `"${subject.name}" cannot be read, since ${holder} is`;
  return variableError("bad-value", `${start} ${describeValue(value)}.${advice}`, subject);
}

/** Whether a value would have to be called or awaited. */
export function isUnready(value: unknown): boolean {
  return typeof value === "function" || isThenable(value) || isAsyncList(value);
}
