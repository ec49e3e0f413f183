// The guards of attributes that a client-side framework evaluates or parses.

import { TemplateHandle } from "../data/handle.js";
import { JSONText } from "../data/json-text.js";
import { tagOf } from "../data/kinds.js";
import { isList } from "../data/lists.js";
import { scalarText } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import type { Limits } from "../errors/limits.js";
import { Content } from "../model/content.js";
import type { FrameworkGuard, Guard } from "../model/markup.js";
import { joinHCONPattern } from "./hcon.js";
import { CUT_BY_HTMX, guardHtmxText, HTMX_TRIGGER, HTMX_VALUES, hasScriptPrefix } from "./htmx.js";
import { scriptSafeJSON } from "./json.js";
import { joinPattern, pieceText } from "./pattern.js";
import { isRunByFramework } from "./policy.js";
import { DATASTAR, type Dialect, JAVASCRIPT, joinScriptPattern, jsonIn } from "./script.js";
import { skeletonOf } from "./stretches.js";

/** The language of a value. */
type Language = Dialect | "hcon" | "text";

const DIALECTS: Readonly<Record<FrameworkGuard, Dialect | "text">> = {
  script: JAVASCRIPT,
  datastar: DATASTAR,
  htmxHandlers: CUT_BY_HTMX,
  htmxTrigger: HTMX_TRIGGER,
  htmxConfig: CUT_BY_HTMX,
  htmxValues: HTMX_VALUES,
  htmxText: "text",
};

/** Why a piece cannot be written: it would name one of htmx's settings, or it stands in a name and is no part of one. */
export type Misfit = "key" | "name";

const ONLY_PROSE = /^(?:[\w \t\n\r.,:;!#%/-]|\P{ASCII}|(?<=[\p{L}\p{N}])'(?=\p{L}))*\??$/u;
const WORDS_IN_A_ROW = /[\p{L}\p{N}][.,!]?[\s:]+[\p{L}\p{N}]|\p{L}-|-\p{L}/u;

/** Whether a guard is one of those that this file applies. */
export function isFrameworkGuard(guard: Guard): guard is FrameworkGuard {
  return Object.hasOwn(DIALECTS, guard);
}

/** Whether the values of such an attribute go through {@link asScriptValue}. `literals` is `null` for a whole value. */
export function takesJSON(guard: Guard, literals: readonly string[] | null): boolean {
  return isFrameworkGuard(guard) && languageOf(guard, literals) !== "text";
}

/** JSON for a record, a list or the result of the `json` filter; else `undefined`. Throws as `scriptSafeJSON` does. */
export function asScriptValue(value: unknown, limits: Limits): JSONText | undefined {
  if (value instanceof JSONText) return value;
  if (value instanceof Trusted || value instanceof Content || value instanceof TemplateHandle) return undefined;
  const isData = (isList(value) || tagOf(value) === "Object") && scalarText(value) === undefined;
  return isData ? new JSONText(scriptSafeJSON(value, limits)) : undefined;
}

/** The whole value of such an attribute. `null` for text that the framework would run. */
export function guardFrameworkValue(guard: FrameworkGuard, value: unknown): string | null {
  if (typeof value === "string" && isRunByFramework(guard)) return null;
  const dialect = DIALECTS[guard];
  const text = value instanceof JSONText && dialect !== "text" ? jsonIn(value, dialect) : `${value}`;
  return runsAfterPrefix(guard) ? guardHtmxText(text, null) : text;
}

/** A pattern in such an attribute. `refusal` makes the error for a piece that cannot be written. */
export function guardFrameworkPattern(
  guard: FrameworkGuard,
  literals: readonly string[],
  values: readonly unknown[],
  refusal: (index: number, misfit: Misfit) => Error,
): string {
  const language = languageOf(guard, literals);
  const inKey = (value: unknown, index: number): unknown => {
    if (value instanceof JSONText && isOnePiece(literals)) return guardFrameworkValue(guard, value);
    if (guard === "htmxConfig" && namesKey(literals, index, value)) throw refusal(index, "key");
    return value;
  };
  let text: string;
  if (language === "text") text = joinPattern(literals, values);
  else if (language === "hcon") text = joinHCONPattern(literals, values, inKey);
  else text = joinScriptPattern(literals, values, language, (index) => refusal(index, "name"));
  return runsAfterPrefix(guard) ? guardHtmxText(text, literals) : text;
}

function isOnePiece(literals: readonly string[]): boolean {
  return skeletonOf(literals).length === 1;
}

function namesKey(literals: readonly string[], index: number, value: unknown): boolean {
  if (value instanceof Trusted) return false;
  const text = pieceText(value);
  // With nothing before a colon, htmx would take the value for the key.
  if (text === "") return /^\s*:/.test(literals[index + 1] as string);
  return !(isOnePiece(literals) && (text === "true" || text === "false"));
}

function runsAfterPrefix(guard: FrameworkGuard): boolean {
  return guard === "htmxText" || guard === "htmxValues";
}

function languageOf(guard: FrameworkGuard, literals: readonly string[] | null): Language {
  if (literals === null) return DIALECTS[guard];
  if (runsAfterPrefix(guard) && hasScriptPrefix(literals)) return JAVASCRIPT;
  const opening = literals[0] as string;
  // htmx 2 puts the braces round the JSON of hx-vals if it has none.
  if (guard === "htmxValues" && !/^\s*[{"]/.test(opening)) return "hcon";
  if (guard === "htmxConfig" && !opening.startsWith("{")) return "hcon";
  return DIALECTS[guard];
}

/** Whether a pattern reads as words, such as "Hello {name}" or "btn-{kind}", and so was not meant as an expression. */
export function isPlainWords(literals: readonly string[]): boolean {
  const skeleton = skeletonOf(literals);
  return ONLY_PROSE.test(skeleton) && WORDS_IN_A_ROW.test(skeleton);
}
