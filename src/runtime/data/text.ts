import { describeType, type HTMLSplicerError, variableError } from "../errors/errors.js";
import { isForeignTemplate, isForeignTrusted } from "../errors/package-marks.js";
import type { Subject } from "../model/site.js";
import { isDOMNode, textOfNode } from "./dom.js";
import { TemplateHandle } from "./handle.js";
import { JSONText } from "./json-text.js";
import { isDate, isInvalidDate, isThenable, tagOf } from "./kinds.js";
import { isPlainObject } from "./snapshot.js";
import { Trusted } from "./trusted.js";

/** The text of a value that is neither a template, trusted nor a list; `undefined` if it has none. */
export function scalarText(value: unknown): string | undefined {
  switch (typeof value) {
    case "string":
      return value;
    case "number":
    case "bigint":
    case "boolean":
      return `${value}`;
    case "object":
      return value === null || Array.isArray(value) ? undefined : objectText(value);
    default:
      return undefined;
  }
}

/** Whether a value can be looped over and yet is written as one text: a `URLSearchParams` or a boxed string. */
export function isIterableText(value: unknown): boolean {
  if (typeof value !== "object" || Array.isArray(value)) return false;
  const tag = tagOf(value);
  return tag === "URLSearchParams" || tag === "String";
}

function objectText(value: object): string | undefined {
  if (value instanceof TemplateHandle || value instanceof Trusted || isForeignTemplate(value)) return undefined;
  if (value instanceof URL || value instanceof JSONText) return value.toString();
  if (isDate(value)) return Number.isNaN(value.getTime()) ? undefined : value.toISOString();
  // A <select> can be looped over, and the toString() of an <a> gives its href.
  if (isDOMNode(value)) return textOfNode(value);
  if (Symbol.iterator in value && !isIterableText(value)) return undefined;
  if (!hasClassText(value) || isThenable(value) || isForeignTrusted(value)) return undefined;
  try {
    const text: unknown = isInvalidDate(value) ? undefined : value.toString();
    return typeof text === "string" && !isDebugText(text, value) ? text : undefined;
  } catch {
    // The caller refuses the value, with its name and place.
    return undefined;
  }
}

// What these write is for programmers: "TypeError: …" on a page, or slashes in a pattern attribute.
const NOT_FOR_READERS = new Set<unknown>(["Error", "RegExp", "Symbol"]);

function hasClassText(value: object): boolean {
  if (value.toString === Object.prototype.toString || isPlainObject(value)) return false;
  let owner: object | null = Object.getPrototypeOf(value);
  while (owner !== null && !Object.hasOwn(owner, "toString")) owner = Object.getPrototypeOf(owner);
  return owner !== null && Object.getPrototypeOf(owner) !== null && !NOT_FOR_READERS.has(owner.constructor?.name);
}

const FIRST_FIELD = /^(?:[\w$]+ ?)?\{\s*["']?([\w$]+)["']?:/;

// A record that prints its fields, as a Mongoose document (marked by $__) does, would print its secrets too.
function isDebugText(text: string, value: object): boolean {
  const field = FIRST_FIELD.exec(text)?.[1];
  return text.startsWith("[object ") || (field !== undefined && (field in value || "$__" in value));
}

/** The refusal of a value that cannot be shown. */
export function unwritable(value: unknown, subject: Subject): HTMLSplicerError {
  const type = describeValue(value);
  return variableError(
    "bad-value",
    `"${subject.name}" is ${type}, which cannot be written. ${adviceFor(value)}`,
    subject,
  );
}

/** The type of a value, for a message that refuses it. */
export function describeValue(value: unknown): string {
  if (isThenable(value)) return "a Promise";
  return typeof value === "object" && value !== null && isInvalidDate(value) ? "an invalid Date" : describeType(value);
}

/** What to pass in place of a value that has no text. */
export function adviceFor(value: unknown): string {
  if (isThenable(value)) return "Await it first, or use stream().";
  if (Symbol.asyncIterator in Object(value)) return "Collect its items first, or use stream().";
  if (typeof value === "function") return "Functions are never called: call it and pass the result, or use a getter.";
  if (ArrayBuffer.isView(value)) return "Decode it to a string first.";
  if (tagOf(value) === "Error") return "Name its message.";
  if (tagOf(value) === "RegExp") return "Name its source.";
  return "Pass text, a number, a valid Date, a template or a list of them.";
}
