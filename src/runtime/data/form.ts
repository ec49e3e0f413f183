import { createPath, type Path } from "../model/path.js";
import { withoutBrackets } from "../model/specs.js";
import { BoundedCache } from "../support/bounded-cache.js";
import { isList } from "./lists.js";
import { lookup } from "./lookup.js";

/** `URLSearchParams` and `FormData`, of any implementation. */
interface MultiMap {
  getAll(name: string): unknown[];
}

/** Whether a form's data is just what a browser has sent. */
export function isMultiMap(form: object): form is MultiMap {
  return /^\[object (URLSearchParams|FormData)\]$/.test(Object.prototype.toString.call(form));
}

/** Whether a value can fill a form. */
export function isFormSource(form: unknown): form is object {
  if (typeof form !== "object" || form === null || form instanceof Promise) return false;
  return form instanceof Map || isMultiMap(form) || !isList(form);
}

const spellings = new BoundedCache<readonly Path[]>(1024);

// A control named "a[b][]" may be keyed as written, without its "[]", or as the path a.b.
function spellingsOf(name: string): Path[] {
  const single = withoutBrackets(name);
  const dotted = single.replaceAll("[", ".").replaceAll("]", "");
  return [...new Set([name, single, dotted])].map((spelling) => createPath(spelling));
}

/** What a form's data has for a control's name: a value, a list, or `undefined` if the key is absent. */
export function fieldValue(form: object, name: string): unknown {
  const isSubmitted = isMultiMap(form);
  for (const path of spellings.get(name, spellingsOf)) {
    const value = isSubmitted ? submittedText(form, path.whole) : lookup(form, path);
    if (value !== undefined) return value;
  }
  return undefined;
}

function submittedText(form: MultiMap, name: string): string[] | undefined {
  const values = form.getAll(name).filter((value) => typeof value === "string");
  return values.length === 0 ? undefined : values;
}
