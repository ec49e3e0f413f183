import { type Element, elementsBelow } from "../parse/tree.js";
import { compileList } from "./select/compile.js";
import { among, type Criterion, type Item, isSelectable, type Page, pageOf } from "./select/page.js";

/** The matches of a selector, in the order of the source. A nested rule's start at `scope`. */
export function select(criterion: Criterion, page: Page, scope?: readonly Item[]): Item[] {
  const test = criterion(page, among(scope ?? page.items[0]?.siblings ?? [], page));
  return page.items.filter((item) => test(item) && isSelectable(item.element));
}

/** Compiles a selector into a test of single elements. The first of a tree to be asked about settles them all. */
export function compileSelector(selector: string): (element: Element) => boolean {
  const criterion = compileList(selector, false);
  const answers = new WeakMap<Element, boolean>();
  return (element) => {
    if (!answers.has(element)) {
      let root = element;
      while (root.parent !== null) root = root.parent;
      const page = pageOf(root);
      for (const item of page.items) answers.set(item.element, false);
      for (const item of select(criterion, page)) answers.set(item.element, true);
    }
    return answers.get(element) === true;
  };
}

/** The elements that a selector can match: those of the browser's tree, each once. */
export function selectable(root: Element): Element[] {
  return [...elementsBelow(root)].filter(isSelectable);
}
