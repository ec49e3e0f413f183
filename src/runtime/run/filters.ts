// A filter at work.

import { isThenable } from "../data/kinds.js";
import { adviceFor } from "../data/text.js";
import { HTMLSplicerError, messageOf, variableError } from "../errors/errors.js";
import { isInternal, titleOfFilter } from "../filters/index.js";
import type { Site } from "../model/site.js";
import type { FilterCall } from "../model/specs.js";

/** One use of a filter. As a site, it is that of the result. */
export interface FilterUse extends Site {
  readonly filter: FilterCall;
}

/** The arguments of a filter that has none. */
export const NO_ARGUMENTS: readonly unknown[] = [];

/** The result of a filter, which may still have to be settled. A fault gets the place of the value. */
export function applyFilter(use: FilterUse, value: unknown, args: readonly unknown[]): unknown {
  let result: unknown;
  try {
    result = use.filter.apply(value, args);
  } catch (cause) {
    throw filterFault(use, cause, [value, ...args]);
  }
  if (result === undefined || Number.isNaN(result))
    throw variableError("bad-value", `The filter "${use.filter.name}" returned ${result} for "${use.name}".`, use);
  return result;
}

function filterFault(use: FilterUse, cause: unknown, given: readonly unknown[]): HTMLSplicerError {
  const { name } = use.filter;
  const keepsCode =
    cause instanceof HTMLSplicerError &&
    (cause.code === "limit-exceeded" || (cause.code === "unsafe-value" && isInternal(name)));
  const unready = given.find((value) => typeof value === "function" || isThenable(value));
  const advice = unready === undefined ? "" : ` ${adviceFor(unready)}`;
  const reason = `${titleOfFilter(name)} cannot take "${use.name}": ${messageOf(cause)}${advice}`;
  return variableError(keepsCode ? cause.code : "bad-value", reason, use, { cause });
}
