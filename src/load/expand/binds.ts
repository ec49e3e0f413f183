// What a template offers.
import { keyOf } from "../../runtime/model/bind-keys.js";
import { asItem } from "../../runtime/model/items.js";
import { Has } from "../../runtime/model/summary.js";
import { voiceInside } from "../messages/voice.js";
import { Element, type Node } from "../parse/tree.js";
import { liveElements } from "../reading/live-comments.js";
import { Bound, Detached, type Parts } from "../tree/parts.js";
import type { Claim } from "./compilation.js";
import { Conditions, conditionsFor } from "./conditions.js";
import { pathTo, takeAlong } from "./cursor.js";
import { contendersOf } from "./guards.js";
import { innermostLoop } from "./resolve.js";
import type { Scope } from "./scope.js";

/** Gives a key to each bind of a file that can win its name, unless an earlier file has that name. */
export function claimBinds(file: Scope): void {
  const { sheet, compilation } = file;
  const conditions = new Conditions(file, "one copy");
  for (const [name, binds] of sheet.binds) {
    if (compilation.claimed.has(name)) continue;
    compilation.claimed.add(name);
    for (const [rank, element] of contendersOf(binds, sheet).entries()) {
      compilation.claims.set(element, {
        key: keyOf(name, rank),
        file,
        condition: conditions.ofBind(element),
        isPlaced: false,
      });
    }
  }
}

/** The claim of an element, if the template offers its content here. */
export function claimOf(element: Element, { offers, compilation }: Scope): Claim | undefined {
  return offers ? compilation.claims.get(element) : undefined;
}

/** The part that offers the content of an element. `scope` is that inside the element. */
export function boundOf(element: Element, claim: Claim, scope: Scope): Bound {
  const bound = new Bound(claim.key, [], scope.context);
  bound.insideOf = scope.sheet.losesTags(element) ? null : asItem(element.name);
  claim.isPlaced = true;
  bound.condition = claim.condition;
  const loop = claim.condition === null ? null : innermostLoop(scope);
  const inPlace =
    loop && conditionsFor(loop, () => new Conditions(claim.file, "one copy", null, scope.locals)).ofBind(element);
  if (inPlace !== null && (inPlace.has & (Has.Variable | Has.Draft)) !== 0) {
    bound.conditionInPlace = inPlace;
    for (let { locals } = scope; locals !== null; locals = locals.outer) {
      if (locals.binding.kind === "variable") locals.binding.loop?.binds.push(claim.key);
    }
  }
  return bound;
}

/** Offers the binds in source that is not in the page: mock-up, or what a layout has no place for. */
export function offerDetached(nodes: readonly Node[], top: Element | null, outer: Scope, out: Parts): void {
  const { compilation, sheet } = outer;
  if (!outer.offers || sheet.binds.size === 0) return;
  const isDue = (element: Element): boolean => compilation.claims.get(element)?.isPlaced === false;
  const elements = nodes
    .filter((node) => node instanceof Element)
    .flatMap((element) => [element, ...[...liveElements(element)].map(([inner]) => inner)]);
  const detached: Parts = [];
  out.push(new Detached(detached));
  compilation.agenda.each(elements.filter(isDue), (element) => {
    // A bind inside another is offered when the outer one is expanded.
    if (pathTo(element, top).some((outer) => compilation.claims.get(outer)?.isPlaced)) return;
    const place = takeAlong(pathTo(element, top), { ...outer, context: "html" }, detached);
    compilation.visit.inside(element, voiceInside(element, place.scope), place.out);
  });
}
