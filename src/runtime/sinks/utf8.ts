// Writes UTF-8 into the one working buffer. Each function takes the position to write at, and returns the one after.
import { entityFor, escapeAttribute, escapeText } from "../escape/html.js";
import { Escape } from "../model/hole.js";
import type { Markup } from "../model/markup.js";
import { codeAt, lengthOf } from "../support/strings.js";

/** How many bytes the working buffer has. */
export const CAPACITY = 2 ** 20;

/** How many bytes a word copy moves at a time, and so may write past the end. */
export const WORD = 8;

/** The most bytes that one UTF-16 unit can become: `&quot;`. */
export const MOST_BYTES_PER_UNIT = 6;

/** How many bytes stand for half a surrogate pair. */
export const REPLACEMENT_BYTES = 3;

// Above this, one call to `set` beats a loop.
const LONGEST_COPIED_BY_WORDS = 96;
// Above this, the platform's encoder beats a loop, even with a separate pass to escape.
const LONGEST_ENCODED_BY_HAND = 64;
const REPLACEMENT_CHARACTER = 0xfffd;

// These never change, so the engine compiles their address and length into the code that writes to them.
const memory = new ArrayBuffer(CAPACITY);
const buffer = new Uint8Array(memory);
const view = new DataView(memory);
const encoder = new TextEncoder();

/** The last high surrogate, and the position after it: the next write may start with its other half. */
const lastHigh = { code: 0, end: -1 };

/** Encodes markup for repeated writing. */
export function encodeMarkup(markup: Markup): void {
  const bytes = encoder.encode(markup.html);
  markup.byteLength = bytes.length;
  if (bytes.length > LONGEST_COPIED_BY_WORDS) markup.bytes = bytes;
  else markup.words = wordsOf(bytes);
}

// Eight bytes travel as one double. Only a NaN could change on the way, and its top two bytes
// (0x7F or 0xFF after 0xF0 or more) never occur in UTF-8.
function wordsOf(bytes: Uint8Array): number[] {
  const padded = new Uint8Array(Math.ceil(bytes.length / WORD) * WORD);
  padded.set(bytes);
  const source = new DataView(padded.buffer);
  const words: number[] = [];
  for (let offset = 0; offset < padded.length; offset += WORD) words.push(source.getFloat64(offset, true));
  return words;
}

/** Copies markup that has been encoded. */
export function writeEncoded({ byteLength, bytes, words }: Markup, position: number): number {
  if (words === null) buffer.set(bytes as Uint8Array, position);
  else
    for (let index = 0; index < words.length; index++)
      view.setFloat64(position + index * WORD, words[index] as number, true);
  return position + byteLength;
}

/** Writes one ASCII character. */
export function writeByte(code: number, position: number): number {
  buffer[position] = code;
  return position + 1;
}

/** A copy of all that has been written. */
export function takeBytes(length: number): Uint8Array<ArrayBuffer> {
  lastHigh.end = -1;
  return buffer.slice(0, length);
}

/** The half of a pair that was written last, which the next write may complete; else "". */
export function halfPairBefore(position: number): string {
  return position === lastHigh.end ? String.fromCharCode(lastHigh.code) : "";
}

/** Whether text starts or ends with half of a pair that a neighbouring write might complete. */
export function hasLooseEnd(text: string): boolean {
  return text !== "" && (isLowSurrogate(codeAt(text, 0)) || isHighSurrogate(codeAt(text, lengthOf(text) - 1)));
}

// For each ASCII character, its entity as one word, and the length of that; 0 if it is never escaped.
const ENTITIES = Array.from({ length: 0x80 }, (_, code) => entityFor(code, true));
const ENTITY_WORDS = Float64Array.from(ENTITIES, (entity) => wordsOf(encoder.encode(entity ?? ""))[0] ?? 0);
const ENTITY_LENGTHS = Uint8Array.from(ENTITIES, (entity) => entity?.length ?? 0);

