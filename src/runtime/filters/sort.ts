import { operandOf, orderOf } from "../data/compare.js";
import { isDecimal } from "../data/decimals.js";
import { formatter } from "../data/formatters.js";
import { hasKeyAlong, lookupInside, nearestOnOffer } from "../data/lookup.js";
import { momentOf } from "../data/moments.js";
import { describeValue } from "../data/text.js";
import type { Path } from "../model/path.js";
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

/** A copy of `items` in the order of `keys`, which has a value for each. Items with equal keys keep their order. */
export function sortedBy(items: readonly unknown[], keys: readonly unknown[], settings: FilterSettings): unknown[] {
  const collator = formatter(Intl.Collator, settings.locale, {});
  const compare = (a: Entry, b: Entry): number => {
    if (a.rank !== b.rank) return a.rank - b.rank;
    if (a.rank === Rank.Text) return collator.compare(String(a.operand), String(b.operand));
    return orderOf(a.operand, b.operand, settings.timeZone) ?? 0;
  };
  const entries = Array.from(items, (item, index) => entryOf(item, keys[index]));
  return entries.sort(compare).map(({ item }) => item);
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

/** That member of each item. Items may lack it, but a key that none has would leave the list unsorted. */
export function membersOf(items: readonly unknown[], path: Path): unknown[] {
  const members = items.map((item) => {
    if (typeof item === "object" || typeof item === "string" || item === undefined) return lookupInside(item, path);
    throw new TypeError(`it holds ${describeValue(item)}, which has no "${path.whole}".`);
  });
  if (members.some((member) => member !== undefined)) return members;
  const present = items.filter((item) => item !== null && item !== undefined);
  if (present.length === 0 || present.some((item) => item && hasKeyAlong(item, path))) return members;
  const meant = nearestOnOffer(items, path);
  const advice = meant === undefined ? "Sort by a key that they have." : `Did you mean "${meant}"?`;
  throw new TypeError(`none of its items has "${path.whole}". ${advice}`);
}
