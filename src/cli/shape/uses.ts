// What kind of value each use of a name wants.
import type { Filters } from "../../runtime/filters/filter.js";
import { Kind, type Part } from "../../runtime/model/parts.js";
import { type FilterCall, type Term, Use } from "../../runtime/model/terms.js";
import { DataShape, type ValueUse } from "./data-shape.js";

// What these give is the value, or some of its items.
const PASSING_FILTERS: readonly string[] = ["default", "limit", "sort"];
const READING_FILTERS: readonly string[] = ["json", "get", "first", "last"];

function passes({ name }: FilterCall, own: Filters): boolean {
  return PASSING_FILTERS.includes(name) && !Object.hasOwn(own, name);
}

/** Whether a loop over a term gets the items of the term's own value. */
export function keepsItems({ filters }: Term, own: Filters): boolean {
  return filters.every((filter) => passes(filter, own));
}

/** Notes what a part asks of the value of one of its terms. */
export function noteUse(shape: DataShape, part: Part, term: Term, own: Filters): void {
  const filter = term.filters.find((each) => !passes(each, own));
  if (filter !== undefined) {
    shape.uses.add(READING_FILTERS.includes(filter.name) || Object.hasOwn(own, filter.name) ? "any" : "shown");
  } else if (term.use === Use.Truth) {
    shape.isTested = true;
  } else if (part.kind === Kind.Each && term === part.slot.term) {
    shape.item ??= new DataShape();
    shape.isList ||= !part.slot.isKeyed;
  } else {
    shape.uses.add(useOf(part, term));
  }
}

function useOf(part: Part, term: Term): ValueUse {
  if (term.use === Use.Operand) return "compared";
  if (
    term.use === Use.Argument ||
    term.use === Use.Script ||
    (part.kind === Kind.Content && part.slot.context === "json")
  )
    return "any";
  if (part.kind === Kind.Field && part.slot.given === null && term === part.slot.terms[0]) return "form";
  return term.use === Use.Data && (part.kind === Kind.Let || part.kind === Kind.Call) ? "any" : "shown";
}
