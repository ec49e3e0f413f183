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

/** Text that is a name, a path or a number, and so cannot call anything. */
const PLAIN_WORD = /^[\p{L}\p{N}_.$-]*$/u;

/** A pattern of code, with each piece written as a value or as part of the string round it. */
export function joinScriptPattern(literals: readonly string[], values: readonly unknown[], dialect: Dialect): string {
  const { pieces, hasSlash } = scriptShapeOf(literals);
  const inForce = hasSlash ? { ...dialect, unsafe: ALL_BUT_WORDS, editsSource: true } : dialect;
  const texts = pieces.map(({ position, isInBrackets }, index) => {
    const value = values[index];
    if (value instanceof Trusted) return value;
    if (position !== "code") return insideToken(pieceText(value), position, inForce);
    if (value instanceof JSONText) return jsonIn(value, inForce);
    const text = pieceText(value);
    if (text === "" && needsValue(literals, index)) return value === "" ? quoted(text, inForce.unsafe) : "null";
    const staysAsItIs =
      typeof value === "number" || PLAIN_WORD.test(text) || (!isInBrackets && dialect.outsideBrackets?.test(text));
    return staysAsItIs ? text : quoted(text, inForce.unsafe);
  });
  return joinPattern(literals, texts, 0);
}

// An empty piece may be the end of a name, or no argument. But after ":" or "=" the code would break without a value.
function needsValue(literals: readonly string[], index: number): boolean {
  const after = literals[index + 1] as string;
  const endsValue = /^\s*[,;)\]}]/.test(after) || (index === literals.length - 2 && after.trim() === "");
  return endsValue && /[:=]$/.test((literals[index] as string).trimEnd());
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
