// The tree of a source as selectors see it.
import { Element, Text } from "../../parse/tree.js";

/** An element, with the links that combinators follow. */
export interface Item {
  readonly element: Element;
  /** Its place in the page's `items`. */
  readonly index: number;
  readonly parent: Item | null;
  readonly previous: Item | null;
  /** Its parent's child elements, itself among them. */
  readonly siblings: readonly Item[];
  readonly children: Item[];
  /** The stretch of the page's `texts` that is its text content. */
  readonly textStart: number;
  textEnd: number;
}

/** All elements and all runs of text, in the order of the source. */
export interface Page {
  readonly items: readonly Item[];
  readonly texts: readonly string[];
}

/** Whether an element has some property. */
export type Test = (item: Item) => boolean;

/** Works out once what a test needs to know of a page. `scope` tests for what `&` and `:scope` stand for. */
export type Criterion = (page: Page, scope: Test) => Test;

/** Whether a rule can act on an element: it is in the browser's tree, and is no copy of another. */
export function isSelectable({ origin }: Element): boolean {
  return origin === "written" || origin === "implied";
}

/** Indexes the elements below a root. */
export function pageOf(root: Element): Page {
  const items: Item[] = [];
  const texts: string[] = [];
  const open = [{ item: null as Item | null, children: [] as Item[], nodes: root.children.values() }];
  for (let level = open.at(-1); level !== undefined; level = open.at(-1)) {
    const { item: parent, children: siblings, nodes } = level;
    const node = nodes.next().value;
    if (node === undefined) {
      if (parent !== null) parent.textEnd = texts.length;
      open.pop();
    } else if (node instanceof Text) {
      texts.push(node.text);
    } else if (node instanceof Element && (isSelectable(node) || node.origin === "copy")) {
      const previous = siblings.at(-1) ?? null;
      const item: Item = {
        element: node,
        index: items.length,
        parent,
        previous,
        siblings,
        children: [],
        textStart: texts.length,
        textEnd: 0,
      };
      items.push(item);
      siblings.push(item);
      open.push({ item, children: item.children, nodes: node.children.values() });
    } else if (node instanceof Element) {
      open.push({ ...level, nodes: node.children.values() });
    }
  }
  return { items, texts };
}

/** A value for each element, worked out from that of its parent. */
export function inherited<Value>(
  { items }: Page,
  atTop: Value,
  derive: (item: Item, ofParent: Value) => Value,
): (item: Item) => Value {
  const values: Value[] = [];
  for (const item of items)
    values.push(derive(item, item.parent === null ? atTop : (values[item.parent.index] as Value)));
  return ({ index }) => values[index] as Value;
}

/** A flag for each element of a page, set for these. A `Set` of thousands is several times slower. */
export function flagsOf(items: readonly Item[], page: Page): Uint8Array {
  const flags = new Uint8Array(page.items.length);
  for (const { index } of items) flags[index] = 1;
  return flags;
}

/** The test for being one of some elements. */
export function among(items: readonly Item[], page: Page): Test {
  const flags = flagsOf(items, page);
  return ({ index }) => flags[index] === 1;
}
