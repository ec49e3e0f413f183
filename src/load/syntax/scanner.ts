import type { Place } from "../../runtime/errors/errors.js";
import type { FilterSettings } from "../../runtime/filters/filter.js";
import type { Subject } from "../../runtime/model/site.js";

const SPACE = /\s*/y;
const MOST_NESTED = 32;
const OPERATORS = /\b(?:and|or|not|in|where)\b|[[(<>=,]/;
// Each name keeps that text for its error, so a long one would make a compiled module large.
const LONGEST_KEPT = 300;

/** What the reading of a value depends on. */
export interface SyntaxSettings extends FilterSettings {
  readonly strict: boolean;
  /** The attributes that no framework runs, in lower case. A final `*` stands for any rest of a name. */
  readonly plainAttributes: readonly string[];
}

/** Where a value was written, and for which builder. */
export interface Writing {
  readonly settings: SyntaxSettings;
  readonly place: Place;
  /** The whole value, if a part of it could be meant as one name, such as `Terms and conditions`. */
  readonly ambiguousText?: string | null;
  /** The name that the escaping policy knows its element by. */
  readonly policyName?: string;
}

/** A fault in the value of a directive, at an index of that value. The caller adds the place. */
export class GrammarError extends SyntaxError {
  readonly index: number;

  constructor(reason: string, index: number) {
    super(reason);
    this.index = index;
  }
}

/** What a reading gives, or its fault. */
export function orFault<Result>(read: () => Result): Result | GrammarError {
  try {
    return read();
  } catch (error) {
    if (error instanceof GrammarError) return error;
    throw error;
  }
}

/** How the text in hand is read. */
export interface Mode {
  /** What the text stands in, and so what ends a word besides white space and operators. */
  readonly inside: "value" | "piece" | "arguments" | "brackets";
  readonly depth: number;
}

/** Reads a value from left to right. The regular expressions that it takes are sticky, so nothing is searched for twice. */
export class Scanner implements Writing {
  readonly text: string;
  readonly settings: SyntaxSettings;
  readonly place: Place;
  readonly ambiguousText: string | null;
  index = 0;
  mode: Mode;
  readonly #origin: number;

  /** `origin` is where the text starts in the whole value. */
  constructor(text: string, { settings, place, ambiguousText }: Writing, mode: Partial<Mode> = {}, origin = 0) {
    this.text = text;
    this.settings = settings;
    this.place = place;
    this.ambiguousText = ambiguousText ?? (text.length <= LONGEST_KEPT && OPERATORS.test(text) ? text : null);
    this.mode = { inside: "value", depth: 0, ...mode };
    this.#origin = origin;
  }

  /** Whether only white space is left. */
  get isAtEnd(): boolean {
    return this.next === "";
  }

  /** The next character after white space; "" at the end. */
  get next(): string {
    this.take(SPACE);
    return this.text.charAt(this.index);
  }

  /** What a regular expression matches here. */
  peek(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.index;
    return expression.exec(this.text);
  }

  /** Moves past what a regular expression matches here, and returns the match. */
  take(expression: RegExp): RegExpExecArray | null {
    const match = this.peek(expression);
    this.index += match?.[0].length ?? 0;
    return match;
  }

  /** Moves past a character, if that comes next after white space. */
  skip(character: string): boolean {
    if (this.next !== character) return false;
    this.index++;
    return true;
  }

  /** Moves past some characters, and returns a scanner for them alone. */
  split(length: number): Scanner {
    const from = this.index;
    this.index += length;
    return this.scannerFor(this.text.slice(from, this.index), from);
  }

  /** A scanner for text that stands at an index of this one's. */
  scannerFor(text: string, index: number): Scanner {
    return new Scanner(text, this, { ...this.mode, inside: "value" }, this.#origin + index);
  }

  /** Reads something in another mode. */
  reading<Result>(mode: Partial<Mode>, read: () => Result): Result {
    const outer = this.mode;
    this.mode = { ...outer, ...mode };
    try {
      return read();
    } finally {
      this.mode = outer;
    }
  }

  /** Reads something one level further in. */
  nested<Result>(read: () => Result, inside = this.mode.inside): Result {
    if (this.mode.depth >= MOST_NESTED) throw this.fault(`It is nested more than ${MOST_NESTED} deep.`);
    return this.reading({ inside, depth: this.mode.depth + 1 }, read);
  }

  /** What an error names for the text from an index up to here. */
  subject(from: number): Subject {
    return { name: this.text.slice(from, this.index).trim(), place: this.place };
  }

  /** The error for a fault here, or at an earlier index. */
  fault(reason: string, index = this.index): GrammarError {
    return new GrammarError(reason, this.#origin + index);
  }
}
