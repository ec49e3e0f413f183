import { isThenable } from "../data/kinds.js";
import { isList, itemsOf } from "../data/lists.js";
import { memberAt } from "../data/members.js";
import { describeValue, scalarText } from "../data/text.js";
import type { Limits } from "../errors/limits.js";
import { Content } from "../model/content.js";
import { FilledPattern } from "../model/filled-pattern.js";
import type { Family } from "./filter.js";

function get(holder: unknown, key: unknown, limits: Limits): unknown {
  const isText = holder instanceof Content || holder instanceof FilledPattern;
  if (typeof holder !== "object" || holder === null || isText || isThenable(holder)) {
    throw new TypeError(`it is ${describeValue(isText ? "" : holder)}, which has no members.`);
  }
  if (key === null || key === undefined) return null;
  const member = memberAt(holder, key);
  return member === undefined ? (fromTheEnd(holder, scalarText(key) ?? "", limits) ?? null) : member;
}

// A list with a get() of its own, such as a Map, has keys and no positions.
function fromTheEnd(holder: object, name: string, limits: Limits): unknown {
  if (!/^-[1-9]\d*$/.test(name) || !isList(holder) || "get" in holder) return undefined;
  return itemsOf(holder, limits).at(Number(name));
}

/** The built-in filter that picks a value and leaves it as it is. The grammar reads `default` itself. */
export const MEMBER_FILTERS: Family = {
  get: {
    argument: { is: "a key", example: "name", isRequired: true },
    takesMarkup: true,
    prepare:
      (key, { limits }) =>
      (holder) =>
        get(holder, key, limits),
  },
};
