// The types that the built-in filters give.
import { useOfInput } from "../../load/analysis/uses.js";
import { type Expression, type ExpressionOf, Kind } from "../../load/expression/expression.js";
import type { Filters } from "../../runtime/filters/filter.js";
import { type Questions, type Type, UNKNOWN } from "./questions.js";

/** The value that a filter is given. */
interface Input {
  readonly questions: Questions;
  readonly type: Type;
  /** Notes that it has to be a list, and gives the type of an item. */
  item(): Type;
  /** Notes that a path is read from a part of it, and gives the type there. `part` continues its name. */
  follow(part: "" | "[]", holder: Type, path: string): Type;
}

/** `key` is the filter's first argument, or "" if there is none or it comes from the data. */
type Result = (input: Input, key: string) => Type;

function kept({ questions, type, item }: Input): Type {
  item();
  return questions.apply("Kept", type);
}

function memberOfRows({ questions, type, item, follow }: Input, key: string): Type {
  const pair = item();
  if (key === "") return UNKNOWN;
  // In a Map, 0 and 1 pick a side of its pairs.
  return follow("[]", /^[01](?:\.|$)/.test(key) ? pair : questions.apply("Row", type), key);
}

function keptByKey(input: Input, key: string): Type {
  memberOfRows(input, key);
  return kept(input);
}

function fromList(result: Type): Result {
  return (input) => {
    input.item();
    return result;
  };
}

const RESULTS: ReadonlyMap<string, Result> = new Map(
  Object.entries<Result>({
    limit: kept,
    reverse: kept,
    sort: (input, key) => keptByKey(input, key.replace(/^-/, "")),
    having: keptByKey,
    map: (input, key) => `${memberOfRows(input, key)}[]`,
    // With a format, the key is text.
    groupBy: (input, key) => `{ key: ${memberOfRows(input, key)} | string; items: ${kept(input)} }[]`,
    batch: (input) => `${kept(input)}[]`,
    first: (input) => input.item(),
    last: (input) => input.item(),
    join: fromList("string"),
    sum: fromList(UNKNOWN),
    range: () => "number[]",
    // A negative index counts from the end.
    get: ({ questions, type, follow }, key) =>
      /^(?:-\d+)?$/.test(key) ? questions.apply("EntryValue", type) : follow("", type, key),
  }),
);

/** The type of a filter's result. `own` are the builder's, which may give anything. */
export function resultOfFilter(
  { detail: call, operands }: ExpressionOf<Kind.Filter>,
  own: Filters,
  input: Input,
): Type {
  if (Object.hasOwn(own, call.name)) return UNKNOWN;
  const result = RESULTS.get(call.name);
  if (result !== undefined) return input.questions.alias(result(input, call.argument ?? writtenKey(operands[1])));
  return useOfInput(call, own) === "passed" ? input.type : UNKNOWN;
}

function writtenKey(argument: Expression | undefined): string {
  return argument?.kind === Kind.Constant ? String(argument.detail ?? "") : "";
}
