// A combinator takes a whole set of elements to the next in one pass, so that no chain ever backtracks.
import type { TraversalType } from "css-what";
import type { Item, Page } from "./page.js";

/** How the element on the right of a combinator leads to the one on its left. */
export interface Combinator {
  readonly link: "parent" | "previous";
  /** Whether the link may be followed more than once. */
  readonly repeats: boolean;
  /** Whether it leads from left to right instead. */
  readonly isMirrored?: true;
}

/** White space between two selectors. */
export const DESCENDANT: Combinator = { link: "parent", repeats: true };

/** Each combinator, by the type of its token. */
export const COMBINATORS: Readonly<Partial<Record<`${TraversalType}`, Combinator>>> = {
  descendant: DESCENDANT,
  child: { link: "parent", repeats: false },
  sibling: { link: "previous", repeats: true },
  adjacent: { link: "previous", repeats: false },
  parent: { link: "parent", repeats: false, isMirrored: true },
};

/** The elements that can stand on the right of a combinator, given those on its left. */
export function rightOf(left: ReadonlySet<Item>, combinator: Combinator, page: Page): Set<Item> {
  return (combinator.isMirrored ? earlier : later)(left, combinator, page);
}

/** The elements that can stand on the left of a combinator, given those on its right. */
export function leftOf(right: ReadonlySet<Item>, combinator: Combinator, page: Page): Set<Item> {
  return (combinator.isMirrored ? later : earlier)(right, combinator, page);
}

function later(from: ReadonlySet<Item>, { link, repeats }: Combinator, { items }: Page): Set<Item> {
  const reached = new Set<Item>();
  for (const item of from.size === 0 ? [] : items) {
    const linked = item[link];
    if (linked !== null && (from.has(linked) || (repeats && reached.has(linked)))) reached.add(item);
  }
  return reached;
}

function earlier(from: ReadonlySet<Item>, { link, repeats }: Combinator): Set<Item> {
  const reached = new Set<Item>();
  for (const item of from) {
    for (let linked = item[link]; linked !== null && !reached.has(linked); linked = linked[link]) {
      reached.add(linked);
      // No element round a <template> has its content.
      if (!repeats || (link === "parent" && linked.element.is("template"))) break;
    }
  }
  return reached;
}
