import { HTMLSplicerError, messageOf, type Place, shortened } from "../../runtime/errors/errors.js";
import { splitEdges } from "../parse/html.js";
import type { Element, Node } from "../parse/tree.js";
import { type Environment, report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { collapsed, messageKeyOf } from "./keys.js";

/** Some source text that may have a translation. */
interface Message {
  readonly text: string;
  /** What tells it from another message with the same text. */
  readonly context: string | null;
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
  /** How many texts have been changed so far. */
  count = 0;
  readonly #environment: Environment;
  readonly #answers = new Map<string, string | undefined>();

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  /** What `read` makes of the catalogue's entry, if there is one. It throws a `SyntaxError` for one that does not fit. */
  lookUp<Result>(
    { text, context, where, isWanted }: Message,
    read: (translation: string) => Result,
  ): Result | undefined {
    const { settings, inspector } = this.#environment;
    if (settings.messages === null) return undefined;
    const plain = messageKeyOf(text);
    const keys = context === null ? [plain] : [messageKeyOf(`[${context}] ${plain}`), plain];
    for (const [index, key] of keys.entries()) inspector?.message?.(key, where(), isWanted && index === 0);
    const key = keys.find((candidate) => settings.messages?.has(candidate)) ?? plain;
    const translation = settings.messages.get(key);
    if (translation !== undefined && messageKeyOf(translation) !== plain) this.count++;
    try {
      return translation === undefined ? undefined : read(translation);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const reason = `The translation "${shortened(translation ?? "")}" does not fit the message "${shortened(key)}". ${error.message}`;
      report(this.#environment, badTemplate(reason, where()));
      return undefined;
    }
  }

  /** What the builder's `translate` makes of the text, or else of the text on one line. It is asked once for each. */
  ask({ text, where }: Message): string | undefined {
    if (this.#environment.settings.translate === null) return undefined;
    const translation = this.#askOnce(text, where) ?? this.#askOnce(collapsed(text), where);
    if (translation !== undefined) this.count++;
    return translation;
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
