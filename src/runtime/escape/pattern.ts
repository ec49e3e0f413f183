// Patterns, filled with settled values.
import { TemplateHandle } from "../data/handle.js";
import { tagOf } from "../data/kinds.js";
import { isList, itemsOf } from "../data/lists.js";
import { isIterableText, scalarText, unwritable } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { EncodedPiece } from "../data/url-piece.js";
import { type Limits, limitExceeded, outputTooLarge } from "../errors/limits.js";
import type { Subject } from "../model/expression.js";
import { Content } from "../model/program.js";
import { codeAt, lengthOf } from "../support/strings.js";
import { INVALID_URL } from "./policy.js";
import { encodePathAndQuery, encodePiece, isHost } from "./url.js";

const SLASH = 0x2f;
const BEFORE_HOST = /^\s*(?:[a-z][a-z\d+.-]*:)?\/\/$/i;

/** The text of one settled piece. */
export function pieceText(value: unknown): string {
  if (typeof value === "string") return value;
  return value === undefined || value === null ? "" : `${value}`;
}

/** A pattern filled with the values from index `first`. */
export function joinPattern(literals: readonly string[], values: readonly unknown[], first: number): string {
  let text = literals[0] as string;
  for (let index = 1; index < literals.length; index++) {
    text += pieceText(values[first + index - 1]) + literals[index];
  }
  return text;
}

/** What is done to the pieces of a URL in one kind of place. */
export interface URLSyntax {
  /** Percent-encodes an ordinary piece. */
  readonly encode: (text: string) => string;
  /** Keeps any piece from ending the URL in the language round it. */
  readonly confine: ((text: string) => string) | null;
}

const WHOLE_ATTRIBUTE: URLSyntax = { encode: encodePiece, confine: null };

/** As {@link joinPattern}, with each piece encoded for its place in the URL. One that opens the URL stays whole. */
export function joinURLPattern(
  literals: readonly string[],
  values: readonly unknown[],
  first: number,
  { encode, confine }: URLSyntax = WHOLE_ATTRIBUTE,
): string {
  let url = literals[0] as string;
  let followsOrigin = false;
  let followsRoute = false;
  for (let index = 1; index < literals.length; index++) {
    const value = values[first + index - 1];
    const after = literals[index] as string;
    const opens = index === 1 && url === "";
    const isAtHost = mayEndInTwoSlashes(literals[index - 1] as string) && BEFORE_HOST.test(url);
    let text = pieceText(value);
    const isPath: boolean = followsOrigin && /^\/(?!\/)/.test(text) && !/[?#]/.test(url);
    if (typeof value !== "object" || !(value instanceof Trusted)) {
      const isEncoded = typeof value === "object" && value instanceof EncodedPiece;
      if (isEncoded && text === INVALID_URL) return INVALID_URL;
      if (isAtHost) {
        // With nothing there, a browser would take the first folder for the host.
        if (!isHost(text) && (text !== "" || !/^\w/.test(after))) return INVALID_URL;
      } else if (isPath) {
        text = (isEncoded ? text : encodePathAndQuery(text)).slice(url.endsWith("/") ? 1 : 0);
      } else if (followsRoute && text.startsWith("?") && !/[?#]|\/$/.test(url)) {
        if (!isEncoded) text = encodePathAndQuery(text);
      } else if (!opens) {
        if (!isEncoded) text = encode(text);
        if (index > 1 && url === "/" && text.startsWith("/")) url = "/./";
      }
      if (confine !== null) text = confine(text);
    }
    url += text + after;
    followsOrigin = (opens || isAtHost) && after === "";
    followsRoute = followsOrigin || (isPath && after === "");
  }
  // In "/{a}/{b}", an empty first piece would make the second a host.
  return literals[0] === "/" && /^\/[/\\]/.test(url) ? `/.${url}` : url;
}

function mayEndInTwoSlashes(literal: string): boolean {
  const length = lengthOf(literal);
  return length > 1 && codeAt(literal, length - 2) === SLASH;
}

/** An object as a piece of a URL, if it is encoded in a way of its own; else `undefined`. */
export function urlPieceOf(value: unknown, limits: Limits, subject: Subject): EncodedPiece | undefined {
  if (value instanceof EncodedPiece) return value;
  if (tagOf(value) === "URLSearchParams") return new EncodedPiece(`${value}`);
  return isList(value) && !isIterableText(value) ? encodeList(value, limits, subject) : undefined;
}

function encodeList(list: Iterable<unknown>, limits: Limits, subject: Subject): EncodedPiece | undefined {
  const texts: string[] = [];
  const pending: unknown[] = [list];
  let seen = 0;
  let size = 0;
  while (pending.length > 0) {
    const item = pending.pop();
    if (item === null || item === undefined) continue;
    // Only the evaluator can get the text of markup.
    if (item instanceof TemplateHandle || item instanceof Content) return undefined;
    if (isList(item) && !isIterableText(item)) {
      const items = itemsOf(item, limits, subject.place);
      seen += items.length;
      if (seen > limits.items) throw limitExceeded("A list does not seem to end", limits, "items", subject.place);
      for (const inner of items.toReversed()) pending.push(inner);
      continue;
    }
    const text = item instanceof Trusted ? item.toString() : scalarText(item);
    if (text === undefined) throw unwritable(item, subject);
    size += text.length;
    if (size > limits.outputSize) throw outputTooLarge(limits);
    texts.push(item instanceof Trusted ? text : encodePiece(text));
  }
  return new EncodedPiece(texts.join(","));
}
