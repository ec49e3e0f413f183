// A promise or a Node stream that fails with nobody listening ends the process. No getter runs to find one.
import { isNodeStream, watchNodeStream } from "./node-streams.js";
import { membersOf, ownValue } from "./promises.js";
import { isPlainObject } from "./snapshot.js";

// An instance may lead to half the heap, so behind keys that the template does not name the search is kept short.
const MOST_UNNAMED_MEMBERS = 1000;

/** Listens for the failures of the promises and Node streams in a page's data, and of those in their results. */
export class Watcher {
  readonly #named: ReadonlySet<string>;
  readonly #promises = new WeakSet<object>();
  #unnamedLeft = MOST_UNNAMED_MEMBERS;

  /** `named` has the keys that the template reads. They are followed through any number of instances. */
  constructor(named: ReadonlySet<string> = new Set()) {
    this.#named = named;
  }

  /** Watches a value and what is in it, whether or not the page will use that. */
  watch(root: unknown): void {
    if (!isObject(root)) return;
    const pending = [root];
    const unnamed: object[] = [];
    let seen: Set<object> | undefined;
    for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
      if (seen?.has(value)) continue;
      const before = pending.length;
      unlessRefused(() => this.#addMembers(value, pending, unnamed));
      // Most rows hold no object, and so cannot be part of a circle.
      if (pending.length === before) continue;
      seen ??= new Set();
      seen.add(value);
    }
    if (unnamed.length > 0) unlessRefused(() => this.#skim(new Set(unnamed)));
  }

  #addMembers(value: object, pending: object[], unnamed: object[]): void {
    if (isPlainObject(value)) {
      for (const key in value) {
        const member = ownValue(value, key);
        if (isObject(member)) pending.push(member);
      }
    } else if (isCollection(value)) {
      for (const item of membersOf(value)) if (isObject(item)) pending.push(item);
    } else if (!this.#listenTo(value) && !ArrayBuffer.isView(value)) {
      for (const key in value) {
        const member = ownValue(value, key);
        if (!isObject(member) || this.#listenTo(member)) continue;
        if (this.#named.has(key)) pending.push(member);
        else if (this.#unnamedLeft > 0) unnamed.push(member);
      }
    }
  }

  // Nearest first: a set is also iterated over what is added meanwhile.
  #skim(holders: Set<object>): void {
    for (const holder of holders) {
      if (this.#listenTo(holder) || ArrayBuffer.isView(holder)) continue;
      for (const member of isCollection(holder) ? membersOf(holder) : ownValuesOf(holder)) {
        if (--this.#unnamedLeft < 0) return;
        if (isObject(member)) holders.add(member);
      }
    }
  }

  /** Whether the value is something that can fail. */
  #listenTo(value: object): boolean {
    if (value instanceof Promise) {
      if (!this.#promises.has(value)) whenFulfilled(value, (result) => this.watch(result));
      this.#promises.add(value);
      return true;
    }
    if (isPlainObject(value) || !isNodeStream(value)) return false;
    watchNodeStream(value);
    return true;
  }
}

// A proxy may throw at any look, as one that is revoked does. That is no fault of a page that never reads it.
function unlessRefused(look: () => void): void {
  try {
    look();
  } catch {
    // What it holds stays unwatched.
  }
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function isCollection(value: object): boolean {
  return Array.isArray(value) || value instanceof Set || value instanceof Map;
}

function* ownValuesOf(holder: object): Iterable<unknown> {
  for (const key in holder) yield ownValue(holder, key);
}

/** Listens to a promise without its own `then`, at which a subclass may start its query. */
export function whenFulfilled(promise: Promise<unknown>, next: (result: unknown) => void): void {
  const { then } = Promise.prototype;
  then.call(then.call(promise, next), undefined, () => {});
}
