// Patterns and conditions over the settled values of a slot.
import { Trusted } from "../data/trusted.js";
import { encodePiece } from "../escape/url.js";
import { type Condition, type Term, Unbound } from "../model/terms.js";
import { StillOpen } from "./settle.js";

/** The text of one settled piece. */
export function pieceText(value: unknown): string {
  if (typeof value === "string") return value;
  return value === undefined || value === null ? "" : `${value}`;
}

/** A pattern filled with the values from index `first`. */
export function joinPattern(literals: readonly string[], values: readonly unknown[], first: number): string {
  let text = literals[0] as string;
  for (let index = 1; index < literals.length; index++) {
    text += pieceText(values[first + index - 1]) + literals[index];
  }
  return text;
}

/** As {@link joinPattern}, with each piece percent-encoded except one that opens the URL. */
export function joinURLPattern(literals: readonly string[], values: readonly unknown[], first: number): string {
  let url = literals[0] as string;
  for (let index = 1; index < literals.length; index++) {
    const value = values[first + index - 1];
    const staysWhole = (index === 1 && url === "") || value instanceof Trusted;
    url += (staysWhole ? pieceText(value) : encodePiece(pieceText(value))) + literals[index];
  }
  // In "/{a}/{b}", an empty first piece would make the second a host.
  return literals[0] === "/" && /^\/[/\\]/.test(url) ? `/.${url}` : url;
}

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
