// Text inside the strings of JavaScript and JSON. Only escapes that both languages read are written.
import { checkReplaceable } from "../errors/limits.js";

const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/gs;

/** Every character that any framework could take for syntax. */
export const ALL_BUT_WORDS: RegExp = /[^\p{L}\p{N}_]/gu;

/** Text with a `\u` escape for each character that `unsafe` matches. */
export function escapeInString(text: string, unsafe: RegExp): string {
  checkReplaceable(text, unsafe);
  return text.replace(unsafe, (found) => found.split("").map(unicodeEscape).join(""));
}

// Several frameworks find the end of a string without minding backslashes, so `\"` and `\\` would mislead them.
function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text as a JSON string. `unsafe` must match the double quote, the backslash and control characters. */
export function quoted(text: string, unsafe: RegExp): string {
  return `"${escapeInString(text, unsafe)}"`;
}

/** The same JSON, with each of its strings spelled as {@link quoted} does. */
export function requoted(json: string, unsafe: RegExp): string {
  checkReplaceable(json, /"/g);
  return json.replace(JSON_STRING, (string) => quoted(JSON.parse(string), unsafe));
}

/** Where the strings of some JSON are, with their quotes. */
export function findJSONStrings(json: string): { start: number; end: number }[] {
  return Array.from(json.matchAll(JSON_STRING), ({ 0: string, index }) => ({
    start: index,
    end: index + string.length,
  }));
}
