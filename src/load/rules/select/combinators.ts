// A combinator takes a whole set of elements to the next in one pass, so that no chain ever backtracks.
import type { TraversalType } from "css-what";
import { flagsOf, type Item, type Page } from "./page.js";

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
export function rightOf(left: readonly Item[], combinator: Combinator, page: Page): Item[] {
  return (combinator.isMirrored ? earlier : later)(left, combinator, page);
}

/** The elements that can stand on the left of a combinator, given those on its right. */
export function leftOf(right: readonly Item[], combinator: Combinator, page: Page): Item[] {
  return (combinator.isMirrored ? later : earlier)(right, combinator, page);
}

function later(from: readonly Item[], { link, repeats }: Combinator, page: Page): Item[] {
  const leadsOn = flagsOf(from, page);
  const reached: Item[] = [];
  for (const item of from.length === 0 ? [] : page.items) {
    const linked = item[link];
    if (linked === null || leadsOn[linked.index] === 0) continue;
    reached.push(item);
    if (repeats) leadsOn[item.index] = 1;
  }
  return reached;
}

function earlier(from: readonly Item[], { link, repeats }: Combinator, page: Page): Item[] {
  const seen = flagsOf([], page);
  const reached: Item[] = [];
  for (const item of from) {
    for (let linked = item[link]; linked !== null && seen[linked.index] === 0; linked = linked[link]) {
      seen[linked.index] = 1;
      reached.push(linked);
      // No element round a <template> has its content.
      if (!repeats || (link === "parent" && linked.element.is("template"))) break;
    }
  }
  return reached;
}
