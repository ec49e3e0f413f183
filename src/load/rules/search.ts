import { limitExceeded } from "../../runtime/errors/limits.js";
import { guardOfName } from "../../runtime/escape/policy.js";
import type { Settings } from "../settings.js";
import { withFoundText } from "./patterns.js";
import type { Replacement } from "./rule.js";

// Each find becomes a few nodes and two directives, so a flood of them is stopped before it is built.
const FINDS_PER_ITEM = 1 / 12;

/** Part of a text, with the pattern that replaces it, if any. */
export interface Passage {
  readonly text: string;
  readonly pattern: string | null;
}

/** Some text that a replacement has found. */
interface Find {
  readonly start: number;
  readonly text: string;
  readonly replacement: Replacement;
}

/** The first find in a text from an offset on. */
type Finder = (text: string, from: number) => Find | null;

/** Looks for some replacements all at once. Of the finds that start at one place, the longest wins. */
export class Search {
  /** Those that have not been found yet. */
  readonly missed: Set<Replacement>;
  readonly #finders: readonly Finder[];
  readonly #settings: Settings;
  readonly #isGuarded: boolean;
  #finds = 0;

  /** `attribute` is the one that is searched, or `null` for text. */
  constructor(replacements: readonly Replacement[], attribute: string | null, settings: Settings) {
    this.#isGuarded = attribute !== null && guardOfName(attribute.toLowerCase(), settings.plainAttributes) !== "text";
    this.#settings = settings;
    this.missed = new Set(replacements);
    const literals = replacements.filter(({ expression }) => expression === null);
    this.#finders = [
      ...(literals.length === 0 ? [] : [finderOfTexts(literals)]),
      // Each expression is a search of its own, since it has its own flags and numbers its own groups.
      ...replacements.flatMap((one) => (one.expression === null ? [] : [finderOf(one.expression, () => one)])),
    ];
  }

  /** Cuts a text into what is found and what lies between. */
  cut(text: string): Passage[] {
    const passages: Passage[] = [];
    const { limits } = this.#settings;
    let from = 0;
    for (const { start, text: found, replacement } of findsIn(text, this.#finders)) {
      if (++this.#finds > limits.items * FINDS_PER_ITEM)
        throw limitExceeded("A rule finds too much text to replace", limits, "items");
      this.missed.delete(replacement);
      passages.push(
        { text: text.slice(from, start), pattern: null },
        { text: found, pattern: withFoundText(replacement.pattern, found, this.#settings, this.#isGuarded) },
      );
      from = start + found.length;
    }
    passages.push({ text: text.slice(from), pattern: null });
    return passages.filter((passage) => passage.text !== "");
  }
}

// The finds that do not overlap, from left to right. A finder searches again only once its last find is passed.
function* findsIn(text: string, finders: readonly Finder[]): Generator<Find> {
  let upcoming = finders.map((finder) => finder(text, 0));
  for (let find = foremost(upcoming); find !== undefined; find = foremost(upcoming)) {
    yield find;
    const end = find.start + find.text.length;
    upcoming = finders.map((finder, index) => {
      const known = upcoming[index] ?? null;
      return known !== null && known.start < end ? finder(text, end) : known;
    });
  }
}

function foremost(finds: readonly (Find | null)[]): Find | undefined {
  return finds.filter((find) => find !== null).sort((a, b) => a.start - b.start || b.text.length - a.text.length)[0];
}

function finderOfTexts(replacements: readonly Replacement[]): Finder {
  const longestFirst = replacements.toSorted((a, b) => b.text.length - a.text.length);
  const expression = new RegExp(longestFirst.map(({ text }) => `(${expressionOf(text)})`).join("|"), "g");
  return finderOf(expression, ([found, ...groups]) => longestFirst[groups.indexOf(found)] as Replacement);
}

function finderOf(expression: RegExp, replacementOf: (match: RegExpExecArray) => Replacement): Finder {
  return (text, from) => {
    expression.lastIndex = from;
    for (const match of text.matchAll(expression)) {
      if (match[0] !== "") return { start: match.index, text: match[0], replacement: replacementOf(match) };
    }
    return null;
  };
}

// A space stands for any white space.
function expressionOf(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/[\t\n\f\r ]+/g, "\\s+");
}
