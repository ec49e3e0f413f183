// URL patterns. Only the first piece, or one straight after `//`, has a say in the host, and no piece leaves its folder.

import { Trusted } from "../data/trusted.js";
import { EncodedPiece } from "../data/url-piece.js";
import { FilledPattern } from "../model/filled-pattern.js";
import { pieceText } from "./pattern.js";
import { INVALID_URL } from "./policy.js";
import { cleanURL, encodePathAndQuery, encodePiece, isHost, withoutQuery } from "./url.js";

/** Keeps a piece from ending the URL in the language round it, such as CSS. */
export type Confine = (text: string) => string;

// A browser reads a backslash as a slash.
const OPENS_AUTHORITY = /^(?:[a-z][a-z\d+.-]*:)?[/\\]{2}/i;
const ENDS_IN_AUTHORITY = /^[^/\\]*[/\\]{2}[^/\\?#]*$/;
// After these schemes a browser takes the next word for the host, even with no slashes.
const BARE_SCHEME = /^\s*(?:https?|wss?|ftp):[/\\]*$/i;
const IN_ADDRESS = /^\s*(?:tel|sms|mailto):[^?]*$/i;
const DOT_SEGMENT = /(?<=^|[/\\])[\t\n\r]*(?:(?:\.|%2e)[\t\n\r]*){1,2}(?=[/\\]|$)/gi;
const LEADING_DOT_SEGMENTS = /^(?:\.\.?(?:\/|$))*/;

/** A URL pattern, filled with the values from index `first`; `about:invalid` if one of them does not fit its place. */
export function joinURLPattern(
  literals: readonly string[],
  values: readonly unknown[],
  first: number,
  confine: Confine | null = null,
): string {
  const url = new URLWriter(literals, confine);
  url.addAsItIs(literals[0] as string);
  for (let index = 1; index < literals.length; index++) {
    if (!url.addPiece(values[first + index - 1], index)) return INVALID_URL;
    url.addAsItIs(literals[index] as string);
  }
  return url.finish();
}

/** Whether a piece could make a segment `.` or `..`. Once a path has begun, any other only needs `encodePiece`. */
export function mayMakeDotSegment(text: string): boolean {
  return text === "" || text === "." || text === "..";
}

class URLWriter {
  readonly #literals: readonly string[];
  readonly #confine: Confine | null;
  /** Where the text from data stands in the URL. */
  readonly #pieces: { start: number; end: number }[] = [];
  #url = "";
  /** Whether the URL was meant to have a host: the template, the first piece or a trusted one wrote both slashes. */
  #hasAuthority = false;
  /** Whether the path or the query is under way, so that each further piece is only percent-encoded. */
  #isSettled = false;
  /** What the last piece was, if nothing has followed it. A path may come after an origin, and a query after either. */
  #last: "origin" | "path" | null = null;

  constructor(literals: readonly string[], confine: Confine | null) {
    this.#literals = literals;
    this.#confine = confine;
  }

  addAsItIs(text: string): void {
    if (text === "") return;
    if (!this.#isSettled && !/[/\\]/.test(this.#url))
      this.#hasAuthority = OPENS_AUTHORITY.test(cleanURL(this.#url + text));
    this.#url += text;
    this.#last = null;
  }

  /** Adds the piece that stands before the literal of that index. Returns whether it fits there. */
  addPiece(value: unknown, index: number): boolean {
    const start = this.#url.length;
    const opens = index === 1 && start === 0;
    const isWholeURL = opens && value instanceof FilledPattern;
    const given = isWholeURL ? joinURLPattern(value.wording.literals, value.pieces, 0) : pieceText(value);
    const isInAuthority = !this.#isSettled && this.#hasAuthority && ENDS_IN_AUTHORITY.test(this.#url);
    const isAtHost = isInAuthority && /[/\\]$/.test(this.#url);
    if ((isWholeURL || value instanceof EncodedPiece) && given === INVALID_URL) return false;

    if (value instanceof Trusted) {
      this.addAsItIs(given);
    } else if (opens) {
      // The first piece says where the URL starts, as "../.." does in "{root}/cart".
      const steps = (LEADING_DOT_SEGMENTS.exec(given) as RegExpExecArray)[0].length;
      this.addAsItIs(this.#confine?.(given) ?? given);
      if (steps < given.length) this.#pieces.push({ start: steps, end: this.#url.length });
    } else {
      let text: string | null;
      if (isAtHost) text = this.#asHost(given, index);
      else if (isInAuthority) text = this.#afterHost(value, index);
      else text = this.#inPathOrQuery(value);
      if (text === null) return false;
      this.#url += this.#confine?.(text) ?? text;
      this.#pieces.push({ start, end: this.#url.length });
    }
    if (opens || isAtHost) this.#last = "origin";
    return true;
  }

  #asHost(text: string, index: number): string | null {
    // With nothing there, a browser would take the first folder for the host.
    return isHost(text) || (text === "" && /^\w/.test(this.#literals[index] as string)) ? text : null;
  }

  #afterHost(value: unknown, index: number): string | null {
    const text = pieceText(value);
    if (text === "") return text;
    const rest = this.#literals.slice(index).join("0");
    const isUserInfo = /^[^/\\?#]*@/.test(rest);
    if (isUserInfo) return encodePiece(text);
    if (this.#url.endsWith(":")) return /^\d+$/.test(text) ? text : null;
    if (!/^(?:\/(?!\/)|[?#])/.test(text)) return null;
    this.#last = "path";
    return asPathAndQuery(value);
  }

  #inPathOrQuery(value: unknown): string | null {
    const text = pieceText(value);
    const encoded = value instanceof EncodedPiece ? text : encodePiece(text);
    if (this.#isSettled) return encoded;
    const url = this.#url;
    const last = /[?#]/.test(url) ? null : this.#last;
    const isPath = last === "origin" && /^\/(?!\/)/.test(text);
    const isQuery = last !== null && text.startsWith("?") && !url.endsWith("/");
    this.#last = isPath ? "path" : null;
    if (text !== "" && BARE_SCHEME.test(url)) return null;
    if (isPath || isQuery) return asPathAndQuery(value)?.slice(url.endsWith("/") ? 1 : 0) ?? null;
    if (IN_ADDRESS.test(url)) return encoded.replace(/%2B|%40/g, decodeURIComponent);
    this.#isSettled = text !== "" && /[/?#]/.test(url);
    return encoded;
  }

  finish(): string {
    const url = this.#url;
    if (this.#hasDotSegmentFromData()) return INVALID_URL;
    const cleaned = cleanURL(url);
    if (this.#hasAuthority || !OPENS_AUTHORITY.test(cleaned)) return url;
    // In "/{a}/{b}", an empty first piece would make the second a host. After "/." the slashes are part of the path.
    return /^[/\\]/.test(cleaned) ? `/.${cleaned}` : INVALID_URL;
  }

  #hasDotSegmentFromData(): boolean {
    for (const { 0: segment, index: from } of withoutQuery(this.#url).matchAll(DOT_SEGMENT)) {
      const to = from + segment.length;
      // In "..{name}", it is an empty piece that leaves the two dots alone in their segment.
      const isInIt = ({ start, end }: { start: number; end: number }): boolean =>
        start === end ? from <= start && start <= to : from < end && start < to;
      if (this.#pieces.some(isInIt)) return true;
    }
    return false;
  }
}

// The pattern of a prop or a `let` keeps its pieces apart here too, so that their slashes and ampersands are encoded.
function asPathAndQuery(value: unknown): string | null {
  if (value instanceof EncodedPiece) return value.toString();
  if (!(value instanceof FilledPattern)) return encodePathAndQuery(pieceText(value));
  const path = joinURLPattern(value.wording.literals, value.pieces, 0);
  return path === INVALID_URL ? null : encodePathAndQuery(path);
}
