// The content of a `sub` tag.
import { EMPTY_BLOCK, GuardedContent, Kind } from "../../runtime/model/parts.js";
import { hasDefaultFilter, Origin, type Term, Unbound, Use } from "../../runtime/model/terms.js";
import type { Placed } from "../directives/read.js";
import type { Reference, Value } from "../grammar/index.js";
import { type Body, compileUnseen, replacing } from "./content.js";
import { inPlace } from "./given.js";
import { givensFor, known } from "./given-terms.js";
import { compileFirstOf } from "./guards.js";
import { lacksData, writePattern } from "./patterns.js";
import { type Scope, showingText } from "./scope.js";
import type { Task } from "./task.js";
import { termOf } from "./terms.js";
import { translatedValue } from "./translate.js";
import { Writer } from "./writer.js";

/** Compiles a `sub` in the place of its sample. With `endsItself`, insertions may follow it. */
export function* compileSub(sub: Placed<Value>, sample: Body, endsItself: boolean, scope: Scope, out: Writer): Task {
  const isText = scope.context === "html" || scope.context === "text";
  const ofValue = isText ? showingText(scope) : scope;
  if (sub.literals !== null) {
    const pattern = isText ? translatedValue(sub, scope) : sub;
    if (scope.compilation.environment.keepsSamples)
      return yield compilePreviewPattern(pattern, sample, endsItself, scope, ofValue, out);
    writePattern(pattern, ofValue, out);
    return yield compileUnseen(scope, sample);
  }

  const [reference] = sub.references as [Reference];
  const givens = "termFor" in reference ? [] : givensFor(reference.name, scope);
  const contents = reference.filters.length === 0 ? inPlace(givens, sub.place, scope) : [];
  if (contents.at(-1)?.tests.length === 0) return yield replacing(sample, compileFirstOf(contents, scope, out), scope);

  let term = termOf(reference, sub.place, Use.Data, ofValue, Unbound.Waits, givens.slice(contents.length));
  // When the conditions of its binds are false, a mandatory tag is empty.
  const mayBeEmpty = contents.length > 0 && term.unbound === Unbound.Fails && term.origin !== Origin.Local;
  if (mayBeEmpty) term = known(term, term.value ?? null, scope);
  const body: Body = (inner, to) => compileSlot(term, sample, endsItself, inner, to);
  return yield compileFirstOf([...contents, { tests: [], body }], scope, out);
}

function* compileSlot(term: Term, sample: Body, endsItself: boolean, scope: Scope, out: Writer): Task {
  const { context } = scope;
  const isCertain = term.origin === Origin.Known && !mayGiveWay(term);
  if (term.unbound === Unbound.Fails || isCertain || hasDefaultFilter(term)) {
    out.add(Kind.Content, { term, context, sample: term.unbound === Unbound.Fails ? null : EMPTY_BLOCK });
    return yield compileUnseen(scope, sample);
  }
  const inner = new Writer();
  yield compileKeptSample(sample, endsItself, scope, inner);
  out.add(Kind.Content, { term, context, sample: inner.finish() });
  return "";
}

function* compileKeptSample(sample: Body, endsItself: boolean, scope: Scope, out: Writer): Task {
  out.supply(yield sample({ ...scope, alwaysInHead: false }, out), endsItself || scope.moved);
  return "";
}

function mayGiveWay({ value }: Term): boolean {
  return value === null || value === undefined || value instanceof GuardedContent;
}

// In a preview the sample of a pattern shows unless every piece that needs data has it.
function* compilePreviewPattern(
  sub: Placed<Value>,
  sample: Body,
  endsItself: boolean,
  scope: Scope,
  ofValue: Scope,
  out: Writer,
): Task {
  const needed = sub.references.filter((reference) => !reference.optional && !hasDefaultFilter(reference));
  const showsSample = lacksData(needed, sub.place, scope);
  const [kept, filled] = [new Writer(), new Writer()];
  yield compileKeptSample(sample, endsItself, scope, kept);
  writePattern(sub, ofValue, filled);
  out.add(Kind.If, { ...showsSample, body: kept.finish(), otherwise: filled.finish() });
  return "";
}
