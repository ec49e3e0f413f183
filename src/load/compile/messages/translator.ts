import { HTMLSplicerError, messageOf, type Place } from "../../../runtime/errors/errors.js";
import { splitEdges } from "../../parse/html.js";
import type { Element, Node } from "../../parse/tree.js";
import { type Environment, report } from "../../settings.js";
import { badTemplate } from "../../source-file.js";
import { collapsed, keyOf } from "./keys.js";

/** Some source text that may have a translation. */
export interface Message {
  readonly text: string;
  readonly where: () => Place;
  /** Whether to put it before a translator. Others are looked up too: mere punctuation, or a piece of a sentence. */
  readonly isWanted: boolean;
}

/** Where a node starts, after any white space. */
export function placeOfWords({ file, start, written }: Node): Place {
  return file.place(start + splitEdges(written)[0].length);
}

/** The translations of one template. */
export class Translator {
  /** What the elements of translated sentences hold, in the place of their children. */
  readonly contents = new Map<Element, readonly Node[]>();
  /** The text and elements whose words a translator gets as part of a sentence. */
  readonly pieces = new Set<Node>();
  readonly #environment: Environment;
  readonly #answers = new Map<string, string | undefined>();

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  /** What `read` makes of the catalogue's entry, if there is one. It throws a `SyntaxError` for one that does not fit. */
  lookUp<Result>({ text, where, isWanted }: Message, read: (translation: string) => Result): Result | undefined {
    const { settings, inspector } = this.#environment;
    if (settings.messages === null) return undefined;
    const key = keyOf(text);
    inspector?.message?.(key, where(), isWanted);
    const translation = settings.messages.get(key);
    try {
      return translation === undefined ? undefined : read(translation);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const reason = `The translation "${translation}" does not fit the message "${key}". ${error.message}`;
      report(this.#environment, badTemplate(reason, where()));
      return undefined;
    }
  }

  /** What the builder's `translate` makes of the text, or else of the text on one line. It is asked once for each. */
  ask({ text, where }: Message): string | undefined {
    if (this.#environment.settings.translate === null) return undefined;
    return this.#askOnce(text, where) ?? this.#askOnce(collapsed(text), where);
  }

  #askOnce(text: string, where: () => Place): string | undefined {
    if (!this.#answers.has(text)) this.#answers.set(text, this.#call(text, where));
    return this.#answers.get(text);
  }

  #call(text: string, where: () => Place): string | undefined {
    try {
      const { translate } = this.#environment.settings;
      const translation = translate?.(text) ?? text;
      if (typeof translation !== "string") throw new TypeError("it must return a string or undefined.");
      return translation === text ? undefined : translation;
    } catch (cause) {
      throw new HTMLSplicerError("bad-value", `translate() failed: ${messageOf(cause)}`, { place: where(), cause });
    }
  }
}
