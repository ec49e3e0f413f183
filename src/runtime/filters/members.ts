import { TemplateHandle } from "../data/handle.js";
import { isThenable } from "../data/kinds.js";
import { isList, isTrue, itemsOf } from "../data/lists.js";
import { Blocked, lookup, memberOf } from "../data/lookup.js";
import { describeValue } from "../data/text.js";
import type { Limits } from "../errors/limits.js";
import { Content } from "../model/parts.js";
import { createPath } from "../model/path.js";
import { type Family, textOf } from "./filter.js";

function isNothing(value: unknown, limits: Limits): boolean {
  if (value instanceof Content || value instanceof TemplateHandle) return !isTrue(value, limits);
  return value === undefined || value === null || value === "";
}

function get(holder: unknown, key: unknown, limits: Limits): unknown {
  if (typeof holder !== "object" || holder === null || holder instanceof Content || isThenable(holder)) {
    throw new TypeError(`it is ${describeValue(holder)}, which has no members.`);
  }
  if (key === null || key === undefined) return null;
  if (holder instanceof Map && holder.has(key)) return holder.get(key) ?? null;
  const name = textOf(key);
  if (name === undefined) throw new TypeError(`its key is ${describeValue(key)}, not text or a number.`);
  // An id from a query string is text, and the keys of a Map may be numbers.
  const byNumber = holder instanceof Map && String(Number(name)) === name ? holder.get(Number(name)) : undefined;
  const member = memberOf(holder, name);
  if (member !== undefined) return member;
  return byNumber ?? fromTheEnd(holder, name, limits) ?? alongPath(holder, name) ?? null;
}

// A list with a get() of its own, such as a Map, has keys and no positions.
function fromTheEnd(holder: object, name: string, limits: Limits): unknown {
  if (!/^-[1-9]\d*$/.test(name) || !isList(holder) || "get" in holder) return undefined;
  return itemsOf(holder, limits).at(Number(name));
}

function alongPath(holder: object, name: string): unknown {
  const member = /[.[]/.test(name) ? lookup(holder, createPath(name)) : undefined;
  if (member instanceof Blocked) throw new TypeError(`"${name}" leads through ${describeValue(member.holder)}.`);
  return member;
}

/** The built-in filters that pick a value and leave it as it is. */
export const MEMBER_FILTERS: Family = {
  default: {
    argument: { is: "what stands in", example: "none", isRequired: true },
    takesNull: true,
    takes: "unbound",
    prepare:
      (other, { limits }) =>
      (value) =>
        isNothing(value, limits) ? (other ?? null) : value,
  },
  get: {
    argument: { is: "a key", example: "name", isRequired: true },
    takes: "any",
    prepare(key, { limits }) {
      return (holder) => get(holder, key, limits);
    },
  },
};
