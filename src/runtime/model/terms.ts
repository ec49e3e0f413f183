import type { Place } from "../errors/errors.js";
import type { Condition } from "./conditions.js";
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
  /** A side of a comparison. */
  Operand,
  /** The argument of a filter. */
  Argument,
  /** It is written in the template, and names nothing. */
  Literal,
  /** Text, under a name that is also a condition. It is looked for first, and listed nowhere. */
  Verbatim,
  /** Text in code that a framework runs, where a record or a list gives JSON. */
  Script,
}

/** The facts about a loop's turn that a template can read. */
export const LOOP_FACTS = ["$index", "$number", "$first", "$last", "$odd"] as const;

/** One of {@link LOOP_FACTS}, or the key in `each="key, value in object"`. */
export type LoopFact = (typeof LOOP_FACTS)[number] | "key";

/** What a filter is given: plain data, with markup as its text; a value as it is; or even nothing at all. */
export type FilterInput = "plain" | "any" | "unbound";

/** A filter as a template uses it: `name:argument`, or with `args` as `name(a, b)`. */
export interface FilterCall {
  readonly name: string;
  readonly argument: string | undefined;
  readonly args: readonly Term[] | null;
  readonly takes: FilterInput;
  readonly apply: (value: unknown, args: readonly unknown[]) => unknown;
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
  /** The known value, or else the default from the globals. */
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

/** A term for a value that is written in the template. */
export function literalTerm(value: unknown, place: Place): Term {
  return createTerm({ ...freeTerm(String(value), place), origin: Origin.Known, path: null, use: Use.Literal, value });
}

/** Whether a filter gives a term a value when nothing binds it. */
export function hasDefaultFilter({
  filters,
}: {
  readonly filters: readonly { readonly takes: FilterInput }[];
}): boolean {
  return filters.some(({ takes }) => takes === "unbound");
}

/** A term as a condition on its value. */
export function asTest(term: Term): Term {
  return createTerm({ ...term, use: Use.Truth, unbound: Unbound.Settles });
}

/** A value made of a slot's terms, from index `first`: one term alone, or terms between `literals`. */
export interface Expression {
  readonly first: number;
  readonly literals: readonly string[] | null;
  /** If set, and the first term is not bound, the value is whether this holds. */
  readonly condition: Condition | null;
}

/** The value of a slot's first term. */
export const ONE_TERM: Expression = { first: 0, literals: null, condition: null };
