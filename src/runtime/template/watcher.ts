import { type Keys, Watcher } from "../data/watcher.js";
import { holdsJSON } from "../escape/json-urls.js";
import { termsOf } from "../model/create.js";
import { type Block, Has, Kind, type Part } from "../model/parts.js";
import { type Term, Use } from "../model/terms.js";
import { walk } from "../model/walk.js";

const keysByBlock = new WeakMap<Block, Keys>();

/** A watcher for the promises that a block may name. */
export function watcherFor(block: Block): Watcher {
  const keys = keysByBlock.get(block) ?? keysIn(block);
  keysByBlock.set(block, keys);
  return new Watcher(keys);
}

function keysIn(block: Block): Keys {
  const named = new Set<string>();
  // The tags inside a snippet are not among those walked.
  let whole = (block.has & Has.Snippet) === 0 ? new Set<string>() : null;
  for (const { part } of walk(block, Has.Free | Has.Local)) {
    for (const term of termsOf(part)) {
      const keys = keysOf(term);
      for (const key of keys) named.add(key);
      if (!readsWhole(part, term)) continue;
      if (keys.length === 0 && term.use !== Use.Literal) whole = null;
      // Only the last step is read whole, and it is the end of each key that leads there.
      for (const key of keys) if (term.name.endsWith(key) || /[\]\d]$/.test(term.name)) whole?.add(key);
    }
  }
  return { named, whole };
}

// Each step of a path may be a key, and so may all that is left of it.
function keysOf(term: Term): string[] {
  const keys: string[] = [];
  for (let path = term.path; path !== null; path = (path.indexed ?? path).rest) {
    keys.push(path.whole, path.head, (path.indexed ?? path).head);
  }
  return keys;
}

function readsWhole(part: Part, term: Term): boolean {
  if (term.filters.length > 0 || term.use === Use.Argument || part.kind === Kind.Field) return true;
  return part.kind === Kind.Each ? part.slot.isKeyed : part.kind === Kind.Content && holdsJSON(part.slot.context);
}
