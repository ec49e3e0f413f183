// The content of a `sub` tag.
import { EMPTY_BLOCK, GuardedContent, Kind } from "../../runtime/model/parts.js";
import { createTerm, freeTerm, hasDefaultFilter, Origin, type Term, Unbound, Use } from "../../runtime/model/terms.js";
import type { Placed } from "../directives/read.js";
import type { Reference, Value } from "../grammar/index.js";
import { type Body, compileUnseen, replacing } from "./content.js";
import { inPlace } from "./given.js";
import { givensFor, known } from "./given-terms.js";
import { compileFirstOf } from "./guards.js";
import { writePattern } from "./patterns.js";
import { type Scope, showingText } from "./scope.js";
import type { Task } from "./task.js";
import { addValue, termOf } from "./terms.js";
import { translatedValue } from "./translate.js";
import { Writer } from "./writer.js";

/** Compiles a `sub` in the place of its sample. With `endsItself`, insertions may follow it. */
export function* compileSub(sub: Placed<Value>, sample: Body, endsItself: boolean, scope: Scope, out: Writer): Task {
  const isText = scope.context === "html" || scope.context === "text";
  const ofValue = isText ? showingText(scope) : scope;
  if (sub.literals !== null) {
    if (scope.compilation.environment.keepsSamples)
      return yield compilePreviewPattern(sub, sample, endsItself, scope, out);
    writePattern(isText ? translatedValue(sub, scope) : sub, ofValue, out);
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
  inner.supply(yield sample({ ...scope, alwaysInHead: false }, inner), endsItself || scope.moved);
  out.add(Kind.Content, { term, context, sample: inner.finish() });
  return "";
}

function mayGiveWay({ value }: Term): boolean {
  return value === null || value === undefined || value instanceof GuardedContent;
}

// In a preview a pattern is one optional value, so that its sample shows unless every piece has data.
function* compilePreviewPattern(
  sub: Placed<Value>,
  sample: Body,
  endsItself: boolean,
  scope: Scope,
  out: Writer,
): Task {
  const loop = scope.compilation.nextLoop();
  const whole = createTerm({
    ...freeTerm(sub.written, sub.place),
    origin: Origin.Local,
    loop,
    path: null,
    unbound: Unbound.Waits,
  });
  const body = new Writer();
  yield compileSlot(whole, sample, endsItself, scope, body);
  const terms: Term[] = [];
  const expression = addValue(terms, translatedValue(sub, scope), Use.Text, showingText(scope));
  out.add(Kind.Let, { terms, expression, isURL: false, loop, body: body.finish() });
  return "";
}
