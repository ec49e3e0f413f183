/** The base of the library's own values that travel among the data, so that one test tells them all from it. */
export abstract class Special {
  /** Generated code reads the members of an object only if it has no `then`. That one test excludes promises and these. */
  // biome-ignore lint/suspicious/noThenProperty: it is no function, so nothing awaits it
  get then(): null {
    return null;
  }
}

/** What is still open in a template, or in the templates inside a value. A call skips what it cannot change. */
export const enum Open {
  Nothing = 0,
  /** A name that `sub()` fills. */
  Names = 1,
  Insertions = 2,
  Snippets = 4,
}

/** One call that goes through a template and all that is spliced into it, and makes new ones of those that it changes. */
export interface Revision {
  /** What it can change. */
  readonly reaches: Open;
  /** Calls with the same key cover the same tags. It is `null` for a call with no prefix. */
  readonly key: string | null;
  /** How many tags it has covered so far. */
  readonly covered: number;
  /** What it makes of any value in a slot. `isCertain` says that the value is written whatever the data is. */
  apply(value: unknown, isCertain: boolean): unknown;
}

/** A value that may have templates inside it, which a later call has to reach. */
export abstract class Nest extends Special {
  /** What is open in those templates. */
  abstract readonly open: Open;

  /** The same value, with what the call makes of those templates. A kind in which nothing is ever open keeps this. */
  revised(_revision: Revision, _isCertain: boolean): Nest {
    return this;
  }
}

/** What is open inside any value. */
export function openIn(value: unknown): Open {
  return typeof value === "object" && value instanceof Nest ? value.open : Open.Nothing;
}
