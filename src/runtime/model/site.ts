import type { Place } from "../errors/errors.js";
import type { Path } from "./path.js";

/** What an error about a value names. */
export interface Subject {
  /** As it was written. For a filter, it is the name of the value. */
  readonly name: string;
  readonly place: Place;
}

/** The subject of something that has no place in a source. */
export const NOWHERE: Subject = { name: "", place: { template: "", line: 0, column: 0, excerpt: "", caret: 0 } };

/** What a name does when it has no value. */
export const enum Unbound {
  Fails,
  /** It has no value for now, and stays open for a later call. */
  Waits,
  /** It is settled with no value. */
  Settles,
  /** As `Settles` if the data has its key, else as `Fails`. This is a name in a condition. */
  NeedsKey,
}

/** A place where generated code reads or uses a value: all that the runtime must know of it besides the value. */
export interface Site extends Subject {
  readonly unbound: Unbound;
  /** The name to look up, or the path inside a variable. */
  readonly path: Path | null;
  /** The slot of a name; -1 for any other value. */
  readonly slot: number;
  /** Whether it is a side of a comparison, where a word is easily meant as text. */
  readonly isCompared: boolean;
  /** The whole text of the directive, if the grammar has cut that into several names. */
  readonly within: string | null;
}

/** The site of a value that is not read by name, and so cannot be missing. */
export function siteOfValue({ name, place }: Subject): Site {
  return { name, place, unbound: Unbound.Settles, path: null, slot: -1, isCompared: false, within: null };
}
