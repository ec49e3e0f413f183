// From the value of a term to what its slot can use: filters, text, truth, or a term that stays open.

import { operandOf } from "../data/compare.js";
import { TemplateHandle } from "../data/handle.js";
import { isThenable } from "../data/kinds.js";
import { isAsyncList, isTrue } from "../data/lists.js";
import { Blocked, nullStepOf } from "../data/lookup.js";
import { snapshot } from "../data/snapshot.js";
import { adviceFor, describeValue } from "../data/text.js";
import { type HTMLSplicerError, variableError } from "../errors/errors.js";
import { Content } from "../model/parts.js";
import { createTerm, hasDefaultFilter, knownTerm, Origin, type Term, Unbound, Use } from "../model/terms.js";
import { TextSink } from "../sinks/text-sink.js";
import { asText, rebuildNow, textOrContent } from "./as-text.js";
import { type Evaluation, isDeferrable } from "./evaluation.js";
import { applyFilters, withArguments } from "./filters.js";
import type { Frame } from "./frame.js";
import { guardedOf, unguard } from "./guarded.js";
import { missingBinding } from "./missing.js";
import { Fault, StillOpen } from "./outcomes.js";
import { coveredPath, NOT_COVERED, read } from "./read.js";

/** The value of a term as its slot uses it, or a {@link StillOpen}. `value` is what `read` gave. */
export function settle(run: Evaluation, frame: Frame, term: Term, value: unknown): unknown {
  const isPlain = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
  if (isPlain && term.filters.length === 0) return term.use === Use.Truth ? Boolean(value) : value;
  const mayGoUnused = term.use === Use.Operand || term.use === Use.Argument || term.use === Use.Truth;
  try {
    return settleAny(run, frame, term, value);
  } catch (error) {
    if (mayGoUnused && isDeferrable(error)) return new Fault(error, isTestedThroughNull(frame, term));
    throw error;
  }
}

function settleAny(run: Evaluation, frame: Frame, term: Term, value: unknown): unknown {
  if (value === NOT_COVERED) return new StillOpen(withArguments(run, frame, passOver(run, frame, term)));
  if (value === undefined) {
    if (term.unbound === Unbound.Fails) throw missingBinding(frame, term);
    const waits = term.unbound === Unbound.Waits && term.origin === Origin.Free && frame.recorder !== null;
    if (waits) return new StillOpen(withArguments(run, frame, term));
    if (!hasDefaultFilter(term)) return isTestedThroughNull(frame, term) ? asUsed(run, frame, term, null) : undefined;
  }
  if (value instanceof Fault) return value;
  if (value instanceof Blocked) throw notReady(term, value.holder, term.name.slice(0, -value.rest.whole.length - 1));

  const guarded = guardedOf(value);
  if (guarded !== null) {
    const choice = unguard(run, frame, term, guarded);
    return choice instanceof StillOpen ? choice : settleAny(run, frame, choice.term, choice.value);
  }
  const filtered = term.filters.length === 0 ? value : applyFilters(run, frame, term, value);
  if (filtered instanceof StillOpen) return filtered;
  return guardedOf(filtered) === null
    ? asUsed(run, frame, term, filtered)
    : settleAny(run, frame, knownTerm(term, filtered), filtered);
}

// With user: null the data has answered if="user.isAdmin", so that condition counts as the guard of a bind.
function isTestedThroughNull(frame: Frame, term: Term): boolean {
  if (term.origin !== Origin.Free || (term.use !== Use.Truth && term.use !== Use.Operand)) return false;
  const path = coveredPath(frame, term);
  return Boolean(path?.rest && nullStepOf(frame.operation.sources, path));
}

function asUsed(run: Evaluation, frame: Frame, term: Term, value: unknown): unknown {
  const { use } = term;
  if (value === null || (typeof value !== "object" && typeof value !== "function" && typeof value !== "symbol")) {
    return use === Use.Truth ? Boolean(value) : value;
  }
  if (use === Use.Data || use === Use.Argument) return value;
  if (use !== Use.Truth && use !== Use.Operand) return asText(run, frame, term, value);

  const cursor = use === Use.Truth ? run.waits?.host.arrivals.cursorOf(value) : null;
  if (cursor) return run.waits?.has(cursor, 0, term);
  if (typeof value === "function" || isThenable(value) || (isAsyncList(value) && run.waits === null))
    throw notReady(term, value, term.name);
  if (use === Use.Truth) return isTrue(value, run.limits, term.place);
  if (!(value instanceof Content || value instanceof TemplateHandle)) return operandOf(value);
  const text = textOrContent(run, frame, term, value);
  return text instanceof Content ? new StillOpen(knownTerm(term, text)) : text;
}

function notReady(term: Term, value: unknown, name: string): HTMLSplicerError {
  const advice = typeof value === "function" || isThenable(value) || isAsyncList(value) ? ` ${adviceFor(value)}` : "";
  const subject =
    name === term.name
      ? `"${name}" is`
      : `"${term.name}" cannot be read, since ${name ? `"${name}"` : "its source"} is`;
  return variableError("bad-value", `${subject} ${describeValue(value)}.${advice}`, term);
}

/** {@link settle} for each term of a slot. `first` is what `read` gave for the first. */
export function settleAll(run: Evaluation, frame: Frame, terms: readonly Term[], first: unknown): unknown[] {
  const values = new Array<unknown>(terms.length);
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index] as Term;
    values[index] = settle(run, frame, term, index === 0 ? first : read(run, frame, term));
  }
  return values;
}

/** The same for terms none of which has been read. */
export function readAll(run: Evaluation, frame: Frame, terms: readonly Term[]): unknown[] {
  return terms.map((term) => settle(run, frame, term, read(run, frame, term)));
}

/** The values that some terms would have were the page written now. */
export function valuesAtOutput(run: Evaluation, frame: Frame, terms: readonly Term[]): unknown[] {
  let values: unknown[] = [];
  for (const { place } of terms.slice(0, 1)) {
    run.walkNow(frame, new TextSink(run.limits), place, (output) => {
      values = readAll(run, output, terms);
    });
  }
  return values;
}

/** Whether any of the values is a {@link StillOpen}. */
export function anyOpen(frame: Frame, values: readonly unknown[]): boolean {
  return frame.recorder !== null && values.some((value) => value instanceof StillOpen);
}

/** The terms of a slot that stays open, with the values that are known. */
export function holdAll(run: Evaluation, terms: readonly Term[], values: readonly unknown[]): Term[] {
  return terms.map((term, index) => {
    const value = values[index];
    if (value instanceof StillOpen) return value.term;
    if (term.origin === Origin.Known && value === term.value && term.filters.length === 0) return term;
    return knownTerm(term, term.use === Use.Data || term.use === Use.Argument ? keptCopy(run, value) : value);
  });
}

/** A copy of data that an open tag holds on to, made once in a call. */
export function keptCopy(run: Evaluation, value: unknown): unknown {
  run.snapshots ??= new Map();
  if (!run.snapshots.has(value)) run.snapshots.set(value, snapshot(value));
  return run.snapshots.get(value);
}

// A term that is not covered may still have a default with tags that are.
function passOver(run: Evaluation, frame: Frame, original: Term): Term {
  const term = frame.operation.rewrite?.(original) ?? original;
  if (!(original.value instanceof Content)) return term;
  return createTerm({ ...term, value: rebuildNow(run, frame, term, original.value) });
}
