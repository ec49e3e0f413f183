import { messageOf, variableError } from "../errors/errors.js";
import { type Limits, limitExceeded } from "../errors/limits.js";
import type { Subject } from "../model/site.js";
import type { Pacer } from "../support/pacer.js";
import { earlyFailureOf } from "./node-streams.js";
import { noteOpened, release } from "./release.js";
import type { Watcher } from "./watcher.js";

// A short list can be read again, as by a second loop. A long one must not pile up.
const MOST_KEPT = 1024;

/** A list whose items arrive one by one. */
export class Cursor {
  readonly #list: Iterable<unknown> | AsyncIterable<unknown>;
  readonly #watcher: Watcher;
  readonly #pacer: Pacer | null;
  readonly #isAsync: boolean;
  readonly #limits: Limits;
  /** The cursors of the stream that have not ended. */
  readonly #open: Set<Cursor>;
  #iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined;
  /** The first items, which stay when the list turns out to be long. */
  #head: readonly unknown[] = [];
  #items: unknown[] = [];
  /** The index of the first of those. */
  #first = 0;
  #arrival: Promise<void> | null = null;
  #failure: { readonly cause: unknown } | null = null;
  #keepsAll = false;
  /** Whether the item that is on its way is for a condition, so that the page has still to write it. */
  #isAsked = false;

  constructor(
    list: Iterable<unknown> | AsyncIterable<unknown>,
    limits: Limits,
    open: Set<Cursor>,
    watcher: Watcher,
    pacer: Pacer | null,
  ) {
    this.#pacer = pacer;
    this.#isAsync = !(Symbol.iterator in list);
    this.#list = list;
    this.#watcher = watcher;
    this.#limits = limits;
    this.#open = open.add(this);
  }

  /** Whether there is an item at an index; or a promise, after which it can say. */
  has(index: number, subject: Subject, isAsked = false): boolean | Promise<void> {
    while (index >= this.#first + this.#items.length && this.#open.has(this)) {
      if (this.#arrival !== null) return this.#arrival;
      if (this.#first + this.#items.length > this.#limits.items) {
        throw limitExceeded("A list does not seem to end", this.#limits, "items", subject.place);
      }
      const rest = this.#pacer?.step();
      if (rest) return rest;
      this.#isAsked = isAsked;
      this.#pull();
    }
    if (index < this.#first + this.#items.length) return true;
    if (this.#failure === null) return false;
    throw variableError(
      "bad-value",
      `Reading "${subject.name}" failed: ${messageOf(this.#failure.cause)}`,
      subject,
      this.#failure,
    );
  }

  /** An item that it has. */
  at(index: number, subject: Subject): unknown {
    if (index >= this.#first) return this.#items[index - this.#first];
    if (index < this.#head.length) return this.#head[index];
    const reason = `"${subject.name}" has been read already, and was too long to keep. Pass an array, or a list for each use.`;
    throw variableError("bad-value", reason, subject);
  }

  /** All the items; or a promise, after which it has them or says why not. */
  all(subject: Subject): readonly unknown[] | Promise<void> {
    this.#keepsAll = true;
    if (this.#first > 0) this.at(this.#head.length, subject);
    return this.has(Infinity, subject) === false ? this.#items : this.#drain(subject);
  }

  /** Lets go of the source, if it has not ended. */
  close(): void {
    if (!this.#open.delete(this)) return;
    release(this.#list);
    // Nobody is left to tell of a failure, and a source that is busy may answer late or never.
    new Promise((resolve) => resolve(this.#iterator?.return?.())).catch(() => {});
  }

  async #drain(subject: Subject): Promise<void> {
    try {
      for (let more = this.has(Infinity, subject); more !== false; more = this.has(Infinity, subject)) await more;
    } catch {
      // The next call meets the same fault.
    }
  }

  #pull(): void {
    const fail = (cause: unknown): void => {
      this.#failure = { cause };
      this.#take({ done: true, value: undefined });
    };
    try {
      const list = this.#list;
      const failure = this.#iterator === undefined ? earlyFailureOf(list) : undefined;
      if (failure !== undefined) throw failure.cause;
      noteOpened(list);
      this.#iterator ??= Symbol.iterator in list ? list[Symbol.iterator]() : list[Symbol.asyncIterator]();
      const next = this.#iterator.next();
      if (this.#isAsync)
        this.#arrival = Promise.resolve(next)
          .then((result) => this.#take(result))
          .catch(fail);
      else this.#take(next as IteratorResult<unknown>);
    } catch (cause) {
      fail(cause);
    }
  }

  #take({ done, value }: IteratorResult<unknown>): void {
    this.#arrival = null;
    if (done) {
      this.#open.delete(this);
      return;
    }
    this.#watcher.watch(value);
    if (this.#items.push(value) <= (this.#first === 0 ? MOST_KEPT : 2) || this.#keepsAll || this.#isAsked) return;
    if (this.#first === 0) this.#head = this.#items.slice(0, Math.min(MOST_KEPT, this.#items.length - 3));
    // A condition on the list may have asked for one more item than the loop has taken.
    this.#first += this.#items.length - 2;
    this.#items = this.#items.slice(-2);
  }
}
