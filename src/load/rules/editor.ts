import { describeType } from "../../runtime/errors/errors.js";
import { holdsOnlyText } from "../../runtime/escape/policy.js";
import { wordsOf } from "../../runtime/support/strings.js";
import type { Element, Node } from "../parse/tree.js";
import { directiveOf } from "../reading/names.js";
import type { Settings } from "../settings.js";
import { type Draft, textOfAll } from "./draft.js";
import { addDirective, checkHasContent, markupFor, setAttribute, textFor } from "./nodes.js";
import type { RuleElement } from "./types.js";

/** What a function rule gets. Its methods throw plain errors, to which the caller adds the rule and the place. */
export class Editor implements RuleElement {
  readonly #element: Element;
  readonly #draft: Draft;
  readonly #label: string;
  readonly #settings: Settings;

  constructor(element: Element, draft: Draft, label: string, settings: Settings) {
    this.#element = element;
    this.#draft = draft;
    this.#label = label;
    this.#settings = settings;
  }

  get tag(): string {
    return this.#element.name;
  }

  get attributes(): Readonly<Record<string, string>> {
    // Of two attributes with one name, the first counts.
    const own = this.#element.attributes.filter(({ rule }) => rule === null).reverse();
    return Object.freeze(Object.fromEntries([...new Map(own.map(({ name, value }) => [name, value]))].reverse()));
  }

  get text(): string {
    const { first, content, last } = this.#draft;
    return textOfAll([...first, content ?? this.#element, ...last]);
  }

  getAttribute(name: string): string | null {
    return this.#element.attribute(this.#element.keyOf(checkString(name))) ?? null;
  }

  setAttribute(name: string, value: string): void {
    setAttribute(this.#element, name, checkString(value));
  }

  removeAttribute(name: string): void {
    const key = this.#element.keyOf(checkString(name));
    this.#element.attributes = this.#element.attributes.filter(
      (attribute) => attribute.name !== key || attribute.rule !== null,
    );
  }

  addWord(attribute: string, words: string): void {
    const written = this.getAttribute(attribute) ?? "";
    const added = [...new Set(wordsOf(checkString(words)))].filter((word) => !wordsOf(written).includes(word));
    if (added.length > 0) this.setAttribute(attribute, [written, ...added].join(" ").trimStart());
  }

  removeWord(attribute: string, words: string): void {
    const written = wordsOf(this.getAttribute(attribute) ?? "");
    const kept = written.filter((word) => !wordsOf(checkString(words)).includes(word));
    if (kept.length === written.length) return;
    // An empty sandbox allows nothing, whereas a frame with none may do anything.
    if (kept.length === 0 && attribute.toLowerCase() !== "sandbox") this.removeAttribute(attribute);
    else this.setAttribute(attribute, kept.join(" "));
  }

  addClass(name: string): void {
    this.addWord("class", name);
  }

  removeClass(name: string): void {
    this.removeWord("class", name);
  }

  setText(text: string): void {
    this.#replaceContent(this.#text(text));
  }

  setHTML(html: string): void {
    this.#replaceContent(this.#content(html));
  }

  before(html: string): void {
    this.#draft.before.push(this.#markup(html));
  }

  after(html: string): void {
    this.#draft.after.push(this.#markup(html));
  }

  prepend(html: string): void {
    this.#draft.first.unshift(this.#content(html));
  }

  append(html: string): void {
    this.#draft.last.push(this.#content(html));
  }

  replaceWith(html: string): void {
    this.before(html);
    this.remove();
  }

  unwrap(): void {
    addDirective(this.#element, "removeTag", "", this.#label);
  }

  remove(): void {
    addDirective(this.#element, "remove", "", this.#label);
  }

  /** Adds HTML before the element that, unlike `before`, shares its conditions, its loop and its nonce. */
  accompany(html: string): void {
    this.#draft.companions.push(this.#markup(html));
  }

  /** Whether the link in an attribute is for resolving, and is neither a sample nor kept as it is by `keepURL`. */
  writesLink(attribute: string): boolean {
    const has = ({ attributes }: Element, names: readonly string[]): boolean =>
      attributes.some(
        (one) => names.includes(directiveOf(one, this.#settings.attributePrefix) ?? "") && one.value !== "false",
      );
    for (let outer = this.#element.parent; outer !== null; outer = outer.parent) {
      if (has(outer, ["remove"])) return false;
    }
    return !has(this.#element, ["remove", "keepURL", `sub:${attribute}`]);
  }

  #replaceContent(node: Node): void {
    Object.assign(this.#draft, { first: [], content: node, last: [] });
  }

  #content(html: string): Node {
    const element = this.#element;
    checkHasContent(element);
    return element.isForeign || !holdsOnlyText(element.name) ? this.#markup(html) : this.#text(html);
  }

  #text(text: string): Node {
    return textFor(this.#element, checkString(text), this.#label);
  }

  #markup(html: string): Element {
    return markupFor(this.#element, checkString(html), this.#label, this.#settings);
  }
}

function checkString(value: unknown): string {
  if (typeof value !== "string") throw new TypeError(`Expected a string, but got ${describeType(value)}.`);
  return value;
}
