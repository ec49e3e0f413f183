// Sample data may be partial, so a name that it lacks counts only if it has one that is nearly the same.
import { lookup, lookupFirst, nearestOnOffer } from "../../runtime/data/lookup.js";
import { termsOf } from "../../runtime/model/create.js";
import { Has, Kind } from "../../runtime/model/parts.js";
import { Origin, type Term, Use } from "../../runtime/model/terms.js";
import { walk } from "../../runtime/model/walk.js";
import type { TemplateState } from "../../runtime/template/state.js";

/** The tags that the data, or the items of its lists, have only in another spelling; each with that spelling. */
export function misspeltNames(state: TemplateState, sources: readonly unknown[]): [tag: Term, near: string][] {
  const itemsByLoop = new Map<number, readonly unknown[]>();
  const used = new Set<string>();
  const found: [Term, string][] = [];
  for (const { part } of walk(state.root.block, Has.Free | Has.Local | Has.Insertion)) {
    for (const term of termsOf(part)) {
      const { name, path, origin } = term;
      if (origin === Origin.Known || path === null || term.use === Use.Verbatim) continue;
      used.add(name);
      const holders = origin === Origin.Free ? sources : (itemsByLoop.get(term.loop) ?? []);
      if (part.kind === Kind.Each && term === part.slot.term && term.filters.length === 0) {
        const lists = holders.map((holder) => lookup(holder, path)).filter(Array.isArray);
        itemsByLoop.set(part.slot.loop, lists.flat());
      }
      const near = lookupFirst(holders, path) === undefined ? nearestOnOffer(holders, path) : undefined;
      if (near !== undefined) found.push([term, name.slice(0, -path.whole.length) + near]);
    }
  }
  return found.filter(([, near]) => !used.has(near));
}
