import { BoundedCache } from "../support/bounded-cache.js";

/** A dotted name, split once at load. `a.b.c` has the head `a` and the rest `b.c`. */
export interface Path {
  readonly whole: string;
  readonly head: string;
  readonly rest: Path | null;
  /** For `items[0].name`, the path `items.0.name`, which is tried if no key has the brackets. */
  readonly indexed: Path | null;
  /** Whether `head` is a name that every `Map` or template has, and so may be a property and yet no binding. */
  readonly inherited: boolean;
}

// Each level keeps the rest of the name, so splitting without end would take quadratic time.
const MOST_SEGMENTS = 32;

const INDEX = /\[(\d+)\]/g;
const ENDS_IN_INDEX = /.\[\d+\]$/;

const TEMPLATE_MEMBER =
  /^(?:sub|ins|insComplete|fragment|runSnippets|get(?:Document|Nodes|HTML|Bytes)|render(?:Bytes)?|stream|variables|bindings)$/;

const paths = new BoundedCache<Path>(4096);

/** Splits a dotted name. */
export function createPath(name: string): Path {
  return paths.get(name, (whole) => split(whole, 1));
}

function split(name: string, segments: number): Path {
  const dot = segments < MOST_SEGMENTS ? name.indexOf(".") : -1;
  const whole = intern(name);
  const head = dot === -1 ? whole : intern(name.slice(0, dot));
  const rest = dot === -1 ? null : split(name.slice(dot + 1), segments + 1);
  const indexed = ENDS_IN_INDEX.test(head) ? split(name.replace(INDEX, ".$1"), segments) : null;
  return { whole, head, rest, indexed, inherited: head in Map.prototype || TEMPLATE_MEMBER.test(head) };
}

// A string that has served as a property key is compared by identity, which makes each lookup faster.
function intern(key: string): string {
  return Object.keys({ [key]: true })[0] as string;
}

/** The first step of a name: up to a dot, or to an index such as `[0]`. */
export function headOf(name: string): string {
  const end = name.search(/\.|(?<=.)\[\d+\](?=$|[.[])/);
  return end === -1 ? name : name.slice(0, end);
}

/** What follows the first step of a name, if anything. */
export function pathAfter(head: string, name: string): Path | null {
  if (name === head) return null;
  const rest = name.slice(head.length);
  return createPath(rest.startsWith(".") ? rest.slice(1) : rest.replace(/^\[(\d+)\]/, "$1"));
}

/** The path without `prefix`, or `null` if the prefix does not cover it. No prefix covers every name. */
export function coveredBy(prefix: string | null, path: Path): Path | null {
  if (prefix === null) return path;
  if (path.rest === null) return null;
  if (path.head === prefix) return path.rest;
  if (path.whole[prefix.length] !== "." || !path.whole.startsWith(prefix)) return null;
  const length = path.whole.length - prefix.length - 1;
  for (let rest: Path | null = path.rest; rest !== null; rest = rest.rest) {
    if (rest.whole.length === length) return rest;
  }
  return createPath(path.whole.slice(-length));
}
