import { parse, type Selector } from "css-what";

const ESCAPE = String.raw`\\(?:[\da-f]{1,6}\s?|[^])`;
const STRING = String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`;
const VERBATIM = String.raw`${ESCAPE}|${STRING}|/\*[^]*?\*/|:i?contains\((?:${STRING}|[^)]*)\)`;
const BARE_VALUE = String.raw`=\s*(?!["'])((?:\\[^]|(?<=\\[\da-f]{1,6})\s|[^\s\]\\])+)`;
const FORMULA_OF = String.raw`(:nth-(?:last-)?child\([^()]*?\sof)(?![\w-])`;
const MISREAD = new RegExp(`${VERBATIM}|${BARE_VALUE}|${FORMULA_OF}|&`, "gi");

/** The tokens of each selector in a list. `:nth-child(2 of S)` comes as `:nth-child(2 of)` and then `:is(S)`. */
export function parseSelectors(list: string): Selector[][] {
  const selectors = parse(list.replace(MISREAD, respell));
  if (selectors.length === 0) throw new SyntaxError("It is empty.");
  return selectors;
}

// css-what does not know "&", ends a bare value at the space of an escape, and loses the escapes after "of".
function respell(found: string, bareValue: string | undefined, formula: string | undefined): string {
  if (bareValue !== undefined) return /\s/.test(bareValue) ? `="${bareValue}"` : found;
  if (formula !== undefined) return `${formula}):is(`;
  return found === "&" ? ":scope" : found;
}
