import { Watcher } from "../data/watcher.js";
import { termsOf } from "../model/create.js";
import { type Block, Has } from "../model/parts.js";
import type { Term } from "../model/terms.js";
import { walk } from "../model/walk.js";

const keysByBlock = new WeakMap<Block, ReadonlySet<string>>();

/** A watcher that knows the keys that a block names. */
export function watcherFor(block: Block): Watcher {
  const keys = keysByBlock.get(block) ?? keysIn(block);
  keysByBlock.set(block, keys);
  return new Watcher(keys);
}

function keysIn(block: Block): Set<string> {
  const named = new Set<string>();
  for (const { part } of walk(block, Has.Free | Has.Local)) {
    for (const key of termsOf(part).flatMap(keysOf)) named.add(key);
  }
  return named;
}

// Each step of a path may be a key, and so may all that is left of it.
function keysOf(term: Term): string[] {
  const keys: string[] = [];
  for (let path = term.path; path !== null; path = (path.indexed ?? path).rest) {
    keys.push(path.whole, path.head, (path.indexed ?? path).head);
  }
  return keys;
}
