// Which names the data must have. One that some page can do without is optional.
import type { Condition, Test } from "../../runtime/model/conditions.js";
import { termsOf } from "../../runtime/model/create.js";
import { testFor } from "../../runtime/model/guards.js";
import { Content, Kind, type Part } from "../../runtime/model/parts.js";
import { hasDefaultFilter, Origin, type Term, Unbound, Use } from "../../runtime/model/terms.js";
import type { Visit } from "../../runtime/model/walk.js";
import type { DataShape } from "./data-shape.js";

/** For each term, the shapes down to its value. */
type Trails = ReadonlyMap<Term, readonly DataShape[]>;

/** Whether a part that is reached always asks for one of its terms. */
export function isAlwaysRead(term: Term, part: Part): boolean {
  const terms = termsOf(part);
  if (term.use === Use.Operand)
    return conditionsOf(part).some((condition) => leading(condition).some((index) => terms[index] === term));
  if (term.use !== Use.Argument) return true;
  const owner = terms.find(({ filters }) => filters.some(({ args }) => args?.includes(term)));
  if (owner === undefined) return false;
  // Filters pass an unbound name by, up to a default.
  const before = owner.filters.slice(0, owner.filters.findIndex(({ args }) => args?.includes(term)) + 1);
  const isApplied = owner.unbound === Unbound.Fails || hasDefaultFilter({ filters: before });
  return isApplied && isAlwaysRead(owner, part);
}

function conditionsOf(part: Part): Condition[] {
  if (part.kind === Kind.If) return [part.slot.condition];
  if (part.kind !== Kind.Attribute) return [];
  const { expression, toggles } = part.slot;
  return [expression, ...(toggles ?? [])].flatMap((each) => each?.condition ?? []);
}

// After these terms, "and" and "or" may stop.
function leading({ terms, operands: [first] }: Condition): readonly number[] {
  return first === undefined ? terms : leading(first);
}

/**
 * The shapes of a trail that a mandatory tag makes required. Under a condition, those are the ones after a value whose
 * presence makes the condition hold: with `if="user"`, a user needs a name; with `if="user.isAdmin"`, not every one does.
 */
export function requiredIn(trail: readonly DataShape[], visit: Visit, trails: Trails): readonly DataShape[] {
  let from = 0;
  for (let inner = visit; inner.outer !== null; inner = inner.outer) {
    const { part } = inner.outer;
    if (part.kind === Kind.Each && inner.block === part.slot.body) {
      if (trails.get(part.slot.term)?.at(-1)?.item === trail[0]) break;
    } else if (isUncertain(part, inner)) {
      const test = testFor(part, inner.block);
      const index = trail.findIndex((_, last) => test !== null && isSettledBy(trail.slice(0, last + 1), test, trails));
      if (index === -1) return [];
      from = Math.max(from, index + 1);
    }
  }
  return trail.slice(from);
}

// A sample, or the default of a tag, shows only if the data leaves it.
function isUncertain(part: Part, { block }: Visit): boolean {
  const holder = termsOf(part).find(({ value }) => value instanceof Content && value.block === block);
  if (holder !== undefined) return holder.origin !== Origin.Known;
  return [Kind.If, Kind.Each, Kind.Content, Kind.Field].includes(part.kind);
}

// Whether a test holds as soon as these values are there.
function isSettledBy(present: readonly DataShape[], { terms, condition }: Test, trails: Trails): boolean {
  const isPresent = (index: number): boolean => {
    const term = terms[index] as Term;
    return term.filters.length === 0 && present.includes(trails.get(term)?.at(-1) as DataShape);
  };
  const comesOut = ({ operator, terms: indexes, operands }: Condition, result: boolean): boolean => {
    if (operator === "test") return result && indexes.every(isPresent);
    if (operator === "not") return comesOut(operands[0] as Condition, !result);
    if (operator !== "and" && operator !== "or") return false;
    const agrees = (operand: Condition): boolean => comesOut(operand, result);
    return (operator === "or") === result ? operands.some(agrees) : operands.every(agrees);
  };
  return comesOut(condition, true);
}
