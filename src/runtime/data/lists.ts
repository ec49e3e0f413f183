import type { Place } from "../errors/errors.js";
import { type Limits, limitExceeded } from "../errors/limits.js";
import { Content } from "../model/content.js";
import { TemplateHandle } from "./handle.js";
import { hasMethod, isThenable, tagOf } from "./kinds.js";
import { noteOpened } from "./release.js";
import { isPlainObject } from "./snapshot.js";
import { scalarText } from "./text.js";
import { Trusted } from "./trusted.js";

/** Whether a value is a list. A string is not one, and neither are bytes, which would show as their numbers. */
export function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value && !(value instanceof Uint8Array);
}

// A generator can be read once, but `if="rows"` and `each="row in rows"` must both see its items.
const drained = new WeakMap<object, readonly unknown[]>();

/** The items of a list. One that never ends is refused. */
export function itemsOf(list: Iterable<unknown>, limits: Limits, place?: Place): readonly unknown[] {
  if (Array.isArray(list)) return list;
  if (list instanceof Set || list instanceof Map) return [...list];
  const known = drained.get(list);
  if (known !== undefined) return known;

  noteOpened(list);
  const items: unknown[] = [];
  let characters = 0;
  for (const item of list) {
    if (items.push(item) > limits.items) throw limitExceeded("A list does not seem to end", limits, "items", place);
    if (typeof item === "string") characters += item.length;
    if (characters > limits.outputSize) throw limitExceeded("A list is too large", limits, "outputSize", place);
  }
  if ("next" in list) drained.set(list, items);
  return items;
}

/** Whether a value is a list whose items have to be awaited. */
export function isAsyncList(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.asyncIterator in value && !(Symbol.iterator in value);
}

/** Whether a value gives its items only one by one, so that a stream need not hold them all. */
export function isOneByOne(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return isAsyncList(value) || (isList(value) && "next" in value && !drained.has(value));
}

/** The keys and values of an object or a `Map`, or the indexes and items of a list; `undefined` for any other value. */
export function entriesOf(
  value: unknown,
  limits: Limits,
  place?: Place,
): readonly (readonly [unknown, unknown])[] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (isList(value)) return entriesOfList(value, limits, place);
  if (!isRecord(value)) return undefined;
  // The own properties of an ORM's model are its internals, and may hold what its toJSON() hides.
  const shown = !isPlainObject(value) && hasMethod(value, "toJSON") ? value.toJSON() : value;
  if (isList(shown)) return entriesOfList(shown, limits, place);
  return isRecord(shown) ? Object.entries(shown) : undefined;
}

function isRecord(value: unknown): value is object {
  if (tagOf(value) !== "Object" || isThenable(value) || isAsyncList(value)) return false;
  const isMarkup = value instanceof TemplateHandle || value instanceof Content || value instanceof Trusted;
  return !isMarkup && scalarText(value) === undefined;
}

function entriesOfList(value: Iterable<unknown>, limits: Limits, place?: Place): (readonly [unknown, unknown])[] {
  const items = itemsOf(value, limits, place);
  const hasPairs = /^(?:Map|URLSearchParams|FormData|Headers)$/.test(tagOf(value));
  return hasPairs ? (items as [unknown, unknown][]) : items.map((item, index) => [index, item]);
}
