import { Watcher } from "../data/watcher.js";
import type { Shape } from "./shape.js";
import type { TemplateState } from "./state.js";
import type { Unit } from "./unit.js";

const keysByUnit = new WeakMap<Unit, ReadonlySet<string>>();

/** A watcher that knows the keys that a template names. */
export function watcherFor({ unit }: TemplateState): Watcher {
  const keys = keysByUnit.get(unit) ?? keysIn(unit);
  keysByUnit.set(unit, keys);
  return new Watcher(keys);
}

function keysIn(unit: Unit): Set<string> {
  const named = new Set<string>();
  const shapes = new Set<Shape>();
  for (const [index, { site }] of unit.blueprint.slots.entries()) {
    shapes.add(unit.shapeOf(index));
    // Each step of a path may be a key, and so may all that is left of it.
    for (let { path } = site; path !== null; path = (path.indexed ?? path).rest)
      for (const key of [path.whole, path.head, (path.indexed ?? path).head]) named.add(key);
  }
  for (const { members, item } of shapes) {
    if (item !== null) shapes.add(item);
    for (const [key, shape] of members) {
      named.add(key);
      shapes.add(shape);
    }
  }
  return named;
}
