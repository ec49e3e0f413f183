import { type Limits, outputTooLarge } from "../errors/limits.js";
import { escapeAttribute, escapeText } from "../escape/html.js";
import type { Linker } from "../links/linker.js";
import type { Markup } from "../model/markup.js";
import type { AttributeSlot } from "../model/slots.js";
import { codeAt, lengthOf } from "../support/strings.js";
import type { Sink } from "./sink.js";
import {
  copyPlain,
  encodeMarkup,
  encoder,
  isHighSurrogate,
  isLowSurrogate,
  WORD,
  writeEntity,
  writePair,
  writeUnit,
} from "./utf8.js";

const enum Escape {
  Nothing,
  Text,
  Attribute,
}

const QUOTE = 0x22;
const REPLACEMENT_CHARACTER = 0xfffd;
const REPLACEMENT_BYTES = 3;
/** The most bytes that one UTF-16 unit can become: `&quot;`. */
const MOST_BYTES_PER_UNIT = 6;
/** Above this, the native encoder beats a loop, even with a separate pass to escape. */
const LONGEST_ENCODED_BY_HAND = 64;
const ROOM_FOR_SHORT_TEXT = LONGEST_ENCODED_BY_HAND * MOST_BYTES_PER_UNIT + WORD;
const SLICE = 2 ** 16;
const FIRST_CAPACITY = 2 ** 16;
const LARGEST_KEPT = 2 ** 22;

// The working buffer is lent to one sink at a time, so a getter or filter that renders gets its own.
let spare: { readonly bytes: Uint8Array<ArrayBuffer>; readonly view: DataView } | null = null;

/** Writes a page as UTF-8, without ever building its string. */
export class ByteSink implements Sink {
  readonly #limits: Limits;
  readonly #linker: Linker | null;
  #bytes: Uint8Array<ArrayBuffer>;
  #view: DataView;
  #length = 0;
  /** A high surrogate that ended a write, and where: the next write may start with its other half. */
  #lastHigh = 0;
  #lastHighEnd = -1;

  constructor(limits: Limits, linker: Linker | null) {
    this.#limits = limits;
    this.#linker = linker;
    this.#bytes = spare?.bytes ?? new Uint8Array(FIRST_CAPACITY);
    this.#view = spare?.view ?? new DataView(this.#bytes.buffer);
    spare = null;
  }

