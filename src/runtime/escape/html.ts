import { checkReplaceable } from "../errors/limits.js";
import { type Context, Markup } from "../model/markup.js";
import { codeAt, lengthOf } from "../support/strings.js";

const AMPERSAND = 0x26;
const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const QUOTE = 0x22;

// Three searches cost as much as looking at this many characters.
const LONGEST_SCANNED_BY_HAND = 12;

const { includes } = String.prototype;

// The engine searches for one character many bytes at a time, which a regular expression cannot.
function hasSpecials(text: string): boolean {
  return includes.call(text, "&") || includes.call(text, "<") || includes.call(text, ">");
}

/** Escapes `& < >`. */
export function escapeText(text: string): string {
  return lengthOf(text) <= LONGEST_SCANNED_BY_HAND || hasSpecials(text) ? replaceSpecials(text, false) : text;
}

/** Escapes `& < > "`, for a double-quoted attribute. */
export function escapeAttribute(text: string): string {
  return lengthOf(text) <= LONGEST_SCANNED_BY_HAND || hasSpecials(text) || includes.call(text, '"')
    ? replaceSpecials(text, true)
    : text;
}

/** The entity for a character that must be escaped, else `null`. */
export function entityFor(code: number, inAttribute: boolean): string | null {
  switch (code) {
    case AMPERSAND:
      return "&amp;";
    case LESS_THAN:
      return "&lt;";
    case GREATER_THAN:
      return "&gt;";
    case QUOTE:
      return inAttribute ? "&quot;" : null;
    default:
      return null;
  }
}

function replaceSpecials(text: string, inAttribute: boolean): string {
  checkReplaceable(text, /[&<>"]/g);
  let escaped = "";
  let copied = 0;
  for (let index = 0, length = lengthOf(text); index < length; index++) {
    const code = codeAt(text, index);
    const entity = code > GREATER_THAN ? null : entityFor(code, inAttribute);
    if (entity === null) continue;
    escaped += text.slice(copied, index) + entity;
    copied = index + 1;
  }
  return copied === 0 ? text : escaped + text.slice(copied);
}

/** What keeps two braces apart. It shows nothing, and Vue does not read "{{" across it. */
export const BRACE_BREAK = "<!---->";

/** Escapes text from data for an element that can hold comments. A final brace could meet one of the next value. */
export function escapeContent(text: string): string {
  const html = escapeText(text);
  if (!includes.call(text, "{")) return html;
  checkReplaceable(text, /\{/g);
  return html.replace(/\{(?=\{|$)/g, `{${BRACE_BREAK}`);
}

/** Markup for the inside of a conditional comment, which a comment of its own or "-->" would end. */
export function insideComment(html: string): string {
  return html.replaceAll(`{${BRACE_BREAK}`, "{").replace(/(--!?)>/g, "$1 >");
}

/** Text from data as markup that shows it: in an ordinary element, or in a `<title>` or a `<textarea>`. */
export function markupOfText(text: string, context: Context = "html"): Markup {
  return new Markup(context === "html" ? escapeContent(text) : escapeText(text), text);
}
