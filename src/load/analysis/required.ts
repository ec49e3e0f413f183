// Which names the data must have. One that some page can do without is optional.
import { type Expression, Kind } from "../expression/expression.js";
import type { DataShape } from "./data-shape.js";

/** The shapes down to a value, from the root or from the item of a list. */
export type Trail = readonly DataShape[];

/** Something that has to be so for a tag to be read. */
export type Premise =
  /** A test comes out in one way. */
  | { readonly kind: "test"; readonly test: Expression; readonly holds: boolean }
  /** A list has one of these items. */
  | { readonly kind: "turn"; readonly items: readonly DataShape[] }
  /** A variable is read. What its value needs is collected until then, with the first step that it needs. */
  | { readonly kind: "read"; readonly needs: Map<DataShape, Need> }
  | { readonly kind: "unknown" };

/** The premises of a tag, innermost first. */
export interface Premises {
  readonly premise: Premise;
  readonly outer: Premises | null;
}

/** A trail, of which the shapes from an index on are needed. */
export interface Need {
  readonly trail: Trail;
  readonly from: number;
}

/** The shape that an expression reads as it is, if there is just one. */
type ShapeOf = (expression: Expression) => DataShape | undefined;

/** Some premises, and one more inside them. */
export function given(premise: Premise, outer: Premises | null): Premises {
  return { premise, outer };
}

/**
 * The index from which the presence of each step of a trail follows from that of the one before, for a tag to be read;
 * `null` if there is none. With `if="user"`, a user needs a name; with `if="user.isAdmin"`, not every one does.
 * With `defers`, a need in the value of a variable is left with that.
 */
export function firstNeeded(need: Need, premises: Premises | null, shapeOf: ShapeOf, defers: boolean): number | null {
  const { trail } = need;
  let { from } = need;
  for (let round = premises; round !== null; round = round.outer) {
    const { premise } = round;
    if (premise.kind === "unknown") return null;
    if (premise.kind === "turn") {
      if (premise.items.includes(trail[0] as DataShape)) return from;
      // An empty list is no reason to leave out the names that its rows read from outside.
      continue;
    }
    if (premise.kind === "read") {
      const last = trail.at(-1) as DataShape;
      if (defers && from < (premise.needs.get(last)?.from ?? Infinity)) premise.needs.set(last, { trail, from });
      return null;
    }
    const index = trail.findIndex((_, last) =>
      comesOut(premise.test, premise.holds, trail.slice(0, last + 1), shapeOf),
    );
    if (index === -1) return null;
    from = Math.max(from, index + 1);
  }
  return from;
}

// Whether a test has a result as soon as these values are there.
function comesOut(test: Expression, result: boolean, present: Trail, shapeOf: ShapeOf): boolean {
  const { kind, operands } = test;
  const agrees = (operand: Expression): boolean => comesOut(operand, result, present, shapeOf);
  if (kind === Kind.Not) return comesOut(operands[0] as Expression, !result, present, shapeOf);

  if (kind === Kind.And || kind === Kind.Or)
    return (kind === Kind.Or) === result ? operands.some(agrees) : operands.every(agrees);
  return result && present.includes(shapeOf(test) as DataShape);
}
