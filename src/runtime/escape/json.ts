import { TemplateHandle } from "../data/handle.js";
import { isThenable, tagOf } from "../data/kinds.js";
import { isAsyncList, isList, itemsOf } from "../data/lists.js";
import { adviceFor, describeValue, scalarText } from "../data/text.js";
import { checkReplaceable, type Limits, outputTooLarge } from "../errors/limits.js";
import { Content } from "../model/content.js";
import { escapeInString } from "./script-strings.js";

const UNSAFE_IN_SCRIPT = /[<>&\u2028\u2029]/g;

/** JSON that cannot end a script. Throws a plain error for a value that JSON cannot hold. */
export function scriptSafeJSON(value: unknown, limits: Limits): string {
  if (typeof value === "function" || isThenable(value))
    throw new TypeError(`it is ${describeValue(value)}. ${adviceFor(value)}`);
  // Data that shares objects can be small in memory and endless as JSON.
  let size = 0;
  let values = 0;
  const converted = new Map<unknown, unknown>();
  const json: string | undefined = JSON.stringify(value, (key, item: unknown) => {
    size += key.length + (typeof item === "string" ? item.length : 1);
    if (size > limits.outputSize || ++values > limits.items * 4) throw outputTooLarge(limits);
    if (typeof item === "string") checkReplaceable(item, /\p{C}/gu);
    if (typeof item === "bigint") return Number.isSafeInteger(Number(item)) ? Number(item) : item.toString();
    if (typeof item !== "object" || item === null || Array.isArray(item)) return item;
    if (item instanceof TemplateHandle || item instanceof Content) throw new TypeError("it holds a template");
    if (isAsyncList(item)) throw new TypeError(`it holds ${describeValue(item)}. ${adviceFor(item)}`);
    if (isThenable(item)) throw new TypeError("it holds a Promise. Await it first.");
    if (!isList(item)) return textForNoFields(item) ?? item;
    // One stand-in per list, so that JSON.stringify still notices a list that holds itself.
    if (!converted.has(item))
      converted.set(item, item instanceof Map ? Object.fromEntries(item) : itemsOf(item, limits));
    return converted.get(item);
  });
  if (json === undefined) throw new TypeError(`it is ${describeValue(value)}`);
  return withoutMarkup(json);
}

/** The same JSON, with escapes for the characters that could end a script. */
export function withoutMarkup(json: string): string {
  return escapeInString(json, UNSAFE_IN_SCRIPT);
}

// An instance that keeps its state private, and has no toJSON, would be written as {}.
function textForNoFields(item: object): string | undefined {
  const text = scalarText(item);
  return text !== undefined && Object.keys(item).length === 0 && !isBoxed(item) ? text : undefined;
}

function isBoxed(item: object): boolean {
  return ["Number", "Boolean", "BigInt"].includes(tagOf(item));
}
