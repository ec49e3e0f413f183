// A fragment is the plan pruned to the way to its bind.

import type { Extent, Facts } from "../../runtime/template/blueprint.js";
import { startOfList } from "../expression/compose.js";
import { type Expression, type ExpressionOf, Has, Kind } from "../expression/expression.js";
import {
  addVariablesReadBy,
  Holds,
  type Item,
  type Operation,
  type OperationOf,
  operationOf,
  Region,
  variablesSetBy,
} from "../plan/plan.js";
import { type BindSpec, Code, type Payloads } from "../tree/instruction.js";
import { pruned, STOP } from "./prune.js";
import { outwards, type Way, waysTo } from "./ways.js";

/** A fragment, or a whole page. */
export interface Cut extends Omit<Facts, "slots" | "names" | "lists" | "isNeverEmpty"> {
  readonly region: Region;
  /** The same with nothing at its ends, which only tells whether it is on offer; `null` if it always is. */
  readonly test: Region | null;
  /** The names that give the loops round it their lists; `null` if there are none. */
  readonly lists: readonly ExpressionOf<Kind.Name>[] | null;
}

/** The binds of one plan. */
export class Binds {
  readonly #byName = new Map<string, Way[]>();
  readonly #marks: Way[] = [];
  #hasLoops = false;
  #hasMockUp = false;

  constructor(root: Region) {
    const hasBinds = (root.holds & Holds.Bind) !== 0;
    for (const way of hasBinds ? waysTo(root, Holds.Bind | Holds.Mark) : []) {
      const { code, payload } = way.operation;
      if (code === Code.Mark) this.#marks.push(way);
      if (code === Code.Each) this.#hasLoops = true;
      if (code === Code.Aside && payload.isMockUp) this.#hasMockUp = true;
      if (code !== Code.Bind) continue;
      if (!this.#byName.has(payload.name)) this.#byName.set(payload.name, []);
      this.#byName.get(payload.name)?.push(way);
    }
  }

  /** The names, in the order of the page. */
  get names(): string[] {
    return [...this.#byName.keys()];
  }

  /** Whether some name has one bind that the page shows, and another that it does not. */
  get hasNameOnBothSides(): boolean {
    const isAside = (bind: Way): boolean => asidesRound(bind).length > 0;
    const repeated = [...this.#byName.values()].filter((binds) => binds.length > 1);
    return repeated.some((binds) => binds.some(isAside) && !binds.every(isAside));
  }

  /** The fragment of a name. Of several binds, or several copies of one, it has the first that is reached. */
  cut({ name, isOuter, isInLoops }: Extract<Extent, { kind: "fragment" }>): Cut {
    const all = this.#byName.get(name) as Way[];
    const binds = all.some(({ isInValue }) => !isInValue) ? all.filter(({ isInValue }) => !isInValue) : all;
    const ends = binds.map((bind) => (isOuter && elementOf(bind)) || bind);
    const searched = new Set(this.#hasLoops ? binds.flatMap(loopsThatPickItsTurn) : []);
    const runs = this.#hasMockUp ? splitAtMockUp(ends) : [ends];
    const prune = (endFor: (way: Way) => readonly Item[]): Region =>
      inTurn(
        runs.map((run) =>
          pruned({
            ends: new Map(run.map((way) => [way, new Region(endFor(way))])),
            marks: this.#marks,
            keepsLoop: (loop) => isInLoops || searched.has(loop),
          }),
        ),
      );
    const test = prune(() => [STOP]);
    const isConditional = !alwaysStops(test);
    const stop = ends.length > 1 || isInLoops || searched.size > 0 ? [STOP] : [];
    const first = binds[0] as Way;
    const { context, insideOf } = first.operation.payload as BindSpec;
    const asides = asidesRound(first);
    const hasTags = ends[0] !== first;
    return {
      region: prune((way) => [...writtenAt(way), ...stop]),
      test: isConditional ? test : null,
      isConditional,
      context: hasTags ? ((ends[0] as Way).operation.payload as Payloads[Code.Element]).outerContext : context,
      insideOf: hasTags ? null : insideOf,
      mockUp: (asides.find(({ variable }) => variable !== -1)?.variable ?? -1) + 1,
      isAside: asides.length > 0,
      lists: listsRound(first),
    };
  }
}

function asidesRound(bind: Way): OperationOf<Code.Aside>[] {
  return [...outwards(bind)].map(({ operation }) => operation).filter((operation) => operation.code === Code.Aside);
}

// The loops of a layout or a component that show a bind in only some turns. A fragment has to go through such a loop,
// since the program cannot pass the variables of another file.
function loopsThatPickItsTurn(bind: Way): Operation[] {
  const { file } = bind.operation.payload as BindSpec;
  const loops: Operation[] = [];
  const reads = new Set(bind.operation.reads);
  let testsVariables = false;
  for (const { operation } of outwards(bind)) {
    const { code, operand } = operation;
    if (operand === null) continue;
    const isRead = variablesSetBy(operation).some((variable) => reads.has(variable));
    // A bind that reads a loop's item, if only through a prop, is one row of that loop.
    if (isRead && code === Code.Each) break;
    if (isRead) addVariablesReadBy(operand, reads);
    testsVariables ||= (code === Code.If && (operand.has & Has.Variable) !== 0) || operand.kind === Kind.Where;
    if (code === Code.Each && testsVariables && operand.place.template !== file) loops.push(operation);
  }
  return loops;
}

// The conditions round mock-up do not count for a bind in it, but do for its neighbours. So the two are pruned apart.
function splitAtMockUp(ends: readonly Way[]): Way[][] {
  const runs: Way[][] = [];
  let wasInMockUp: boolean | undefined;
  for (const end of ends) {
    const isInMockUp = asidesRound(end).some(({ payload }) => payload.isMockUp);
    if (isInMockUp !== wasInMockUp) runs.push([]);
    runs.at(-1)?.push(end);
    wasInMockUp = isInMockUp;
  }
  return runs;
}

// Each region gets a function of its own, since two of them may set the same variable.
function inTurn(regions: readonly Region[]): Region {
  if (regions.length === 1) return regions[0] as Region;
  return new Region(regions.map((region) => operationOf({ code: Code.Group, payload: null }, region)));
}

// The element of a bind, unless its tags are never written.
function elementOf(bind: Way): Way | undefined {
  const { name } = bind.operation.payload as BindSpec;
  const element = [...outwards(bind)].find(({ operation }) => operation.code === Code.Element);
  return (element?.operation.payload as Payloads[Code.Element] | undefined)?.name === name ? element : undefined;
}

function writtenAt({ operation }: Way): readonly Item[] {
  return operation.code === Code.Bind ? [operation, operation.payload.closers] : operation.second.items;
}

function alwaysStops(test: Region): boolean {
  let [first] = test.operations;
  while (first?.code === Code.Let) [first] = first.first.operations;
  return first?.code === Code.Stop;
}

function listsRound(bind: Way): ExpressionOf<Kind.Name>[] | null {
  const names: ExpressionOf<Kind.Name>[] = [];
  const wanted = new Set<number>();
  let hasLoops = false;
  for (const { operation } of outwards(bind)) {
    const { code, payload, operand, variable } = operation;
    if (code === Code.Aside && payload.isMockUp) break;
    if (code !== Code.Each && !(code === Code.Let && wanted.has(variable))) continue;
    hasLoops = true;
    const list = startOfList(operand as Expression);
    if (list.kind === Kind.Name) names.push(list);
    if (list.kind === Kind.Variable) wanted.add(list.detail.variable);
  }
  return hasLoops ? names : null;
}
