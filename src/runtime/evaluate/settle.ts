// From the value of a term to what its slot can use: filters, text, truth, or a term that stays open.

import { stateOf, TemplateHandle } from "../data/handle.js";
import { isList, isTrue, itemsOf } from "../data/lists.js";
import { snapshot } from "../data/snapshot.js";
import { scalarText, unwritable } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { HTMLSplicerError, messageOf, variableError } from "../errors/errors.js";
import { urlPieceOf } from "../escape/pattern.js";
import { Content, Has } from "../model/parts.js";
import { createTerm, type FilterCall, knownTerm, Origin, type Term, Unbound, Use } from "../model/terms.js";
import { Recorder } from "../sinks/recorder.js";
import { TextSink } from "../sinks/text-sink.js";
import { writeList } from "./content.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";
import { KEEP, type Operation } from "./operation.js";
import { missingBinding, NOT_COVERED, read } from "./read.js";
import { evaluateSplice } from "./structure.js";

/** Stands in for the value of a term that stays open, and says what the term has become. */
export class StillOpen {
  readonly term: Term;

  constructor(term: Term) {
    this.term = term;
  }
}

/** The value of a term as its slot uses it, or a {@link StillOpen}. `value` is what `read` gave. */
export function settle(run: Evaluation, frame: Frame, term: Term, value: unknown): unknown {
  const isPlain = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
  if (isPlain && term.filters.length === 0) return term.use === Use.Truth ? Boolean(value) : value;
  return settleAny(run, frame, term, value);
}

function settleAny(run: Evaluation, frame: Frame, term: Term, value: unknown): unknown {
  if (value === NOT_COVERED) return new StillOpen(passOver(run, frame, term));
  if (value === undefined) {
    if (term.unbound === Unbound.Fails) throw missingBinding(frame, term);
    const waits = term.unbound === Unbound.Waits && term.origin === Origin.Free && frame.recorder !== null;
    return waits ? new StillOpen(term) : undefined;
  }

  const filtered = term.filters.length === 0 ? value : applyFilters(run, frame, term, value);
  if (typeof filtered !== "object" && typeof filtered !== "function" && typeof filtered !== "symbol") {
    return term.use === Use.Truth ? Boolean(filtered) : filtered;
  }
  if (term.use === Use.Data || filtered instanceof StillOpen) return filtered;
  return term.use === Use.Truth ? isTrue(filtered, run.limits, term.place) : asText(run, frame, term, filtered);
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

/** Whether any of the values is a {@link StillOpen}. */
export function anyOpen(frame: Frame, values: readonly unknown[]): boolean {
  return frame.recorder !== null && values.some((value) => value instanceof StillOpen);
}

/** The terms of a slot that stays open, holding the values that are known. */
export function holdAll(run: Evaluation, terms: readonly Term[], values: readonly unknown[]): Term[] {
  return terms.map((term, index) => {
    const value = values[index];
    if (value instanceof StillOpen) return value.term;
    if (term.origin === Origin.Known && value === term.value) return term;
    if (term.use !== Use.Data) return knownTerm(term, value);
    run.snapshots ??= new Map();
    if (!run.snapshots.has(value)) run.snapshots.set(value, snapshot(value));
    return knownTerm(term, run.snapshots.get(value));
  });
}

// A term that is not covered may still have a default with tags that are.
function passOver(run: Evaluation, frame: Frame, original: Term): Term {
  const term = frame.operation.rewrite?.(original) ?? original;
  if (!(original.value instanceof Content)) return term;
  return createTerm({ ...term, value: rebuildNow(run, frame, term, original.value) });
}

function rebuildNow(run: Evaluation, frame: Frame, term: Term, content: Content): Content {
  if ((content.block.has & frame.reaches) === 0) return content;
  const sink = new Recorder(run.limits);
  run.walkNow(frame, sink, term.place, (child) => run.enter(child, content.block));
  return content.with(sink.finish());
}

/**
 * The operation for the tags inside a value. A default or a held value was in the template before
 * this call, so the call reaches into it; content that the call brings waits for later calls.
 */
export function operationInside(frame: Frame, term: Term, value: unknown): Operation {
  return value === term.value ? frame.operation : KEEP;
}

function applyFilters(run: Evaluation, frame: Frame, term: Term, input: unknown): unknown {
  let value = input;
  for (let index = 0; index < term.filters.length; index++) {
    if (value instanceof Content || value instanceof TemplateHandle) {
      value = textOrContent(run, frame, term, value);
      if (value instanceof Content) return new StillOpen(knownTerm(term, value, term.filters.slice(index)));
    }
    value = applyFilter(term.filters[index] as FilterCall, term, value);
  }
  return value;
}

/** The result of one filter; its faults get the place of the term. */
export function applyFilter(filter: FilterCall, term: Term, value: unknown): unknown {
  let result: unknown;
  try {
    result = filter.apply(value);
  } catch (cause) {
    const code = cause instanceof HTMLSplicerError && cause.code === "limit-exceeded" ? cause.code : "bad-value";
    throw variableError(code, `The filter "${filter.name}" cannot take "${term.name}": ${messageOf(cause)}`, term, {
      cause,
    });
  }
  if (result === undefined || Number.isNaN(result)) {
    throw variableError("bad-value", `The filter "${filter.name}" returned ${result} for "${term.name}".`, term);
  }
  return result;
}

function asText(run: Evaluation, frame: Frame, term: Term, value: unknown): unknown {
  if (value === null || value instanceof Trusted) return value;
  const text = (term.use === Use.Piece ? urlPieceOf(value, run.limits, term) : undefined) ?? scalarText(value);
  if (text !== undefined) return text;
  let result: string | Content;
  if (value instanceof Content || value instanceof TemplateHandle) result = textOrContent(run, frame, term, value);
  else if (isList(value)) result = listAsText(run, frame, term, value);
  else throw unwritable(value, term);
  return result instanceof Content ? new StillOpen(knownTerm(term, result)) : result;
}

/** The text of markup; or the markup itself, while it has tags that a later call may fill. */
export function textOrContent(
  run: Evaluation,
  frame: Frame,
  term: Term,
  value: Content | TemplateHandle,
): string | Content {
  const operation = operationInside(frame, term, value);
  let content = value instanceof Content ? value : stateOf(value).whole();
  if (frame.recorder !== null) {
    if (value === term.value) content = rebuildNow(run, frame, term, content);
    if ((content.block.has & Has.Open) !== 0) return content;
  }
  const sink = new TextSink(run.limits);
  run.walkNow(frame, sink, term.place, (child) => evaluateSplice(run, child, content, operation, term.place));
  return sink.finish();
}

function listAsText(run: Evaluation, frame: Frame, term: Term, list: Iterable<unknown>): string | Content {
  let items = itemsOf(list, run.limits, term.place);
  if (term.use === Use.Words)
    items = items.filter(Boolean).flatMap((item, index) => (index === 0 ? [item] : [" ", item]));
  const sink = frame.recorder === null ? new TextSink(run.limits) : new Recorder(run.limits);
  run.walkNow(frame, sink, term.place, (child) => writeList(run, child, term, "html", items));
  return sink instanceof TextSink ? sink.finish() : textOrContent(run, frame, term, new Content(null, sink.finish()));
}
