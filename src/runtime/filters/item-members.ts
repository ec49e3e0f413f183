// The member of each item that a list filter goes by, as in sort:author.name.

import { isThenable } from "../data/kinds.js";
import { Blocked, hasKeyAlong, lookupInside, nearestOnOffer } from "../data/lookup.js";
import { adviceFor, describeValue } from "../data/text.js";
import type { Path } from "../model/path.js";
import { Fault } from "../model/slot.js";

/** That member of each item, or `undefined`. Items may lack it, but a key that none has is refused. */
export function membersOf(items: readonly unknown[], path: Path): unknown[] {
  const members = items.map((item) => memberOfItem(item, path));
  if (isKnown(path, items, members)) return members;
  throw unknownKey(path, nearestOnOffer(items, path));
}

/** As {@link membersOf}, for a flag that data may leave out wherever it is false. Only a likely slip is refused. */
export function flagsOf(items: readonly unknown[], path: Path): unknown[] {
  const members = items.map((item) => memberOfItem(item, path));
  const meant = isKnown(path, items, members) ? undefined : nearestOnOffer(items, path);
  if (meant === undefined) return members;
  throw unknownKey(path, meant, ` If not, use a loop with where item.${path.whole}?.`);
}

function memberOfItem(item: unknown, path: Path): unknown {
  if (typeof item !== "object" && typeof item !== "string" && item !== undefined)
    throw new TypeError(`it holds ${describeValue(item)}, which has no "${path.whole}".`);
  const member = lookupInside(item, path);
  const reached = member instanceof Blocked ? member.holder : member;
  if (reached instanceof Fault) throw reached.error;
  if (typeof reached === "function" || isThenable(reached))
    throw new TypeError(`the "${path.whole}" of an item is behind ${describeValue(reached)}. ${adviceFor(reached)}`);
  return member instanceof Blocked ? undefined : member;
}

function isKnown(path: Path, items: readonly unknown[], members: readonly unknown[]): boolean {
  if (members.some((member) => member !== undefined)) return true;
  const present = items.filter((item) => item !== null && item !== undefined);
  return present.length === 0 || present.some((item) => item && hasKeyAlong(item, path));
}

function unknownKey(path: Path, meant: string | undefined, more = ""): TypeError {
  const advice = meant === undefined ? "Name a key that they have." : `Did you mean "${meant}"?`;
  return new TypeError(`none of its items has "${path.whole}". ${advice}${more}`);
}
