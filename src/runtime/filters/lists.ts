import { isList, itemsOf } from "../data/lists.js";
import { describeValue } from "../data/text.js";
import { type Limits, limitExceeded, outputTooLarge } from "../errors/limits.js";
import { createPath } from "../model/path.js";
import { type BuiltIn, countBetween, type Family, inputNumber, textOf } from "./filter.js";
import { membersOf, sortedBy } from "./sort.js";

function inputItems(value: unknown, limits: Limits): readonly unknown[] {
  if (!isList(value)) throw new TypeError(`it is ${describeValue(value)}, not a list.`);
  return itemsOf(value, limits);
}

function join(items: readonly unknown[], separator: string, limits: Limits): string {
  const texts: string[] = [];
  let size = -separator.length;
  for (const item of items) {
    if (item === null || item === undefined) continue;
    const text = textOf(item);
    if (text === undefined) throw new TypeError(`it holds ${describeValue(item)}, which is not text.`);
    size += separator.length + text.length;
    if (size > limits.outputSize) throw outputTooLarge(limits);
    texts.push(text);
  }
  return texts.join(separator);
}

// A Map stays one, so that a loop can still name its keys.
function likeInput(value: unknown, items: readonly unknown[]): unknown {
  return value instanceof Map ? new Map(items as [unknown, unknown][]) : items;
}

function range(value: unknown, limits: Limits): number[] {
  const last = Number(inputNumber(value));
  if (!Number.isInteger(last)) throw new TypeError("it is not a whole number.");
  if (last > limits.items) throw limitExceeded("A range is too long", limits, "items");
  return Array.from({ length: Math.max(last, 0) }, (_, index) => index + 1);
}

function itemAt(index: number): BuiltIn {
  return {
    prepare(_, { limits }) {
      return (value) => inputItems(value, limits).at(index) ?? null;
    },
  };
}

/** The built-in filters for lists. */
export const LIST_FILTERS: Family = {
  join: {
    argument: { is: "the text between items", example: "' / '" },
    prepare(argument, { limits }) {
      const separator = textOf(argument ?? ", ");
      return separator === undefined ? undefined : (value) => join(inputItems(value, limits), separator, limits);
    },
  },
  limit: {
    argument: { is: "a count of items", example: "5", isRequired: true },
    prepare(argument, { limits }) {
      const count = countBetween(argument, 0);
      if (count === undefined) return undefined;
      return (value) => likeInput(value, inputItems(value, limits).slice(0, count));
    },
  },
  first: itemAt(0),
  last: itemAt(-1),
  sort: {
    argument: { is: "the member to sort by", example: "name" },
    prepare(argument, settings) {
      const key = textOf(argument ?? "");
      if (key === undefined) return undefined;
      const path = key === "" ? null : createPath(key);
      return (value) => {
        const items = inputItems(value, settings.limits);
        if (path !== null) return likeInput(value, sortedBy(items, membersOf(items, path), settings));
        return likeInput(value, sortedBy(items, value instanceof Map ? [...value.keys()] : items, settings));
      };
    },
  },
  range: {
    prepare(_, { limits }) {
      return (value) => range(value, limits);
    },
  },
};
