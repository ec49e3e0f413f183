import { describeType, type HTMLSplicerError, variableError } from "../errors/errors.js";
import type { Term } from "../model/terms.js";
import { JSONText } from "./json-text.js";

/** The text of a value that is neither markup nor a list; `undefined` if it has none. */
export function scalarText(value: unknown): string | undefined {
  switch (typeof value) {
    case "string":
      return value;
    case "number":
    case "bigint":
    case "boolean":
      return `${value}`;
    case "object":
      if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value.toISOString();
      if (value instanceof URL || value instanceof JSONText) return value.toString();
      return isForeignURL(value) ? value.href : undefined;
    default:
      return undefined;
  }
}

// The URL class of jsdom or whatwg-url. A tag is a symbol key, so JSON cannot imitate it.
function isForeignURL(value: object | null): value is { href: string } {
  return Object.prototype.toString.call(value) === "[object URL]";
}

/** The refusal of a value that cannot be shown. */
export function unwritable(value: unknown, term: Term): HTMLSplicerError {
  const type = value instanceof Date ? "an invalid Date" : describeType(value);
  return variableError("bad-value", `"${term.name}" is ${type}, which cannot be written. ${adviceFor(value)}`, term);
}

function adviceFor(value: unknown): string {
  if (value instanceof Promise) return "Await it first.";
  if (value instanceof Uint8Array) return "Decode it to a string first.";
  if (typeof value === "function") return "Functions are never called: pass the result, or use a getter.";
  return "Pass text, a number, a valid Date, a template or a list of them.";
}
