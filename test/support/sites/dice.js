import { createHash } from "node:crypto";

/** Random choices that a seed decides. */
export class Dice {
  #state;

  constructor(seed) {
    this.#state = createHash("sha1").update(String(seed)).digest().readUInt32LE();
  }

  /** A whole number from 0 up to, but without, `limit`. */
  below(limit) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }

  oneIn(count) {
    return this.below(count) === 0;
  }

  pick(...choices) {
    return choices[this.below(choices.length)];
  }

  /** The result of one of these functions. Anything else in their place is passed over. */
  run(...makers) {
    return this.pick(...makers.filter((maker) => typeof maker === "function"))();
  }

  /** From `least` to `most` results of a function. */
  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}
