import { Special } from "./special.js";

/** The fixed part of a pattern. */
export class Wording {
  /** The text before, between and after the pieces. */
  readonly literals: readonly string[];
  /** Whether it is the value of a prop or a `let`, and so was not written in the attribute where it lands. */
  readonly isNamed: boolean;
  /** The folder that a link starts from, if the pattern's own text opens that link. */
  readonly folder: string;

  constructor(literals: readonly string[], isNamed = false, folder = "") {
    this.literals = literals;
    this.isNamed = isNamed;
    this.folder = folder;
  }
}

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

/** A pattern in a list or in a URL. It has its text ready, since the filter or the guard that meets it there cannot ask for it. */
export class ListedPattern extends FilledPattern {
  readonly #text: string;

  constructor({ wording, pieces, isPlain, count }: FilledPattern, text: string) {
    super(wording, pieces, isPlain, count);
    this.#text = text;
  }

  /** The text, with the pieces filled in. */
  override toString(): string {
    return this.#text;
  }

  /** The same, for JSON. */
  toJSON(): string {
    return this.#text;
  }
}
