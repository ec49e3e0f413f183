import type { Place } from "../errors/errors.js";
import { createPath, type Path } from "./path.js";

/** Where a term gets its value. */
export const enum Origin {
  /** From the sources of a `sub()` that covers its name. */
  Free,
  /** From an enclosing loop, or from a component's attribute. */
  Local,
  /** It has its value already, and waits for other terms of its slot or for tags inside the value. */
  Known,
}

/** What a term does when it is covered and nothing binds it. */
export const enum Unbound {
  Fails,
  /** It stays open for a later call. */
  Waits,
  /** It is settled with no value. */
  Settles,
}

/** What a slot wants of a term's value. */
export const enum Use {
  Text,
  /** Text, where a list gives its items with spaces between them: the value of `class`. */
  Words,
  /** Text for a piece of a URL pattern, where a list or a query is encoded in a way of its own. */
  Piece,
  Truth,
  /** The value itself: content, a list, the data of a form. */
  Data,
}

/** The facts about a loop's turn that a template can read. */
export const LOOP_FACTS = ["$index", "$number", "$first", "$last", "$odd"] as const;

/** One of {@link LOOP_FACTS}. */
export type LoopFact = (typeof LOOP_FACTS)[number];

/** A filter as a template uses it. */
export interface FilterCall {
  readonly name: string;
  readonly argument: string | undefined;
  readonly apply: (value: unknown) => unknown;
}

/** One use of a variable. */
export interface Term {
  readonly origin: Origin;
  /** The name as written. */
  readonly name: string;
  /** The name to look up; for a local, what follows the loop variable, if anything. */
  readonly path: Path | null;
  /** For a local, the id of its loop. */
  readonly loop: number;
  readonly fact: LoopFact | null;
  readonly unbound: Unbound;
  readonly use: Use;
  readonly filters: readonly FilterCall[];
  /** The held value, or else the default from the globals. */
  readonly value: unknown;
  readonly place: Place;
}

/** Every term is made here, so that all have one shape and the evaluator stays monomorphic. */
export function createTerm(term: Term): Term {
  const { origin, name, path, loop, fact, unbound, use, filters, value, place } = term;
  return { origin, name, path, loop, fact, unbound, use, filters, value, place };
}

/** A mandatory term that sources fill, with no filters and no default. */
export function freeTerm(name: string, place: Place): Term {
  const path = createPath(name);
  const [origin, unbound, use] = [Origin.Free, Unbound.Fails, Use.Data];
  return { origin, name, path, loop: -1, fact: null, unbound, use, filters: [], value: undefined, place };
}

/** A term that has its value, with `filters` still to apply. */
export function knownTerm(term: Term, value: unknown, filters: readonly FilterCall[] = []): Term {
  return createTerm({ ...term, origin: Origin.Known, value, filters });
}

/** A value made of a slot's terms, from index `first`: one term alone, or terms between `literals`. */
export interface Expression {
  readonly first: number;
  readonly literals: readonly string[] | null;
}

/** Alternatives, each of which holds if all its tests do. `term` is an index into the slot's terms. */
export type Condition = readonly (readonly { readonly term: number; readonly negated: boolean }[])[];
