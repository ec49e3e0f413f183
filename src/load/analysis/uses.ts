// What kind of value each operation and each filter wants.

import { takesJSON } from "../../runtime/escape/frameworks.js";
import { holdsJSON } from "../../runtime/escape/json-urls.js";
import { isBooleanGuard } from "../../runtime/escape/policy.js";
import type { ChoiceKeys } from "../../runtime/filters/choice.js";
import type { Filters } from "../../runtime/filters/filter.js";
import type { FilterCall } from "../../runtime/model/specs.js";
import type { Operation } from "../plan/plan.js";
import { Code } from "../tree/instruction.js";
import type { ValueUse } from "./data-shape.js";

const LIST_USES = ["relisted", "sorted", "sifted", "mapped", "grouped", "batched"] as const;

/** What a filter does that makes a new list of another. */
export type ListUse = (typeof LIST_USES)[number];

/** What a filter takes. `passed` gives the value itself, and `picked` one item. */
type FilterUse = ValueUse | ListUse | "passed" | "picked" | "joined" | "summed";

const FILTERS_BY_USE: Readonly<Partial<Record<FilterUse, readonly string[]>>> = {
  number: ["number", "percent", "currency", "range", "plus", "minus", "offset?"],
  date: ["date", "time", "datetime", "relative"],
  text: [
    "upper",
    "lower",
    "capitalize",
    "trim",
    "slug",
    "nl2br",
    "truncate",
    "country",
    "language",
    "path",
    "trusted",
    "replace",
    "urlencode",
    "sanitize",
  ],
  shown: ["nbsp", "text", "inTag?", "oneOf?"],
  compared: ["bound?", "tag?"],
  form: ["attributes?"],
  passed: ["link?", "inScriptString?"],
  picked: ["first", "last"],
  joined: ["join"],
  summed: ["sum"],
  relisted: ["limit", "reverse"],
  sorted: ["sort"],
  sifted: ["having"],
  mapped: ["map"],
  grouped: ["groupBy"],
  batched: ["batch"],
};
const USE_BY_FILTER = new Map(
  Object.entries(FILTERS_BY_USE).flatMap(([use, names]) => names.map((name) => [name, use as FilterUse] as const)),
);
const USE_BY_ARGUMENT: ReadonlyMap<string, ValueUse> = new Map([
  ...["limit", "batch", "truncate", "number", "percent", "plus", "minus"].map((name) => [name, "number"] as const),
  ...["currency", "join", "sort", "having", "map", "groupBy", "replace", "date", "time", "datetime"].map(
    (name) => [name, "text"] as const,
  ),
  ["relative", "date"],
]);
const USE_BY_SECOND_ARGUMENT: ReadonlyMap<string, ValueUse> = new Map([
  ["currency", "number"],
  ["having", "compared"],
]);

/** What a filter does with its value. `own` are the builder's, which may take anything, as does one that is not listed. */
export function useOfInput({ name, argument }: FilterCall, own: Filters): FilterUse {
  if (Object.hasOwn(own, name)) return "any";
  if (name === "choice?") return (JSON.parse(argument as string) as ChoiceKeys).kind === "select" ? "text" : "number";
  return USE_BY_FILTER.get(name) ?? "any";
}

/** Whether a filter makes a new list of another. */
export function isListUse(use: FilterUse): use is ListUse {
  return LIST_USES.some((known) => known === use);
}

/** What a filter does with its argument at an index. */
export function useOfArgument({ name }: FilterCall, index: number, own: Filters): ValueUse {
  if (Object.hasOwn(own, name)) return "any";
  return (index === 1 ? USE_BY_SECOND_ARGUMENT.get(name) : undefined) ?? USE_BY_ARGUMENT.get(name) ?? "any";
}

/** What an operation that writes its operand does with it. */
export function useOfOperand({ code, payload }: Operation): ValueUse {
  if (code === Code.Value) return holdsJSON(payload) ? "any" : "shown";
  if (code === Code.Attribute && isBooleanGuard(payload.guard)) return "any";
  if (code === Code.Attribute) return payload.name === "class" || takesJSON(payload.guard, null) ? "any" : "shown";
  return code === Code.Attributes ? "form" : "shown";
}
