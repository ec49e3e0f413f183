import { copyOfNode, isDOMNode } from "./dom.js";

type Copier = (value: unknown) => unknown;

/**
 * A deep copy of plain data and DOM nodes, for values that are kept past the call that gave them.
 * Instances of other classes cannot be copied faithfully, and are kept as they are. `replace` sees each value first.
 */
export function snapshot(root: unknown, replace: Copier = (value) => value): unknown {
  const copies = new Map<object, unknown>();
  const unfilled: (() => void)[] = [];
  const copy: Copier = (given) => {
    const value = replace(given);
    if (typeof value !== "object" || value === null) return value;
    if (!copies.has(value)) copies.set(value, startCopy(value, copy, unfilled));
    return copies.get(value);
  };

  const result = copy(root);
  // A work list, not recursion: data may be nested deeper than the stack.
  for (let fill = unfilled.pop(); fill !== undefined; fill = unfilled.pop()) fill();
  return result;
}

/** Whether a value is an object literal, or an object with no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function startCopy(value: object, copy: Copier, unfilled: (() => void)[]): unknown {
  if (value instanceof Date) return new Date(value);
  if (value instanceof URL) return new URL(value);
  if (value instanceof URLSearchParams) return new URLSearchParams(value);
  if (value instanceof FormData) {
    return new URLSearchParams([...value].filter((entry): entry is [string, string] => typeof entry[1] === "string"));
  }
  if (Array.isArray(value) || value instanceof Set) {
    const items: unknown[] = [];
    unfilled.push(() => {
      for (const item of value) items.push(copy(item));
    });
    return items;
  }
  if (value instanceof Map) {
    const map = new Map<unknown, unknown>();
    unfilled.push(() => {
      for (const [key, item] of value) map.set(key, copy(item));
    });
    return map;
  }
  if (!isPlainObject(value)) return isDOMNode(value) ? copyOfNode(value) : value;
  const object = {};
  unfilled.push(() => copyProperties(value, object, copy));
  return object;
}

function copyProperties(from: object, to: object, copy: Copier): void {
  for (const key of Reflect.ownKeys(from)) {
    const property = Object.getOwnPropertyDescriptor(from, key) as PropertyDescriptor;
    if ("value" in property) property.value = copy(property.value);
    Object.defineProperty(to, key, property);
  }
}
