// Finding the value of a term.
import { lookup, lookupFirst, nearestOnOffer } from "../data/lookup.js";
import { type HTMLSplicerError, variableError } from "../errors/errors.js";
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
  if (origin === Origin.Local) return readLocal(frame, term);
  return origin === Origin.Known ? term.value : readFree(run, frame, term);
}

function readFree(run: Evaluation, frame: Frame, term: Term): unknown {
  const { action, sources, globals } = frame.operation;
  const path = action === Action.Fill ? coveredPath(frame, term) : null;
  if (path === null) return frame.recorder === null ? term.value : NOT_COVERED;
  run.covered++;
  const value = lookupFirst(sources, path);
  if (value !== undefined) return value;
  return term.value !== undefined ? term.value : globals?.find(path);
}

/** The name to look up for a free term, or `null` if the operation's prefix does not cover it. */
export function coveredPath(frame: Frame, term: Term): Path | null {
  const { prefix } = frame.operation;
  return prefix === null ? term.path : stripPrefix(term.path as Path, prefix);
}

function loopOf(frame: Frame, term: Term): Loop | null {
  let loop = frame.loop;
  while (loop !== null && loop.id !== term.loop) loop = loop.outer;
  return loop;
}

function readLocal(frame: Frame, term: Term): unknown {
  const loop = loopOf(frame, term);
  if (loop === null || loop.items === null) return frame.recorder === null ? undefined : NOT_COVERED;
  if (term.fact !== null) return loopFact(loop, term.fact);
  const value = term.path === null ? loop.item : lookup(loop.item, term.path);
  return value === undefined ? term.value : value;
}

function loopFact({ index, count }: Loop, fact: LoopFact): number | boolean {
  switch (fact) {
    case "$index":
      return index;
    case "$number":
      return index + 1;
    case "$first":
      return index === 0;
    case "$last":
      return index === count - 1;
    case "$odd":
      return index % 2 === 1;
  }
}

/** The error for a mandatory term that nothing binds, with the nearest name on offer. */
export function missingBinding(frame: Frame, term: Term): HTMLSplicerError {
  const { sources, globals } = frame.operation;
  const loop = term.origin === Origin.Local ? loopOf(frame, term) : null;
  const where = loop !== null && loop.count > 1 ? ` in item ${loop.index + 1} of ${loop.count}` : "";
  const path = term.origin === Origin.Free ? coveredPath(frame, term) : term.path;
  const offered = loop === null ? [...sources, ...(globals?.sources ?? [])] : [loop.item];
  const advice = (path === null ? undefined : adviceOnPath(term, path, offered)) ?? adviceFor(frame, term);
  return nothingBound(term, `${where}.${advice}`);
}

/** That error, given what follows the name. */
export function nothingBound(term: Term, rest: string): HTMLSplicerError {
  return variableError("missing-binding", `Nothing is bound to "${term.name}"${rest}`, term);
}

/** A sentence on what the sources have in place of `path`, which is the end of a term's name. */
export function adviceOnPath(term: Term, path: Path, sources: readonly unknown[]): string | undefined {
  const start = term.name.slice(0, term.name.length - path.whole.length);
  const nearest = nearestOnOffer(sources, path);
  return nearest === undefined ? undefined : ` Did you mean "${start}${nearest}"?`;
}

function adviceFor(frame: Frame, term: Term): string {
  if (/^not | (and|or) /.test(term.name)) return " Conditions work only in if and sub:class.NAME.";
  if (term.origin !== Origin.Free) return "";
  if (lookup(frame.loop?.item, term.path as Path) !== undefined)
    return " The loop's item has it: put the item's name and a dot in front.";
  if (frame.operation.action === Action.Fill) return "";
  let outer = frame.parent;
  while (outer !== null && outer.operation.action !== Action.Fill) outer = outer.parent;
  return outer === null
    ? ""
    : " It came with content that this call spliced in, so it needs a call of its own, before or after.";
}
