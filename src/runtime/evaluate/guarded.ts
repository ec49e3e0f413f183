// Binds under conditions: what is noted when one is dropped, and what a tag makes of one as its value.
import { stateOf, TemplateHandle } from "../data/handle.js";
import { lenient, type Test } from "../model/conditions.js";
import { blockOf } from "../model/create.js";
import { remainsOf } from "../model/guards.js";
import { type Block, GuardedContent, Has, Kind } from "../model/parts.js";
import { createTerm, knownTerm, Origin, type Term, Unbound } from "../model/terms.js";
import { withAnswers } from "./answered.js";
import { rebuildNow } from "./as-text.js";
import { decide } from "./decide.js";
import type { Evaluation } from "./evaluation.js";
import { withArguments } from "./filters.js";
import type { Frame } from "./frame.js";
import { Fault, StillOpen } from "./outcomes.js";
import { coveredPath, inSource } from "./read.js";
import { holdAll, keptCopy, readAll } from "./settle.js";

/** Schedules a note that a condition of that file has dropped a block, so that its binds are no longer on offer. */
export function withhold(run: Evaluation, frame: Frame, block: Block, file: string | undefined): Frame {
  if (frame.recorder === null || (block.has & Has.Bind) === 0) return frame;
  return run.enter(frame, blockOf(Kind.Dropped, remainsOf(block, file).withheld));
}

/** Schedules the conditions round the binds of a block that is dropped for another reason, or under `test` may be. */
export function drop(run: Evaluation, frame: Frame, block: Block, file: string | undefined, test: Test | null): Frame {
  if (frame.recorder === null || (block.has & Has.Bind) === 0) return frame;
  const { guards, withheld } = remainsOf(block, file);
  const guarded = test === null ? guards : blockOf(Kind.If, { ...lenient(test), body: guards, otherwise: withheld });
  return guarded.parts.length === 0 ? frame : run.enter(frame, blockOf(Kind.Dropped, guarded));
}

/** Those conditions. A fault in one is no fault of the page. */
export function evaluateDropped(run: Evaluation, frame: Frame, guards: Block): void {
  const { recorder } = frame;
  const child = recorder && run.rebuild(frame, guards, (block) => recorder.keep(Kind.Dropped, block));
  if (child !== null) child.undecided = true;
}

/** The value as guarded content, if it is that. */
export function guardedOf(value: unknown): GuardedContent | null {
  const content = value instanceof TemplateHandle ? stateOf(value).whole() : value;
  return content instanceof GuardedContent ? content : null;
}

/** The first value that is bound. If it is guarded, the next stands in for it, and so on. */
export function inTurn(values: readonly unknown[]): unknown {
  return values.reduceRight(
    (next, value) => (value === undefined ? next : (guardedOf(value)?.orElse(next) ?? value)),
    undefined,
  );
}

/** The first bind whose conditions hold, else what stands in; with the term that it is then the value of. */
export function unguard(
  run: Evaluation,
  frame: Frame,
  term: Term,
  guarded: GuardedContent,
): StillOpen | { readonly term: Term; readonly value: unknown } {
  const isNew = term.value !== guarded;
  const as = (value: unknown): Term => (isNew ? term : createTerm({ ...term, value }));
  for (let { block } = guarded; ; ) {
    const part = block.parts.find(({ kind }) => kind === Kind.If || kind === Kind.Bind || kind === Kind.Failure);
    if (part?.kind === Kind.Failure) throw part.slot.error;
    if (part?.kind === Kind.Bind) return { term: as(part.slot), value: part.slot };
    if (part?.kind !== Kind.If) break;

    const { terms, condition, body, otherwise } = part.slot;
    const values = withAnswers(run, frame, terms, readAll(run, frame, terms)).map((value, index) =>
      isNew ? unlessUnbound(frame, terms[index] as Term, value) : value,
    );
    const holds = decide(condition, terms, values);
    if (holds !== null) {
      block = holds ? body : otherwise;
      continue;
    }
    const rest = blockOf(Kind.If, { terms: holdAll(run, terms, values), condition, body, otherwise });
    const waiting = guarded.with(rest).orElse(keptCopy(run, fallbackOf(run, frame, term, guarded)));
    const value = isNew ? waiting : rebuildNow(run, frame, term, waiting);
    return new StillOpen(withArguments(run, frame, knownTerm(term, value, term.filters)));
  }
  const fallback = fallbackOf(run, frame, term, guarded);
  const value = fallback === undefined && term.unbound === Unbound.Fails ? null : fallback;
  return { term: as(value), value };
}

// The call that brings a binding can decide on it, but what that call lacks is left to later ones.
function unlessUnbound(frame: Frame, term: Term, value: unknown): unknown {
  const isUnbound = value === undefined || (value instanceof Fault && !value.isAnswered);
  return isUnbound && frame.recorder !== null && term.origin === Origin.Free ? new StillOpen(term) : value;
}

function fallbackOf(run: Evaluation, frame: Frame, term: Term, guarded: GuardedContent): unknown {
  if (guarded.fallback !== undefined || term.value === guarded) return guarded.fallback;
  const { sources, globals } = frame.operation;
  const path = term.origin === Origin.Free ? coveredPath(frame, term) : null;
  if (path === null) return term.value;
  const index = sources.findIndex((source) => inSource(run, source, path, term) !== undefined);
  const values = [
    ...sources.slice(index + 1).map((source) => inSource(run, source, path, term)),
    term.value,
    index === -1 ? undefined : globals?.find(path),
  ];
  return inTurn(values);
}
