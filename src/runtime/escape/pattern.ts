// Patterns, filled with settled values.

import { TemplateHandle } from "../data/handle.js";
import { tagOf } from "../data/kinds.js";
import { isList, itemsOf } from "../data/lists.js";
import { isIterableText, scalarText, unwritable } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { EncodedPiece } from "../data/url-piece.js";
import { type Limits, limitExceeded, outputTooLarge } from "../errors/limits.js";
import { Content } from "../model/content.js";
import type { Subject } from "../model/site.js";
import { encodePiece } from "./url.js";

/** The text of one settled piece. */
export function pieceText(value: unknown): string {
  if (typeof value === "string") return value;
  return value === undefined || value === null ? "" : `${value}`;
}

/** A pattern filled with its values. */
export function joinPattern(literals: readonly string[], values: readonly unknown[]): string {
  let text = literals[0] as string;
  for (let index = 1; index < literals.length; index++) {
    text += pieceText(values[index - 1]) + literals[index];
  }
  return text;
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
    // The text of markup needs a frame to run in.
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
