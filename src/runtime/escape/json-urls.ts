// Scripts whose JSON holds URLs. Their context names the type, and then any further schemes: `raw:importmap npm`.
import type { Context } from "../model/markup.js";
import { INVALID_URL, URL_KEYS } from "./policy.js";
import { guardURL } from "./url.js";
import { holdsURL } from "./xml-policy.js";

const STRING_OR_KEY = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?/g;

function wordsIn(context: Context): string[] {
  return context.slice(context.indexOf(":") + 1).split(" ");
}

function urlKeysIn(context: Context): RegExp | undefined {
  return context.includes(":") ? URL_KEYS.get(wordsIn(context)[0] as string) : undefined;
}

/** Whether data is written as JSON in a context. */
export function holdsJSON(context: Context): boolean {
  return context === "json" || urlKeysIn(context) !== undefined;
}

/** The context with the builder's `urlSchemes`, if it has URLs to guard. */
export function withSchemes(context: Context, schemes: readonly string[]): Context {
  return urlKeysIn(context) === undefined && !holdsURL(context)
    ? context
    : ([context, ...schemes].join(" ") as Context);
}

/** Whether JSON that was written in one context can move to another as it is. */
export function movesAsJSON(from: Context, to: Context): boolean {
  return holdsJSON(from) && (to === "json" ? from.startsWith("raw:") : from.split(" ")[0] === to.split(" ")[0]);
}

/** JSON, or a stretch of it, with its URLs guarded. A string under no key is a piece of a pattern, and may be one. */
export function guardJSON(json: string, context: Context): string {
  const urlKeys = urlKeysIn(context);
  if (urlKeys === undefined) return json;
  const schemes = wordsIn(context).slice(1);
  let isURL = true;
  return json.replace(STRING_OR_KEY, (whole, quoted: string, colon: string | undefined) => {
    const text: string = JSON.parse(quoted);
    if (colon !== undefined) isURL = urlKeys.test(text);
    else if (isURL && guardURL(text, false, schemes) !== text) return `"${INVALID_URL}"`;
    return whole;
  });
}
