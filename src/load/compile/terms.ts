// From the names in directives to terms: each is a loop variable, a name given at load, or left to sub().
import type { Place } from "../../runtime/errors/errors.js";
import { nearest } from "../../runtime/errors/suggest.js";
import { headOf, pathAfter } from "../../runtime/model/path.js";
import {
  createTerm,
  type Expression,
  freeTerm,
  hasDefaultFilter,
  LOOP_FACTS,
  literalTerm,
  Origin,
  type Term,
  Unbound,
  Use,
} from "../../runtime/model/terms.js";
import type { Placed } from "../directives/read.js";
import type { Operand, Reference, Value } from "../grammar/index.js";
import { addCondition } from "./conditions.js";
import { asGiven, givensFor } from "./given-terms.js";
import { choiceTerm } from "./patterns.js";
import type { GivenBinding, LoopVariable, Scope } from "./scope.js";

const MOST_NAMES_COMPARED = 64;

/** A reference that was written somewhere else, and takes the meaning of its names along. */
export interface ForeignReference extends Reference {
  readonly termFor: (use: Use, ifOptional: Unbound) => Term;
}

/** The term for a reference. `ifOptional` is what a `?` means here. */
export function termOf(
  reference: Reference | ForeignReference,
  place: Place,
  use: Use,
  scope: Scope,
  ifOptional = Unbound.Waits,
  givens: readonly GivenBinding[] = givensFor(reference.name, scope),
): Term {
  if ("termFor" in reference) return reference.termFor(use, ifOptional);
  if (reference.choice !== undefined) return choiceTerm(reference, place, use, scope);
  const term = createTerm({
    ...freeTerm(reference.name, place),
    use,
    unbound: unboundOf(reference, ifOptional, scope),
    filters: reference.filters.map((filter) => ({
      ...filter,
      args: filter.args?.map((argument) => operandTerm(argument, place, Use.Argument, scope)) ?? null,
    })),
  });
  return (
    asLoopVariable(term, scope) ??
    asGiven(term, givens, scope) ??
    (scope.live ? scope.compilation.settings.globals.withDefault(withCaller(term, scope)) : term)
  );
}

/** What the term for a reference does when nothing binds it. */
export function unboundOf(reference: Reference, ifOptional: Unbound, { compilation }: Scope): Unbound {
  if (reference.optional || hasDefaultFilter(reference)) return ifOptional;
  return compilation.environment.keepsSamples ? Unbound.Waits : Unbound.Fails;
}

/** The term for a name or a literal. */
export function operandTerm(operand: Operand, place: Place, use: Use, scope: Scope): Term {
  return "literal" in operand
    ? literalTerm(operand.literal, place)
    : termOf(operand, place, use, scope, Unbound.Settles);
}

// A tag of a layout or component that stays open may be one that its caller meant to fill.
function withCaller(term: Term, { given }: Scope): Term {
  if (given === null || term.unbound !== Unbound.Fails) return term;
  const { template, line, column } = given.place;
  const typo = given.bindings.size <= MOST_NAMES_COMPARED ? nearest(term.name, given.bindings.keys()) : undefined;
  const note = `It is used from ${template}:${line}:${column}${typo === undefined ? "" : `, which gives "${typo}"`}.`;
  return createTerm({ ...term, place: { ...term.place, note: term.place.note ? `${term.place.note} ${note}` : note } });
}

/** The loop variable that a name starts with. */
export function loopNamed(name: string, scope: Scope): LoopVariable | null {
  if (scope.loops === null) return null;
  const heads = [headOf(name), name.split(".", 1)[0]];
  let loop: LoopVariable | null = scope.loops;
  while (loop !== null && !heads.includes(loop.name)) loop = loop.outer;
  return loop;
}

/** The term as a path inside the variable of a loop, or inside an attribute from data. */
export function localTerm(term: Term, loop: number, variable: string): Term {
  return createTerm({ ...term, origin: Origin.Local, loop, path: pathAfter(variable, term.name) });
}

function asLoopVariable(term: Term, scope: Scope): Term | null {
  if (scope.loops === null) return null;
  const factNamed = (name: string | undefined): Term["fact"] => LOOP_FACTS.find((known) => known === name) ?? null;
  const fact = factNamed(term.name);
  if (fact !== null) return createTerm({ ...term, origin: Origin.Local, loop: scope.loops.id, path: null, fact });
  const loop = loopNamed(term.name, scope);
  if (loop === null) return null;
  const local = localTerm(term, loop.id, loop.name);
  return createTerm({ ...local, fact: factNamed(local.path?.whole) ?? (loop.isKey ? "key" : null) });
}

/** Adds the terms of a value to those of a slot. */
export function addValue(terms: Term[], value: Placed<Value>, use: Use, scope: Scope): Expression {
  if (value.test !== undefined) return addCondition(terms, value, value.test, scope);
  const first = terms.length;
  const ifOptional = value.literals === null ? Unbound.Waits : Unbound.Settles;
  for (const reference of value.references) terms.push(termOf(reference, value.place, use, scope, ifOptional));
  return { first, literals: value.literals, condition: null };
}

/** The term, with a value for when nothing else gives it one. */
export function withFallback(term: Term, value: unknown): Term {
  return term.value === undefined ? createTerm({ ...term, value }) : term;
}
