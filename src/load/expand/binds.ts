// What a template offers.

import { asItem } from "../../runtime/model/items.js";
import { Element, type Node } from "../parse/tree.js";
import { liveElements } from "../reading/live-comments.js";
import { Bound, Detached, type Parts } from "../tree/parts.js";
import type { Claim } from "./compilation.js";
import { addOneCopy, contendersOf } from "./conditions.js";
import { pathTo } from "./descent.js";
import { isInMockUp } from "./mock-up.js";
import type { Scope } from "./scope.js";

/** Claims the name of each bind of a file that can win it, unless an earlier file has that name. */
export function claimBinds(file: Scope): void {
  const { sheet, compilation } = file;
  for (const [name, binds] of sheet.binds) {
    if (compilation.claimed.has(name)) continue;
    compilation.claimed.add(name);
    for (const element of contendersOf(binds, file)) compilation.claims.set(element, { name, isPlaced: false });
  }
}

/** The claim of an element, if the template offers its content here. */
export function claimOf(element: Element, { offers, compilation }: Scope): Claim | undefined {
  return offers ? compilation.claims.get(element) : undefined;
}

/** The part that offers the content of an element. `scope` is that inside the element. */
export function boundOf(element: Element, claim: Claim, scope: Scope): Bound {
  claim.isPlaced = true;
  return new Bound(
    claim.name,
    scope.context,
    scope.sheet.losesTags(element) ? null : asItem(element.name),
    element.file.name,
  );
}

/** Offers the binds in source that is not in the page: mock-up, or what a layout has no place for. */
export function offerDetached(nodes: readonly Node[], top: Element | null, outer: Scope, out: Parts): void {
  const { compilation, sheet } = outer;
  if (!outer.offers || sheet.binds.size === 0) return;
  const isDue = (element: Element): boolean => compilation.claims.get(element)?.isPlaced === false;
  const elements = nodes
    .filter((node) => node instanceof Element)
    .flatMap((element) => [element, ...[...liveElements(element)].map(([inner]) => inner)]);
  const all: Parts = [];
  out.push(all);
  compilation.agenda.each(elements.filter(isDue), (element) => {
    // A bind inside another is offered when the outer one is expanded.
    if (pathTo(element, top).some((outer) => compilation.claims.get(outer)?.isPlaced)) return;
    const detached = new Detached([], isInMockUp(element, sheet));
    all.push(detached);
    addOneCopy(element, top, { ...outer, context: sheet.context }, detached.parts);
  });
}
