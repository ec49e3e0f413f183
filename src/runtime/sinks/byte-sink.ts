import { type Limits, outputTooLarge } from "../errors/limits.js";
import type { LinkedSink, Linker } from "../links/linker.js";
import { Escape, type Hole } from "../model/hole.js";
import type { Markup } from "../model/markup.js";
import { lengthOf } from "../support/strings.js";
import type { Sink } from "./sink.js";
import {
  CAPACITY,
  encodeMarkup,
  halfPairBefore,
  hasLooseEnd,
  MOST_BYTES_PER_UNIT,
  REPLACEMENT_BYTES,
  takeBytes,
  WORD,
  writeByte,
  writeEncoded,
  writeText,
} from "./utf8.js";

const QUOTE = 0x22;
/** Longer text is written in slices. */
const SLICE = 2 ** 13;
/** Up to here, the buffer has room for any one slice and a closing quote. */
const LAST_START = CAPACITY - SLICE * MOST_BYTES_PER_UNIT - WORD;

/** The sink whose bytes are in the working buffer. */
let user: ByteSink | null = null;

/** Writes a page as UTF-8, without ever building its string. */
export class ByteSink implements Sink, LinkedSink {
  private readonly limits: Limits;
  private readonly linker: Linker | null;
  /** What has been moved out of the working buffer. */
  private chunks: Uint8Array<ArrayBuffer>[] = [];
  private moved = 0;
  private position = 0;
  /** Half a surrogate pair, kept back for the next call. */
  private carried = "";

  constructor(limits: Limits, linker: Linker | null) {
    this.limits = limits;
    this.linker = linker;
  }

  /** Runs `write`, which says whether the page has ended, and returns its bytes in memory that the caller owns. */
  collect(write: () => boolean): Uint8Array<ArrayBuffer> {
    // A getter or filter may render a page in the middle of another.
    const interrupted = user;
    if (interrupted !== null) interrupted.moveOut(0);
    user = this;
    try {
      if (this.carried !== "") this.write(this.carried, Escape.Nothing);
      this.carried = write() ? "" : halfPairBefore(this.position);
      this.moveOut(this.carried.length * REPLACEMENT_BYTES);
    } finally {
      user = interrupted;
      if (this.position > 0) takeBytes(0);
    }
    const chunks = this.chunks;
    this.chunks = [];
    return joined(chunks);
  }

  /** How many bytes have been written in all. */
  get size(): number {
    return this.moved + this.position;
  }

  markup(given: Markup): void {
    const markup = given.links !== null && this.linker !== null ? this.linker.markup(given) : given;
    const { byteLength } = markup;
    if (byteLength < 0 || this.position + byteLength > LAST_START) this.writeSlowly(markup);
    else this.position = writeEncoded(markup, this.position);
  }

  value(hole: Hole, text: string): void {
    const { linker } = this;
    if (hole.hasLinks && linker !== null) linker.write(hole, text, this);
    else this.resolvedValue(hole.before, text, hole.escaping);
  }

  resolvedValue(before: Markup, text: string, escaping: Escape): void {
    const { byteLength } = before;
    const length = lengthOf(text);
    let { position } = this;
    if (byteLength >= 0 && length <= SLICE && position + byteLength <= LAST_START) {
      position = writeText(text, length, escaping, writeEncoded(before, position));
    } else {
      this.writeSlowly(before);
      this.write(text, escaping);
      ({ position } = this);
    }
    this.position = escaping === Escape.Attribute ? writeByte(QUOTE, position) : position;
  }

  private writeSlowly(markup: Markup): void {
    const { html } = markup;
    if (markup.written && markup.byteLength < 0 && markup.length < LAST_START && !hasLooseEnd(html))
      encodeMarkup(markup);
    markup.written = true;
    this.write(html, Escape.Nothing);
  }

  private write(text: string, escaping: Escape): void {
    for (let start = 0; start === 0 || start < text.length; start += SLICE) {
      if (this.position > LAST_START) this.makeRoom();
      const slice = text.slice(start, start + SLICE);
      this.position = writeText(slice, slice.length, escaping, this.position);
    }
  }

  private makeRoom(): void {
    const half = halfPairBefore(this.position);
    this.moveOut(half.length * REPLACEMENT_BYTES);
    this.write(half, Escape.Nothing);
  }

  private moveOut(dropped: number): void {
    const length = this.position - dropped;
    this.moved += length;
    if (this.moved > this.limits.outputSize) throw outputTooLarge(this.limits);
    this.chunks.push(takeBytes(length));
    this.position = 0;
  }
}

/** Several chunks as one. */
export function joined(chunks: readonly Uint8Array<ArrayBuffer>[]): Uint8Array<ArrayBuffer> {
  if (chunks.length === 1) return chunks[0] as Uint8Array<ArrayBuffer>;
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let position = 0;
  for (const chunk of chunks) {
    whole.set(chunk, position);
    position += chunk.length;
  }
  return whole;
}
