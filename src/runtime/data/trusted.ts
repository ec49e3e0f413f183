import { badArgument, describeType } from "../errors/errors.js";
import { THIS_COPY, TRUSTED_MARK } from "../errors/package-marks.js";
import { raisedBy } from "../errors/stacks.js";

/** A string that is written as it is. Only {@link trusted} makes one, so data cannot forge it. */
export class Trusted {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  static {
    Object.defineProperty(Trusted.prototype, TRUSTED_MARK, { value: THIS_COPY });
  }

  /** The string. */
  toString(): string {
    return this.#text;
  }

  /** Through JSON it becomes an ordinary string, and loses its trust. */
  toJSON(): string {
    return this.#text;
  }
}

/** Marks a string as safe wherever it lands: no escaping, no directives, no link resolution. */
export function trusted(text: string): Trusted {
  if (typeof text !== "string")
    throw raisedBy(trusted, badArgument(`trusted() takes a string, not ${describeType(text)}.`));
  return new Trusted(text);
}
