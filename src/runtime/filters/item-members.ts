// The member of each item that a list filter goes by, as in sort:author.name.

import { isThenable } from "../data/kinds.js";
import { Blocked, hasKeyAlong, lookupInside, nearestOnOffer } from "../data/lookup.js";
import { PendingResult } from "../data/pending-result.js";
import { adviceFor, describeValue } from "../data/text.js";
import type { Path } from "../model/path.js";
import { Fault } from "../model/slot.js";

/**
 * What `use` makes of that member of each item, which is `undefined` where it is lacking. A key that no item has is refused.
 * Data may leave a flag out wherever it is false, so with `isFlag` only a likely slip is.
 */
export function withMembers(
  items: readonly unknown[],
  path: Path,
  use: (members: readonly unknown[]) => unknown,
  isFlag = false,
): unknown {
  const finish = (found: readonly unknown[]): unknown => {
    const members = found.map((member) => usable(member, path));
    if (members.every((member) => member === undefined)) checkKey(items, path, isFlag);
    return use(members);
  };
  const found = items.map((item) => {
    if (typeof item === "object" || typeof item === "string" || item === undefined) return lookupInside(item, path);
    throw new TypeError(`it holds ${describeValue(item)}, which has no "${path.whole}".`);
  });
  // A stream has settled the promises in plain data by now, but not those in instances.
  if (!found.some((member) => isThenable(reachedIn(member)))) return finish(found);
  return new PendingResult(`the "${path.whole}" of an item`, () => Promise.all(found.map(arrived)).then(finish));
}

function reachedIn(member: unknown): unknown {
  return member instanceof Blocked ? member.holder : member;
}

async function arrived(member: unknown): Promise<unknown> {
  if (!(member instanceof Blocked && isThenable(member.holder))) return member;
  return arrived(lookupInside(await member.holder, member.rest));
}

function usable(member: unknown, path: Path): unknown {
  const reached = reachedIn(member);
  if (reached instanceof Fault) throw reached.error;
  if (typeof reached === "function")
    throw new TypeError(`the "${path.whole}" of an item leads to a function. ${adviceFor(reached)}`);
  return member instanceof Blocked ? undefined : member;
}

function checkKey(items: readonly unknown[], path: Path, isFlag: boolean): void {
  const present = items.filter((item) => item !== null && item !== undefined);
  if (present.length === 0 || present.some((item) => item && hasKeyAlong(item, path))) return;
  const meant = nearestOnOffer(items, path);
  if (isFlag && meant === undefined) return;
  const advice = meant === undefined ? "Name a key that they have." : `Did you mean "${meant}"?`;
  const otherwise = isFlag ? ` If not, use a loop with where item.${path.whole}?.` : "";
  throw new TypeError(`none of its items has "${path.whole}". ${advice}${otherwise}`);
}