  markup(given: Markup): void {
    const markup = this.#linker !== null && given.links !== null ? this.#linker.markup(given) : given;
    const encoded = markup.encoded;
    if (encoded === null) {
      this.#writeUnencoded(markup);
      return;
    }
    const start = this.#length;
    if (start + encoded.length + WORD > this.#bytes.length) this.#grow(encoded.length + WORD);
    const words = encoded.words;
    if (words === null) {
      this.#bytes.set(encoded.bytes, start);
    } else {
      const view = this.#view;
      for (let index = 0; index < words.length; index++)
        view.setFloat64(start + index * WORD, words[index] as number, true);
    }
    this.#length = start + encoded.length;
  }

  text(before: Markup, text: string): void {
    this.markup(before);
    this.#write(text, Escape.Text);
  }

  attribute(slot: AttributeSlot, value: string): void {
    const linked = this.#linker === null ? value : this.#linker.value(value, slot);
    this.markup(slot.open);
    this.#write(linked, Escape.Attribute);
    this.#bytes[this.#length++] = QUOTE;
  }

  /** The page, in memory that the caller owns. */
  bytes(): Uint8Array<ArrayBuffer> {
    if (this.#length > this.#limits.outputSize) throw outputTooLarge(this.#limits);
    const page = this.#bytes.slice(0, this.#length);
    if (this.#bytes.length <= LARGEST_KEPT) spare = { bytes: this.#bytes, view: this.#view };
    return page;
  }

  #writeUnencoded(markup: Markup): void {
    const { html } = markup;
    if (markup.written && !hasLooseEnd(html)) markup.encoded = encodeMarkup(html);
    markup.written = true;
    this.#write(html, Escape.Nothing);
  }

  // Every write leaves room for one more byte, the closing quote of an attribute.
  #write(text: string, escaping: Escape): void {
    const length = lengthOf(text);
    if (length > LONGEST_ENCODED_BY_HAND) {
      this.#writeInSlices(text, escaping);
      return;
    }
    if (this.#length + ROOM_FOR_SHORT_TEXT > this.#bytes.length) this.#grow(ROOM_FOR_SHORT_TEXT);
    const plain = copyPlain(text, 0, length, this.#bytes, this.#length);
    this.#length += plain;
    if (plain < length) this.#writeRest(text, plain, length, escaping);
  }

  // Goes on from a character that is not plain.
  #writeRest(text: string, start: number, length: number, escaping: Escape): void {
    let position = this.#length;
    for (let index = start; index < length; ) {
      const code = codeAt(text, index++);
      position = code < 0x80 ? this.#writeSpecial(code, position, escaping) : this.#writeNonASCII(code, position);
      const end = copyPlain(text, index, length, this.#bytes, position);
      position += end - index;
      index = end;
    }
    this.#length = position;
  }

  #writeInSlices(text: string, escaping: Escape): void {
    const length = lengthOf(text);
    for (let start = 0; start < length; start += SLICE) {
      this.#writeLong(length <= SLICE ? text : text.slice(start, start + SLICE), escaping);
    }
  }

  #writeSpecial(code: number, position: number, escaping: Escape): number {
    if (escaping === Escape.Nothing || (escaping === Escape.Text && code === QUOTE)) {
      this.#bytes[position] = code;
      return position + 1;
    }
    return writeEntity(this.#view, position, code);
  }

  // A high surrogate is written as U+FFFD, and overwritten if its other half comes next.
  #writeNonASCII(code: number, position: number): number {
    if (isHighSurrogate(code)) {
      this.#lastHigh = code;
      this.#lastHighEnd = position + REPLACEMENT_BYTES;
    } else if (!isLowSurrogate(code)) {
      return writeUnit(this.#bytes, position, code);
    } else if (position === this.#lastHighEnd) {
      return writePair(this.#bytes, position - REPLACEMENT_BYTES, this.#lastHigh, code);
    }
    return writeUnit(this.#bytes, position, REPLACEMENT_CHARACTER);
  }

  #writeLong(text: string, escaping: Escape): void {
    if (hasLooseEnd(text)) {
      const start = isLowSurrogate(codeAt(text, 0)) ? 1 : 0;
      const end = isHighSurrogate(codeAt(text, lengthOf(text) - 1)) ? lengthOf(text) - 1 : lengthOf(text);
      this.#write(text.slice(0, start), escaping);
      this.#encode(text.slice(start, end), escaping);
      this.#write(text.slice(end), escaping);
    } else {
      this.#encode(text, escaping);
    }
  }

  #encode(text: string, escaping: Escape): void {
    let escaped = text;
    if (escaping === Escape.Text) escaped = escapeText(text);
    if (escaping === Escape.Attribute) escaped = escapeAttribute(text);
    const most = escaped.length * REPLACEMENT_BYTES + 1;
    if (this.#length + most > this.#bytes.length) this.#grow(most);
    this.#length += encoder.encodeInto(escaped, this.#bytes.subarray(this.#length, this.#length + most)).written;
  }

  #grow(extra: number): void {
    const { outputSize } = this.#limits;
    if (this.#length > outputSize) throw outputTooLarge(this.#limits);
    const doubled = Math.min(this.#bytes.length * 2, outputSize + SLICE * MOST_BYTES_PER_UNIT);
    const larger = new Uint8Array(Math.max(doubled, this.#length + extra));
    larger.set(this.#bytes.subarray(0, this.#length));
    this.#bytes = larger;
    this.#view = new DataView(larger.buffer);
  }
}

// Whether text starts or ends with half of a pair that a neighbouring write might complete.
function hasLooseEnd(text: string): boolean {
  return isLowSurrogate(codeAt(text, 0)) || isHighSurrogate(codeAt(text, lengthOf(text) - 1));
}
