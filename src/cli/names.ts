// The names that the directives of a parsed file define and read.
import type { Directive } from "../load/directives/directive.js";
import { EACH } from "../load/directives/each.js";
import { LET } from "../load/directives/let.js";
import { PROPS } from "../load/directives/props.js";
import { partsOf } from "../load/expression/compose.js";
import { type Expression, Kind } from "../load/expression/expression.js";
import type { Written } from "../load/reading/directives.js";
import { isPlainObject } from "../runtime/data/snapshot.js";

/** The expressions in what a directive says, with all that are inside them. */
export function expressionsIn(parsed: unknown): Expression[] {
  if (typeof parsed !== "object" || parsed === null) return [];
  if ("operands" in parsed) return [...partsOf(parsed as Expression)];
  return Array.isArray(parsed) || isPlainObject(parsed) ? Object.values(parsed).flatMap(expressionsIn) : [];
}

/** The names that a directive reads, each with its whole path. */
export function namesReadBy({ parsed }: Written): string[] {
  return expressionsIn(parsed).flatMap(({ kind, name }) => (kind === Kind.Name ? name : []));
}

/** The variables that a directive defines: those of a loop, a `let`, or props. */
export function namesDefinedBy(written: Written): string[] {
  const loop = parsedAs(EACH, written);
  if (loop !== undefined) return loop.key === null ? [loop.item] : [loop.key, loop.item];
  return written.directive === LET ? [written.target] : [...(parsedAs(PROPS, written)?.keys() ?? [])];
}

/** What a directive says, if it is of that kind. */
export function parsedAs<Parsed>(kind: Directive<Parsed>, { directive, parsed }: Written): Parsed | undefined {
  return directive === kind ? (parsed as Parsed) : undefined;
}
