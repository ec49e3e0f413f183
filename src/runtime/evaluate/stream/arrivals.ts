// The promises and cursors of one stream, and what has become of them.
import { isThenable } from "../../data/kinds.js";
import { isOneByOne } from "../../data/lists.js";
import { eachInside } from "../../data/promises.js";
import { snapshot } from "../../data/snapshot.js";
import type { Watcher } from "../../data/watcher.js";
import { messageOf, type Place, variableError } from "../../errors/errors.js";
import type { Limits } from "../../errors/limits.js";
import type { Term } from "../../model/terms.js";
import type { Pacer } from "../../support/pacer.js";
import { Cursor } from "./cursor.js";

/** Thrown to leave a part that cannot go on yet. It is no error, and never leaves the stream. */
export class Pause {
  /** It never rejects: the part meets any failure when it is evaluated again. */
  readonly until: Promise<unknown>;

  constructor(until: Promise<unknown>) {
    this.until = until;
  }
}

/** A term, or a snippet. */
export type Subject = Term | { readonly name: string; readonly place: Place };

interface Outcome {
  /** `null` once it is settled. */
  pending: Promise<void> | null;
  isRejected: boolean;
  value: unknown;
}

/** Each method gives what has arrived, or else throws a {@link Pause}. */
export class Arrivals {
  readonly watcher: Watcher;
  readonly #limits: Limits;
  readonly #pacer: Pacer | null;
  readonly #outcomes = new WeakMap<object, Outcome>();
  readonly #cursors = new WeakMap<object, Cursor>();
  readonly #open = new Set<Cursor>();
  readonly #wholes = new WeakMap<object, unknown>();

  constructor(limits: Limits, watcher: Watcher, pacer: Pacer | null) {
    this.#pacer = pacer;
    this.watcher = watcher;
    this.#limits = limits;
  }

  /** The value of a promise. Its `then` is called once, since that is what makes a query run. */
  resultOf(promise: PromiseLike<unknown>, subject: Subject): unknown {
    const { pending, isRejected, value } = this.#outcomeOf(promise);
    if (pending !== null) throw new Pause(pending);
    if (!isRejected) return value;
    // A snippet's failure has its place already.
    if (!("origin" in subject)) throw value;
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

  /** What stands in the way of a path: the value of a promise, or all the items of a cursor. */
  past(holder: unknown, term: Term): unknown {
    if (isThenable(holder)) return this.resultOf(holder, term);
    const items = this.cursorOf(holder)?.all(term);
    if (items instanceof Promise) throw new Pause(items);
    return items;
  }

  /** A value with results in the place of the promises inside it, and arrays in the place of cursors. */
  whole(root: unknown, term: Term): unknown {
    if (typeof root !== "object" || root === null) return root;
    if (this.#wholes.has(root)) return this.#wholes.get(root);
    const results = new Map<unknown, unknown>();
    const pending: Promise<unknown>[] = [];
    eachInside(root, (value) => {
      const isPromise = isThenable(value);
      const awaited = isPromise ? this.#outcomeOf(value).pending : this.cursorOf(value)?.all(term);
      if (awaited instanceof Promise) pending.push(awaited);
      else if (awaited !== undefined) results.set(value, isPromise ? this.resultOf(value, term) : awaited);
      return results.get(value);
    });
    if (pending.length > 0) throw new Pause(Promise.all(pending));
    const replace = (value: unknown): unknown => (results.has(value) ? replace(results.get(value)) : value);
    const whole = results.size === 0 ? root : snapshot(root, replace);
    this.#wholes.set(root, whole);
    return whole;
  }

  /** Closes the cursors that have not ended. */
  close(): void {
    for (const cursor of this.#open) cursor.close();
  }

  #outcomeOf(promise: PromiseLike<unknown>): Outcome {
    const known = this.#outcomes.get(promise);
    if (known !== undefined) return known;
    const outcome: Outcome = { pending: null, isRejected: false, value: undefined };
    const settle =
      (isRejected: boolean) =>
      (value: unknown): void => {
        if (!isRejected) this.watcher.watch(value);
        Object.assign(outcome, { pending: null, isRejected, value });
      };
    outcome.pending = Promise.resolve(promise).then(settle(false), settle(true));
    this.#outcomes.set(promise, outcome);
    return outcome;
  }
}
