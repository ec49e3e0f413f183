// The other names that a failed call lacks, so that they can be mended together. No getter runs to find them.

import { lookup } from "../data/lookup.js";
import { amended } from "../errors/errors.js";
import { isUnraised } from "../errors/stacks.js";
import { listed } from "../errors/suggest.js";
import { coveredBy, type Path } from "../model/path.js";
import { type Site, Unbound } from "../model/site.js";
import { Default, type Filling, type Slot } from "../model/slot.js";
import { NO_FILLING } from "../run/frame.js";
import { visitOpenSlots } from "./reviser.js";
import type { TemplateState } from "./state.js";

/** An error about a missing name, with the other names that the call would have failed on. */
export function withOtherMissingNames(
  error: unknown,
  state: TemplateState,
  filling: Filling,
  wanted: Slot["role"] = "name",
): unknown {
  if (!isUnraised(error) || error.code !== "missing-binding" || filling === NO_FILLING) return error;
  const lacking = new Set<string>();
  visitOpenSlots(state, ({ unit, slots }, index, isCertain) => {
    const { role, site, isNeeded } = unit.blueprint.slots[index] as Slot;
    const isDue = isCertain && isNeeded && role === wanted && !(slots[index] instanceof Default);
    const globals = wanted === "name" ? state.unit.origin.globals.sources : [];
    if (isDue && site.name !== error.variable && isLacking(site, filling, globals)) lacking.add(site.name);
  });
  return lacking.size === 0 ? error : amended(error, `The same call also lacks ${listed([...lacking])}.`);
}

function isLacking(site: Site, { prefix, sources }: Filling, globals: readonly unknown[]): boolean {
  const path = coveredBy(prefix, site.path as Path);
  if (path === null || site.unbound === Unbound.Waits) return false;
  try {
    return [...sources, ...globals].every((source) => lacksKey(source, path, site.unbound === Unbound.NeedsKey));
  } catch {
    // A proxy may refuse any key. The call has failed before it got to this one.
    return false;
  }
}

// A getter is taken to have the rest of the path, since it must not run once more for a message.
function lacksKey(source: unknown, path: Path, isAnsweredByKey: boolean): boolean {
  let holder = source;
  for (let rest: Path | null = path; rest !== null && typeof holder === "object" && holder !== null; ) {
    const { head, rest: next }: Path = rest.indexed ?? rest;
    const properties = [head, rest.head, rest.whole].map((key) => descriptorOf(holder as object, key));
    if (properties.some((property) => property?.get !== undefined)) return false;
    if (isAnsweredByKey && properties.some((property) => property !== undefined && !property.value)) return false;
    holder = properties[0]?.value;
    rest = next;
  }
  return lookup(source, path) === undefined;
}

function descriptorOf(holder: object, key: string): PropertyDescriptor | undefined {
  if (holder instanceof Map) return holder.has(key) ? { value: holder.get(key) } : undefined;
  for (let owner: object | null = holder; owner !== null; owner = Object.getPrototypeOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    if (property !== undefined) return property;
  }
  return undefined;
}
