import { operandOf, orderOf } from "../data/compare.js";
import { isDecimal } from "../data/decimals.js";
import { formatter } from "../data/formatters.js";
import { momentOf } from "../data/moments.js";
import { describeValue } from "../data/text.js";
import type { FilterSettings } from "./filter.js";

/** Values of unlike kinds have no order, so each kind is sorted apart. The kinds follow each other in this order. */
const enum Rank {
  Number,
  Date,
  Month,
  TimeOfDay,
  Text,
  Nothing,
}

interface Entry {
  readonly item: unknown;
  readonly operand: unknown;
  readonly rank: Rank;
}

/**
 * A copy of `items` in the order of `keys`, which has a value for each. In either direction,
 * items with equal keys keep their order, and those with none come last.
 */
export function sortedBy(
  items: readonly unknown[],
  keys: readonly unknown[],
  isDescending: boolean,
  settings: FilterSettings,
): unknown[] {
  const collator = formatter(Intl.Collator, settings.locale, {});
  const ascending = (a: Entry, b: Entry): number => {
    if (a.rank !== b.rank) return a.rank - b.rank;
    if (a.rank === Rank.Text) return collator.compare(String(a.operand), String(b.operand));
    return orderOf(a.operand, b.operand, settings.timeZone) ?? 0;
  };
  const descending = (a: Entry, b: Entry): number =>
    a.rank === Rank.Nothing || b.rank === Rank.Nothing ? ascending(a, b) : ascending(b, a);
  const entries = Array.from(items, (item, index) => entryOf(item, keys[index]));
  return entries.sort(isDescending ? descending : ascending).map(({ item }) => item);
}

function entryOf(item: unknown, key: unknown): Entry {
  const operand = operandOf(key);
  const rank = rankOf(operand);
  if (rank !== undefined) return { item, operand, rank };
  const what = Number.isNaN(key) ? "NaN" : describeValue(key);
  throw new TypeError(`it holds ${what}, which has no order. Sort by text, a number or a date, as in sort:name.`);
}

function rankOf(operand: unknown): Rank | undefined {
  if (operand === null || operand === undefined) return Rank.Nothing;
  if (typeof operand === "number" || typeof operand === "bigint")
    return Number.isNaN(operand) ? undefined : Rank.Number;
  if (typeof operand === "string" && isDecimal(operand)) return Rank.Number;
  const fields = momentOf(operand)?.fields;
  if (fields === undefined) return typeof operand === "object" ? undefined : Rank.Text;
  if (fields.includes("day")) return Rank.Date;
  return fields.includes("time") ? Rank.TimeOfDay : Rank.Month;
}
