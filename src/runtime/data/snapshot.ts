import { isProxy } from "#platform";
import { copyOfNode, isDOMNode } from "./dom.js";

/** How data is copied. */
interface CopyOptions {
  /** Sees each value first. */
  readonly replace?: (value: unknown) => unknown;
  /** Whether the getters of plain objects are read. Else the copies have them too. */
  readonly readsGetters?: boolean;
}

/** Deep copies that share what their originals share, so that rows that point back at their list are copied once. An instance of a class is kept. */
export class Copies {
  readonly #options: CopyOptions;
  readonly #copies = new Map<object, unknown>();
  readonly #unfilled: (() => void)[] = [];

  constructor(options: CopyOptions = {}) {
    this.#options = options;
  }

  /** The copy of a value. */
  of(root: unknown): unknown {
    const copy = this.#copy(root);
    // A work list, not recursion: data may be nested deeper than the stack.
    for (let fill = this.#unfilled.pop(); fill !== undefined; fill = this.#unfilled.pop()) fill();
    return copy;
  }

  #copy(given: unknown): unknown {
    const value = this.#options.replace === undefined ? given : this.#options.replace(given);
    if (typeof value !== "object" || value === null) return value;
    if (!this.#copies.has(value)) this.#copies.set(value, this.#start(value));
    return this.#copies.get(value);
  }

  #start(value: object): unknown {
    if (isDOMNode(value)) return copyOfNode(value);
    if (this.#options.readsGetters && hasOwnWays(value)) return value;
    if (value instanceof Date) return new Date(value);
    if (value instanceof URL) return new URL(value);
    if (value instanceof URLSearchParams) return new URLSearchParams(value);
    if (value instanceof FormData)
      return new URLSearchParams([...value].filter((entry): entry is [string, string] => typeof entry[1] === "string"));
    if (Array.isArray(value))
      return this.#filled(new Array(value.length), Object.keys(value), (list, key) =>
        Reflect.set(list, key, this.#copy(Reflect.get(value, key))),
      );
    if (value instanceof Set) return this.#filled(new Set(), value, (set, item) => set.add(this.#copy(item)));
    if (value instanceof Map)
      return this.#filled(new Map(), value, (map, entry) => map.set(entry[0], this.#copy(entry[1])));
    if (!isPlainObject(value)) return value;
    return this.#filled({}, Reflect.ownKeys(value), (copy, key) => {
      const property = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      Object.defineProperty(copy, key, this.#copyOfProperty(value, property));
    });
  }

  // A getter is read now. If it throws, that counts only once the copy's member is read.
  #copyOfProperty(holder: object, property: PropertyDescriptor): PropertyDescriptor {
    const { get, enumerable = false } = property;
    if (get === undefined) return "value" in property ? { ...property, value: this.#copy(property.value) } : property;
    if (!this.#options.readsGetters) return property;
    try {
      return { enumerable, value: this.#copy(get.call(holder)) };
    } catch (error) {
      const fail = (): never => {
        throw error;
      };
      return { enumerable, get: fail };
    }
  }

  #filled<Copy, Item>(copy: Copy, items: Iterable<Item>, add: (copy: Copy, item: Item) => unknown): Copy {
    this.#unfilled.push(() => {
      for (const item of items) add(copy, item);
    });
    return copy;
  }
}

// A copy would lack the methods of a subclass, and the keys that a proxy makes up.
function hasOwnWays(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  // Only the prototype of plain arrays is an array itself, in any realm.
  if (Array.isArray(value)) return !Array.isArray(prototype);
  if (isProxy(value)) return Reflect.ownKeys(value).length === 0;
  return [Date, Map, Set].some((kind) => value instanceof kind && prototype !== kind.prototype);
}

/** Whether a value is an object literal, or an object with no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
