import { allOf } from "../../runtime/model/compose.js";
import { type Expression, expressionOf, Kind } from "../../runtime/model/expression.js";
import { Has } from "../../runtime/model/summary.js";

/** A condition that is worked out once in a call, if it reads no variable. */
export function shared(test: Expression): Expression {
  const canBeShared =
    test.kind !== Kind.Shared && test.kind !== Kind.Constant && (test.has & (Has.Variable | Has.Draft)) === 0;
  return canBeShared ? expressionOf(Kind.Shared, null, test, [test]) : test;
}

/**
 * For each branch of a chain, that some test holds for all the branches before it. Runs of 2, 4, 8 and so on are joined
 * once, so that each branch of a long chain needs only a few conditions, and none is nested deeply.
 */
export class Prefixes {
  readonly #testAt: (index: number) => Expression;
  readonly #runs = new Map<string, Expression>();

  constructor(testAt: (index: number) => Expression) {
    this.#testAt = testAt;
  }

  /** Conditions that together say it for the first `count` branches. */
  before(count: number): Expression[] {
    const runs: Expression[] = [];
    for (let end = count; end > 0; end -= lowestBit(end)) runs.unshift(this.#run(end - lowestBit(end), lowestBit(end)));
    return runs;
  }

  #run(start: number, length: number): Expression {
    const key = `${start} ${length}`;
    const half = length / 2;
    const run =
      this.#runs.get(key) ??
      (length === 1 ? this.#testAt(start) : shared(allOf([this.#run(start, half), this.#run(start + half, half)])));
    this.#runs.set(key, run);
    return run;
  }
}

function lowestBit(count: number): number {
  return count & -count;
}
