import { limitExceeded } from "../../runtime/errors/limits.js";
import type { Settings } from "../settings.js";
import { withSample } from "./patterns.js";
import type { Replacement } from "./rule.js";

// Each find becomes a few nodes and two directives, so a flood of them is stopped before it is built.
const FINDS_PER_ITEM = 1 / 12;

/** Part of a text, with the pattern that replaces it, if any. */
export interface Stretch {
  readonly text: string;
  readonly pattern: string | null;
}

/** Looks for the texts of some replacements all at once, the longest first. A space stands for any white space. */
export class Search {
  /** Those that have not been found yet. */
  readonly missed: Set<Replacement>;
  readonly #replacements: readonly Replacement[];
  readonly #finder: RegExp;
  readonly #settings: Settings;
  #finds = 0;

  constructor(replacements: readonly Replacement[], settings: Settings) {
    this.#settings = settings;
    this.missed = new Set(replacements);
    this.#replacements = replacements.toSorted((a, b) => b.text.length - a.text.length);
    this.#finder = new RegExp(this.#replacements.map(({ text }) => `(${expressionOf(text)})`).join("|"), "g");
  }

  /** Cuts a text into what is found and what lies between. */
  cut(text: string): Stretch[] {
    const stretches: Stretch[] = [];
    const { limits } = this.#settings;
    let from = 0;
    for (const match of text.matchAll(this.#finder)) {
      if (++this.#finds > limits.items * FINDS_PER_ITEM)
        throw limitExceeded("A rule finds too much text to replace", limits, "items");
      const [found, ...groups] = match;
      const replacement = this.#replacements[groups.indexOf(found)] as Replacement;
      this.missed.delete(replacement);
      stretches.push(
        { text: text.slice(from, match.index), pattern: null },
        { text: found, pattern: withSample(replacement.pattern, found, this.#settings) },
      );
      from = match.index + found.length;
    }
    stretches.push({ text: text.slice(from), pattern: null });
    return stretches.filter((stretch) => stretch.text !== "");
  }
}

function expressionOf(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/[\t\n\f\r ]+/g, "\\s+");
}
