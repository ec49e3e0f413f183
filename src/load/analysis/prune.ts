// A plan cut down to the way to some of its operations. Their conditions, `let`s and snippets come along.

import { NO_MARKUP } from "../../runtime/model/markup.js";
import type { Subject } from "../../runtime/model/site.js";
import { constant, not, partsOf } from "../expression/compose.js";
import { type Expression, expressionOf, Kind } from "../expression/expression.js";
import { Holds, type Item, type Operation, operationOf, Region, withRegions } from "../plan/plan.js";
import { type Deep, finished } from "../tree/deep.js";
import { Code } from "../tree/instruction.js";
import { draftAt } from "../tree/parts.js";
import { withLoopsFreed } from "./free-loops.js";
import { outwards, type Way, waysTo } from "./ways.js";

/** How to prune. */
export interface Pruning {
  /** The ways to keep, each with what stands at its end. */
  readonly ends: ReadonlyMap<Way, Region>;
  /** The ways to the marks of the plan, which a condition on the way may ask about. */
  readonly marks: readonly Way[];
  /** Whether a loop round an end is gone through. Else it is one turn, whose variables are ordinary names. */
  readonly keepsLoop: (loop: Operation) => boolean;
}

/** An operation that stays, and those of its operations that do. */
interface Kept {
  readonly way: Way | null;
  readonly inner: Kept[];
  /** Whether it stands round an end, as against round a mark. */
  leadsToEnd: boolean;
  /** Whether it has a say in any end. Round mock-up, only its names count. */
  counts: boolean;
}

/** The operations on the way to some ends, and nothing else. */
export function pruned({ ends, marks, keepsLoop }: Pruning): Region {
  const root: Kept = { way: null, inner: [], leadsToEnd: true, counts: true };
  const keptByWay = new Map<Way, Kept>();
  const freed = new Set<number>();

  function keep(innermost: Way, leadsToEnd: boolean): void {
    let counts = true;
    let inner: Kept | null = null;
    for (const way of outwards(innermost)) {
      const known = keptByWay.get(way);
      const kept = known ?? { way, inner: [], leadsToEnd, counts };
      const addsNothing = known !== undefined && (known.leadsToEnd || !leadsToEnd) && (known.counts || !counts);
      keptByWay.set(way, kept);
      kept.leadsToEnd ||= leadsToEnd;
      kept.counts ||= counts;
      if (inner !== null) kept.inner.push(inner);
      if (addsNothing) return;
      inner = known === undefined ? kept : null;
      const { code, payload, operand } = way.operation;
      if (code === Code.Aside && payload.isMockUp) counts = false;
      if (counts && known === undefined && code === Code.If && operand?.kind === Kind.IsMarked)
        flags.push(operand.detail.variable);
    }
    if (inner !== null) root.inner.push(inner);
  }

  function* regionFor({ inner }: Kept, isInSecond: boolean): Deep<Region> {
    const items: Item[] = [];
    const members = inner.filter(({ way }) => way?.isInSecond === isInSecond);
    for (const member of members.sort((a, b) => (a.way as Way).rank - (b.way as Way).rank))
      for (const item of ((yield itemsFor(member)) as Region).items) items.push(item);
    return new Region(items);
  }

  function* itemsFor(kept: Kept): Deep<Region> {
    const { operation } = kept.way as Way;
    const end = ends.get(kept.way as Way);
    if (end !== undefined) return end;
    const first = (yield regionFor(kept, false)) as Region;
    const { code, variable, payload } = operation;
    if (code === Code.Let) return first.reads.includes(variable) ? new Region([withRegions(operation, first)]) : first;
    if (code === Code.Each && (!kept.counts || (kept.leadsToEnd && !keepsLoop(operation)))) {
      freed.add(variable);
      return kept.counts ? oneTurnOf(operation, first) : first;
    }
    if (code === Code.Call) return new Region([withRegions(operation, first)]);
    if (!kept.counts) return new Region([...first.items, ...((yield regionFor(kept, true)) as Region).items]);
    if (code === Code.Each) {
      const search = { ...payload, separator: NO_MARKUP, searchesUntil: kept.leadsToEnd ? null : flagBelow(kept) };
      return new Region([operationOf({ ...operation, payload: search }, first)]);
    }
    if (code === Code.If) return new Region([withRegions(operation, first, (yield regionFor(kept, true)) as Region)]);
    if (code === Code.Snippet) return new Region([withRegions(operation, first, operation.second)]);
    if (code === Code.SnippetContent)
      return new Region([operationOf({ ...operation, payload: { ...payload, ifReplaced: "skip" } }, first)]);
    const stays = code === Code.Mark || (code === Code.Flag && first.reads.includes(variable));
    return stays ? new Region([withRegions(operation, first)]) : first;
  }

  const flags: number[] = [];
  for (const way of ends.keys()) keep(way, true);
  for (const flag of flags) for (const way of marks) if (way.operation.variable === flag) keep(way, false);
  const region = finished(regionFor(root, false));
  return freed.size === 0 ? region : withLoopsFreed(region, freed);
}

function flagBelow(kept: Kept): number {
  let mark = kept;
  while (mark.inner[0] !== undefined) mark = mark.inner[0];
  return (mark.way as Way).operation.variable;
}

// The condition after `where` is about each turn, so it stays.
function oneTurnOf({ operand }: Operation, body: Region): Region {
  const where = [...partsOf(operand as Expression)].find(({ kind }) => kind === Kind.Where);
  return where
    ? new Region([operationOf({ code: Code.If, payload: null, operand: where.operands[1] as Expression }, body)])
    : body;
}

/** The end of a test, or of a fragment. */
export const STOP: Operation = operationOf({ code: Code.Stop, payload: null });

/** A region cut down to the way to its stops. */
export function prunedToStops(region: Region): Region {
  return prunedTo(region, Holds.Stop, Code.Stop, (stop) => stop);
}

/** The content of a form, cut down so that it writes only what its choices tell. */
export function prunedToChoices(region: Region): Region {
  return prunedTo(region, Holds.Choice, Code.Choice, ({ operand }) =>
    operationOf({ code: Code.Value, payload: "text", operand }),
  );
}

function prunedTo(region: Region, wanted: Holds, code: Code, endFor: (operation: Operation) => Operation): Region {
  const ways = waysTo(region, wanted | Holds.Mark);
  const endingIn = (last: Code): Way[] => ways.filter(({ operation }) => operation.code === last);
  const ends = new Map(endingIn(code).map((way) => [way, new Region([endFor(way.operation)])]));
  return pruned({ ends, marks: endingIn(Code.Mark), keepsLoop: () => true });
}

// More conditions than this stay a region, which can be split into functions.
const MOST_CONDITIONS_JOINED = 16;

/** The test that a pruned region comes to a stop. */
export function testThatReaches(region: Region, subject: Subject): Expression {
  const tests: Expression[] = [];
  for (let rest = region; tests.length < MOST_CONDITIONS_JOINED; ) {
    const [only, other] = rest.operations;
    if (only === undefined) return constant(false, subject);
    if (only.code === Code.Stop)
      return tests.length === 0 ? constant(true, subject) : expressionOf(Kind.And, null, subject, tests);
    if (other !== undefined || only.code !== Code.If || (only.first.items.length > 0 && only.second.items.length > 0))
      break;
    const isFirst = only.first.items.length > 0;
    tests.push(isFirst ? (only.operand as Expression) : not(only.operand as Expression));
    rest = isFirst ? only.first : only.second;
  }
  return expressionOf(Kind.Reaches, null, subject, [draftAt({ parts: [], context: "html", region }, subject)]);
}
