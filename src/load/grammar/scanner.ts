import type { FilterSettings } from "../../runtime/filters/filter.js";

const SPACE = /\s*/y;
const MOST_NESTED = 32;

/** A fault in the value of a directive, at an index of that value. The caller adds the place. */
export class GrammarError extends SyntaxError {
  readonly index: number;

  constructor(reason: string, index: number) {
    super(reason);
    this.index = index;
  }
}

/** Reads a value from left to right. Its expressions are sticky, so nothing is searched for twice. */
export class Scanner {
  readonly text: string;
  readonly settings: FilterSettings;
  index: number;
  readonly #origin: number;
  #depth = 0;

  /** `origin` is where the text starts in the whole value. */
  constructor(text: string, settings: FilterSettings, origin = 0) {
    this.text = text;
    this.settings = settings;
    this.index = 0;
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

  /** What an expression matches here. */
  peek(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.index;
    return expression.exec(this.text);
  }

  /** The same, and moves past it. */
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
    return new Scanner(this.text.slice(from, this.index), this.settings, this.#origin + from);
  }

  /** Reads something one level further in. */
  nested<Result>(read: () => Result): Result {
    if (++this.#depth > MOST_NESTED) throw this.fault(`It is nested more than ${MOST_NESTED} deep.`);
    const result = read();
    this.#depth--;
    return result;
  }

  /** The error for a fault here, or at an earlier index. */
  fault(reason: string, index = this.index): GrammarError {
    return new GrammarError(reason, this.#origin + index);
  }
}
