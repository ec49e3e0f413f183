import { isList, itemsOf } from "../data/lists.js";
import { describeValue } from "../data/text.js";
import { type Limits, outputTooLarge } from "../errors/limits.js";
import { countBetween, type Family, textOf } from "./filter.js";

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
      return (value) => {
        const items = inputItems(value, limits).slice(0, count);
        return value instanceof Map ? new Map(items as [unknown, unknown][]) : items;
      };
    },
  },
};
