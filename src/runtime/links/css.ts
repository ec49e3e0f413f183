import { type CSSToken, TokenType, tokenizer } from "@csstools/css-tokenizer";
import parseSrcset from "@prettier/parse-srcset";
import type { LinkFormat } from "../model/markup.js";

/** A URL in some text, from `start` to `end`. */
export interface FoundLink {
  readonly start: number;
  readonly end: number;
  readonly url: string;
}

/** The links in an attribute's value or a style sheet. */
export function findLinks(text: string, format: LinkFormat): FoundLink[] {
  if (format === "css") return findCSSLinks(text);
  return format === "srcset" ? findUsableCandidates(text) : [{ start: 0, end: text.length, url: text }];
}

/** The candidates of a `srcset`; none if it is malformed. */
export function findSrcsetLinks(srcset: string): FoundLink[] {
  try {
    return parseSrcset(srcset).map(({ source: { value, startOffset } }) => ({
      start: startOffset,
      end: startOffset + value.length,
      url: value,
    }));
  } catch {
    return [];
  }
}

// The parser refuses a whole srcset for one bad candidate, where a browser drops only that one.
function findUsableCandidates(srcset: string): FoundLink[] {
  const links = findSrcsetLinks(srcset);
  if (links.length > 0) return links;
  let offset = 0;
  return srcset.split(/(?<=,\s)/).flatMap((candidate) => {
    const start = offset;
    offset += candidate.length;
    // The words of another system's placeholder are not candidates.
    const found = /[{}]/.test(candidate) ? [] : findSrcsetLinks(candidate);
    return found.map((link) => ({ ...link, start: start + link.start, end: start + link.end }));
  });
}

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

/** Replaces each link for which `replace` gives something other than its URL. */
export function replaceLinks<L extends FoundLink>(
  text: string,
  links: readonly L[],
  replace: (url: string, link: L) => string | undefined,
): string {
  let result = "";
  let copied = 0;
  for (const link of links) {
    const replacement = replace(link.url, link);
    if (replacement === undefined || replacement === link.url) continue;
    result += text.slice(copied, link.start) + replacement;
    copied = link.end;
  }
  return result + text.slice(copied);
}
