// Picking a member by a value, and asking whether a list has one.
import { Content } from "../model/content.js";
import { createPath } from "../model/path.js";
import { areEqual, operandOf } from "./compare.js";
import { Blocked, lookup, lookupInside, memberOf } from "./lookup.js";
import { describeValue, scalarText } from "./text.js";
import { Trusted } from "./trusted.js";

/** A key that cannot pick a member. The caller adds the place. */
export class KeyError extends TypeError {}

/** The member of a value under a key, by the rules for names; `undefined` if there is none. */
export function memberAt(holder: unknown, key: unknown): unknown {
  if (holder instanceof Map && holder.has(key)) return holder.get(key);
  const name = key instanceof Trusted ? key.toString() : scalarText(key);
  if (name === undefined) throw new KeyError(`its key is ${describeValue(key)}, not text or a number.`);
  if (typeof holder !== "object" || holder === null) return lookupInside(holder, createPath(name));
  if (holder instanceof Content) return undefined;
  const member = memberOf(holder, name);
  if (member !== undefined) return member;
  // An id from a query string is text, and the keys of a Map may be numbers.
  if (holder instanceof Map && String(Number(name)) === name) return holder.get(Number(name));
  const inside = /[.[]/.test(name) ? lookup(holder, createPath(name)) : undefined;
  if (inside instanceof Blocked) throw new KeyError(`"${name}" leads through ${describeValue(inside.holder)}.`);
  return inside;
}

/** The items of a list, ready for `in`. */
export class Members {
  readonly #texts = new Set<unknown>();
  readonly #numbers = new Set<number>();
  readonly #operands: readonly unknown[];
  /** Whether every item is equal only to what has its own text or its own number. */
  #isPlain = true;

  constructor(items: readonly unknown[]) {
    this.#operands = items.map(operandOf);
    for (const operand of this.#operands) {
      if (typeof operand === "number") this.#numbers.add(operand);
      else if (typeof operand === "string" || typeof operand === "boolean") this.#texts.add(operand);
      else this.#isPlain = false;
    }
  }

  /** Whether an item is `==` to an operand. */
  has(operand: unknown, timeZone: string): boolean {
    if (this.#texts.has(operand) || (this.#numbers.has(operand as number) && !Number.isNaN(operand))) return true;
    const meetsOtherKind = typeof operand === "string" ? this.#numbers.size > 0 : this.#texts.size > 0;
    const isSettled = this.#isPlain && (typeof operand === "string" || typeof operand === "number");
    if (isSettled && !meetsOtherKind) return false;
    if (isSettled && Number.isSafeInteger(Number(operand)) && String(Number(operand)) === String(operand))
      return this.#wholeNumbers().has(Number(operand));
    return this.#operands.some((item) => areEqual(operand, item, timeZone));
  }

  #whole: Set<number> | null = null;

  // Ids are numbers on one side and text on the other as often as not.
  #wholeNumbers(): Set<number> {
    const isWhole = (item: unknown): boolean => Number.isSafeInteger(Number(item)) && areEqual(item, Number(item));
    this.#whole ??= new Set(this.#operands.filter(isWhole).map(Number));
    return this.#whole;
  }
}
