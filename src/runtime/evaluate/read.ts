// Finding the value of a term.
import { lookup, lookupInside } from "../data/lookup.js";
import { type Path, stripPrefix } from "../model/path.js";
import { type LoopFact, Origin, type Term } from "../model/terms.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame, Loop } from "./frame.js";
import { Action } from "./operation.js";

/** What {@link read} gives for a term that this call does not cover. */
export const NOT_COVERED: unique symbol = Symbol("not covered");

/** The value of a term before its filters; `undefined` if it is covered and unbound. */
export function read(run: Evaluation, frame: Frame, term: Term): unknown {
  const { origin } = term;
  if (origin === Origin.Local) return readLocal(run, frame, term);
  return origin === Origin.Known ? awaited(run, term.value, term) : readFree(run, frame, term);
}

function readFree(run: Evaluation, frame: Frame, term: Term): unknown {
  const { action, sources, globals } = frame.operation;
  const path = action === Action.Fill ? coveredPath(frame, term) : null;
  if (path === null) return frame.recorder === null ? awaited(run, term.value, term) : NOT_COVERED;
  run.covered++;
  for (let index = 0; index < sources.length; index++) {
    const value = inSource(run, sources[index], path, term);
    if (value !== undefined) return value;
  }
  return awaited(run, term.value !== undefined ? term.value : globals?.find(path), term);
}

/** What a source has for a name. */
export function inSource({ waits }: Evaluation, source: unknown, path: Path, term: Term): unknown {
  return waits === null ? lookup(source, path) : waits.find(lookup, source, path, term);
}

function awaited({ waits }: Evaluation, value: unknown, term: Term): unknown {
  return waits === null ? value : waits.awaited(value, term);
}

/** The name to look up for a free term, or `null` if the operation's prefix does not cover it. */
export function coveredPath(frame: Frame, term: Term): Path | null {
  const { prefix } = frame.operation;
  return prefix === null ? term.path : stripPrefix(term.path as Path, prefix);
}

/** The innermost loop with an id. */
export function loopOf(frame: Frame, id: number): Loop | null {
  let loop = frame.loop;
  while (loop !== null && loop.id !== id) loop = loop.outer;
  return loop;
}

function readLocal(run: Evaluation, frame: Frame, term: Term): unknown {
  const loop = loopOf(frame, term.loop);
  if (loop === null || loop.items === null) return frame.recorder === null ? undefined : NOT_COVERED;
  const { fact } = term;
  // In row.$index, a key of the item with that name goes before the fact.
  if (fact !== null && fact !== "key" && term.path === null) return loopFact(run, loop, fact, term);
  const value = inside(run, fact === "key" ? loop.keys?.[loop.index] : loop.item, term);
  if (value !== undefined) return value;
  return fact === null || fact === "key" ? term.value : loopFact(run, loop, fact, term);
}

function inside(run: Evaluation, item: unknown, term: Term): unknown {
  const { path } = term;
  if (path === null) return awaited(run, item, term);
  return run.waits === null ? lookupInside(item, path) : run.waits.find(lookupInside, item, path, term);
}

function loopFact(
  run: Evaluation,
  { index, count, cursor }: Loop,
  fact: Exclude<LoopFact, "key">,
  term: Term,
): number | boolean {
  switch (fact) {
    case "$index":
      return index;
    case "$number":
      return index + 1;
    case "$first":
      return index === 0;
    case "$last":
      return cursor === null ? index === count - 1 : !run.waits?.has(cursor, index + 1, term);
    case "$odd":
      return index % 2 === 1;
  }
}
