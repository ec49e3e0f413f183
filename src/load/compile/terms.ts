// From the names in directives to terms: each is a loop variable, a name given at load, or left to sub().

import type { Place } from "../../runtime/errors/errors.js";
import { nearest } from "../../runtime/errors/suggest.js";
import { createPath } from "../../runtime/model/path.js";
import {
  type Condition,
  createTerm,
  type Expression,
  freeTerm,
  knownTerm,
  LOOP_FACTS,
  Origin,
  type Term,
  Unbound,
  Use,
} from "../../runtime/model/terms.js";
import type { Placed } from "../directives/read.js";
import type { Reference, Test, Value } from "../directives/syntax.js";
import { contentOfGiven, hasContent } from "./given.js";
import type { GivenBinding, LoopVariable, Scope } from "./scope.js";

const MOST_NAMES_COMPARED = 64;

/** The term for a reference. `ifOptional` is what a `?` means here. */
export function termOf(reference: Reference, place: Place, use: Use, scope: Scope, ifOptional = Unbound.Waits): Term {
  const { settings, environment } = scope.compilation;
  const mandatory = environment.keepsSamples ? Unbound.Waits : Unbound.Fails;
  const term = createTerm({
    ...freeTerm(reference.name, place),
    use,
    unbound: reference.optional ? ifOptional : mandatory,
    filters: reference.filters,
  });
  return (
    asLoopVariable(term, scope) ??
    asGiven(term, scope) ??
    (scope.live ? settings.globals.withDefault(withCaller(term, scope)) : term)
  );
}

// A tag of a layout or component that stays open may be one that its caller meant to fill.
function withCaller(term: Term, { given }: Scope): Term {
  if (given === null || term.unbound !== Unbound.Fails) return term;
  const { template, line, column } = given.place;
  const typo = given.bindings.size <= MOST_NAMES_COMPARED ? nearest(term.name, given.bindings.keys()) : undefined;
  const note = `It is used from ${template}:${line}:${column}${typo === undefined ? "" : `, which gives "${typo}"`}.`;
  return createTerm({ ...term, place: { ...term.place, note: term.place.note ? `${term.place.note} ${note}` : note } });
}

function headOf(name: string): string {
  const dot = name.indexOf(".");
  return dot === -1 ? name : name.slice(0, dot);
}

function loopNamed(name: string, scope: Scope): LoopVariable | null {
  const head = headOf(name);
  let loop = scope.loops;
  while (loop !== null && loop.name !== head) loop = loop.outer;
  return loop;
}

function localTerm(term: Term, loop: number, variable: string): Term {
  const path = term.name === variable ? null : createPath(term.name.slice(variable.length + 1));
  return createTerm({ ...term, origin: Origin.Local, loop, path });
}

function asLoopVariable(term: Term, scope: Scope): Term | null {
  if (scope.loops === null) return null;
  const fact = LOOP_FACTS.find((known) => known === term.name);
  if (fact !== undefined) return createTerm({ ...term, origin: Origin.Local, loop: scope.loops.id, path: null, fact });
  const loop = loopNamed(term.name, scope);
  return loop === null ? null : localTerm(term, loop.id, loop.name);
}

/** What a page or a component's tag gives for a name that is no loop variable. */
export function givenFor(name: string, scope: Scope): GivenBinding | undefined {
  if (!scope.live || loopNamed(name, scope) !== null) return undefined;
  for (let given = scope.given; given !== null; given = given.outer) {
    const binding = given.bindings.get(name);
    if (binding !== undefined) return binding;
  }
  return undefined;
}

function asGiven(term: Term, scope: Scope): Term | null {
  const binding = givenFor(term.name, scope);
  if (binding === undefined) {
    const head = headOf(term.name);
    const holder = givenFor(head, scope);
    return holder?.kind === "data" ? localTerm(term, holder.loop, head) : null;
  }
  if (binding.kind === "data") return localTerm(term, binding.loop, term.name);
  scope.compilation.holdsValues = true;
  if (binding.kind === "value") return knownTerm(term, binding.value, term.filters);
  return knownTerm(
    term,
    term.use === Use.Truth ? hasContent(binding) : contentOfGiven(binding, term.place, scope),
    term.filters,
  );
}

/** Adds the terms of a value to those of a slot. */
export function addValue(terms: Term[], value: Placed<Value>, use: Use, scope: Scope): Expression {
  const first = terms.length;
  const ifOptional = value.literals === null ? Unbound.Waits : Unbound.Settles;
  for (const reference of value.references) terms.push(termOf(reference, value.place, use, scope, ifOptional));
  return { first, literals: value.literals };
}

/** Adds the terms of a condition to those of a slot. In a preview, with no data, it comes out as `sample`. */
export function addTest(
  terms: Term[],
  { names, condition, place }: Placed<Test>,
  sample: boolean,
  scope: Scope,
): Condition {
  const { keepsSamples } = scope.compilation.environment;
  return condition.map((tests) =>
    tests.map(({ term: index, negated }) => {
      const reference = { name: names[index] as string, optional: true, filters: [] };
      const term = termOf(reference, place, Use.Truth, scope, Unbound.Settles);
      terms.push(keepsSamples ? withFallback(term, sample !== negated) : term);
      return { term: terms.length - 1, negated };
    }),
  );
}

/** The term, with a value for when nothing else gives it one. */
export function withFallback(term: Term, value: unknown): Term {
  return term.value === undefined ? createTerm({ ...term, value }) : term;
}
