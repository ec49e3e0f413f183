// `name`, `name?` and `name | filter`.
import type { FilterSettings } from "../../runtime/filters/filter.js";
import { ALONE, readFilters, type Surroundings } from "./filters.js";
import type { Reference } from "./nodes.js";
import { adviceOnOperator } from "./operators.js";
import { GrammarError, Scanner } from "./scanner.js";

const NAME = /[^{}|?]*/y;
const NO_MARKS = "A name cannot hold any of { } | ?.";

/** The name of a variable or binding. `origin` is where it starts in its directive. */
export function parseName(written: string, origin = 0): string {
  const mark = written.search(/[{}|?]/);
  if (mark !== -1) throw new GrammarError(NO_MARKS, origin + mark);
  if (written.trim() === "") throw new GrammarError("A name is missing.", origin);
  return written.trim();
}

/** A reference that is all of a text. */
export function parseReference(written: string, settings: FilterSettings): Reference {
  return readWhole(new Scanner(written, settings));
}

/** A reference that is all that a scanner has left. */
export function readWhole(scanner: Scanner): Reference {
  const reference = readReference(scanner, ALONE);
  if (!scanner.isAtEnd) throw afterReference(scanner, reference);
  return reference;
}

/** The reference that comes next. */
export function readReference(scanner: Scanner, surroundings: Surroundings): Reference {
  const name = scanner.take(NAME)?.[0].trim() ?? "";
  if (name === "") throw scanner.fault("A name is missing.");
  const optional = scanner.skip("?");
  return { name, optional, filters: readFilters(scanner, surroundings) };
}

/** The error for something that cannot follow a reference. */
export function afterReference(scanner: Scanner, { filters }: Reference): GrammarError {
  if (filters.length === 0) return scanner.fault(adviceOnOperator(scanner) ?? NO_MARKS);
  return scanner.fault(
    scanner.next === "?"
      ? "The ? goes after the name, before the filters."
      : "Only another filter can follow a filter.",
  );
}
