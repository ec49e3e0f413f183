import { entityFor } from "../escape/html.js";
import type { EncodedMarkup } from "../model/markup.js";
import { codeAt } from "../support/strings.js";

/** The one encoder. */
export const encoder: TextEncoder = new TextEncoder();

/** How many bytes a word copy moves at a time, and so may write past the end. */
export const WORD = 8;

// Above this, one call to `set` beats a loop.
const LONGEST_COPIED_BY_WORDS = 48;

/** Encodes markup for repeated writing. */
export function encodeMarkup(html: string): EncodedMarkup {
  const bytes = encoder.encode(html);
  if (bytes.length > LONGEST_COPIED_BY_WORDS) return { length: bytes.length, bytes, words: null };

  // Eight bytes travel as one double. Only a NaN could change on the way, and its top two bytes
  // (0x7F or 0xFF after 0xF0 or more) never occur in UTF-8.
  const padded = new Uint8Array(Math.ceil(bytes.length / WORD) * WORD);
  padded.set(bytes);
  const view = new DataView(padded.buffer);
  const words: number[] = [];
  for (let offset = 0; offset < padded.length; offset += WORD) words.push(view.getFloat64(offset, true));
  return { length: bytes.length, bytes, words };
}

// For each ASCII character, its entity as one word, and the length of that; 0 if it is never escaped.
const ENTITIES = Array.from({ length: 0x80 }, (_, code) => entityFor(code, true));
const ENTITY_WORDS = Float64Array.from(ENTITIES, (entity) =>
  entity === null ? 0 : (encodeMarkup(entity).words?.[0] ?? 0),
);
const ENTITY_LENGTHS = Uint8Array.from(ENTITIES, (entity) => entity?.length ?? 0);

/** Writes the entity for a character, and returns the position after it. */
export function writeEntity(view: DataView, position: number, code: number): number {
  view.setFloat64(position, ENTITY_WORDS[code] as number, true);
  return position + (ENTITY_LENGTHS[code] as number);
}

/**
 * Copies text from `start` for as long as it is ASCII that needs no escaping, and returns where it stopped.
 * With no call inside it, this loop is twice as fast as one that deals with the other characters too.
 */
export function copyPlain(text: string, start: number, length: number, bytes: Uint8Array, position: number): number {
  const shift = position - start;
  let index = start;
  for (; index < length; index++) {
    const code = codeAt(text, index);
    if (code >= 0x80 || ENTITY_LENGTHS[code] !== 0) break;
    bytes[shift + index] = code;
  }
  return index;
}

/** Whether a UTF-16 unit is the first half of a pair. */
export function isHighSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xd800;
}

/** Whether a UTF-16 unit is the second half of a pair. */
export function isLowSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xdc00;
}

/** Writes the four bytes of a surrogate pair, and returns the position after them. */
export function writePair(bytes: Uint8Array, position: number, high: number, low: number): number {
  const point = 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff);
  bytes[position] = 0xf0 | (point >> 18);
  bytes[position + 1] = 0x80 | ((point >> 12) & 0x3f);
  bytes[position + 2] = 0x80 | ((point >> 6) & 0x3f);
  bytes[position + 3] = 0x80 | (point & 0x3f);
  return position + 4;
}

/** Writes the two or three bytes of a character from U+0080 to U+FFFF, and returns the position after them. */
export function writeUnit(bytes: Uint8Array, position: number, code: number): number {
  if (code < 0x800) {
    bytes[position] = 0xc0 | (code >> 6);
    bytes[position + 1] = 0x80 | (code & 0x3f);
    return position + 2;
  }
  bytes[position] = 0xe0 | (code >> 12);
  bytes[position + 1] = 0x80 | ((code >> 6) & 0x3f);
  bytes[position + 2] = 0x80 | (code & 0x3f);
  return position + 3;
}
