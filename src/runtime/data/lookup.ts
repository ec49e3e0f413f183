import { nearest } from "../errors/suggest.js";
import type { Path } from "../model/path.js";
import { stateOf, TemplateHandle } from "./handle.js";

const OBJECT_PROTOTYPE = Object.prototype as Record<string, unknown>;

const EMPTY = {};
let isPolluted = false;

/** Notes whether a bug elsewhere has added to `Object.prototype`. Asking once per call is cheaper than once per name. */
export function checkForPollution(): void {
  isPolluted = false;
  for (const _ in EMPTY) isPolluted = true;
}

/** The value of the first source that has the name. */
export function lookupFirst(sources: readonly unknown[], path: Path): unknown {
  for (let index = 0; index < sources.length; index++) {
    const value = lookup(sources[index], path);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Looks a dotted name up: at each level as a whole key first, then one step down. */
export function lookup(source: unknown, path: Path): unknown {
  let holder = source;
  let rest = path;
  while (typeof holder === "object" && holder !== null) {
    const value = member(holder, rest.whole, rest.inherited);
    if (value !== undefined || rest.rest === null) return value;
    holder = member(holder, rest.head, rest.inherited);
    rest = rest.rest;
  }
  return undefined;
}

function member(holder: object, key: string, inherited: boolean): unknown {
  const value = inherited || isPolluted ? checkedProperty(holder, key) : (holder as Record<string, unknown>)[key];
  return value !== undefined ? value : entry(holder, key);
}

function entry(holder: object, key: string): unknown {
  if (holder instanceof Map) return holder.get(key);
  return holder instanceof TemplateHandle ? stateOf(holder).binding(key) : undefined;
}

function checkedProperty(holder: object, key: string): unknown {
  if (holder instanceof Map || holder instanceof TemplateHandle) return undefined;
  return key in OBJECT_PROTOTYPE && !Object.hasOwn(holder, key) ? undefined : (holder as Record<string, unknown>)[key];
}

/** The name on offer that `path` is most likely a typo of. */
export function nearestOnOffer(sources: readonly unknown[], path: Path): string | undefined {
  for (const source of sources) {
    let holder = source;
    for (let rest: Path | null = path; rest !== null; rest = rest.rest) {
      if (typeof holder !== "object" || holder === null) break;
      const keys = keysOf(holder);
      const walked = path.whole.slice(0, path.whole.length - rest.whole.length);
      const whole = nearest(rest.whole, keys);
      if (whole !== undefined && whole !== rest.head) return walked + whole;
      const next = member(holder, rest.head, rest.inherited);
      const head = next === undefined ? nearest(rest.head, keys) : undefined;
      if (head !== undefined) return walked + head + rest.whole.slice(rest.head.length);
      holder = next;
    }
  }
  return undefined;
}

function keysOf(holder: object): string[] {
  if (holder instanceof Map) return [...holder.keys()].filter((key) => typeof key === "string");
  if (holder instanceof TemplateHandle) return stateOf(holder).names();
  return Array.isArray(holder) ? ["length"] : Object.keys(holder);
}
