// SVG's attributes that take a CSS value with a URL in it, such as `fill` and `mask`.
import { TokenType } from "@csstools/css-tokenizer";
import { cssTokens, findCSSLinks } from "../links/css.js";
import { loads } from "./css.js";

/** The value if each URL in it is `#id`, or is in a file that the pattern itself names; else "". */
export function guardPaint(value: string, literals: readonly string[] | null): string {
  if (!value.includes("(")) return value;
  // No file's name holds this, so a file with a piece in its name matches nothing.
  const piece = "\uffff";
  const written = findCSSLinks(literals?.join(piece) ?? "").flatMap(({ url }) => fileOf(url) || []);
  const passes = (url: string): boolean =>
    url.startsWith("#") || (!fileOf(url).includes(piece) && written.includes(fileOf(url)));

  let awaitsURL = false;
  for (const token of cssTokens(value)) {
    if (token[0] === TokenType.Whitespace) continue;
    if (token[0] === TokenType.BadURL) return "";
    if (token[0] === TokenType.URL && !passes(token[4].value)) return "";
    if (awaitsURL && (token[0] !== TokenType.String || !passes(token[4].value))) return "";
    awaitsURL = token[0] === TokenType.Function && token[4].value.toLowerCase() === "url";
    if (!awaitsURL && loads(token)) return "";
  }
  return value;
}

function fileOf(url: string): string {
  return url.replace(/#.*/s, "");
}
