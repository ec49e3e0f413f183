import { isForeignTemplate, isForeignTrusted } from "./package-marks.js";

/** Why an operation failed. Codes are stable; messages are not. */
export type ErrorCode =
  | "bad-argument"
  | "bad-encoding"
  | "bad-module"
  | "bad-template"
  | "bad-value"
  | "cycle"
  | "dummy-content"
  | "limit-exceeded"
  | "missing-binding"
  | "missing-insertion"
  | "not-found"
  | "snippet-failed"
  | "snippet-not-run"
  | "unmatched-rule"
  | "unsafe-value";

/** A position in a source file, with enough of its line to show in a message. */
export interface Place {
  readonly template: string;
  readonly line: number;
  readonly column: number;
  readonly excerpt: string;
  /** Where in the excerpt the position falls. */
  readonly caret: number;
  /** A sentence about how the directive came to be there, for any message about it. */
  readonly note?: string | null;
}

/** What is known about a failure besides its code and reason. */
export interface ErrorDetails {
  readonly place?: Place | undefined;
  /** The file at fault, when no position in it is known. */
  readonly template?: string | undefined;
  readonly variable?: string | undefined;
  readonly cause?: unknown;
}

const origins = new WeakMap<HTMLSplicerError, readonly [reason: string, details: ErrorDetails]>();

/** The one error class of the library. */
export class HTMLSplicerError extends Error {
  override readonly name = "HTMLSplicerError";
  readonly code: ErrorCode;
  /** The file where the directive was written. */
  readonly template: string | undefined;
  /** From 1. */
  readonly line: number | undefined;
  /** From 1. */
  readonly column: number | undefined;
  /** The full name of the variable concerned. */
  readonly variable: string | undefined;

  constructor(code: ErrorCode, reason: string, details: ErrorDetails = {}) {
    super(formatMessage(reason, details), "cause" in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.template = details.place?.template ?? details.template;
    this.line = details.place?.line;
    this.column = details.place?.column;
    this.variable = details.variable;
    origins.set(this, [reason, details]);
  }
}

/** What an error was made from. */
export function originOf(error: HTMLSplicerError): readonly [reason: string, details: ErrorDetails] {
  return origins.get(error) ?? [error.message, {}];
}

/** A new error that says one sentence more. A kept error may be thrown by many calls, so it is never changed. */
export function amended(error: HTMLSplicerError, sentence: string): HTMLSplicerError {
  const [reason, details] = originOf(error);
  return new HTMLSplicerError(
    error.code,
    sentence === "" || reason.includes(sentence) ? reason : `${reason} ${sentence}`,
    details,
  );
}

const LONGEST_QUOTED = 60;

/** The start of a text, for a message. Data may be long, or secret. */
export function shortened(text: string, longest = LONGEST_QUOTED): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

function formatMessage(reason: string, { place, template }: ErrorDetails): string {
  if (place === undefined) return template === undefined ? reason : `${template}: ${reason}`;
  const gutter = " ".repeat(String(place.line).length);
  // Tabs are kept so that the caret lines up at any tab width.
  const indent = place.excerpt.slice(0, place.caret).replace(/[^\t]/g, " ");
  return [
    `${place.template}:${place.line}:${place.column}: ${reason}${place.note ? ` ${place.note}` : ""}`,
    "",
    `  ${place.line} | ${place.excerpt}`,
    `  ${gutter} | ${indent}^`,
  ].join("\n");
}

/** An error about one variable, at the place where it was written. */
export function variableError(
  code: ErrorCode,
  reason: string,
  variable: { readonly name: string; readonly place: Place },
  details?: { readonly cause: unknown },
): HTMLSplicerError {
  return new HTMLSplicerError(code, reason, { place: variable.place, variable: variable.name, ...details });
}

/** An error about how a function was called. */
export function badArgument(reason: string): HTMLSplicerError {
  return new HTMLSplicerError("bad-argument", reason);
}

const FROM_ANOTHER_COPY = 'from another copy of html-splicer ("npm ls html-splicer" lists them)';

/** The type of a value for a message, such as "a Promise". It never shows the value, which may be secret. */
export function describeType(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return "an array";
  if (isForeignTemplate(value)) return `a template ${FROM_ANOTHER_COPY}`;
  if (isForeignTrusted(value)) return `trusted() text ${FROM_ANOTHER_COPY}`;
  const className: unknown = typeof value === "object" ? Object.getPrototypeOf(value)?.constructor?.name : undefined;
  const name = typeof className === "string" && className !== "" && className !== "Object" ? className : typeof value;
  return `${/^(?:[aeio]|html)/i.test(name) ? "an" : "a"} ${name}`;
}

/** Whether a value is an `Error`, also of another realm: under Jest, those of Node itself are. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === "[object Error]";
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  if (isError(thrown)) return thrown.message;
  return typeof thrown === "string" ? thrown : `it threw ${describeType(thrown)}`;
}
