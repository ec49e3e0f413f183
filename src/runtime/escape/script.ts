// Data in the JavaScript or JSON that a client-side framework reads from an attribute.
import { JSONText } from "../data/json-text.js";
import { Trusted } from "../data/trusted.js";
import { joinPattern, pieceText } from "./pattern.js";
import { type ScriptPosition, scriptShapeOf } from "./script-shape.js";
import { ALL_BUT_WORDS, escapeInString, quoted, requoted } from "./script-strings.js";

/** What one framework's way of reading code asks of data. */
export interface Dialect {
  /** The characters that are escaped between double quotes. */
  readonly unsafe: RegExp;
  /** Whether the framework cuts or rewrites the text before it parses it, which plain JSON would not survive. */
  readonly editsSource: boolean;
  /** Text that may stand as it is outside square brackets, where only brackets hold code. */
  readonly outsideBrackets?: RegExp;
}

/** Code that goes to the JavaScript engine as it is. htmx may strip its braces. */
export const JAVASCRIPT: Dialect = { unsafe: /["`\\${}\p{Cc}\p{Cs}\u2028\u2029]/gu, editsSource: false };

/** Datastar splits code at `;`, and rewrites `$signal` and `@action(` even inside strings. */
export const DATASTAR: Dialect = {
  unsafe: /["`\\${};\p{Cc}\p{Cs}\u2028\u2029]|@(?=[\w$]*(?:\(|$))/gu,
  editsSource: true,
};

const NAME_CHARACTERS = /^[\p{ID_Continue}$]*$/u;
// The dot of a member counts, but not the three of a spread. "@" starts one of Datastar's actions.
const ENDS_IN_NAME = /(?:[\p{ID_Continue}$@]|(?<!\.\.)\.)$/u;
const STARTS_WITH_NAME = /^[\p{ID_Continue}$]/u;

/**
 * A pattern of code, with each piece written as a value, or as part of the string or the name round it.
 * `refusal` makes the error for a piece that stands in a name and has other characters.
 */
export function joinScriptPattern(
  literals: readonly string[],
  values: readonly unknown[],
  dialect: Dialect,
  refusal: (index: number) => Error,
): string {
  const { pieces, hasSlash } = scriptShapeOf(literals);
  const inForce = hasSlash ? { ...dialect, unsafe: ALL_BUT_WORDS, editsSource: true } : dialect;
  const texts = pieces.map(({ position, isInBrackets }, index) => {
    const value = values[index];
    if (value instanceof Trusted) return value;
    const text = pieceText(value);
    if (position !== "code") return insideToken(text, position, inForce);
    const isCode = isInBrackets || dialect.outsideBrackets === undefined;
    if (!isCode && dialect.outsideBrackets?.test(text)) return text;
    if (isCode && standsInName(literals, index)) {
      if (!NAME_CHARACTERS.test(text)) throw refusal(index);
      return text;
    }
    if (value instanceof JSONText) return jsonIn(value, inForce);
    if (value === null || value === undefined) return needsValue(literals, index) ? "null" : "";
    return ["number", "bigint", "boolean"].includes(typeof value) ? text : quoted(text, inForce.unsafe);
  });
  return joinPattern(literals, texts);
}

// Pieces with nothing between them stand in the same name, as in "form.{group}{field}".
function standsInName(literals: readonly string[], index: number): boolean {
  let [before, after] = [index, index + 1];
  while (literals[before] === "") before--;
  while (literals[after] === "") after++;
  return ENDS_IN_NAME.test(literals[before] ?? "") || STARTS_WITH_NAME.test(literals[after] ?? "");
}

// A piece with no value may stand for no argument. But after ":" or "=", or before a comma, the code would break without one.
function needsValue(literals: readonly string[], index: number): boolean {
  const before = (literals[index] as string).trimEnd();
  const after = literals[index + 1] as string;
  const endsValue = /^\s*[,;)\]}]/.test(after) || (index === literals.length - 2 && after.trim() === "");
  return (endsValue && /[:=]$/.test(before)) || (/[(,]$/.test(before) && /^\s*,/.test(after));
}

/** JSON as a value in that dialect. */
export function jsonIn(json: JSONText, { unsafe, editsSource }: Dialect): string {
  return editsSource ? requoted(json.toString(), unsafe) : json.toScript();
}

function insideToken(text: string, position: ScriptPosition, { unsafe }: Dialect): string {
  // Two slashes with nothing between them would start a comment.
  if (position === "other") return text === "" ? "(?:)" : escapeInString(text, ALL_BUT_WORDS);
  const escaped = escapeInString(text, unsafe);
  return position === "doubleQuotes" ? escaped : escapeInString(escaped, /'/g);
}
