import { type Expression, type Term, Unbound } from "../model/terms.js";
import { decide, isAnyBound } from "./decide.js";

/** Only a preview has pieces that wait: there, a pattern that lacks data shows the designer's sample. */
export function keepsSample(terms: readonly Term[], values: readonly unknown[]): boolean {
  return values.some((value, index) => value === undefined && terms[index]?.unbound === Unbound.Waits);
}

/** The value of an expression that is no pattern. */
export function loneValue(
  { first, condition }: Expression,
  terms: readonly Term[],
  values: readonly unknown[],
): unknown {
  if (condition === null || values[first] !== undefined) return values[first];
  const showsSample = terms[first]?.unbound === Unbound.Waits && !isAnyBound(terms, values);
  return showsSample ? undefined : decide(condition, terms, values);
}
