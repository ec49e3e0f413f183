import type { Options } from "css-select";
import { cssSelect, nthCheck } from "../../platform/libraries.js";
import { BoundedCache } from "../../runtime/support/bounded-cache.js";
import { Element, elementsBelow, type Node, Text, textOf } from "../parse/tree.js";

/** Whether an element matches a selector. */
export type Matcher = (element: Element) => boolean;

function isTag(node: Node): node is Element {
  return node instanceof Element && node.parent !== null && node.origin !== "dropped" && node.origin !== "rich";
}

/** Where an element stands among its siblings, counting from 0. */
interface Rank {
  readonly previous: Element | null;
  readonly index: number;
  readonly indexOfType: number;
  /** How many siblings have each name; under "", how many there are. */
  readonly counts: ReadonlyMap<string, number>;
}

// Without this index, css-select would count the siblings again for each element.
const ranks = new WeakMap<readonly Node[], Map<Node, Rank>>();

function rankOf(node: Node): Rank | undefined {
  const siblings = siblingsOf(node);
  let known = ranks.get(siblings);
  if (known === undefined) {
    known = new Map();
    const counts = new Map<string, number>();
    let previous: Element | null = null;
    for (const sibling of siblings.filter(isTag)) {
      const indexOfType = counts.get(sibling.name) ?? 0;
      known.set(sibling, { previous, index: known.size, indexOfType, counts });
      counts.set(sibling.name, indexOfType + 1).set("", known.size);
      previous = sibling;
    }
    ranks.set(siblings, known);
  }
  return known.get(node);
}

const POSITIONS: Readonly<Record<string, (rank: Rank, name: string) => number>> = {
  "nth-child": ({ index }) => index,
  "nth-of-type": ({ indexOfType }) => indexOfType,
  "nth-last-child": ({ index, counts }) => (counts.get("") ?? 0) - 1 - index,
  "nth-last-of-type": ({ indexOfType, counts }, name) => (counts.get(name) ?? 0) - 1 - indexOfType,
};

const formulas = new BoundedCache<(index: number) => boolean>(256);

const pseudos = Object.fromEntries(
  Object.entries(POSITIONS).map(([pseudo, positionOf]) => [
    pseudo,
    (element: Element, formula?: string | null): boolean => {
      const rank = rankOf(element);
      return rank !== undefined && formulas.get(formula ?? "", nthCheck().default)(positionOf(rank, element.name));
    },
  ]),
);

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
  prevElementSibling: (node) => rankOf(node)?.previous ?? null,
  getText: (node) => (node instanceof Element ? textOf(node) : node instanceof Text ? node.text : ""),
  removeSubsets: (nodes) => nodes,
};

/** Compiles a CSS selector. Throws css-select's own error for a bad one. */
export function compileSelector(selector: string): Matcher {
  // css-select would read a missing end as "*".
  if (/^$|[>+~,]$/.test(selector.trim())) throw new SyntaxError("It is incomplete.");
  const { compile } = cssSelect();
  // css-select's own pseudo-classes check their formulas at once, and only they know ":nth-child(1 of a)".
  const checked = compile<Node, Element>(selector, { adapter, relativeSelector: false });
  return /\sof\s/i.test(selector)
    ? checked
    : compile<Node, Element>(selector, { adapter, pseudos, relativeSelector: false });
}

/** The elements that a selector can match: those of the browser's tree, each once. */
export function selectable(root: Element): Element[] {
  return [...elementsBelow(root)].filter((element) => element.origin === "written" || element.origin === "implied");
}
