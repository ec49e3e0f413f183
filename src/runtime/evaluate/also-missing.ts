// The other names that a failed call lacks, so that they can be mended together. Nothing is evaluated to find them.
import { lookup } from "../data/lookup.js";
import { amended, type HTMLSplicerError, type Place } from "../errors/errors.js";
import { isUnraised } from "../errors/stacks.js";
import { type Expression, type ExpressionOf, Kind, Unbound } from "../model/expression.js";
import { Code } from "../model/operation.js";
import type { Path } from "../model/path.js";
import type { Program } from "../model/program.js";
import { Has } from "../model/summary.js";
import { type Visit, walk } from "../model/walk.js";
import type { Action } from "./action.js";
import { listed } from "./missing.js";

type Name = ExpressionOf<Kind.Name>;

/** The operations that run all that they hold. */
const UNCONDITIONAL: readonly Code[] = [
  Code.Group,
  Code.Splice,
  Code.Bind,
  Code.Let,
  Code.Insertion,
  Code.FormStart,
  Code.FormEnd,
];

/** The expressions that read all of their operands. */
const EAGER: readonly Kind[] = [Kind.Pattern, Kind.Filter, Kind.Compare, Kind.List, Kind.Classes, Kind.Member];

/** The expressions that are sure to read only their first. */
const LAZY: readonly Kind[] = [
  Kind.Not,
  Kind.And,
  Kind.Or,
  Kind.Choose,
  Kind.Select,
  Kind.Shared,
  Kind.Copy,
  Kind.HasItems,
];

/** An error about a missing name, with the other names that the call would have failed on. */
export function withOtherMissingNames(error: unknown, program: Program, action: Action): unknown {
  if (!isAboutMissingName(error) || action.sources === null) return error;
  const visits = [...walk(program, Has.Name)];
  const isAtError = ({ template, line, column }: Place): boolean =>
    template === error.template && line === error.line && column === error.column;
  const failed = visits.find(({ operation }) => operation.operand !== null && isAtError(operation.operand.place));
  const needed = visitsReachedWith(failed, visits).flatMap(({ operation }) => operation.operand ?? []);
  return withLackingAmong(error, needed, action);
}

/** Whether the call in hand has failed on a name. */
export function isAboutMissingName(error: unknown): error is HTMLSplicerError {
  return isUnraised(error) && error.code === "missing-binding";
}

/** Such an error, with those of some expressions' mandatory names that the action has nothing for. */
export function withLackingAmong(
  error: HTMLSplicerError,
  needed: readonly Expression[],
  action: Action,
): HTMLSplicerError {
  const others = new Map(needed.flatMap(namesNeededBy).map((name) => [name.name, name]));
  others.delete(error.variable ?? "");
  const lacking = [...others.values()].filter((name) => isLacking(name, action)).map(({ name }) => name);
  return lacking.length === 0 ? error : amended(error, `The same call also lacks ${listed(lacking)}.`);
}

// What stands under a condition or in a loop is known to be shown only if the failed tag stands there too.
function visitsReachedWith(failed: Visit | undefined, visits: readonly Visit[]): Visit[] {
  const entered = new Map<Visit, Visit["within"]>();
  for (let visit = failed; visit?.outer; visit = visit.outer) entered.set(visit.outer, visit.within);
  const reached = new Set<Visit>();
  for (const visit of visits) {
    const { outer, within } = visit;
    const isEntered = outer !== null && (entered.get(outer) === within || UNCONDITIONAL.includes(outer.operation.code));
    if (outer === null || (isEntered && reached.has(outer))) reached.add(visit);
  }
  return [...reached];
}

function namesNeededBy(expression: Expression): Name[] {
  if (expression.kind === Kind.Name) {
    const { unbound } = expression.detail;
    const hasDefault = expression.operands.length > 0;
    return !hasDefault && (unbound === Unbound.Fails || unbound === Unbound.NeedsKey) ? [expression] : [];
  }
  if (EAGER.includes(expression.kind)) return expression.operands.flatMap(namesNeededBy);
  return LAZY.includes(expression.kind) ? expression.operands.slice(0, 1).flatMap(namesNeededBy) : [];
}

function isLacking({ detail }: Name, action: Action): boolean {
  const path = action.covered(detail.path as Path);
  if (path === null) return false;
  const sources = [...(action.sources ?? []), ...(action.globals?.sources ?? [])];
  try {
    return sources.every((source) => lacksKey(source, path, detail.unbound === Unbound.NeedsKey));
  } catch {
    // A proxy may refuse any key. The call has failed before it got to this one.
    return false;
  }
}

// A getter is taken to have the rest of the path, since it must not run once more for a message.
function lacksKey(source: unknown, path: Path, isAnsweredByKey: boolean): boolean {
  let holder = source;
  for (let rest: Path | null = path; rest !== null && typeof holder === "object" && holder !== null; ) {
    const { head, rest: next }: Path = rest.indexed ?? rest;
    const properties = [head, rest.head, rest.whole].map((key) => propertyOf(holder as object, key));
    if (properties.some((property) => property?.get !== undefined)) return false;
    if (isAnsweredByKey && properties.some((property) => property !== undefined && !property.value)) return false;
    holder = properties[0]?.value;
    rest = next;
  }
  return lookup(source, path) === undefined;
}

function propertyOf(holder: object, key: string): PropertyDescriptor | undefined {
  if (holder instanceof Map) return holder.has(key) ? { value: holder.get(key) } : undefined;
  for (let owner: object | null = holder; owner !== null; owner = Object.getPrototypeOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    if (property !== undefined) return property;
  }
  return undefined;
}
