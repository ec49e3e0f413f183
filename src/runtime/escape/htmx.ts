// How htmx reads its attributes. To append one value to another, htmx 4 joins them with a comma and strips all braces.
import { INVALID_URL } from "./policy.js";
import type { Dialect } from "./script.js";
import { ALL_BUT_WORDS } from "./script-strings.js";
import { skeletonOf } from "./stretches.js";
import { cleanURL, guardURL, withoutQuery } from "./url.js";

const SCRIPT_PREFIX = /^\s*(?:js|javascript):/;
/** Invisible, and unlike a space it is not trimmed. */
const WORD_JOINER = "\u2060";
// A proxy may decode a slash before it resolves the path.
const SEPARATOR = /[/\\]|%2f|%5c/i;
const STEP_UP = /^(?:\.|%2e){2}$/i;

/** Code or JSON that htmx cuts at spaces, commas and brackets without minding its strings. */
export const CUT_BY_HTMX: Dialect = { unsafe: ALL_BUT_WORDS, editsSource: true };

/** `hx-trigger`, where names of events and selectors stand between the filters. */
export const HTMX_TRIGGER: Dialect = { ...CUT_BY_HTMX, outsideBrackets: /^[\p{L}\p{N}_ .#:>+~*-]*$/u };

/** The JSON of `hx-vals`. Once appended it is read with no escapes, so ordinary text must need none. */
export const HTMX_VALUES: Dialect = { unsafe: /["\\{}\p{Cc}\p{Cs}]/gu, editsSource: true };

function withoutBraces(value: string): string {
  return value.replace(/[{}]/g, "");
}

/** Whether the template's own text asks htmx to run the value. */
export function hasScriptPrefix(literals: readonly string[] | null): boolean {
  return SCRIPT_PREFIX.test(literals?.[0] ?? "");
}

/** A value that htmx would run if it began with `js:`, kept from running unless the template's own text has the prefix. */
export function guardHtmxText(value: string, literals: readonly string[] | null): string {
  const isOwn = SCRIPT_PREFIX.test(withoutBraces(literals?.[0] ?? ""));
  return !isOwn && SCRIPT_PREFIX.test(withoutBraces(value)) ? WORD_JOINER + value : value;
}

/** The URL if data may supply it, both as it is and as htmx appends to it; else `about:invalid`. */
export function guardHtmxURL(url: string, schemes: readonly string[]): string {
  return guardURL(withoutBraces(url), false, schemes) === INVALID_URL ? INVALID_URL : guardURL(url, false, schemes);
}

/** The same for a value that htmx puts behind another URL, where not even its start may step up a folder. */
export function guardAppendedURL(url: string, literals: readonly string[] | null, schemes: readonly string[]): string {
  return stepsUpIn(url) > stepsUpIn(skeletonOf(literals ?? [])) ? INVALID_URL : guardHtmxURL(url, schemes);
}

/** The same for the URL of a WebSocket. */
export function guardSocketURL(url: string, schemes: readonly string[]): string {
  return guardHtmxURL(url, [...schemes, "ws", "wss"]);
}

function stepsUpIn(url: string): number {
  const segments = withoutQuery(cleanURL(withoutBraces(url))).split(SEPARATOR);
  return segments.filter((segment) => STEP_UP.test(segment)).length;
}
