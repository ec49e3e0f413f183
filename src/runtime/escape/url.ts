import { checkReplaceable } from "../errors/limits.js";
import { codeAt, lengthOf } from "../support/strings.js";
import { INVALID_URL, RASTER_DATA_URL, SAFE_SCHEMES } from "./policy.js";

const COLON = 0x3a;
const SPACE = 0x20;

/** A URL as a browser reads it: no tabs or line breaks, and no spaces or controls at its ends. */
export function cleanURL(url: string): string {
  let start = 0;
  let end = lengthOf(url);
  while (start < end && codeAt(url, start) <= SPACE) start++;
  while (end > start && codeAt(url, end - 1) <= SPACE) end--;
  return url.slice(start, end).replace(/[\t\n\r]/g, "");
}

/** A URL without its query and fragment. */
export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, "");
}

/** The scheme of a URL in lower case, as a browser reads it; `null` for a relative URL. */
export function schemeOf(url: string): string | null {
  // Most URLs show within a few characters that they have none.
  for (let index = 0, length = lengthOf(url); index < length; index++) {
    const code = codeAt(url, index);
    if (code === COLON && index === "https".length && url.startsWith("https")) return "https";
    if (code === COLON)
      return /^[a-z][a-z\d+.-]*(?=:)/i.exec(cleanURL(url.slice(0, index + 1)))?.[0].toLowerCase() ?? null;
    if (code === 0x2f || code === 0x3f || code === 0x23) return null;
  }
  return null;
}

/** The URL if data may supply it, else `about:invalid`. */
export function guardURL(url: string, isImage: boolean, extraSchemes: readonly string[]): string {
  const scheme = schemeOf(url);
  if (scheme === null || SAFE_SCHEMES.includes(scheme) || extraSchemes.includes(scheme)) return url;
  return isImage && RASTER_DATA_URL.test(cleanURL(url)) ? url : INVALID_URL;
}

const LONE_SURROGATE = /\p{Surrogate}/gu;

/** Percent-encodes one piece of a URL. */
export function encodePiece(text: string): string {
  for (let index = 0, length = lengthOf(text); index < length; index++) {
    // encodeURIComponent throws on a lone surrogate; a browser would send U+FFFD.
    if (isUnreserved(codeAt(text, index))) continue;
    checkReplaceable(text);
    return encodeURIComponent(text.replace(LONE_SURROGATE, "\ufffd"));
  }
  return text;
}

/** Percent-encodes only what no path, query or fragment may hold. */
export function encodePathAndQuery(text: string): string {
  return text.replace(/[^\w.~!$&'()*+,;=:@/?#[\]%-]+|%(?![\da-f]{2})/gi, encodePiece);
}

const HOST_AND_PORT = /^(?:[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*|\[[\da-f:.]+\])(?::(\d{1,5}))?$/iu;
const HIGHEST_PORT = 65_535;

/** Whether text is a name or an address, with or without a port, and nothing more. */
export function isHost(text: string): boolean {
  const match = HOST_AND_PORT.exec(text);
  return match !== null && Number(match[1] ?? 0) <= HIGHEST_PORT;
}

/** Whether a character never needs percent-encoding: a letter, a digit or one of `- . _ ~`. */
export function isUnreserved(code: number): boolean {
  if (code >= 0x61) return code <= 0x7a || code === 0x7e;
  if (code >= 0x41) return code <= 0x5a || code === 0x5f;
  return code >= 0x2d && code <= 0x39 && code !== 0x2f;
}
