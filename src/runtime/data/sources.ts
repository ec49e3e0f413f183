import { badArgument, describeType } from "../errors/errors.js";
import { isForeignTemplate } from "../errors/package-marks.js";
import { codeAt, lengthOf } from "../support/strings.js";
import { TemplateHandle } from "./handle.js";

const DOT = 0x2e;

/** Where names are looked up: an `HTMLTemplate` (its binds), an object or a `Map`. */
export type Source = object;

/** Whether a value can be a source. A promise is nearly always a forgotten `await`. */
export function isSource(value: unknown): value is Source {
  if (typeof value !== "object" || value === null) return false;
  if (value instanceof TemplateHandle) return true;
  return !Array.isArray(value) && !(value instanceof Promise) && !isForeignTemplate(value);
}

/** The sources of a call, checked. An array among them stands for its members. */
export function checkSources(given: readonly unknown[]): readonly Source[] {
  if (given.length === 1 ? isSource(given[0]) : given.every(isSource)) return given as Source[];
  const sources = given.flat();
  for (const source of sources) {
    if (!isSource(source)) {
      throw badArgument(
        `A source is an HTMLTemplate, an object or a Map, not ${describeType(source)}.${adviceOnSource(source)}`,
      );
    }
  }
  return sources as Source[];
}

function adviceOnSource(source: unknown): string {
  if (source instanceof Promise) return " Await it first.";
  if (source === null || source === undefined || isForeignTemplate(source)) return "";
  return ' A value needs a name: for the tag "list.row", the prefix is "list" and the source is { row: value }.';
}

/** A prefix, checked. */
export function checkPrefix(prefix: unknown): string {
  if (typeof prefix !== "string") {
    throw badArgument(`ins() needs a prefix, such as "cart" for ins="cart.row", not ${describeType(prefix)}.`);
  }
  if (prefix === "") throw badArgument("A prefix cannot be empty. For sub(), leave it out to cover every name.");
  if (codeAt(prefix, lengthOf(prefix) - 1) === DOT)
    throw badArgument(`A prefix has no final dot: write "${prefix.slice(0, -1)}".`);
  return prefix;
}
