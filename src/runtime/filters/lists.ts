import { areEqual, operandOf } from "../data/compare.js";
import { isList, itemsOf } from "../data/lists.js";
import { describeValue } from "../data/text.js";
import { isTrue } from "../data/truth.js";
import { type Limits, limitExceeded, outputTooLarge } from "../errors/limits.js";
import { createPath } from "../model/path.js";
import { NOWHERE } from "../model/site.js";
import { sumOf } from "./arithmetic.js";
import { DATE } from "./dates.js";
import { type BuiltIn, countBetween, type Family, type FilterSettings, inputNumber, textOf } from "./filter.js";
import { withMembers } from "./item-members.js";
import { sortedBy } from "./sort.js";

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

/** What a filter makes of a list, given its items and a value for each. */
type ByKeys = (value: unknown, items: readonly unknown[], keys: readonly unknown[]) => unknown;

// A filter that goes by a member of each item; `undefined` if the key names none.
function byMember(
  key: unknown,
  { limits }: FilterSettings,
  apply: ByKeys,
  isFlag = false,
): ((value: unknown) => unknown) | undefined {
  const name = textOf(key) ?? "";
  if (name === "") return undefined;
  const path = createPath(name);
  return (value) => {
    const items = inputItems(value, limits);
    // In a Map, a name is that of a member of the values. A number picks one side of the pairs.
    const holders = value instanceof Map && !/^[01]$/.test(path.head) ? [...value.values()] : items;
    return withMembers(holders, path, (members) => apply(value, items, members), isFlag);
  };
}

function testFor(name: string, wanted: unknown, { limits, timeZone }: FilterSettings): (member: unknown) => boolean {
  if (wanted === undefined) return (member) => isTrue(member, limits, { ...NOWHERE, name });
  const operand = operandOf(wanted);
  return (member) => areEqual(operandOf(member), operand, timeZone);
}

function groupsOf(items: readonly unknown[], keys: readonly unknown[]): { key: unknown; items: unknown[] }[] {
  const groups = new Map<unknown, { key: unknown; items: unknown[] }>();
  for (const [index, key] of keys.entries()) {
    // Two dates or two ids that are equal are still two objects, so a key counts by its text.
    const text = key === null ? null : textOf(key);
    if (text === undefined)
      throw new TypeError(
        `a key is ${describeValue(key)}. Group by text, a number or a date, as in groupBy:author.id.`,
      );
    const group = groups.get(text) ?? { key, items: [] };
    groups.set(text, group);
    group.items.push(items[index]);
  }
  return [...groups.values()];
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
  reverse: {
    prepare(_, { limits }) {
      return (value) => likeInput(value, inputItems(value, limits).toReversed());
    },
  },
  sort: {
    argument: { is: "the member to sort by, after a - for descending order", example: "name" },
    prepare(argument, settings) {
      const key = textOf(argument ?? "");
      if (key === undefined) return undefined;
      const sort: ByKeys = (value, items, keys) =>
        likeInput(value, sortedBy(items, keys, key.startsWith("-"), settings));
      return (
        byMember(key.replace(/^-/, ""), settings, sort) ??
        ((value) => {
          const items = inputItems(value, settings.limits);
          return sort(value, items, value instanceof Map ? [...value.keys()] : items);
        })
      );
    },
  },
  having: {
    argument: { is: "the member to test", example: "published", isRequired: true },
    second: { is: "the value that it must have", example: "'kind', 'tea'" },
    prepare(key, settings, wanted) {
      const passes = testFor(textOf(key) ?? "", wanted, settings);
      const sift: ByKeys = (value, items, members) =>
        likeInput(
          value,
          items.filter((_, index) => passes(members[index])),
        );
      return byMember(key, settings, sift, true);
    },
  },
  map: {
    argument: { is: "the member to take", example: "name", isRequired: true },
    prepare: (key, settings) =>
      byMember(key, settings, (_value, _items, members) => members.map((member) => member ?? null)),
  },
  sum: {
    prepare(_, { limits }) {
      return (value) => sumOf(value instanceof Map ? [...value.values()] : inputItems(value, limits));
    },
  },
  groupBy: {
    argument: { is: "the member to group by", example: "year", isRequired: true },
    second: { is: "a format of the filter date", example: "'published', '%Y'" },
    prepare(key, settings, format) {
      const keyOf = format === undefined ? (member: unknown) => member : DATE.prepare(format, settings, undefined);
      if (keyOf === undefined) return undefined;
      return byMember(key, settings, (value, items, members) => {
        const keys = members.map((member) => (member === null || member === undefined ? null : keyOf(member)));
        return groupsOf(items, keys).map((group) => ({ key: group.key, items: likeInput(value, group.items) }));
      });
    },
  },
  batch: {
    argument: { is: "a count of items from 1", example: "3", isRequired: true },
    prepare(argument, { limits }) {
      const size = countBetween(argument, 1);
      if (size === undefined) return undefined;
      return (value) => {
        const items = inputItems(value, limits);
        const batchAt = (index: number): unknown => likeInput(value, items.slice(index * size, (index + 1) * size));
        return Array.from({ length: Math.ceil(items.length / size) }, (_, index) => batchAt(index));
      };
    },
  },
  range: {
    prepare(_, { limits }) {
      return (value) => range(value, limits);
    },
  },
};
