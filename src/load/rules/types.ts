/** An element that a function rule matched. HTML that it adds is template source: its directives and links are live. */
export interface RuleElement {
  /** The tag name in lower case. */
  readonly tag: string;
  /** The attributes, by their names in lower case. */
  readonly attributes: Readonly<Record<string, string>>;
  /** The text content, with the edits made so far to this element. */
  readonly text: string;
  getAttribute(name: string): string | null;
  setAttribute(name: string, value: string): void;
  removeAttribute(name: string): void;
  /** Adds to an attribute those of the words that it lacks. */
  addWord(attribute: string, words: string): void;
  /** Removes whole words from an attribute. */
  removeWord(attribute: string, words: string): void;
  addClass(name: string): void;
  removeClass(name: string): void;
  /** Replaces the content with text. */
  setText(text: string): void;
  /** Replaces the content with HTML. */
  setHTML(html: string): void;
  /** Adds HTML before the element. */
  before(html: string): void;
  /** Adds HTML after the element. */
  after(html: string): void;
  /** Adds HTML at the start of the content. */
  prepend(html: string): void;
  /** Adds HTML at the end of the content. */
  append(html: string): void;
  /** Puts HTML in the element's place. */
  replaceWith(html: string): void;
  /** Leaves out the element's own tags. */
  unwrap(): void;
  /** Leaves out the element and its content. */
  remove(): void;
}

/** Directives, and the keys that only rules have, such as `dropRest`, `withNext`, `replace`, `addWord:rel` and `rules`. */
export interface RuleKeys {
  readonly [key: string]: string | number | boolean | Readonly<Record<string, string | null>> | RuleSets;
}

/** CSS selectors, each with keys or with a function that runs once at load on each match. */
export type Rules = Readonly<Record<string, RuleKeys | ((element: RuleElement) => void)>>;

/** One set of rules, or several that act in turn. */
export type RuleSets = Rules | readonly Rules[];
