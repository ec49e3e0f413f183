// Finding the promises in data. No getter runs.
import { isPlainObject } from "./snapshot.js";

/** Calls `visit` for a value and each object in its plain containers. That may return another value to look inside, or `null` for none. */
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

/** The items of a list or `Map`, or the values of a plain object. */
export function membersOf(value: object): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Set) return value;
  if (value instanceof Map) return value.values();
  return isPlainObject(value) ? Object.keys(value).map((key) => ownValue(value, key)) : [];
}

/** A property, unless it is a getter or inherited. */
export function ownValue(holder: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}
