import type { Hole } from "./hole.js";
import type { Markup } from "./markup.js";

/** Entries come in pairs: a hole and its value, which is not escaped yet; or what is settled already, and `null`. */
export type Entry = Hole | string | Settled | null;

/** What a call has settled, as it would have gone to a sink. Nothing in it is open. */
export class Recording {
  readonly entries: readonly Entry[];
  /** About how many characters it writes. */
  readonly length: number;
  /** How many templates are spliced inside one another in it. */
  readonly depth: number;

  constructor(entries: readonly Entry[], length: number, depth: number) {
    this.entries = entries;
    this.length = length;
    this.depth = depth;
  }
}

/** Source text, or what an earlier call has settled. */
export type Settled = Markup | Recording;
