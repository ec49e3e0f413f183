// Entering another file, and saying in an error how it was reached.
import { amended, HTMLSplicerError, type Place } from "../../runtime/errors/errors.js";
import { nestedTooDeep } from "../../runtime/errors/limits.js";
import { attempt } from "../settings.js";
import type { Sheet } from "../sheet.js";
import type { Scope, Trail } from "./scope.js";

const MOST_PLACES_NAMED = 5;

/** The scope inside another file, or inside a part of it that has that size. */
export function enter(sheet: Sheet, place: Place, scope: Scope, part = "", size = sheet.size): Scope {
  const { compilation, trail: outer, conditions } = scope;
  const name = sheet.file.name + part;
  const depth = outer.depth + 1;
  if (depth > compilation.settings.limits.spliceDepth) throw nestedTooDeep(compilation.settings.limits, place);
  checkCircle(name, outer, place);
  compilation.countUse(size, place);
  const trail = { name, place, depth, level: outer.level, conditions, outer };
  return { ...scope, sheet, trail, offers: false, isMoved: true, messageContext: null };
}

function checkCircle(name: string, trail: Trail, place: Place): void {
  const names = [name];
  for (let step: Trail | null = trail; step !== null; step = step.outer) {
    names.push(step.name);
    if (step.name === name)
      throw new HTMLSplicerError("cycle", `Files use each other in a circle: ${names.reverse().join(" → ")}.`, {
        place,
      });
  }
}

const chains = new WeakMap<Trail, string>();

/** The places that led to a file, from the inside out; "" for the template's own. */
function chainOf(trail: Trail): string {
  let chain = chains.get(trail);
  if (chain === undefined) {
    const places: string[] = [];
    for (let step: Trail | null = trail; step?.place; step = step.outer)
      places.push(`${step.place.template}:${step.place.line}:${step.place.column}`);
    if (places.length > MOST_PLACES_NAMED)
      places.splice(MOST_PLACES_NAMED - 2, places.length - MOST_PLACES_NAMED + 1, "…");
    chain = places.join(", from ");
    chains.set(trail, chain);
  }
  return chain;
}

/** A place with the chain of places that led to it. `more` ends that sentence. */
export function withChain(place: Place, trail: Trail, more = ""): Place {
  if (trail.place === null) return place;
  const note = `It is used from ${chainOf(trail)}${more}.`;
  return { ...place, note: place.note ? `${place.note} ${note}` : note };
}

/** The file that `open` gives, or `undefined` if an inspector takes its fault. A fault in it says how it was reached. */
export function opened<Result>(place: Place, { compilation, trail }: Scope, open: () => Result): Result | undefined {
  const { environment } = compilation;
  try {
    return attempt(environment, open);
  } catch (error) {
    if (!(error instanceof HTMLSplicerError) || error.code === "cycle" || environment.inspector !== null) throw error;
    const isInside = error.template !== undefined && error.template !== place.template;
    const chain = chainOf(isInside ? { ...trail, place, outer: trail } : trail);
    throw chain === "" ? error : amended(error, `It is used from ${chain}.`);
  }
}
