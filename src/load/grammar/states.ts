// The value of an attribute that is on or off, which may be a condition.
import type { FilterSettings } from "../../runtime/filters/filter.js";
import { hasDefaultFilter } from "../../runtime/model/terms.js";
import { parseTest } from "./conditions.js";
import type { Value } from "./nodes.js";
import { parseValue } from "./patterns.js";

const HAS_OPERATOR = /[=!<>&(]|(?:^|\s)(?:not|and|or)\s/;

/** A condition if the text reads as one. A name may hold spaces and brackets too, so that reading is kept beside it. */
export function parseState(written: string, settings: FilterSettings): Value {
  if (!HAS_OPERATOR.test(written)) return parseValue(written, settings);
  const value = orFault(() => parseValue(written, settings));
  const isPlain =
    !(value instanceof SyntaxError) && (value.literals !== null || !HAS_OPERATOR.test(value.references[0]?.name ?? ""));
  if (isPlain) return value;
  const test = orFault(() => parseTest(written, settings));
  if (!(test instanceof SyntaxError)) {
    // With a default, that name would always count as bound.
    const names = value instanceof SyntaxError ? [] : value.references.filter((name) => !hasDefaultFilter(name));
    return {
      written,
      references: names.filter(({ filters }) => filters.every(({ args }) => args === null)),
      literals: null,
      test,
    };
  }
  if (value instanceof SyntaxError) throw /[{}]/.test(written) ? value : test;
  return value;
}

function orFault<Result>(parse: () => Result): Result | SyntaxError {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SyntaxError) return error;
    throw error;
  }
}
