import { type CSSToken, TokenType, tokenizer } from "@csstools/css-tokenizer";
import type { FoundLink } from "./found.js";

/** The tokens of CSS, one at a time. */
export function* cssTokens(css: string): Generator<CSSToken> {
  const { nextToken } = tokenizer({ css });
  for (let token = nextToken(); token[0] !== TokenType.EOF; token = nextToken()) yield token;
}

const MAY_HOLD_LINKS = /url\(|src\(|@import|image-set\(|\\/i;
const TAKES_URL_STRINGS = /^(url|src|(-webkit-)?image-set)$/i;

/** The links of `url()`, `@import` and `image-set()`. The URL of `@namespace` is a name, not a link. */
export function findCSSLinks(css: string): FoundLink[] {
  const links: FoundLink[] = [];
  if (!MAY_HOLD_LINKS.test(css)) return links;
  const functions: string[] = [];
  let atRule = "";
  for (const token of cssTokens(css)) {
    switch (token[0]) {
      case TokenType.AtKeyword:
        atRule = token[4].value.toLowerCase();
        break;
      case TokenType.Semicolon:
      case TokenType.OpenCurly:
        atRule = "";
        break;
      case TokenType.Function:
        functions.push(token[4].value);
        break;
      case TokenType.OpenParen:
        functions.push("");
        break;
      case TokenType.CloseParen:
        functions.pop();
        break;
      case TokenType.URL:
        if (atRule !== "namespace") links.push(insideURLToken(token[1], token[2], token[4].value));
        break;
      case TokenType.String: {
        const enclosing = functions.at(-1);
        const isLink = enclosing === undefined ? atRule === "import" : TAKES_URL_STRINGS.test(enclosing);
        if (isLink && atRule !== "namespace") links.push(insideString(token[1], token[2], token[4].value));
        break;
      }
    }
  }
  return links;
}

function insideURLToken(written: string, offset: number, url: string): FoundLink {
  const open = written.indexOf("(") + 1;
  const inside = written.slice(open, written.endsWith(")") ? -1 : undefined);
  const start = offset + open + inside.length - inside.trimStart().length;
  return { start, end: start + inside.trim().length, url };
}

function insideString(written: string, offset: number, url: string): FoundLink {
  const isClosed = written.length > 1 && written.at(-1) === written[0];
  return { start: offset + 1, end: offset + written.length - (isClosed ? 1 : 0), url };
}
