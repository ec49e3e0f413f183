// The one test of truth: for conditions, `and`, `or`, boolean attributes and the keys of a record of classes.

import { variableError } from "../errors/errors.js";
import type { Limits } from "../errors/limits.js";
import type { Subject } from "../model/site.js";
import { codeAt } from "../support/strings.js";
import { isDOMNode } from "./dom.js";
import { isList, itemsOf } from "./lists.js";
import { isPlainObject } from "./snapshot.js";
import { scalarText } from "./text.js";
import { Trusted } from "./trusted.js";

// Databases send counts and decimals as text. An exponent needs its sign, since a hash may read "0e1234".
const ZERO = /^[+-]?(?:0+(?:\.0*)?|\.0+)(?:e[+-]\d+)?$/i;

const DIGIT_ZERO = 0x30;

/** Whether a value that is no object is true. */
export function isTrueScalar(value: unknown): boolean {
  if (typeof value !== "string") return Boolean(value);
  // Only text that starts with a digit or a sign can spell zero.
  return value !== "" && (codeAt(value, 0) > DIGIT_ZERO ? value !== "false" : !ZERO.test(value));
}

/** Whether any value that is ready, and is no template, is true. `subject` is what an error names. */
export function isTrue(value: unknown, limits: Limits, subject: Subject): boolean {
  if (typeof value !== "object" || value === null) return isTrueScalar(value);
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof Trusted) return value.toString() !== "";

  // MySQL sends a BIT column as one byte, which would be true whatever it holds.
  if (value instanceof Uint8Array) {
    const reason = `"${subject.name}" is bytes, which are neither true nor false. Pass a boolean, or test its length.`;
    throw variableError("bad-value", reason, subject);
  }
  if (isList(value)) return hasItems(value, limits, subject);
  if (isPlainObject(value)) return Object.keys(value).length > 0;
  return isDOMNode(value) || !ZERO.test(scalarText(value) ?? "");
}

function hasItems(list: Iterable<unknown>, limits: Limits, { place }: Subject): boolean {
  if ("next" in list) return itemsOf(list, limits, place).length > 0;
  const iterator = list[Symbol.iterator]();
  const { done } = iterator.next();
  iterator.return?.();
  return done !== true;
}

/** What a boolean attribute gets for a value that is no object: `false` for no attribute, `true` for a bare one, or text. */
export function booleanAttributeValue(attribute: string, value: unknown, isOnCustomElement: boolean): boolean | string {
  if (!isTrueScalar(value)) return false;
  // A custom element may give the name a meaning of its own, as in selected="second".
  const keepsText = isOnCustomElement ? value !== true : attribute === "hidden" && value === "until-found";
  return keepsText ? `${value}` : true;
}
