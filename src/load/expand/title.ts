// A page's <title> takes the place of its layout's fixed one, even where no bind brings it there.

import { SNIPPET } from "../directives/snippet.js";
import { Element, elementsBelow } from "../parse/tree.js";
import { endOfChain } from "../reading/directives.js";
import type { Sheet } from "../sheet.js";
import type { Parts } from "../tree/parts.js";
import { isConditional, placeRound } from "./conditions.js";
import { pathTo } from "./descent.js";
import { isInMockUp } from "./mock-up.js";
import { landing, type Scope } from "./scope.js";

/** The `<title>` in the head of a file. Mock-up does not count. */
export function titleOf(sheet: Sheet): Element | undefined {
  const elements = sheet.head?.children.filter((child) => child instanceof Element);
  return elements?.find((child) => child.is("title") && !isInMockUp(child, sheet));
}

/** Adds the title of the innermost page that has one outside its binds. `../passes/head.ts` then drops the layout's. */
export function addOwnTitle(pages: readonly Scope[], layout: Scope, out: Parts): void {
  const page = pages.find(({ sheet }) => titleOf(sheet) !== undefined);
  if (page === undefined || pages.some((other) => bringsTitle(other.sheet, other !== page))) return;
  const { sheet, compilation } = page;
  const title = titleOf(sheet) as Element;
  const head = title.parent as Element;
  if (isConditional(head, page, null, false) || sheet.directivesOf(head).has(SNIPPET)) return;
  // An editor's boilerplate has an empty title, which says nothing.
  if (title.children.length === 0 && !sheet.directivesOf(title).has("fills")) return;
  const start = head.children.indexOf(title);
  const parts: Parts = [];
  out.push(parts);
  const inside = placeRound(title, null, landing(page, layout), parts);
  compilation.visit.nodes(
    head,
    head.children.slice(start, endOfChain(head.children, start, sheet) + 1),
    inside.scope,
    inside.out,
  );
}

// Whether a bind of a file has a title inside it. A layout's counts only if a directive fills it.
function bringsTitle(sheet: Sheet, isLayout: boolean): boolean {
  return [...elementsBelow(sheet.root)].some(
    (element) =>
      element.is("title") &&
      (!isLayout || sheet.directivesOf(element).has("fills")) &&
      pathTo(element.parent, null).some((outer) => sheet.isBound(outer)),
  );
}
