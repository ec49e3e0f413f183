// Which values of the data an expression comes to, also through the lists that a template or a filter makes of them.

import { DataShape, segmentsOf } from "./data-shape.js";
import type { Trail } from "./required.js";
import type { ListUse } from "./uses.js";

/** A value of the data that an expression may come to, as it is; or one that is made of such values. */
export interface Provenance {
  readonly trail: Trail;
  /** Whether something else stands in when the data lacks it. */
  readonly hasDefault: boolean;
  readonly made?: Made;
}

/** A new list, or a group of `groupBy`. What is asked of its items and members is asked of the data that they are. */
interface Made {
  /** All that it holds. It is emptied once those have been marked as read whole. */
  readonly sources: Provenance[];
  readonly items: (isKeyed: boolean) => Provenance[];
  readonly values: () => Provenance[];
  readonly members?: ReadonlyMap<string, readonly Provenance[]>;
}

/** The shape of the value itself. */
export function shapeAt({ trail }: Provenance): DataShape {
  return trail.at(-1) as DataShape;
}

/** Each value once. Variables that choose between other variables would double their origins at each step. */
export function distinct(origins: readonly Provenance[]): Provenance[] {
  return [...new Map(origins.map((origin) => [origin.made ?? shapeAt(origin), origin])).values()];
}

/** The same values, of which nothing can be required. */
export function withDefault(origins: readonly Provenance[]): Provenance[] {
  return origins.map((origin) => ({ ...origin, hasDefault: true }));
}

/** The items of some lists. A keyed loop also takes records and Maps. */
export function itemsOfLists(lists: readonly Provenance[], isKeyed = false): Provenance[] {
  const items = lists.flatMap((origin) => {
    if (origin.made !== undefined) return origin.made.items(isKeyed);
    const list = shapeAt(origin);
    list.isList ||= !isKeyed;
    list.isKeyed ||= isKeyed;
    return valuesOf([origin]);
  });
  return distinct(items);
}

/** The items of some lists, or the values of Maps, without asking that they be one or the other. */
export function valuesOf(lists: readonly Provenance[]): Provenance[] {
  return distinct(
    lists.flatMap((origin) => {
      if (origin.made !== undefined) return origin.made.values();
      const list = shapeAt(origin);
      list.item ??= new DataShape();
      return { trail: [list.item], hasDefault: false };
    }),
  );
}

/** What some steps lead to from a value. */
export function membersAt(holder: Provenance, steps: readonly string[]): Provenance[] {
  const { made, hasDefault } = holder;
  const [step, ...rest] = steps;
  if (step === undefined) return [holder];
  if (made === undefined) {
    const trail = [...holder.trail];
    for (const name of steps) trail.push((trail.at(-1) as DataShape).field(name));
    return [{ trail, hasDefault }];
  }
  // In a new list, any item may have come to stand at an index.
  const members = made.members?.get(step) ?? (step === "length" || step === "size" ? [] : withDefault(made.values()));
  return distinct(members.flatMap((member) => membersAt(member, rest)));
}

/** A value as one that is not followed any further. If it is a new one, all that it holds counts as read whole. */
export function withoutSources({ trail, hasDefault, made }: Provenance): Provenance {
  for (const source of made?.sources.splice(0) ?? []) {
    const shape = shapeAt(withoutSources(source));
    shape.isWhole = true;
    shape.uses.add("any");
  }
  return { trail, hasDefault };
}

/** A new list with these items. */
export function listOf(items: readonly Provenance[]): Provenance {
  // The way to an item has been asked for already, and may have been optional.
  const own = items.map((item) => ({ ...item, trail: [shapeAt(item)], hasDefault: true }));
  return newValue({ sources: [...items], items: () => own, values: () => own });
}

function newValue(made: Made): Provenance {
  return { trail: [new DataShape()], hasDefault: true, made };
}

// Some of the items of a list, in any order. It keeps the list's own trail, since it is a value of the same kind.
function relisted(list: Provenance, isSifted: boolean): Provenance {
  // What a page asks of the items that pass a test, the others need not have.
  const kept = (items: Provenance[]): Provenance[] => (isSifted ? withDefault(items) : items);
  const values = kept(valuesOf([list]));
  return {
    ...list,
    made: { sources: [list], items: (isKeyed) => kept(itemsOfLists([list], isKeyed)), values: () => values },
  };
}

/** The member of each item that a filter goes by. If its key is not known at load, the lists are read whole. */
export function keysOfItems(lists: readonly Provenance[], key: string | null): Provenance[] {
  // Text has a length too, and a number may pick one side of a Map's pairs.
  if (key === null || /^(?:$|\d|length$)/.test(key)) {
    withoutSources(listOf(lists));
    return [];
  }
  // The items may have more members than the page names.
  for (const list of lists) shapeAt(list).uses.add("any");
  return withDefault(valuesOf(lists).flatMap((item) => membersAt(item, segmentsOf(key))));
}

/** What a filter makes of some lists. `keys` are the members that it goes by. */
export function resultOfListFilter(
  use: ListUse,
  lists: readonly Provenance[],
  keys: readonly Provenance[],
): Provenance[] {
  if (use === "mapped") return [listOf(keys)];
  const parts = lists.map((list) => relisted(list, use === "sifted"));
  if (use === "batched") return [listOf(parts)];
  if (use !== "grouped") return parts;
  const members = new Map([
    ["key", keys],
    ["items", parts],
  ]);
  return [listOf([newValue({ sources: [...lists], items: () => [], values: () => [], members })])];
}
