// A template is generated code and an array of slots. A slot is `undefined` while it is open. A call that covers it puts
// the value there, or one of the classes below.

import type { Content } from "./content.js";
import type { Path } from "./path.js";
import type { Site } from "./site.js";
import { Nest, type Open, openIn, type Revision, Special } from "./special.js";

/** What never changes about a slot. */
export interface Slot {
  /** It tells the slot from the others of its template, and is the same in each fragment that has it. */
  readonly key: string;
  /** The tag that an error at the call is about. */
  readonly site: Site;
  /**
   * - `name`: what `sub()` fills.
   * - `aside`: the same, in a bind that the page does not show. A call only gives it a default.
   * - `global`: a name that only the globals may fill.
   * - `insertion`: the list of an `ins` tag.
   * - `snippets`: what the snippets of the template have returned.
   */
  readonly role: "name" | "aside" | "global" | "insertion" | "snippets";
  /** Whether the page cannot be written without it, whatever else the data holds. */
  readonly isNeeded: boolean;
  /** Whether some tag fails if it has no value. */
  readonly mayFail: boolean;
  /** Whether its value is written as content, whatever else the data holds. */
  readonly isShown: boolean;
  /** Whether it has a say in whether a bind is on offer. */
  readonly decidesOffer: boolean;
  /** The paths inside its value that loops go through, by way of a prop or a `let`. */
  readonly lists: readonly Path[];
  /** The global of its name, if there is one. */
  readonly global: unknown;
}

/** The sources of one call, with what an error says of that call. */
export interface Filling {
  /** The method, such as "sub"; `null` for a call that the program did not make itself. */
  readonly method: string | null;
  readonly prefix: string | null;
  readonly sources: readonly unknown[];
  /** A bind that came with the sources, with what they have for its conditions. */
  decide(bind: Content): Content;
}

/** The value of a slot that is still open, for when no call gives it another. */
export class Default extends Nest {
  readonly value: unknown;
  readonly open: Open;

  constructor(value: unknown) {
    super();
    this.value = value;
    this.open = openIn(value);
  }

  override revised(revision: Revision): Default {
    const value = revision.apply(this.value, false);
    return value === this.value ? this : new Default(value);
  }
}

/** A name that a call has covered and had no value for. That is an error only if a tag that needs it is shown. */
export class Missing extends Special {
  /** `null` if no tag can fail on it. */
  readonly filling: Filling | null;

  constructor(filling: Filling | null) {
    super();
    this.filling = filling;
  }
}

/** A name with no value, whose tags can all do without one. */
export const ABSENT: Missing = new Missing(null);

/** A name that the data has a key for, with no value. That answers a condition. */
export class Valueless extends Missing {}

/** What stands for a value that could not be had, such as that of a getter which throws. Using it throws. */
export class Fault extends Special {
  readonly error: unknown;

  constructor(error: unknown) {
    super();
    this.error = error;
  }
}

/** A bind under a condition, and what takes its place if that is false: the value of a later source, or `undefined`. */
export class Alternatives extends Nest {
  readonly first: unknown;
  readonly otherwise: unknown;
  readonly open: Open;

  constructor(first: unknown, otherwise: unknown) {
    super();
    this.first = first;
    this.otherwise = otherwise;
    this.open = openIn(first) | openIn(otherwise);
  }

  override revised(revision: Revision): Alternatives {
    const [first, otherwise] = [revision.apply(this.first, false), revision.apply(this.otherwise, false)];
    return first === this.first && otherwise === this.otherwise ? this : new Alternatives(first, otherwise);
  }
}

/** A copy of some data that has templates with open tags somewhere inside it. */
export abstract class Holding extends Nest {
  abstract readonly value: unknown;
}
