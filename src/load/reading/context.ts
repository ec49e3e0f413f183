// Where `else`, `else-if`, `props` and `forward` are directives.
import { hasTrait } from "../directives/index.js";
import { REMOVE } from "../directives/remove.js";
import { Comment, Element, elementsBelow, type Node, Text } from "../parse/tree.js";
import type { Directives } from "./directives.js";
import { directiveOf, spelledDirective } from "./names.js";

type DirectivesOf = (element: Element) => Directives;

/** How far the children of an element are read, and the branch that an `else` there would follow. */
interface Position {
  index: number;
  candidate: Element | null;
}

/** The element that each `else` could belong to. It must be asked in the order of the source. */
export class Predecessors {
  readonly #directivesOf: DirectivesOf;
  readonly #positions = new Map<Element, Position>();

  constructor(directivesOf: DirectivesOf) {
    this.#directivesOf = directivesOf;
  }

  /** The element with `if`, `else-if` or `each` that an element follows, past white space, comments and mock-up. */
  of(element: Element): Element | null {
    const { parent } = element;
    if (parent === null) return null;
    const position = this.#positions.get(parent) ?? {
      index: 0,
      candidate: this.#isUnseen(parent) ? this.of(parent) : null,
    };
    return this.#readUpTo(element, parent, position);
  }

  #readUpTo(end: Element | null, parent: Element, position: Position): Element | null {
    const { children } = parent;
    this.#positions.set(parent, position);
    for (; position.index < children.length && children[position.index] !== end; position.index++) {
      position.candidate = this.#after(children[position.index] as Node, position.candidate);
    }
    return position.candidate;
  }

  #after(node: Node, candidate: Element | null): Element | null {
    if (this.#isGap(node)) return candidate;
    if (!(node instanceof Element)) return null;
    if (this.#opensChain(node)) return node;
    if (!this.#isUnseen(node) || node.ending === "tag" || node.ending === "empty") return null;
    return this.#readUpTo(null, node, this.#positions.get(node) ?? { index: 0, candidate });
  }

  // To the author nothing stands between two branches where the parser opens or ends an element, such as a <tbody>.
  #isUnseen(element: Element): boolean {
    const { origin, name } = element;
    // The root of a comment's markup has no name, and its edges are there to be seen.
    const isSupplied = (origin === "implied" && name !== "") || origin === "copy";
    return isSupplied && this.#directivesOf(element).written.size === 0;
  }

  #isGap(node: Node): boolean {
    if (node instanceof Element) return this.#directivesOf(node).has(REMOVE);
    return node instanceof Comment || (node instanceof Text && /^[\t\n\f\r ]*$/.test(node.written));
  }

  #opensChain(element: Element): boolean {
    return [...this.#directivesOf(element).written.values()].some((name) => hasTrait(name, "opensChain"));
  }
}

const LIST_OF_NAMES = /^[\p{L}\p{N}\s_$.,?-]*$/u;
const DEFAULT = /(?<=[\p{L}\p{N}_?])=(?:'[^']*'|"[^"]*"|-?[\d.]+|true|false|null)(?=[\s,]|$)/gu;

/**
 * The element that declares a file's props, if any. Custom elements have an attribute of that name too, so in a file
 * that is not known as a component or layout, it counts only if a directive uses one of the names.
 */
export function findPropsElement(root: Element, prefix: string, isCalled: boolean): Element | null {
  for (const element of elementsBelow(
    root,
    (outer) => outer.origin === "implied" || outer.is("html") || outer.is("body"),
  )) {
    const props = element.attributes.find((attribute) => spelledDirective(attribute, prefix) === "props");
    if (props === undefined) continue;
    if (directiveOf(props, prefix) !== null) return element;
    const names = props.value.replace(DEFAULT, "");
    if (isCalled ? !/[{[]/.test(names) : LIST_OF_NAMES.test(names) && usesAny(root, names, prefix)) return element;
  }
  return null;
}

function usesAny(root: Element, props: string, prefix: string): boolean {
  const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{N}_$-]+/gu) ?? [];
  const names = new Set(wordsIn(props));
  for (const { attributes } of elementsBelow(root)) {
    for (const attribute of attributes) {
      if (directiveOf(attribute, prefix) !== null && wordsIn(attribute.value).some((word) => names.has(word)))
        return true;
    }
  }
  return false;
}
