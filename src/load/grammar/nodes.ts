// What the grammar reads.
import type { Condition } from "../../runtime/model/conditions.js";
import type { FilterCall } from "../../runtime/model/terms.js";

/** A variable with its filters. In a pattern, it may pick one of several branches. */
export interface Reference {
  readonly name: string;
  readonly optional: boolean;
  readonly filters: readonly WrittenFilter[];
  readonly choice?: Choice;
}

/** Text, a number, `true`, `false` or `null`. */
export interface Literal {
  readonly literal: unknown;
}

/** A side of a comparison, or the argument of a filter. */
export type Operand = Reference | Literal;

/** A filter whose arguments are not terms yet. */
export interface WrittenFilter extends Omit<FilterCall, "args"> {
  readonly args: readonly Operand[] | null;
}

/** The branches of a plural or a `select`. The last filter of its reference gives the key. */
export interface Choice {
  readonly isPlural: boolean;
  readonly branches: ReadonlyMap<string, Value>;
  /** Whether no text comes before it, so that a piece at the start of a branch may be a whole URL. */
  readonly opensPattern: boolean;
}

/** One reference alone, or a pattern: references between `literals`. */
export interface Value {
  readonly written: string;
  readonly references: readonly Reference[];
  readonly literals: readonly string[] | null;
  /** For an attribute that is on or off. The one reference, if any, is the same text read as a name. */
  readonly test?: WrittenTest;
}

/** A condition, whose terms index `operands`. */
export interface WrittenTest {
  readonly operands: readonly Operand[];
  readonly condition: Condition;
}

/** Every name that a value reads, also in its branches and as the arguments of its filters. */
export function namesIn({ references }: Value, names = new Set<string>()): Set<string> {
  for (const { name, filters, choice } of references) {
    names.add(name);
    for (const argument of filters.flatMap(({ args }) => args ?? [])) {
      if ("name" in argument) names.add(argument.name);
    }
    for (const branch of choice?.branches.values() ?? []) namesIn(branch, names);
  }
  return names;
}
