// A promise that fails while it waits for its turn must not count as unhandled. No getter runs to find one.
import { membersOf, ownValue } from "./promises.js";
import { isPlainObject } from "./snapshot.js";

/** The keys that a template may read. */
export interface Keys {
  readonly named: ReadonlySet<string>;
  /** Those whose values it reads all of, as JSON does; `null` if that may be any. */
  readonly whole: ReadonlySet<string> | null;
}

/** Handles the rejections of the promises in data, and of those in their results. */
export class Watcher {
  readonly #keys: Keys;
  readonly #watched = new WeakSet<object>();

  constructor(keys: Keys) {
    this.#keys = keys;
  }

  /** Watches what the template can reach from a source. */
  watchSource(source: unknown): void {
    const { named, whole } = this.#keys;
    if (source instanceof Promise) whenFulfilled(source, (result) => this.watchSource(result));
    if (!isObject(source)) return;
    for (const key of source instanceof Map ? named : Object.keys(source)) {
      if (!named.has(key)) continue;
      this.watch(source instanceof Map ? source.get(key) : ownValue(source, key), whole?.has(key) ?? true);
    }
  }

  /** Watches what is in a value: all of it, or what is under the named keys. */
  watch(root: unknown, isWhole = true): void {
    if (!isObject(root)) return;
    const pending = [root];
    let seen: Set<object> | undefined;
    for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
      const before = pending.length;
      this.#addMembers(value, isWhole, pending);
      // Most rows hold no object, and so cannot be part of a circle.
      if (pending.length === before) continue;
      seen ??= new Set();
      if (seen.has(value)) pending.length = before;
      else seen.add(value);
    }
  }

  #addMembers(value: object, isWhole: boolean, pending: object[]): void {
    if (value instanceof Promise) {
      if (!this.#watched.has(value)) whenFulfilled(value, (result) => this.watch(result));
      this.#watched.add(value);
    } else if (value instanceof Map && !isWhole) {
      this.watch(value);
    } else if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
      for (const item of membersOf(value)) if (isObject(item)) pending.push(item);
    } else if (!ArrayBuffer.isView(value)) {
      this.#addProperties(value, isWhole, pending);
    }
  }

  #addProperties(holder: object, isWhole: boolean, pending: object[]): void {
    const { named, whole } = this.#keys;
    for (const key in holder) {
      if (!isWhole && !named.has(key)) continue;
      const member = ownValue(holder, key);
      if (!isObject(member)) continue;
      if (!isWhole && whole?.has(key)) this.watch(member);
      // An instance may lead to half the heap.
      else if (member instanceof Promise || named.has(key) || isPlainObject(holder)) pending.push(member);
    }
  }
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

// A subclass may start its query when its own `then` is called.
function whenFulfilled(promise: Promise<unknown>, next: (result: unknown) => void): void {
  const { then } = Promise.prototype;
  then.call(then.call(promise, next), undefined, () => {});
}
