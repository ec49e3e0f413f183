// Conditions and loops.

import { isThenable } from "../data/kinds.js";
import { entriesOf, isAsyncList, isList, isOneByOne, itemsOf } from "../data/lists.js";
import { isPlainObject } from "../data/snapshot.js";
import { adviceFor, describeValue } from "../data/text.js";
import { type HTMLSplicerError, variableError } from "../errors/errors.js";
import { mayBeWaived, negated } from "../model/conditions.js";
import { fileOf } from "../model/guards.js";
import { type Block, EMPTY_BLOCK, Has, Kind } from "../model/parts.js";
import type { EachSlot, IfSlot } from "../model/slots.js";
import { type Term, Use } from "../model/terms.js";
import { withAnswers } from "./answered.js";
import { decide, isAnyBound } from "./decide.js";
import { type Evaluation, isDeferrable } from "./evaluation.js";
import { type Frame, Loop } from "./frame.js";
import { drop, withhold } from "./guarded.js";
import { Action } from "./operation.js";
import { StillOpen } from "./outcomes.js";
import { NOT_COVERED } from "./read.js";
import { holdAll, settle, settleAll, valuesAtOutput } from "./settle.js";
import { repeatFrom } from "./stream/cursor-loop.js";

/** An `if`. */
export function evaluateIf(run: Evaluation, frame: Frame, slot: IfSlot, first: unknown): void {
  const { condition, body, otherwise } = slot;
  const settled = settleAll(run, frame, slot.terms, first);
  const guardsBind = ((body.has | otherwise.has) & Has.Bind) !== 0 || mayBeWaived(condition);
  const values = guardsBind ? withAnswers(run, frame, slot.terms, settled) : settled;
  const holds = decide(condition, slot.terms, values);
  if (holds === null) {
    keepIf(run, frame, { terms: holdAll(run, slot.terms, values), condition, body, otherwise });
    return;
  }
  const dropped = holds ? otherwise : body;
  let next = frame;
  if (frame.recorder !== null && (dropped.has & Has.Bind) !== 0) {
    const test = { terms: holdAll(run, slot.terms, values), condition };
    const isFinal = !values.some((value) => value instanceof StillOpen);
    const counts = isAnyBound(slot.terms, values) || slot.terms.every(({ use }) => use === Use.Literal);
    if (counts) next = withhold(run, frame, dropped, fileOf(slot));
    else next = drop(run, frame, dropped, fileOf(slot), isFinal ? null : holds ? negated(test) : test);
  }
  run.inline(next, holds ? body : otherwise);
}

function keepIf(run: Evaluation, frame: Frame, slot: IfSlot): void {
  const { terms, condition } = slot;
  // A snippet runs only if its element would be shown were the page written now.
  const isShown = frame.operation.action === Action.Snippets ? holdsAtOutput(run, frame, slot) : undefined;
  const keep = (body: Block, otherwise: Block): void =>
    frame.recorder?.keep(Kind.If, { terms, condition, body, otherwise });
  const branch = (block: Block, when: boolean, done: (block: Block) => void): void => {
    if (isShown === undefined || isShown === when) run.rebuildUndecided(frame, block, done);
    else done(block);
  };
  branch(slot.body, true, (body) => branch(slot.otherwise, false, (otherwise) => keep(body, otherwise)));
}

function holdsAtOutput(run: Evaluation, frame: Frame, { terms, condition }: IfSlot): boolean | null {
  try {
    return decide(condition, terms, valuesAtOutput(run, frame, terms));
  } catch (error) {
    if (isDeferrable(error)) return null;
    throw error;
  }
}

/** An `each`. */
export function evaluateEach(run: Evaluation, frame: Frame, slot: EachSlot, first: unknown): void {
  const { term } = slot;
  let bound = first;
  // Snippets run once for each copy, so they need the list: the global's, or else they must wait.
  if (bound === NOT_COVERED && frame.operation.action === Action.Snippets) {
    bound = term.value;
    if (bound === undefined) {
      frame.recorder?.keep(Kind.Each, slot);
      return;
    }
  }

  const settled = settle(run, frame, term, bound) ?? [];
  if (settled instanceof StillOpen) {
    keepEach(run, frame, { ...slot, term: settled.term });
    return;
  }
  const cursor = slot.isKeyed || run.isNested ? null : (run.waits?.host.arrivals.cursorOf(settled) ?? null);
  if (cursor !== null) {
    repeatFrom(run, frame, slot, cursor);
    return;
  }
  const list = isOneByOne(settled) ? run.whole(settled, term) : settled;
  if (slot.isKeyed) {
    const entries = entriesOf(list, run.limits, term.place);
    if (entries === undefined) throw notAList(term, list, "an object or a Map");
    repeat(
      run,
      frame,
      slot,
      entries.map(([, value]) => value),
      entries.map(([key]) => key),
    );
  } else {
    if (!isList(list)) throw notAList(term, list, "an array or another iterable");
    repeat(run, frame, slot, itemsOf(list, run.limits, term.place));
  }
}

/** An `each` that has its items. */
export function repeat(
  run: Evaluation,
  frame: Frame,
  slot: EachSlot,
  items: readonly unknown[],
  keys: readonly unknown[] | null = null,
): void {
  if (items.length === 0) {
    run.inline(drop(run, frame, slot.body, slot.term.place.template, null), slot.otherwise);
    return;
  }
  run.countTurns(items.length, slot.term.place);
  let next = slot.otherwise === EMPTY_BLOCK ? frame : withhold(run, frame, slot.otherwise, slot.term.place.template);
  if (slot.afterwards !== EMPTY_BLOCK) next = run.enter(next, slot.afterwards);
  run.enter(next, slot.body).repeat(slot.loop, items, slot.separator).keys = keys;
}

function keepEach(run: Evaluation, frame: Frame, slot: EachSlot): void {
  const keep = (body: Block, afterwards: Block, otherwise: Block): void =>
    frame.recorder?.keep(Kind.Each, { ...slot, body, afterwards, otherwise });
  const rebuildEnds = (body: Block): void => {
    run.rebuildUndecided(frame, slot.afterwards, (afterwards) =>
      run.rebuildUndecided(frame, slot.otherwise, (otherwise) => keep(body, afterwards, otherwise)),
    );
  };
  const child = run.rebuild(frame, slot.body, rebuildEnds);
  // Spliced content may use an id that a loop of its host uses too; the open loop hides that one.
  if (child !== null) child.loop = new Loop(slot.loop, null, child.loop);
}

function notAList(term: Term, value: unknown, wanted: string): HTMLSplicerError {
  const isUnready = typeof value === "function" || isThenable(value) || isAsyncList(value);
  const hint = isPlainObject(value) ? ' For its keys and values, write each="key, value in …".' : "";
  const reason = `"${term.name}" is ${describeValue(value)}, but each needs ${wanted}.${isUnready ? ` ${adviceFor(value)}` : hint}`;
  return variableError("bad-value", reason, term);
}
