import { type CSSToken, TokenType } from "@csstools/css-tokenizer";
import { cssTokens, findCSSLinks } from "../links/css.js";
import { replaceLinks } from "../links/found.js";
import { cachedByLiterals, type Stretch, skeletonOf, stretchesOf } from "./stretches.js";
import { guardURL } from "./url.js";

const PLAIN_VALUE = /^[\w #%.,+-]*$/;
const PLAIN_DECLARATIONS = /^ *[\w-]+ *:[\w #%.,+-]+;? *$/;
const LOADING_FUNCTION = /url|src|image|expression|element|paint|attr|cross-fade/i;
const NEVER_IN_A_VALUE = /[\\{}\0]|\/\*|\*\//;
const ENDS_OR_LOADS: readonly TokenType[] = [
  TokenType.Semicolon,
  TokenType.URL,
  TokenType.BadURL,
  TokenType.BadString,
  TokenType.AtKeyword,
  TokenType.CDO,
  TokenType.CDC,
];

/** Whether text is one CSS value: complete, and unable to end its declaration or load anything. */
function isCSSValue(text: string): boolean {
  if (PLAIN_VALUE.test(text)) return true;
  if (NEVER_IN_A_VALUE.test(text)) return false;
  const closers: TokenType[] = [];
  for (const token of cssTokens(text)) {
    const [type, written] = token;
    if (ENDS_OR_LOADS.includes(type) || loads(token)) return false;
    if (type === TokenType.String && (written.length < 2 || written.at(-1) !== written[0])) return false;
    if (type === TokenType.Function || type === TokenType.OpenParen) closers.push(TokenType.CloseParen);
    if (type === TokenType.OpenSquare) closers.push(TokenType.CloseSquare);
    if ((type === TokenType.CloseParen || type === TokenType.CloseSquare) && closers.pop() !== type) return false;
  }
  return closers.length === 0;
}

/** Whether a token opens a function that can load something. */
export function loads(token: CSSToken): boolean {
  return token[0] === TokenType.Function && LOADING_FUNCTION.test(token[4].value);
}

/** A whole `style` value from data, less the declarations that do not pass. */
export function guardDeclarations(style: string): string {
  if (PLAIN_DECLARATIONS.test(style)) return style;
  const kept: string[] = [];
  let start = 0;
  const keepIfSafe = (end: number): void => {
    const declaration = style.slice(start, end);
    const [, value] = /^\s*[\w-]+\s*:(.*?);?$/s.exec(declaration) ?? [];
    if (value !== undefined && isCSSValue(value)) kept.push(declaration);
    start = end;
  };
  for (const [type, , offset] of cssTokens(style)) {
    if (type === TokenType.Semicolon) keepIfSafe(offset + 1);
  }
  keepIfSafe(style.length);
  return kept.join("").trim();
}

/** Where a piece of a `style` pattern stands. */
export type CSSPosition = "value" | "string" | "url";

/** What a `style` pattern allows, worked out once from its literals. */
interface StyleShape {
  readonly positions: readonly CSSPosition[];
  readonly stretches: readonly Stretch[];
  readonly outline: string;
}

/** Reads a pattern with a harmless stand-in for each piece. */
export const styleShapeOf: (literals: readonly string[]) => StyleShape = cachedByLiterals((literals) => {
  const skeleton = skeletonOf(literals);
  const stretches = stretchesOf(literals, findCSSLinks(skeleton));
  return { positions: positionsIn(skeleton, literals), stretches, outline: outlineOf(skeleton) };
});

function positionsIn(skeleton: string, literals: readonly string[]): CSSPosition[] {
  const byOffset = new Array<CSSPosition>(skeleton.length).fill("value");
  for (const [type, , start, last] of cssTokens(skeleton)) {
    if (type === TokenType.String) byOffset.fill("string", start, last + 1);
  }
  for (const { start, end } of findCSSLinks(skeleton)) byOffset.fill("url", start, end);
  let offset = -1;
  return literals.slice(0, -1).map((literal) => {
    offset += literal.length + 1;
    return byOffset[offset] as CSSPosition;
  });
}

// The tokens that give CSS its structure or make it load something.
function outlineOf(css: string): string {
  let outline = "";
  for (const token of cssTokens(css)) {
    if (token[0] === TokenType.Comment || ENDS_OR_LOADS.includes(token[0]) || loads(token)) outline += `${token[0]} `;
  }
  return outline;
}

/** One piece of a `style` pattern, or "" if it does not pass. */
export function guardStylePiece(text: string, position: CSSPosition): string {
  switch (position) {
    case "value":
      return isCSSValue(text) ? text : "";
    case "string":
      return /["'\\\n\r\f\0]/.test(text) ? "" : text;
    default:
      if (/^data:[\w/+.-]+;base64,[\w+/=]*$/.test(text)) return text;
      if (/["\\;\p{Cc}]/u.test(text)) return "";
      return text.replace(/[ '()]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  }
}

/** A finished `style` pattern. Pieces that pass alone may still spell `url(` with their neighbours. */
export function guardFinishedStyle(style: string, shape: StyleShape, extraSchemes: readonly string[]): string {
  if (!/[(*]/.test(style)) return style;
  if (outlineOf(style) !== shape.outline) return "";
  return replaceLinks(style, findCSSLinks(style), (url) => guardURL(url, true, extraSchemes));
}
