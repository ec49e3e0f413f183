// Patterns and conditions over the settled values of a slot.
import { type Condition, type Term, Unbound } from "../model/terms.js";
import { StillOpen } from "./settle.js";

/** Whether a condition holds; `null` while that depends on a term that is still open. */
export function decide(condition: Condition, values: readonly unknown[]): boolean | null {
  let outcome: boolean | null = false;
  for (const tests of condition) {
    let holds: boolean | null = true;
    for (const { term, negated } of tests) {
      const value = values[term];
      if (value instanceof StillOpen) {
        holds = null;
      } else if ((value === true) === negated) {
        holds = false;
        break;
      }
    }
    if (holds === true) return true;
    if (holds === null) outcome = null;
  }
  return outcome;
}

/** Only a preview has pieces that wait: there, a pattern that lacks data shows the designer's sample. */
export function keepsSample(terms: readonly Term[], values: readonly unknown[]): boolean {
  return values.some((value, index) => value === undefined && terms[index]?.unbound === Unbound.Waits);
}
