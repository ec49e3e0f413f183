// The content of an `ins` tag.
import { tagMarkup } from "../../runtime/model/markup.js";
import { EMPTY_BLOCK, Kind } from "../../runtime/model/parts.js";
import { createTerm, freeTerm, Unbound, Use } from "../../runtime/model/terms.js";
import type { Placed } from "../directives/read.js";
import type { Reference } from "../grammar/index.js";
import type { Body } from "./content.js";
import { inPlace } from "./given.js";
import { compileFirstOf } from "./guards.js";
import type { Scope } from "./scope.js";
import type { Task } from "./task.js";
import { termOf } from "./terms.js";
import { Writer } from "./writer.js";

/** Compiles an `ins` after the present content. */
export function* compileInsertion(
  { name, optional, place }: Placed<Reference>,
  content: Body,
  scope: Scope,
  out: Writer,
): Task {
  const { context, compilation } = scope;
  let endTags = yield content(scope, out);
  let inserted = false;
  // The layouts and the page each have their turn.
  for (let given = scope.live ? scope.given : null; given !== null; given = given.outer) {
    const givens = given.bindings.get(name);
    if (givens === undefined) continue;
    out.supply(endTags, true);
    endTags = "";
    inserted = true;
    const contents = inPlace(givens, place, scope);
    if (contents.length === givens.length) {
      yield compileFirstOf(contents, scope, out);
    } else {
      const term = termOf(
        { name, optional, filters: [] },
        place,
        Use.Data,
        { ...scope, loops: null },
        Unbound.Waits,
        givens,
      );
      out.add(Kind.Content, { term, context, sample: EMPTY_BLOCK });
    }
  }

  const unbound = optional || compilation.environment.keepsSamples ? Unbound.Waits : Unbound.Fails;
  // The first insertion replaces these items, and brings the end tags itself.
  const items = new Writer();
  items.supply(endTags, scope.moved);
  const term = createTerm({ ...freeTerm(name, place), unbound });
  out.add(Kind.Insertion, { term, context, closers: tagMarkup(endTags), items: items.finish(), inserted });
  return "";
}
