import type { Wording } from "./expression.js";
import { Special } from "./special.js";

/** The value of a pattern. It keeps its pieces apart until it is written, since each place treats them in its own way. */
export class FilledPattern extends Special {
  readonly wording: Wording;
  /** One between each two literals. A piece may be a filled pattern itself. */
  readonly pieces: readonly unknown[];
  /** Whether every piece is text, a number, a boolean or nothing. */
  readonly isPlain: boolean;
  /** How many patterns it is made of, itself included. */
  readonly count: number;

  constructor(wording: Wording, pieces: readonly unknown[], isPlain: boolean, count: number) {
    super();
    this.wording = wording;
    this.pieces = pieces;
    this.isPlain = isPlain;
    this.count = count;
  }
}
