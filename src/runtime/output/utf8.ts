import { encoderInto } from "#platform";
import { entityFor, escapeAttribute, escapeContent, escapeText } from "../escape/html.js";
import type { Markup } from "../model/markup.js";
import { codeAt, lengthOf } from "../support/strings.js";

/** What is escaped in some text. */
export const enum Escaping {
  Nothing,
  /** The content of a `<title>` or a `<textarea>`. */
  Text,
  /** The content of any other element, where braces are also kept apart. */
  Content,
  Attribute,
}

/** How many bytes the working buffer has. */
export const CAPACITY = 2 ** 20;
/** Longer text is written in slices. */
export const SLICE = 2 ** 13;
/** The most bytes that one UTF-16 unit can become: a brace and the comment after it. */
const MOST_BYTES_PER_UNIT = 8;
/** How many bytes a word copy moves at a time, and so may write past the end. */
const WORD = 8;
/** Up to here, the buffer has room for any one slice. */
export const LAST_START = CAPACITY - SLICE * MOST_BYTES_PER_UNIT - WORD;

/** The code of "{". */
export const BRACE = 0x7b;

// Above this, one call to `set` beats a loop.
const LONGEST_COPIED_BY_WORDS = 160;
// Markup is turned into words behind the working buffer. One UTF-16 unit takes up to three bytes.
const ROOM_FOR_WORDS = LONGEST_COPIED_BY_WORDS * 3 + WORD;
// Above this, the platform's encoder beats a loop.
const LONGEST_ENCODED_BY_HAND = 40;
const DIGIT_ZERO = 0x30;

// These never change, so the engine compiles their address and length into the code that writes to them.
const memory = new ArrayBuffer(CAPACITY + ROOM_FOR_WORDS);
const buffer = new Uint8Array(memory);
const view = new DataView(memory);
const encodeAt = encoderInto(memory);
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Text as it stands in HTML. */
export function escaped(text: string, escaping: Escaping): string {
  if (escaping === Escaping.Content) return escapeContent(text);
  if (escaping === Escaping.Attribute) return escapeAttribute(text);
  return escaping === Escaping.Text ? escapeText(text) : text;
}

/** Encodes markup for repeated writing. */
export function encodeMarkup(markup: Markup): void {
  if (markup.length > LONGEST_COPIED_BY_WORDS) {
    markup.bytes = encoder.encode(markup.html);
    markup.byteLength = markup.bytes.length;
    return;
  }
  markup.byteLength = encodeAt(markup.html, CAPACITY);
  markup.words = doublesUpTo(CAPACITY + markup.byteLength);
}

// Eight bytes travel as one double. Only a NaN could change on the way, and its top two bytes
// (0x7F or 0xFF after 0xF0 or more) never occur in UTF-8.
function doublesUpTo(end: number): number[] {
  buffer.fill(1, end, end + WORD);
  const words: number[] = [];
  for (let offset = CAPACITY; offset === CAPACITY || offset < end; offset += WORD)
    words.push(view.getFloat64(offset, true));
  return words;
}

/** Copies markup that has been encoded. */
export function copyMarkup(markup: Markup, position: number): number {
  const { words } = markup;
  if (words === null) buffer.set(markup.bytes as Uint8Array, position);
  else
    for (let index = 0; index < words.length; index++)
      view.setFloat64(position + index * WORD, words[index] as number, true);
  return position + markup.byteLength;
}

/** Writes one ASCII character. */
export function writeByte(code: number, position: number): number {
  buffer[position] = code;
  return position + 1;
}

/** The byte at a position of the buffer. */
export function byteAt(position: number): number {
  return buffer[position] as number;
}

/** A copy of the first bytes of the buffer. */
export function bytesUpTo(length: number): Uint8Array<ArrayBuffer> {
  return buffer.slice(0, length);
}

/** The text of some bytes, or of the first bytes of the buffer. */
export function decoded(bytes: Uint8Array | number): string {
  return decoder.decode(typeof bytes === "number" ? buffer.subarray(0, bytes) : bytes);
}

/** Writes a whole number from 0 up, with no string in between. */
export function encodeDigits(number: number, position: number): number {
  let end = position + 1;
  for (let left = number; left > 9; left = (left / 10) | 0) end++;
  for (let at = end, left = number; at > position; left = (left / 10) | 0) buffer[--at] = DIGIT_ZERO + (left % 10);
  return end;
}

/** 1 for each ASCII character that some place escapes. */
const IS_SPECIAL = Uint8Array.from({ length: 0x80 }, (_, code) => Number('&<>"{'.includes(String.fromCharCode(code))));

/** Escapes and encodes text of that length. Half a surrogate pair becomes U+FFFD. */
export function encodeText(text: string, length: number, escaping: Escaping, position: number): number {
  if (length > LONGEST_ENCODED_BY_HAND) return encodeNatively(text, escaping, position);
  for (let index = 0; index < length; index++) {
    const code = codeAt(text, index);
    if (code >= 0x80 || IS_SPECIAL[code] === 1) return encodeRest(text, index, escaping, position);
    buffer[position + index] = code;
  }
  return position + length;
}

// Short text from its first character that is not plain ASCII. Braces and surrogates depend on their neighbours.
function encodeRest(text: string, from: number, escaping: Escaping, position: number): number {
  let at = position + from;
  for (let index = from, length = lengthOf(text); index < length; index++) {
    const code = codeAt(text, index);
    if (code === BRACE || (code >= 0xd800 && code <= 0xdfff)) return encodeNatively(text, escaping, position);
    const entity = escaping === Escaping.Nothing ? null : entityFor(code, escaping === Escaping.Attribute);
    if (entity === null) at = encodeUnit(code, at);
    else for (let letter = 0; letter < entity.length; letter++) buffer[at++] = codeAt(entity, letter);
  }
  return at;
}

function encodeUnit(code: number, position: number): number {
  if (code < 0x80) return writeByte(code, position);
  const last = 0x80 | (code & 0x3f);
  if (code < 0x800) return writeByte(last, writeByte(0xc0 | (code >> 6), position));
  return writeByte(last, writeByte(0x80 | ((code >> 6) & 0x3f), writeByte(0xe0 | (code >> 12), position)));
}

// Most text has nothing to escape. So it is encoded as it is, and written again only if its bytes show otherwise.
function encodeNatively(text: string, escaping: Escaping, position: number): number {
  const end = position + encodeAt(text, position);
  if (escaping === Escaping.Nothing || !hasSpecials(position, end)) return end;
  return position + encodeAt(escaped(text, escaping), position);
}

// Looks at four bytes at a time. A byte of `word ^ pattern` is zero where the two agree, and subtracting 1 then borrows
// from its top bit. One more bit is set first to find two characters at once: " and &, then < and >.
function hasSpecials(start: number, end: number): boolean {
  view.setInt32(end, 0);
  let found = 0;
  for (let at = start; at < end; at += 4) {
    const word = view.getInt32(at, true);
    const quotes = (word | 0x04040404) ^ 0x26262626;
    const angles = (word | 0x02020202) ^ 0x3e3e3e3e;
    const braces = word ^ 0x7b7b7b7b;
    found |= ((quotes - 0x01010101) & ~quotes) | ((angles - 0x01010101) & ~angles) | ((braces - 0x01010101) & ~braces);
  }
  return (found & 0x80808080) !== 0;
}
