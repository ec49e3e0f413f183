// The values that a template's sample data gives to an expression.
import { isResultOf } from "../../../load/expression/compose.js";
import { type Expression, Kind } from "../../../load/expression/expression.js";
import type { Sheet } from "../../../load/sheet.js";
import { isReadable, keysOf, lookupInside } from "../../../runtime/data/lookup.js";
import { createPath, type Path } from "../../../runtime/model/path.js";
import { Special } from "../../../runtime/model/special.js";
import type { FilterCall } from "../../../runtime/model/specs.js";
import { DataFiles } from "../../states/files.js";
import { readSample } from "../../states/sample.js";
import { nameOf, type Site } from "./site.js";

/** The sources of each state. In a state, the first source that has a name wins. */
export type States = readonly (readonly unknown[])[];

/** Which states count. */
export type Wanted = "default" | "all";

/** A template's states, each with the globals last. One that cannot be read has only those. */
export async function statesOf({ file }: Sheet, wanted: Wanted, { folder, library, settings }: Site): Promise<States> {
  const dataFiles = new DataFiles(folder, library.roots);
  const states = dataFiles.statesOf(nameOf(file)).slice(0, wanted === "default" ? 1 : undefined);
  return Promise.all(
    states.map(async ({ files }) => {
      const sample = await readSample(files, dataFiles.shared).catch(() => null);
      return [...(sample?.sources ?? []), ...settings.globals.sources];
    }),
  );
}

/** The values that an expression can have. Both branches of a choice count. `valuesOfName` gives those of a name. */
export function valuesOf(expression: Expression, valuesOfName: (name: string) => unknown[]): unknown[] {
  const { kind, detail, name, operands } = expression;
  if (kind === Kind.Name) return valuesOfName(name);
  if (kind === Kind.Constant) return detail === undefined ? [] : [detail];
  if (kind === Kind.Pattern) return operands.length === 0 ? [...detail.literals] : [];
  const values = operands.map((operand) => valuesOf(operand, valuesOfName));
  const [first = [], ...others] = values;
  if (kind === Kind.Member) return others.flat().flatMap((key) => membersOf(first, createPath(String(key))));
  if (kind === Kind.List) return [values.map(([item]) => item)];
  if (kind === Kind.Filter) return first.flatMap((value) => filtered(detail, value, others));
  return values.filter((_, index) => isResultOf(expression, index)).flat();
}

/** What each of some values has under a path. */
export function membersOf(holders: readonly unknown[], path: Path | null): unknown[] {
  return holders.map((holder) => (path === null ? holder : lookupInside(holder, path))).filter(isAtHand);
}

/** Whether there is a value, and not one that only a render could wait for. */
export function isAtHand(value: unknown): boolean {
  return value !== undefined && !(value instanceof Special);
}

/** The names of the members that some values have. */
export function keysOfAll(holders: readonly unknown[]): string[] {
  return holders.filter(isReadable).flatMap(keysOf);
}

function filtered(filter: FilterCall, value: unknown, args: readonly unknown[][]): unknown[] {
  try {
    return [
      filter.apply(
        value,
        args.map(([first]) => first),
      ),
    ].filter(isAtHand);
  } catch {
    // A value that a filter refuses is reported among the file's problems.
    return [];
  }
}
