import { describeType } from "../../runtime/errors/errors.js";
import type { Limits } from "../../runtime/errors/limits.js";
import { escapeText } from "../../runtime/escape/html.js";
import { contextOf, holdsOnlyText } from "../../runtime/escape/policy.js";
import { wordsOf } from "../../runtime/support/strings.js";
import { isAttributeName, newAttribute, withValue } from "../parse/attributes.js";
import { parse } from "../parse/parse.js";
import { type Element, type Node, Text, textOf } from "../parse/tree.js";
import { SourceFile } from "../source-file.js";
import type { RuleElement } from "./types.js";

/** The nodes that rules add in and round one element. The tree gets them once all rules have run. */
export interface Additions {
  readonly before: Node[];
  readonly after: Node[];
  first: Node[];
  last: Node[];
  replacesContent: boolean;
}

/** Gives an element a directive, as if it had been written last on its tag. */
export function addDirective(element: Element, name: string, value: string, label: string): void {
  element.attributes = [...element.attributes, newAttribute(name, value, element.start, label)];
}

/** What a function rule gets. Its methods throw plain errors, to which the caller adds the rule and the place. */
export class Editor implements RuleElement {
  readonly #element: Element;
  readonly #additions: Additions;
  readonly #label: string;
  readonly #limits: Limits;

  constructor(element: Element, additions: Additions, label: string, limits: Limits) {
    this.#element = element;
    this.#additions = additions;
    this.#label = label;
    this.#limits = limits;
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
    return textOf(this.#element);
  }

  getAttribute(name: string): string | null {
    return this.#element.attribute(checkString(name).toLowerCase()) ?? null;
  }

  setAttribute(name: string, value: string): void {
    const element = this.#element;
    if (!isAttributeName(name)) throw new TypeError(`"${name}" cannot be the name of an attribute.`);
    if (element.origin === "implied") throw new TypeError(`This <${element.name}> has no start tag in the file.`);
    if (this.getAttribute(name) === checkString(value)) return;
    const old = element.attributes.find(
      (attribute) => attribute.name === name.toLowerCase() && attribute.rule === null,
    );
    if (old === undefined) element.attributes = [...element.attributes, newAttribute(name, value, element.start)];
    else
      element.attributes = element.attributes.map((attribute) =>
        attribute === old ? withValue(old, value) : attribute,
      );
  }

  removeAttribute(name: string): void {
    const lower = checkString(name).toLowerCase();
    this.#element.attributes = this.#element.attributes.filter(
      (attribute) => attribute.name !== lower || attribute.rule !== null,
    );
  }

  addClass(name: string): void {
    const written = this.getAttribute("class") ?? "";
    const added = wordsOf(checkString(name)).filter((word) => !wordsOf(written).includes(word));
    if (added.length > 0) this.setAttribute("class", [written, ...added].join(" ").trimStart());
  }

  removeClass(name: string): void {
    const classes = wordsOf(this.#element.attribute("class"));
    const kept = classes.filter((word) => !wordsOf(checkString(name)).includes(word));
    if (kept.length === classes.length) return;
    if (kept.length === 0) this.removeAttribute("class");
    else this.setAttribute("class", kept.join(" "));
  }

  setText(text: string): void {
    this.#replaceContent(this.#text(text));
  }

  setHTML(html: string): void {
    this.#replaceContent(this.#content(html));
  }

  before(html: string): void {
    this.#additions.before.push(this.#markup(html));
  }

  after(html: string): void {
    this.#additions.after.push(this.#markup(html));
  }

  prepend(html: string): void {
    this.#additions.first.unshift(this.#content(html));
  }

  append(html: string): void {
    this.#additions.last.push(this.#content(html));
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

  #replaceContent(node: Node): void {
    Object.assign(this.#additions, { first: [node], last: [], replacesContent: true });
  }

  #content(html: string): Node {
    const { name, isForeign } = this.#withContent();
    return isForeign || !holdsOnlyText(name) ? this.#markup(html) : this.#text(html);
  }

  #text(text: string): Text {
    const { name, isForeign } = this.#withContent();
    const isRaw = contextOf(name, isForeign, null).startsWith("raw:");
    if (isRaw && new RegExp(`</${name}|<!--`, "i").test(text))
      throw new TypeError(`That text could end the <${name}>.`);
    const file = this.#file(isRaw ? text : escapeText(checkString(text)));
    return new Text(file, 0, file.text.length, text);
  }

  // As the content of an element whose tags are left out, it cannot open or close anything round it.
  #markup(html: string): Element {
    const { root } = parse(this.#file(html), this.#limits, null, true);
    addDirective(root, "removeTag", "", this.#label);
    return root;
  }

  #withContent(): Element {
    const element = this.#element;
    if (element.ending === "empty" && !element.isForeign) throw new TypeError(`<${element.name}> can have no content.`);
    return element;
  }

  #file(text: string): SourceFile {
    const { name, folder } = this.#element.file;
    return new SourceFile(`${name} (HTML from ${this.#label})`, checkString(text), folder);
  }
}

function checkString(value: unknown): string {
  if (typeof value !== "string") throw new TypeError(`Expected a string, but got ${describeType(value)}.`);
  return value;
}
