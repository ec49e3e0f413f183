import { compile, type Options } from "css-select";
import { Element, elementsBelow, type Node, Text, textOf } from "../parse/tree.js";

/** Whether an element matches a selector. */
export type Matcher = (element: Element) => boolean;

function isTag(node: Node): node is Element {
  return node instanceof Element && node.parent !== null && node.origin !== "dropped" && node.origin !== "rich";
}

// Without this index, css-select would search the siblings from the first each time.
const previousSiblings = new WeakMap<readonly Node[], Map<Node, Element | null>>();

function previousElementOf(node: Node): Element | null {
  const siblings = siblingsOf(node);
  let index = previousSiblings.get(siblings);
  if (index === undefined) {
    index = new Map();
    let previous: Element | null = null;
    for (const sibling of siblings.filter(isTag)) {
      index.set(sibling, previous);
      previous = sibling;
    }
    previousSiblings.set(siblings, index);
  }
  return index.get(node) ?? null;
}

function siblingsOf(node: Node): Node[] {
  return node instanceof Element && node.parent !== null ? (node.parent.children as Node[]) : [node];
}

const adapter: Options<Node, Element>["adapter"] = {
  isTag,
  getName: (element) => element.name,
  getAttributeValue: (element, name) => element.attribute(name),
  hasAttrib: (element, name) => element.attribute(name) !== undefined,
  getChildren: (node) => (node instanceof Element ? (node.children as Node[]) : []),
  getParent: (element) => element.parent,
  getSiblings: siblingsOf,
  prevElementSibling: previousElementOf,
  getText: (node) => (node instanceof Element ? textOf(node) : node instanceof Text ? node.text : ""),
  removeSubsets: (nodes) => nodes,
};

/** Compiles a CSS selector. Throws css-select's own error for a bad one. */
export function compileSelector(selector: string): Matcher {
  // css-select would read a missing end as "*".
  if (/^$|[>+~,]$/.test(selector.trim())) throw new SyntaxError("It is incomplete.");
  return compile<Node, Element>(selector, { adapter, relativeSelector: false });
}

/** The elements that a selector can match: those of the browser's tree, each once. */
export function selectable(root: Element): Element[] {
  return [...elementsBelow(root)].filter((element) => element.origin === "written" || element.origin === "implied");
}
