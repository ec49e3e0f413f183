// What generated code writes with. It copies straight into the working buffer, and turns to the sink only when that
// has no room, or when the output is diverted.

import { isText } from "../data/kinds.js";
import { BRACE_BREAK } from "../escape/html.js";
import type { Linker } from "../links/linker.js";
import { type Markup, tagMarkup } from "../model/markup.js";
import { lengthOf } from "../support/strings.js";
import { BRACE, byteAt, copyMarkup, Escaping, encodeDigits, encodeText, SLICE, writeByte } from "./utf8.js";

/** Where output goes when it cannot go straight into the working buffer. */
export interface Sink {
  /** The last position at which a write may start in the buffer; -1 if the sink has to see every write. */
  readonly end: number;
  /** `null` if links stay as they are. */
  readonly linker: Linker | null;
  /** Whether what it gets ends up in the page, as against being read for its text or dropped. */
  readonly isPage: boolean;
  /** Whether it drops the characters that XML forbids. */
  readonly isXML?: boolean;
  /** Whether the last character that it got is "{". A sink that keeps no markup need not know. */
  readonly endsInBrace?: boolean;
  markup(markup: Markup): void;
  text(text: string, escaping: Escaping): void;
}

/** The sink of work that writes nothing. */
export const NO_SINK: Sink = { end: -1, linker: null, isPage: false, markup() {}, text() {} };

class Pen {
  /** The position in the working buffer. */
  at = 0;
  end = -1;
  sink: Sink = NO_SINK;
}

/** The state of writing. There is one, since only one page is written at a time. */
export const pen: Pen = new Pen();

const QUOTE = 0x22;
const CLOSING_QUOTE = tagMarkup('"');
const BETWEEN_BRACES = tagMarkup(BRACE_BREAK);

/** Sends all further output to a sink, and returns the one before. */
export function useSink(sink: Sink): Sink {
  const before = pen.sink;
  pen.sink = sink;
  pen.end = sink.end;
  return before;
}

/** Writes finished markup. */
export function writeMarkup(markup: Markup): void {
  const { at } = pen;
  if (at + markup.byteLength <= pen.end) pen.at = copyMarkup(markup, at);
  else pen.sink.markup(markup);
}

/** Markup with its links resolved. */
export function linked(markup: Markup): Markup {
  const { linker } = pen.sink;
  return linker === null ? markup : linker.markup(markup);
}

/** Writes some markup, and then a value if that is text or a number. Else it returns false. */
export function writeText(before: Markup, value: unknown, escaping: Escaping): boolean {
  if (typeof value === "string") writeString(before, value, escaping);
  else if (typeof value === "number") writeNumber(before, value, escaping);
  else writeMarkup(before);
  return isText(value);
}

/** The same for the value of an attribute or its last piece, with the closing quote. If it returns false, it has written nothing. */
export function writeAttribute(before: Markup, value: unknown): boolean {
  if (!isText(value)) return false;
  writeText(before, value, Escaping.Attribute);
  if (pen.at <= pen.end) pen.at = writeByte(QUOTE, pen.at);
  else pen.sink.markup(CLOSING_QUOTE);
  return true;
}

/** Comes before data that starts with "{". With a brace that the page has just written, Vue would evaluate it. */
export function breakAfterBrace(): void {
  if (pen.sink.endsInBrace) writeMarkup(BETWEEN_BRACES);
}

function writeString(before: Markup, text: string, escaping: Escaping): void {
  const { at } = pen;
  const length = lengthOf(text);
  if (length > SLICE || at + before.byteLength > pen.end) {
    pen.sink.markup(before);
    writeToSink(text, escaping);
    return;
  }
  const start = copyMarkup(before, at);
  pen.at = encodeText(text, length, escaping, start);
  // A first brace is rare, and cheaper to find among the bytes than in the string. Such text is written again.
  if (byteAt(start) !== BRACE) return;
  pen.at = start;
  writeToSink(text, escaping);
}

function writeToSink(text: string, escaping: Escaping): void {
  if (escaping === Escaping.Content && text.startsWith("{")) breakAfterBrace();
  pen.sink.text(text, escaping);
}

function writeNumber(before: Markup, number: number, escaping: Escaping): void {
  const { at } = pen;
  const isWhole = (number | 0) === number && number >= 0;
  if (isWhole && at + before.byteLength <= pen.end) pen.at = encodeDigits(number | 0, copyMarkup(before, at));
  else writeString(before, `${number}`, escaping);
}
