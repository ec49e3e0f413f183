// The promises and cursors of one stream, and what has become of them.

import { messageOf, variableError } from "../errors/errors.js";
import type { Limits } from "../errors/limits.js";
import type { Subject } from "../model/site.js";
import type { Pacer } from "../support/pacer.js";
import { Cursor } from "./cursor.js";
import { isThenable } from "./kinds.js";
import { isOneByOne } from "./lists.js";
import { eachInside } from "./promises.js";
import { Copies } from "./snapshot.js";
import type { Watcher } from "./watcher.js";

/** What stands in for a value that has not arrived. */
export class Wait {
  /** It never rejects: whoever waits meets any failure on asking again. */
  readonly until: Promise<unknown>;

  constructor(until: Promise<unknown>) {
    this.until = until;
  }
}

interface Outcome {
  /** `null` once it is settled. */
  wait: Wait | null;
  isRejected: boolean;
  value: unknown;
}

/** Each method gives what has arrived, or else a {@link Wait}. */
export class Arrivals {
  readonly watcher: Watcher;
  readonly #limits: Limits;
  readonly #pacer: Pacer;
  readonly #outcomes = new WeakMap<object, Outcome>();
  readonly #cursors = new WeakMap<object, Cursor>();
  readonly #open = new Set<Cursor>();
  readonly #wholes = new WeakMap<object, unknown>();

  constructor(limits: Limits, watcher: Watcher, pacer: Pacer) {
    this.watcher = watcher;
    this.#limits = limits;
    this.#pacer = pacer;
  }

  /** The value of a promise. Its `then` is called once, since that is what makes a query run. */
  resultOf(promise: PromiseLike<unknown>, subject: Subject): unknown {
    const { wait, isRejected, value } = this.#outcomeOf(promise);
    if (!isRejected) return wait ?? value;
    const reason = `The promise for "${subject.name}" was rejected: ${messageOf(value)}`;
    throw variableError("bad-value", reason, subject, { cause: value });
  }

  /** The cursor over a value, if its items arrive one by one. */
  cursorOf(value: unknown): Cursor | null {
    if (!isOneByOne(value)) return null;
    let cursor = this.#cursors.get(value);
    if (cursor === undefined) {
      cursor = new Cursor(value, this.#limits, this.#open, this.watcher, this.#pacer);
      this.watcher.watch(value);
      this.#cursors.set(value, cursor);
    }
    return cursor;
  }

  /** A value with results in the place of the promises inside it, and arrays in the place of cursors. */
  whole(root: object, subject: Subject): unknown {
    if (this.#wholes.has(root)) return this.#wholes.get(root);
    const results = new Map<unknown, unknown>();
    const waits: Promise<unknown>[] = [];
    const met: object[] = [];
    eachInside(root, (value) => {
      // Rows may point back at their list, so what has been searched once is not searched again.
      if (this.#wholes.has(value)) {
        if (this.#wholes.get(value) !== value) results.set(value, this.#wholes.get(value));
        return null;
      }
      met.push(value);
      const result = isThenable(value) ? this.resultOf(value, subject) : this.cursorOf(value)?.all(subject);
      if (result instanceof Wait) waits.push(result.until);
      else if (result instanceof Promise) waits.push(result);
      else if (result !== undefined || isThenable(value)) results.set(value, result);
      return results.get(value);
    });
    if (waits.length > 0) return new Wait(Promise.all(waits));
    const replace = (value: unknown): unknown => (results.has(value) ? replace(results.get(value)) : value);
    const copies = results.size === 0 ? null : new Copies({ replace });
    for (const value of met) this.#wholes.set(value, copies === null ? value : copies.of(value));
    return this.#wholes.has(root) ? this.#wholes.get(root) : root;
  }

  /** Closes the cursors that have not ended. */
  close(): void {
    for (const cursor of this.#open) cursor.close();
  }

  #outcomeOf(promise: PromiseLike<unknown>): Outcome {
    const known = this.#outcomes.get(promise);
    if (known !== undefined) return known;
    const outcome: Outcome = { wait: null, isRejected: false, value: undefined };
    const settle =
      (isRejected: boolean) =>
      (value: unknown): void => {
        if (!isRejected) this.watcher.watch(value);
        Object.assign(outcome, { wait: null, isRejected, value });
      };
    outcome.wait = new Wait(Promise.resolve(promise).then(settle(false), settle(true)));
    this.#outcomes.set(promise, outcome);
    return outcome;
  }
}
