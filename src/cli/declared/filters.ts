// The types that the built-in filters give.
import { useOfInput } from "../../load/analysis/uses.js";
import type { Filters } from "../../runtime/filters/filter.js";
import type { FilterCall } from "../../runtime/model/specs.js";
import { type Questions, type Type, UNKNOWN } from "./questions.js";

/** The value that a filter is given. Each function also notes that the page reads what it returns. */
interface Input {
  readonly questions: Questions;
  readonly type: Type;
  /** The filter's first argument; `null` if that comes from the data. */
  readonly key: string | null | undefined;
  item(): Type;
  member(path: string): Type;
  memberOfItem(path: string): Type;
}

function kept(input: Input): Type {
  input.item();
  return input.questions.apply("Kept", input.type);
}

function picked(input: Input, key = input.key): Type {
  if (key) return input.memberOfItem(key);
  const item = input.item();
  return key === null ? UNKNOWN : item;
}

function keptByKey(input: Input, key = input.key): Type {
  picked(input, key);
  return kept(input);
}

function got({ key, type, questions, member }: Input): Type {
  // A negative index counts from the end.
  return key && !/^-\d+$/.test(key) ? member(key) : questions.apply("EntryValue", type);
}

const RESULTS: Readonly<Record<string, (input: Input) => Type>> = {
  limit: kept,
  reverse: kept,
  sort: (input) => keptByKey(input, input.key?.replace(/^-/, "") ?? input.key),
  having: keptByKey,
  map: (input) => `${picked(input)}[]`,
  groupBy: (input) => `{ key: ${picked(input)}; items: ${input.item()}[] }[]`,
  batch: (input) => `${input.item()}[][]`,
  first: (input) => input.item(),
  last: (input) => input.item(),
  get: got,
  range: () => "number[]",
  sum(input) {
    picked(input);
    return UNKNOWN;
  },
  join(input) {
    input.item();
    return "string";
  },
};

/** The type of a filter's result. `own` are the builder's, which may give anything. */
export function resultOfFilter(call: FilterCall, own: Filters, input: Input): Type {
  if (Object.hasOwn(own, call.name)) return UNKNOWN;
  const result = Object.hasOwn(RESULTS, call.name) ? RESULTS[call.name] : undefined;
  if (result !== undefined) return input.questions.alias(result(input));
  return useOfInput(call, own) === "passed" ? input.type : UNKNOWN;
}
