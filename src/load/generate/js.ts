// JavaScript as text. Only this file makes any from a string, so no text of a template can become code.

const OWN: unique symbol = Symbol("made here");

/** A piece of JavaScript. */
export class Js {
  readonly text: string;

  constructor(text: string, _proof: typeof OWN) {
    this.text = text;
  }
}

/** Code that is written in the generator's own source, with other code and whole numbers in its gaps. */
export function js(fixed: TemplateStringsArray, ...gaps: readonly (Js | number)[]): Js {
  let text = fixed[0] as string;
  for (let index = 0; index < gaps.length; index++) {
    const gap = gaps[index] as Js | number;
    text += (typeof gap === "number" ? gap : gap.text) + (fixed[index + 1] as string);
  }
  return new Js(text, OWN);
}

/** A value that is no object, as a literal. */
export function literal(value: string | number | bigint | boolean | null | undefined): Js {
  if (typeof value === "string") return new Js(JSON.stringify(value).replace(/[\u2028\u2029]/g, escapedUnit), OWN);
  return new Js(typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : `${value}`, OWN);
}

function escapedUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16)}`;
}

const PLAIN_WORD = /^[A-Za-z_$][\w$]*$/;

/** A member of some object. */
export function memberOfJs(holder: Js, key: string): Js {
  return PLAIN_WORD.test(key) ? new Js(`${holder.text}.${key}`, OWN) : js`${holder}[${literal(key)}]`;
}

/** A key in an object literal. Plain `__proto__` would set the prototype. */
export function keyInLiteral(key: string): Js {
  if (key === "__proto__") return js`[${literal(key)}]`;
  return PLAIN_WORD.test(key) ? new Js(key, OWN) : literal(key);
}

/** Several pieces of code with a separator between them. */
export function joinJs(pieces: readonly Js[], separator: Js = js`, `): Js {
  return new Js(pieces.map(({ text }) => text).join(separator.text), OWN);
}

/** The same code, one level further in. */
export function indented({ text }: Js): Js {
  return new Js(text.replace(/^(?=.)/gm, "  "), OWN);
}

/** The lines of a function or a module, which are indented as blocks open and close. */
export class Lines {
  readonly #lines: (string | null)[] = [];
  #indent: string;

  /** `depth` is how many blocks are open at the start. */
  constructor(depth = 0) {
    this.#indent = "  ".repeat(depth);
  }

  /** Adds a line. */
  add(line: Js): void {
    this.#lines.push(this.#indent + line.text);
  }

  /** Adds a line that opens a block. */
  open(head: Js): void {
    this.add(js`${head} {`);
    this.#indent += "  ";
  }

  /** Ends a block and opens the next, such as its `else`. */
  reopen(head: Js): void {
    this.#indent = this.#indent.slice(2);
    this.open(js`} ${head}`);
  }

  /** Ends a block. */
  close(): void {
    this.#indent = this.#indent.slice(2);
    this.add(js`}`);
  }

  /** Keeps a place for a line that may be needed, and returns the function that puts it there. */
  reserve(): (line: Js) => void {
    const [index, indent] = [this.#lines.push(null) - 1, this.#indent];
    return (line) => {
      this.#lines[index] = indent + line.text;
    };
  }

  /** All the lines. */
  finish(): Js {
    return new Js(this.#lines.filter((line) => line !== null).join("\n"), OWN);
  }
}
