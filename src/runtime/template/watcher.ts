import { Watcher } from "../data/promises.js";
import { termsOf } from "../model/create.js";
import { type Block, Has } from "../model/parts.js";
import { walk } from "../model/walk.js";

const namesByBlock = new WeakMap<Block, ReadonlySet<string>>();

/** A watcher for the promises that a block may name. */
export function watcherFor(block: Block): Watcher {
  const names = namesByBlock.get(block) ?? namesIn(block);
  namesByBlock.set(block, names);
  return new Watcher(names);
}

// Each step of a path may be a key, and so may all that is left of it.
function namesIn(block: Block): Set<string> {
  const names = new Set<string>();
  for (const { part } of walk(block, Has.Free | Has.Local)) {
    for (const term of termsOf(part)) {
      for (let path = term.path; path !== null; path = (path.indexed ?? path).rest) {
        names
          .add(path.whole)
          .add(path.head)
          .add((path.indexed ?? path).head);
      }
    }
  }
  return names;
}
