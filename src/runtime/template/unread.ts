// The iterators and streams that were given for a page which has ended without reaching them.

import { isOneByOne } from "../data/lists.js";
import { isNodeStream } from "../data/node-streams.js";
import { ownValue } from "../data/promises.js";
import { release } from "../data/release.js";
import { whenFulfilled } from "../data/watcher.js";
import type { Path } from "../model/path.js";
import type { Slot } from "../model/slot.js";
import { Open, Special } from "../model/special.js";
import { PAGE } from "./blueprint.js";
import { visitOpenSlots } from "./reviser.js";
import type { TemplateState } from "./state.js";
import type { Unit } from "./unit.js";

/** Closes those under the template's names. `hasFinished` says that all of it was written, so its certain tags have been read. */
export function releaseUnread(state: TemplateState, sources: readonly unknown[], hasFinished: boolean): void {
  const { unit } = state;
  // A fragment is often sent with the data of its whole page.
  const page = unit.extent.kind === "page" ? unit : unit.origin.unit(PAGE);
  releaseIn(page, sources, hasFinished && page === unit);
  if (sources.length > 0 && (state.openInside & Open.Names) !== 0) {
    const units = new Set([page]);
    visitOpenSlots(state, (inner) => units.add(inner.unit));
    for (const inner of units) if (inner !== page) releaseIn(inner, sources, false);
  }
  for (let index = 0; index < state.slots.length; index++) {
    const value = state.slots[index];
    if (typeof value !== "object") continue;
    releaseValue(value, null);
    for (const path of (unit.blueprint.slots[index] as Slot).lists) releaseValue(value, path);
  }
}

function releaseIn(unit: Unit, sources: readonly unknown[], skipsNeeded: boolean): void {
  const paths = skipsNeeded ? unit.cursors.avoidable : unit.cursors.all;
  for (const source of sources) {
    for (const path of paths) releaseValue(source, path);
  }
}

// No getter runs, since that might open the very thing that is to be closed.
function releaseValue(value: unknown, path: Path | null): void {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return;
  try {
    if (value instanceof Promise) whenFulfilled(value, (result) => releaseValue(result, path));
    else if (path !== null) releaseMember(value, path);
    else if (!(value instanceof Special) && isOneByOne(value) && !isRequest(value)) release(value);
  } catch {
    // A proxy may throw at any look. That is no fault of a page that never reads it.
  }
}

function releaseMember(holder: object, { head, rest, whole }: Path): void {
  const member = memberWithoutGetter(holder, head);
  if (member === undefined && rest !== null) releaseValue(memberWithoutGetter(holder, whole), null);
  else releaseValue(member, rest);
}

function memberWithoutGetter(holder: object, key: string): unknown {
  return holder instanceof Map ? holder.get(key) : ownValue(holder, key);
}

// A server's request is a stream too, and a template may test it or give it to a filter.
function isRequest(list: object): boolean {
  return "method" in list && typeof list.method === "string" && isNodeStream(list);
}