/** Escapes and encodes text of that length. */
export function writeText(text: string, length: number, escaping: Escape, position: number): number {
  if (length > LONGEST_ENCODED_BY_HAND) return writeLong(text, escaping, position);
  const plain = copyPlain(text, 0, length, position);
  return plain === length ? position + length : writeRest(text, plain, escaping, position + plain);
}

function writeLong(text: string, escaping: Escape, position: number): number {
  if (hasLooseEnd(text)) return writeRest(text, 0, escaping, position);
  let escaped = text;
  if (escaping === Escape.Text) escaped = escapeText(text);
  if (escaping >= Escape.Attribute) escaped = escapeAttribute(text);
  return position + encoder.encodeInto(escaped, new Uint8Array(memory, position)).written;
}

// Copies for as long as the text is ASCII that needs no escaping, and returns the index where it stopped.
// With no call inside it, this loop is twice as fast as one that deals with the other characters too.
function copyPlain(text: string, start: number, length: number, position: number): number {
  const shift = position - start;
  let index = start;
  for (; index + 4 <= length; index += 4) {
    const first = codeAt(text, index);
    const second = codeAt(text, index + 1);
    const third = codeAt(text, index + 2);
    const fourth = codeAt(text, index + 3);
    if ((first | second | third | fourth) >= 0x80) break;
    if (ENTITY_LENGTHS[first] || ENTITY_LENGTHS[second] || ENTITY_LENGTHS[third] || ENTITY_LENGTHS[fourth]) break;
    view.setUint32(shift + index, first | (second << 8) | (third << 16) | (fourth << 24), true);
  }
  for (; index < length; index++) {
    const code = codeAt(text, index);
    if (code >= 0x80 || ENTITY_LENGTHS[code] !== 0) break;
    buffer[shift + index] = code;
  }
  return index;
}

function writeRest(text: string, start: number, escaping: Escape, from: number): number {
  const length = lengthOf(text);
  let position = from;
  for (let index = start; index < length; ) {
    const code = codeAt(text, index++);
    position = code < 0x80 ? writeASCII(code, escaping, position) : writeUnit(code, position);
    const end = copyPlain(text, index, length, position);
    position += end - index;
    index = end;
  }
  return position;
}

function writeASCII(code: number, escaping: Escape, position: number): number {
  const isEscaped = escaping !== Escape.Nothing && entityFor(code, escaping >= Escape.Attribute) !== null;
  if (!isEscaped) return writeByte(code, position);
  view.setFloat64(position, ENTITY_WORDS[code] as number, true);
  return position + (ENTITY_LENGTHS[code] as number);
}

// A high surrogate is written as U+FFFD, and overwritten if its other half comes next.
function writeUnit(code: number, position: number): number {
  if (isHighSurrogate(code)) {
    lastHigh.code = code;
    lastHigh.end = position + REPLACEMENT_BYTES;
  } else if (!isLowSurrogate(code)) {
    return writeCodePoint(code, position);
  } else if (position === lastHigh.end) {
    return writeCodePoint(0x10000 + ((lastHigh.code & 0x3ff) << 10) + (code & 0x3ff), position - REPLACEMENT_BYTES);
  }
  return writeCodePoint(REPLACEMENT_CHARACTER, position);
}

function writeCodePoint(point: number, from: number): number {
  let position = from;
  if (point < 0x800) {
    buffer[position++] = 0xc0 | (point >> 6);
  } else {
    if (point < 0x10000) {
      buffer[position++] = 0xe0 | (point >> 12);
    } else {
      buffer[position++] = 0xf0 | (point >> 18);
      buffer[position++] = 0x80 | ((point >> 12) & 0x3f);
    }
    buffer[position++] = 0x80 | ((point >> 6) & 0x3f);
  }
  return writeByte(0x80 | (point & 0x3f), position);
}

function isHighSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xd800;
}

function isLowSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xdc00;
}
