import { Watcher } from "../data/watcher.js";
import { isReference, partsOf } from "../model/compose.js";
import type { Expression } from "../model/expression.js";
import type { Program } from "../model/program.js";
import { Has } from "../model/summary.js";
import { walk } from "../model/walk.js";

const keysByProgram = new WeakMap<Program, ReadonlySet<string>>();

/** A watcher that knows the keys that a program names. */
export function watcherFor(program: Program): Watcher {
  const keys = keysByProgram.get(program) ?? keysIn(program);
  keysByProgram.set(program, keys);
  return new Watcher(keys);
}

function keysIn(program: Program): Set<string> {
  const named = new Set<string>();
  const seen = new Set<Expression>();
  for (const { operation } of walk(program, Has.Name | Has.Variable)) {
    for (const part of operation.operand === null ? [] : partsOf(operation.operand, seen)) {
      // Each step of a path may be a key, and so may all that is left of it.
      for (let path = isReference(part) ? part.detail.path : null; path !== null; path = (path.indexed ?? path).rest) {
        named
          .add(path.whole)
          .add(path.head)
          .add((path.indexed ?? path).head);
      }
    }
  }
  return named;
}
