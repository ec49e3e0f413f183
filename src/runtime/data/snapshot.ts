// Copies of data, for values that are kept past the call that gave them.
import type { Limits } from "../errors/limits.js";
import { Content } from "../model/program.js";
import { Special } from "../model/special.js";
import { copyOfNode, isDOMNode } from "./dom.js";
import { TemplateHandle } from "./handle.js";
import { isThenable, tagOf } from "./kinds.js";
import { isList, itemsOf } from "./lists.js";
import { scalarText } from "./text.js";

/** How data is copied. */
interface CopyOptions {
  /** Sees each value first. */
  readonly replace?: (value: unknown) => unknown;
  /** Whether the own properties of class instances are copied too. Else they are kept as they are. */
  readonly copiesInstances?: boolean;
  /** With these, an iterator is read to its end. */
  readonly limits?: Limits;
}

/** Deep copies that share what their originals share, so that rows that point back at their list are copied once. */
export class Copies {
  readonly #options: CopyOptions;
  readonly #copies = new Map<object, unknown>();
  readonly #unfilled: (() => void)[] = [];

  constructor(options: CopyOptions = {}) {
    this.#options = options;
  }

  /** The copy of a value. */
  of(root: unknown): unknown {
    const { limits } = this.#options;
    const copy = this.#copy(limits !== undefined && isList(root) && "next" in root ? itemsOf(root, limits) : root);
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
    if (value instanceof Date) return new Date(value);
    if (value instanceof URL) return new URL(value);
    if (value instanceof URLSearchParams) return new URLSearchParams(value);
    if (value instanceof FormData)
      return new URLSearchParams([...value].filter((entry): entry is [string, string] => typeof entry[1] === "string"));
    if (Array.isArray(value))
      return this.#filled([] as unknown[], value, (items, item) => items.push(this.#copy(item)));
    if (value instanceof Set) return this.#filled(new Set(), value, (set, item) => set.add(this.#copy(item)));
    if (value instanceof Map)
      return this.#filled(new Map(), value, (map, entry) => map.set(entry[0], this.#copy(entry[1])));
    const isPlain = isPlainObject(value);
    if (!isPlain && !(this.#options.copiesInstances && isRecordLike(value))) return value;
    return this.#filled(isPlain ? {} : withTextOf(value, standInFor(value)), Reflect.ownKeys(value), (copy, key) => {
      const property = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      const isRead = this.#options.copiesInstances && property.get !== undefined && property.enumerable;
      if (isRead) Object.defineProperty(copy, key, { value: this.#copy(Reflect.get(value, key)), enumerable: true });
      else
        Object.defineProperty(
          copy,
          key,
          "value" in property ? { ...property, value: this.#copy(property.value) } : property,
        );
    });
  }

  #filled<Copy, Item>(copy: Copy, items: Iterable<Item>, add: (copy: Copy, item: Item) => unknown): Copy {
    this.#unfilled.push(() => {
      for (const item of items) add(copy, item);
    });
    return copy;
  }
}

/** Whether a value is an object literal, or an object with no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

// Markup, promises and lists are not read member by member.
function isRecordLike(value: object): boolean {
  if (value instanceof Content || value instanceof Special || value instanceof TemplateHandle) return false;
  const isOther = isThenable(value) || Symbol.iterator in value || Symbol.asyncIterator in value;
  return tagOf(value) === "Object" && !isOther && Object.keys(value).length > 0;
}

// The text may come from private fields, which no copy has.
function withTextOf(original: object, copy: object): object {
  const text = scalarText(original);
  if (text === undefined || Object.hasOwn(original, "toString")) return copy;
  const value = (...args: unknown[]): unknown =>
    args.length === 0 ? text : Reflect.apply(original.toString, original, args);
  return Object.defineProperty(copy, "toString", { value });
}

// No copy has the private fields of its original, so a getter or a method that needs them runs on the original.
function standInFor(original: object): object {
  const inherited = new Proxy(Object.create(Object.getPrototypeOf(original)) as object, {
    get(target, key, copy: object): unknown {
      const member = orOnOriginal((self) => Reflect.get(target, key, self), copy, original);
      if (typeof member !== "function" || key === "constructor" || key in Object.prototype) return member;
      return (...args: unknown[]): unknown => orOnOriginal((self) => member.apply(self, args), copy, original);
    },
  });
  return Object.create(inherited);
}

function orOnOriginal(use: (self: object) => unknown, copy: object, original: object): unknown {
  try {
    return use(copy);
  } catch (error) {
    if (error instanceof TypeError) return use(original);
    throw error;
  }
}
