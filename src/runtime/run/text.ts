// Any value where only text may stand.

import { TemplateHandle } from "../data/handle.js";
import { isObject } from "../data/kinds.js";
import { isAsyncList, isList, itemsOf } from "../data/lists.js";
import { scalarText, unwritable } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { limitExceeded, outputTooLarge } from "../errors/limits.js";
import { flattened } from "../escape/flatten.js";
import { joinPattern, pieceText } from "../escape/pattern.js";
import { Content, FixedContent } from "../model/content.js";
import { FilledPattern, ListedPattern, type Wording } from "../model/filled-pattern.js";
import { textOfHTML } from "../model/html-text.js";
import { textOfMarkup } from "../model/markup.js";
import { type Subject, siteOfValue } from "../model/site.js";
import { TextSink } from "../output/diversions.js";
import { Escaping } from "../output/utf8.js";
import { diverted, type Task } from "./fiber.js";
import { contentOf, type Frame, type Runnable } from "./frame.js";
import { settle } from "./read.js";
import { wholeOf } from "./waiting.js";

/** The text of a settled value. No value has none. */
export function* asText(frame: Frame, subject: Subject, given: unknown): Task<string> {
  if (!isObject(given)) return pieceText(given);
  if (given instanceof FilledPattern) return yield* textOfPattern(frame, subject, given);
  if (given instanceof Trusted) return given.toString();
  const content = contentOf(given);
  if (content !== undefined) return yield* textOfContent(frame, subject, content);
  const value = yield* wholeOf(frame, subject, given);
  const text = scalarText(value);
  if (text !== undefined) return text;
  if (!isList(value)) throw unwritable(value, subject);
  return yield* textOfItems(frame.below(frame, subject.place), subject, value);
}

function* textOfItems(frame: Frame, subject: Subject, list: Iterable<unknown>): Task<string> {
  const sink = new TextSink(frame.run.limits);
  const site = siteOfValue(subject);
  const items = itemsOf(list, frame.run.limits, subject.place);
  frame.run.countTurns(items.length, subject.place);
  for (const item of items)
    sink.text((yield asText(frame, site, yield* settle(frame, site, item))) as string, Escaping.Text);
  return sink.finish();
}

/** As {@link asText} for markup and patterns. Any other value stays as it is. */
export function* withoutMarkupOrPieces(frame: Frame, subject: Subject, value: unknown): Task {
  const isMarkup = value instanceof FilledPattern || value instanceof Content || value instanceof TemplateHandle;
  return isMarkup ? yield* asText(frame, subject, value) : value;
}

/** A value with text in place of `trusted()` markup, also among the pieces of a pattern or the items of an array. */
export function withTrustedAsText(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(textIfTrusted);
  if (!(value instanceof FilledPattern) || value.isPlain) return textIfTrusted(value);
  return new FilledPattern(value.wording, value.pieces.map(withTrustedAsText), false, value.count);
}

function textIfTrusted(value: unknown): unknown {
  return value instanceof Trusted ? textOfHTML(value.toString()) : value;
}

/** A settled object as the holder of a member. */
export function* asHolder(frame: Frame, subject: Subject, value: object): Task {
  if (value instanceof FilledPattern) return yield* asText(frame, subject, value);
  return isAsyncList(value) ? yield* wholeOf(frame, subject, value) : value;
}

/** A settled object as an item of a list that a template spells out. */
export function* asListItem(frame: Frame, subject: Subject, value: object): Task {
  if (!(value instanceof FilledPattern)) return value;
  const text = yield* asText(frame, subject, value);
  return value.pieces.length === 0 ? text : new ListedPattern(value, text);
}

/** As {@link asText}, but `trusted()` text and no value stay as they are. */
export function* asTextOrTrusted(frame: Frame, subject: Subject, value: unknown): Task {
  return !isObject(value) || value instanceof Trusted ? value : yield* asText(frame, subject, value);
}

/** The text content of markup. */
export function* textOfContent(frame: Frame, subject: Subject, content: Runnable | FixedContent): Task<string> {
  if (content instanceof FixedContent) return textOfMarkup(content.markup);
  const sink = new TextSink(frame.run.limits);
  yield diverted(sink, content.enter(frame, subject.place));
  return sink.finish();
}

function* textOfPattern(frame: Frame, subject: Subject, pattern: FilledPattern): Task<string> {
  if (pattern.isPlain) return joinPattern(pattern.wording.literals, pattern.pieces);
  const { literals, pieces } = flattened(pattern, true);
  const texts: string[] = [];
  for (const piece of pieces) texts.push(yield* asText(frame, subject, piece));
  checkLength(frame, literals, texts);
  return joinPattern(literals, texts);
}

/** Refuses a pattern whose text would be longer than a page may be. */
export function checkLength({ run }: Frame, literals: readonly string[], pieces: readonly unknown[]): void {
  const length = [...literals, ...pieces].reduce<number>((sum, text) => sum + pieceText(text).length, 0);
  if (length > run.limits.outputSize) throw outputTooLarge(run.limits);
}

/** A pattern with the settled values of its pieces. */
export function fillPattern({ run }: Frame, { place }: Subject, wording: Wording, pieces: unknown[]): FilledPattern {
  let isPlain = true;
  let count = 1;
  for (const piece of pieces) {
    if (isObject(piece)) isPlain = false;
    if (piece instanceof FilledPattern) count += piece.count;
  }
  // A component that passes itself a prop twice over doubles it at each depth.
  if (count > run.limits.items) throw limitExceeded("A pattern has too many pieces", run.limits, "items", place);
  return new FilledPattern(wording, pieces, isPlain, count);
}
