import { isForeignTemplate } from "../errors/package-marks.js";
import { nearest } from "../errors/suggest.js";
import { Content } from "../model/content.js";
import { createPath, type Path } from "../model/path.js";
import { Special } from "../model/special.js";
import { isDOMNode } from "./dom.js";
import { stateOf, TemplateHandle } from "./handle.js";
import { ownValue } from "./promises.js";
import { Trusted } from "./trusted.js";

const OBJECT_PROTOTYPE = Object.prototype as Record<string, unknown>;

const OF_A_LIST = /^(?:length|\d+)$/;

const EMPTY = {};
let isPolluted = false;

/** Notes whether a bug elsewhere has added to `Object.prototype`. Asking once per call is cheaper than once per name. */
export function checkForPollution(): boolean {
  isPolluted = false;
  for (const _ in EMPTY) isPolluted = true;
  return isPolluted;
}

/** The value of the first source that has the name. */
export function lookupFirst(sources: readonly unknown[], path: Path): unknown {
  for (let index = 0; index < sources.length; index++) {
    const value = lookup(sources[index], path);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** A path that cannot be followed yet: `holder` is a promise, a cursor, a function, or a value of the library's own. */
export class Blocked extends Special {
  readonly holder: unknown;
  readonly rest: Path;

  constructor(holder: unknown, rest: Path) {
    super();
    this.holder = holder;
    this.rest = rest;
  }
}

/** Looks a dotted name up in a source: one step down, or as a whole key if nothing with members stands in the way. */
export function lookup(source: unknown, path: Path): unknown {
  return isReadable(source) ? follow(source, path, source) : insideOther(source, path);
}

/** The same in a value. Unlike a source, a `Map` then has its `size`. */
export function lookupInside(value: unknown, path: Path): unknown {
  return isReadable(value) ? follow(value, path, undefined) : insideOther(value, path);
}

/** Whether a value has members that are data. A query builder has some such as `count`, which must not hide the columns of its row. */
export function isReadable(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const { then } = value as { then?: unknown };
  return then === undefined || (typeof then !== "function" && !(value instanceof Special));
}

/** Whether generated code may read the members of a value as plain properties, provided that it has no `then`. */
export function isHolder(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !isPolluted;
}

/** Looks a name up in a value that {@link isReadable}. `source` is that value again if it is a source. */
export function follow(holder: object, path: Path, source: unknown): unknown {
  if (path.rest !== null || path.indexed !== null) return followSteps(holder, path, source);
  const value = member(holder, path.whole, path.inherited);
  return value !== undefined ? value : withoutMember(holder, path, source);
}

function followSteps(holder: object, path: Path, source: unknown): unknown {
  const steps = path.indexed ?? path;
  const next = member(holder, steps.head, steps.inherited);
  const value = admitsWholeKey(holder, steps.head, next) ? underWholeKey(holder, path) : undefined;
  if (value !== undefined) return value;
  if (next === undefined) return withoutMember(holder, steps, source);
  return steps.rest === null ? next : lookupInside(next, steps.rest);
}

// A key such as "user.isAdmin" may come from a query string, so it must not overrule a `user` beside it, even a null.
function admitsWholeKey(holder: object, head: string, next: unknown): boolean {
  if (next === undefined) return !hasKey(holder, head);
  if (typeof next !== "object" || next === null) return typeof next === "string";
  const isMarkup = next instanceof Content || next instanceof TemplateHandle;
  return isMarkup || next instanceof Trusted || isDOMNode(next);
}

// For rows[0].name, the key may also be "rows[0]" or "rows.0.name".
function underWholeKey(holder: object, { whole, head, rest, indexed, inherited }: Path): unknown {
  const value = member(holder, whole, inherited);
  if (value !== undefined || indexed === null) return value;
  const item = rest === null ? undefined : member(holder, head, inherited);
  return item === undefined ? member(holder, indexed.whole, inherited) : lookupInside(item, rest as Path);
}

function insideOther(holder: unknown, rest: Path): unknown {
  if (holder instanceof Content) return undefined;
  if (typeof holder === "function" || (typeof holder === "object" && holder !== null)) return new Blocked(holder, rest);
  if (typeof holder !== "string") return undefined;
  if (rest.whole === "length") return holder.length;
  return /^\d+$/.test(rest.whole) ? holder[Number(rest.whole)] : undefined;
}

function withoutMember(holder: object, rest: Path, source: unknown): unknown {
  if (rest.whole === "size" && holder instanceof Map && holder !== source) return holder.size;
  if (Symbol.asyncIterator in holder && !(Symbol.iterator in holder) && OF_A_LIST.test(rest.head))
    return new Blocked(holder, rest);
  return isForeignTemplate(holder) ? new Blocked(holder, rest) : undefined;
}

/** One key of a value, by the same rules. */
export function memberOf(holder: object, key: string): unknown {
  return member(holder, key, true);
}

/** Whether data has the key of a path, or has `null` or `undefined` under a key on the way there. */
export function hasKeyAlong(start: unknown, path: Path): boolean {
  let holder = start;
  for (let rest: Path | null = path; rest !== null; rest = (rest.indexed ?? rest).rest) {
    if (typeof holder !== "object" || holder === null) return !holder;
    const { head, rest: further } = rest.indexed ?? rest;
    if (hasKey(holder, rest.whole) && (further === null || admitsWholeKey(holder, head, memberOf(holder, head))))
      return true;
    // An index past the end of a list is no slip of a name.
    if (!hasKey(holder, head)) return Array.isArray(holder) && /^\d+$/.test(head);
    holder = memberOf(holder, head);
  }
  return true;
}

/** Whether a value has a key, even with `undefined` under it. */
export function hasKey(source: object, key: string): boolean {
  if (source instanceof Map) return source.has(key);
  const isProperty = key in OBJECT_PROTOTYPE ? Object.hasOwn(source, key) : key in source;
  return (isProperty && !(source instanceof TemplateHandle)) || memberOf(source, key) !== undefined;
}

/** The start of a path that leads to `null`, or to a key with `undefined`, in some source; "" if that is the source itself. */
export function emptyStepOf(
  sources: readonly unknown[],
  path: Path,
): [start: string, value: null | undefined] | undefined {
  for (const source of sources) {
    let holder = source;
    for (let rest: Path | null = path; rest !== null && typeof holder === "object"; rest = rest.rest) {
      if (holder === null) return [path.whole.slice(0, -rest.whole.length), null];
      const next: unknown =
        rest.indexed === null ? member(holder, rest.head, rest.inherited) : lookupInside(holder, createPath(rest.head));
      if (next === undefined && rest.rest !== null && hasKey(holder, rest.head))
        return [path.whole.slice(0, -rest.rest.whole.length), undefined];
      holder = next;
    }
  }
  return undefined;
}

function member(holder: object, key: string, inherited: boolean): unknown {
  const value = property(holder, key, inherited);
  return value !== undefined ? value : entry(holder, key);
}

function property(holder: object, key: string, inherited: boolean): unknown {
  return inherited || isPolluted ? checkedProperty(holder, key) : (holder as Record<string, unknown>)[key];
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

/**
 * A name that a source has a value for, and that the text `within` spells but the grammar cuts up: for `Terms` within
 * `Terms and conditions`, the key "Terms and conditions". `path` is the end of `name`, the part that was looked up.
 */
export function nameCutUpIn(within: string, name: string, sources: readonly unknown[], path: Path): string | undefined {
  for (const source of sources) {
    let holder = source;
    for (let rest: Path | null = path; rest !== null && isReadable(holder); rest = rest.rest) {
      const walked = name.slice(0, name.length - rest.whole.length);
      const meant = keysOf(holder)
        .map((key) => walked + key)
        .find((whole) => whole !== name && /[\s[(<>=,]/.test(whole) && whole.includes(name) && within.includes(whole));
      if (meant !== undefined) return meant;
      holder = member(holder, rest.head, rest.inherited);
    }
  }
  return undefined;
}

/** The key under which a copy has its {@link Original}. No name holds a question mark. */
export const ORIGINAL = "?";

/** The record that a copy has some members of. */
export class Original {
  readonly record: object;

  constructor(record: object) {
    this.record = record;
  }
}

/** The names that a source has, for a message. */
export function keysOf(holder: object): string[] {
  const original = ownValue(holder, ORIGINAL);
  if (original instanceof Original) return keysOf(original.record);
  if (holder instanceof Map) return [...holder.keys()].filter((key) => typeof key === "string");
  if (holder instanceof TemplateHandle) return stateOf(holder).names();
  return Array.isArray(holder) ? ["length"] : Object.keys(holder);
}
