// Finding the promises in data. No getter runs.
import { isPlainObject } from "./snapshot.js";

/** Calls `visit` for a value and each object in its plain containers. That may return another value to look inside. */
export function eachInside(root: unknown, visit: (value: object) => unknown): void {
  const pending = [root];
  const seen = new Set<unknown>();
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== "object" || value === null || seen.has(value)) continue;
    seen.add(value);
    const inside = visit(value);
    if (inside !== undefined) pending.push(inside);
    else for (const member of membersOf(value)) if (typeof member === "object") pending.push(member);
  }
}

function membersOf(value: object): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Set) return value;
  if (value instanceof Map) return value.values();
  return isPlainObject(value) ? Object.keys(value).map((key) => ownValue(value, key)) : [];
}

function ownValue(holder: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** Keeps the promises in data, and those in their results, from counting as unhandled while they wait their turn. */
export class Watcher {
  /** An instance may lead to half the heap, so only its members of these names are entered. */
  readonly #names: ReadonlySet<string>;
  readonly #watched = new WeakSet<object>();

  constructor(names: ReadonlySet<string>) {
    this.#names = names;
  }

  /** Watches the members of a source that have one of the names. */
  watchSource(source: unknown): void {
    if (source instanceof Promise) whenFulfilled(source, (result) => this.watchSource(result));
    else if (source instanceof Map) this.watch([...this.#names].map((name) => source.get(name)));
    else if (typeof source === "object" && source !== null)
      this.watch(Object.keys(source).map((key) => this.#names.has(key) && ownValue(source, key)));
  }

  /** Watches a value, and all that is inside it. */
  watch(root: unknown): void {
    const pending = isObject(root) ? [root] : [];
    let seen: Set<object> | undefined;
    for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
      const before = pending.length;
      this.#addMembers(value, pending);
      // Most rows hold no object, and so cannot be part of a circle.
      if (pending.length === before) continue;
      seen ??= new Set();
      if (seen.has(value)) pending.length = before;
      else seen.add(value);
    }
  }

  #addMembers(value: object, pending: object[]): void {
    if (value instanceof Promise) {
      if (!this.#watched.has(value)) whenFulfilled(value, (result) => this.watch(result));
      this.#watched.add(value);
    } else if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
      for (const item of membersOf(value)) if (isObject(item)) pending.push(item);
    } else if (!ArrayBuffer.isView(value)) {
      for (const key of Object.keys(value)) {
        const member = ownValue(value, key);
        if (isObject(member) && (member instanceof Promise || this.#names.has(key) || isPlainObject(value)))
          pending.push(member);
      }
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
