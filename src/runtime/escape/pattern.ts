// Patterns, filled with settled values.

import { Trusted } from "../data/trusted.js";
import { EncodedPiece } from "../data/url-piece.js";
import type { Limits } from "../errors/limits.js";
import type { Term } from "../model/terms.js";
import { encodePiece } from "./url.js";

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

/** As {@link joinPattern}, with each piece percent-encoded except one that opens the URL. */
export function joinURLPattern(literals: readonly string[], values: readonly unknown[], first: number): string {
  let url = literals[0] as string;
  for (let index = 1; index < literals.length; index++) {
    const value = values[first + index - 1];
    const staysWhole = (index === 1 && url === "") || value instanceof Trusted;
    url += (staysWhole ? pieceText(value) : encodePiece(pieceText(value))) + literals[index];
  }
  // In "/{a}/{b}", an empty first piece would make the second a host.
  return literals[0] === "/" && /^\/[/\\]/.test(url) ? `/.${url}` : url;
}

/** An object as a piece of a URL, if it is encoded in a way of its own; else `undefined`. */
export function urlPieceOf(value: unknown, _limits: Limits, _term: Term): EncodedPiece | undefined {
  return value instanceof EncodedPiece ? value : undefined;
}
