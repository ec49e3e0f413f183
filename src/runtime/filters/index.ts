import { ARITHMETIC_FILTERS } from "./arithmetic.js";
import { CHOICE_FILTERS } from "./choice.js";
import { DATE_FILTERS } from "./dates.js";
import type { BuiltIn, Family } from "./filter.js";
import { INTERNAL_FILTERS } from "./internal.js";
import { LIST_FILTERS } from "./lists.js";
import { MEMBER_FILTERS } from "./members.js";
import { NAME_FILTERS } from "./names.js";
import { NAME_CHECKS } from "./names-from-data.js";
import { NUMBER_FILTERS } from "./numbers.js";
import { PATH_FILTERS } from "./path.js";
import { SANITIZE_FILTERS } from "./sanitize.js";
import { TEXT_FILTERS } from "./text.js";
import { TRUSTED_FILTERS } from "./trusted.js";

const FAMILIES: readonly Family[] = [
  TEXT_FILTERS,
  TRUSTED_FILTERS,
  SANITIZE_FILTERS,
  ARITHMETIC_FILTERS,
  LIST_FILTERS,
  MEMBER_FILTERS,
  CHOICE_FILTERS,
  NUMBER_FILTERS,
  DATE_FILTERS,
  NAME_FILTERS,
  PATH_FILTERS,
  INTERNAL_FILTERS,
  NAME_CHECKS,
];

/** Every built-in filter, by name. */
export const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map(FAMILIES.flatMap((family) => Object.entries(family)));

/** Whether a filter is one that the compiler adds. No template can name those, since a name has no question mark. */
export function isInternal(name: string): boolean {
  return name.endsWith("?");
}

/** What an error calls a filter. */
export function titleOfFilter(name: string): string {
  return isInternal(name) ? (BUILT_IN.get(name)?.title ?? "This plural or choice") : `The filter "${name}"`;
}
