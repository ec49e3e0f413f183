// A page's <title> takes the place of its layout's fixed one, even where no bind brings it there.

import { Element } from "../parse/tree.js";
import type { Sheet } from "../sheet.js";
import type { Parts } from "../tree/parts.js";
import { isConditional, placeRound } from "./conditions.js";
import { pathTo } from "./descent.js";
import { isInMockUp } from "./mock-up.js";
import { landing, type Scope } from "./scope.js";

/** The `<title>` in the head of a file. */
export function titleOf({ head }: Sheet): Element | undefined {
  return head?.children.filter((child) => child instanceof Element).find((child) => child.is("title"));
}

/** Adds the title of the innermost page that has one outside its binds. `../passes/head.ts` then drops the layout's. */
export function addOwnTitle(pages: readonly Scope[], layout: Scope, out: Parts): void {
  for (const page of pages) {
    const title = titleOf(page.sheet);
    if (title === undefined || isInMockUp(title, page.sheet)) continue;
    const head = title.parent as Element;
    if (pathTo(head, null).some((outer) => page.sheet.isBound(outer)) || isConditional(head, page, null, false)) return;
    const parts: Parts = [];
    out.push(parts);
    const { scope, out: inside } = placeRound(title, null, landing(page, layout), parts);
    page.compilation.visit.element(title, scope, inside, { endsItself: true, isInChain: false, textFollows: false });
    return;
  }
}
