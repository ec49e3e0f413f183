// The way from the root of a plan to an operation. The plan alone says what is shown, so this is all that guards a bind.

import { isResultOf } from "../expression/compose.js";
import { type Expression, Has, Kind } from "../expression/expression.js";
import { Holds, holdsOf, type Operation, operationOf, type Region, regionOf } from "../plan/plan.js";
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

/** The ways to every operation that is or holds one of the wanted kinds, in the order of output. */
export function waysTo(root: Region, wanted: Holds): Way[] {
  const ways: Way[] = [];
  const seen = [new Set<Region>(), new Set<Region>()] as const;

  function add(operation: Operation, outer: Way | null, isInSecond: boolean, isInValue: boolean): Way {
    const way = { operation, outer, isInSecond, isInValue, rank: ways.length };
    ways.push(way);
    return way;
  }

  function* enter(region: Region, outer: Way | null, isInSecond: boolean, isInValue: boolean): Deep {
    for (const operation of region.operations) {
      if ((operation.holds & wanted) === 0) continue;
      const { code, operand, first, second } = operation;
      if (operand !== null && (holdsOf(operand) & wanted & ~(Holds.Stop | Holds.Mark)) !== 0)
        yield enterValue(operand, outer, isInSecond);
      const way = add(operation, outer, isInSecond, isInValue);
      if (code === Code.Group && seen[isInValue ? 1 : 0].has(first)) continue;
      if (code === Code.Group) seen[isInValue ? 1 : 0].add(first);
      if ((first.holds & wanted) !== 0) yield enter(first, way, false, isInValue);
      if ((second.holds & wanted) !== 0 && code === Code.If) yield enter(second, way, true, isInValue);
    }
  }

  // The tests of a choice stand round the markup in its branches.
  function* enterValue(value: Expression, outer: Way | null, isInSecond: boolean): Deep {
    if (value.kind === Kind.Draft) yield enter(regionOf(value), outer, isInSecond, true);
    let [holder, isOtherwise] = [outer, isInSecond];
    for (const [index, operand] of (value.has & Has.Draft) === 0 ? [] : value.operands.entries()) {
      const isTest = value.kind === Kind.Choose && !isResultOf(value, index);
      yield enterValue(operand, holder, isOtherwise);
      if (isTest) holder = add(operationOf({ code: Code.If, payload: null, operand }), holder, isOtherwise, true);
      if (value.kind === Kind.Choose) isOtherwise = !isTest;
    }
  }

  finished(enter(root, null, false, false));
  return ways;
}

/** A way and those that lead to it, from the inside out. */
export function* outwards(innermost: Way | null): Generator<Way> {
  for (let way = innermost; way !== null; way = way.outer) yield way;
}
