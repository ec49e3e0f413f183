// The way from the root of a plan to an operation. The plan alone says what is shown, so this is all that decides on a bind.

import { givesSide, isTestOf } from "../expression/compose.js";
import { type Expression, Kind } from "../expression/expression.js";
import {
  addVariablesReadBy,
  Holds,
  holdsOf,
  type Operation,
  operationOf,
  type Region,
  regionOf,
} from "../plan/plan.js";
import { type Deep, finished } from "../tree/deep.js";
import { Code } from "../tree/instruction.js";

/** An operation, and how it is reached. */
export interface Way {
  readonly operation: Operation;
  /** The way to the operation that has it in a region; `null` at the root. */
  readonly outer: Way | null;
  readonly isInSecond: boolean;
  /** Its place in the order of output. */
  readonly rank: number;
  /** Whether it stands in markup that is a value, which may be written anywhere. */
  readonly isInValue: boolean;
}

/** Where a search stands. */
type Spot = Pick<Way, "outer" | "isInSecond" | "isInValue">;

/** Markup with binds that a variable holds. It is shown where the variable is. */
interface Held {
  readonly value: Expression;
  uses: number;
}

// Markup that is passed on, and used twice at each step, would otherwise have a way for each combination.
const MOST_USES_FOLLOWED = 16;

/** The ways to every operation that is or holds one of the wanted kinds, in the order of output. */
export function waysTo(root: Region, wanted: Holds): Way[] {
  const search = new WaySearch(wanted);
  finished(search.region(root, { outer: null, isInSecond: false, isInValue: false }));
  return search.ways;
}

class WaySearch {
  readonly ways: Way[] = [];
  readonly #wanted: Holds;
  /** A bind counts where its markup is shown, and not where that is only tested or given a name. */
  readonly #seeksBinds: boolean;
  readonly #seen = [new Set<Region>(), new Set<Region>()] as const;
  readonly #held = new Map<number, Held>();

  constructor(wanted: Holds) {
    this.#wanted = wanted;
    this.#seeksBinds = (wanted & Holds.Bind) !== 0;
  }

  *region(region: Region, spot: Spot): Deep {
    for (const operation of this.#matters(region) ? region.operations : []) {
      if (this.#matters(operation)) yield this.#operation(operation, spot);
    }
  }

  *#operation(operation: Operation, spot: Spot): Deep {
    const { code, operand, first, second } = operation;
    const held = this.#hold(operation);
    if (operand !== null && held.length === 0 && !(code === Code.If && this.#seeksBinds))
      yield this.#value(operand, spot);
    const inside = this.#add(operation, spot);
    const seen = this.#seen[spot.isInValue ? 1 : 0];
    if (code === Code.Group && seen.has(first)) return;
    if (code === Code.Group) seen.add(first);
    yield this.region(first, inside);
    if (code === Code.If) yield this.region(second, { ...inside, isInSecond: true });
    // A bind that is never shown is still on offer.
    for (const { value, uses } of held) if (uses === 0) yield this.#value(value, spot);
  }

  #hold({ code, payload, operand, variable }: Operation): Held[] {
    const hasBody = code === Code.Call && payload.hasBody;
    if (!this.#seeksBinds || operand === null || (code !== Code.Let && !hasBody)) return [];
    return (hasBody ? operand.operands : [operand]).flatMap((value, index) => {
      if (!this.#leadsOn(value)) return [];
      const held = { value, uses: 0 };
      this.#held.set(hasBody ? (payload.parameters[index] as number) : variable, held);
      return held;
    });
  }

  // The tests of a choice stand round the markup in its branches, and so does the left side of `and` or `or`.
  *#value(value: Expression, start: Spot): Deep {
    if (!this.#leadsOn(value)) return;
    let spot = { ...start, isInValue: true };
    if (value.kind === Kind.Draft) yield this.region(regionOf(value), spot);
    const held = value.kind === Kind.Variable ? this.#held.get(value.detail.variable) : undefined;
    if (held !== undefined && held.uses++ < MOST_USES_FOLLOWED) yield this.#value(held.value, spot);
    for (const [index, operand] of value.operands.entries()) {
      const isTest = isTestOf(value, index);
      if (!(isTest && this.#seeksBinds)) yield this.#value(operand, spot);
      const decides = value.kind === Kind.Choose ? isTest : givesSide(value) && index < value.operands.length - 1;
      if (decides) spot = this.#add(operationOf({ code: Code.If, payload: null, operand }), spot);
      if (value.kind === Kind.Choose ? !isTest : value.kind === Kind.Or && decides)
        spot = { ...spot, isInSecond: true };
    }
  }

  /** Returns the spot in its first region. */
  #add(operation: Operation, spot: Spot): Spot {
    const way = { ...spot, operation, rank: this.ways.length };
    this.ways.push(way);
    return { outer: way, isInSecond: false, isInValue: spot.isInValue };
  }

  #matters({ holds, reads }: Region | Operation): boolean {
    return (holds & this.#wanted) !== 0 || reads.some((variable) => this.#held.has(variable));
  }

  #leadsOn(value: Expression): boolean {
    if ((holdsOf(value) & this.#wanted & ~(Holds.Stop | Holds.Mark)) !== 0) return true;
    const reads = new Set<number>();
    if (this.#held.size > 0) addVariablesReadBy(value, reads);
    return [...reads].some((variable) => this.#held.has(variable));
  }
}

/** A way and those that lead to it, from the inside out. */
export function* outwards(innermost: Way | null): Generator<Way> {
  for (let way = innermost; way !== null; way = way.outer) yield way;
}
