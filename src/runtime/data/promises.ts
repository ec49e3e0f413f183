// Finding the promises in data. Only plain containers are entered, and no getter runs.
import { isPlainObject } from "./snapshot.js";

/** Calls `visit` for a value and each object inside it. That may return another value to look inside. */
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
  return isPlainObject(value) ? ownValues(value) : [];
}

function ownValues(holder: object): unknown[] {
  return Object.keys(holder).map((key) => Object.getOwnPropertyDescriptor(holder, key)?.value);
}

const watched = new WeakSet<object>();

/** Keeps the promises in a value, and those in their results, from counting as unhandled while they wait their turn. */
export function watch(root: unknown): void {
  if (typeof root !== "object") return;
  eachInside(root, (value) => {
    const isInstance = !isPlainObject(value) && !(Symbol.iterator in value);
    // An instance may lead to half the heap, so only its own promises count.
    for (const found of isInstance ? [value, ...ownValues(value)] : []) {
      if (!(found instanceof Promise) || watched.has(found)) continue;
      watched.add(found);
      found.then(watch).catch(() => {});
    }
  });
}
