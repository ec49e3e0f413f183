// The conditions on a long way to a bind are tested in groups. The fragments of a compiled module share those, so that
// it does not grow with the square of an `else-if` chain.

import { allOf, not } from "../expression/compose.js";
import type { Expression } from "../expression/expression.js";
import { addVariablesReadBy, type Operation, Region } from "../plan/plan.js";
import { Code } from "../tree/instruction.js";
import { type Js, joinJs, js } from "./js.js";
import type { Routine } from "./routine.js";

const GROUP_SIZE = 8;

/** The code of some conditions, and the region that is written if they all hold. */
interface LongWay {
  readonly test: Js;
  readonly behind: Region;
}

/** The whole groups of conditions that start at an operation; `null` if there are too few for one. */
export function longWayFrom(routine: Routine, start: Operation): LongWay | null {
  const groups: Expression[] = [];
  let tests: Expression[] = [];
  let behind: Region | undefined;
  for (let step = onlyCondition(new Region([start])); step !== null; step = onlyCondition(step.inside)) {
    if (tests.push(step.test) < GROUP_SIZE) continue;
    groups.push(allOf(tests));
    tests = [];
    behind = step.inside;
  }
  if (behind === undefined) return null;
  const reads = new Set<number>();
  const scripts = groups.map((test) => {
    const own = new Set<number>();
    addVariablesReadBy(test, own);
    for (const variable of own) reads.add(variable);
    return routine.script.subscriptFor(test, [...own], routine.slots);
  });
  const variables = joinJs([...reads].map((variable) => routine.variable(variable)));
  return { test: js`(yield allHold(${routine.frame}, ${routine.script.site(scripts)}, {${variables}}))`, behind };
}

// The condition that is all of a region, if only one of its outcomes writes anything.
function onlyCondition({ items, operations }: Region): { test: Expression; inside: Region } | null {
  const [only] = operations;
  if (items.length > 1 || only?.code !== Code.If) return null;
  const test = only.operand as Expression;
  if (only.second.items.length === 0) return { test, inside: only.first };
  return only.first.items.length === 0 ? { test: not(test), inside: only.second } : null;
}
