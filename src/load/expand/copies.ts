import { type CopyDetail, type Expression, expressionOf, Kind } from "../../runtime/model/expression.js";
import { Has } from "../../runtime/model/summary.js";
import type { Element } from "../parse/tree.js";

/** Links the copies of an element's `let`s, list and conditions, so that a call runs their getters and filters once. */
export class DirectiveCopies {
  /** For each element that has copies, the last original of each of its directives. */
  readonly #originals = new Map<Element, Map<string, Expression>>();
  #count = 0;

  /** Notes that the directives of an element are about to be resolved somewhere other than in its place. */
  expect(element: Element): void {
    if (!this.#originals.has(element)) this.#originals.set(element, new Map());
  }

  /** The resolved value of a directive, as a copy if it may have others. */
  of(
    element: Element,
    directive: string,
    value: Expression,
    detail: Omit<CopyDetail, "original" | "number">,
  ): Expression {
    const originals = this.#originals.get(element);
    if (originals === undefined || !mayRunCode(value)) return value;
    const last = originals.get(directive);
    const original = last !== undefined && areAlike(last, value) ? last : value;
    originals.set(directive, original);
    return expressionOf(Kind.Copy, { ...detail, original, number: this.#count++ }, value, [value]);
  }
}

function mayRunCode({ kind, detail, has }: Expression): boolean {
  if (kind === Kind.Shared || kind === Kind.Fact || (has & Has.Draft) !== 0) return false;
  return kind === Kind.Variable ? detail.path !== null : kind !== Kind.Constant;
}

// Both come from the same text, but a component's props are constants at one tag and variables at another.
function areAlike(first: Expression, second: Expression): boolean {
  return (
    first.kind === second.kind &&
    Object.is(essenceOf(first), essenceOf(second)) &&
    first.operands.length === second.operands.length &&
    first.operands.every((operand, index) => areAlike(operand, second.operands[index] as Expression))
  );
}

function essenceOf({ kind, detail, name }: Expression): unknown {
  if (kind === Kind.Constant || kind === Kind.Markup) return detail;
  if (kind === Kind.Pattern) return detail.literals;
  return kind === Kind.Filter ? detail.name : name;
}
