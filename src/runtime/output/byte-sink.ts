import { type Limits, outputTooLarge } from "../errors/limits.js";
import type { Linker } from "../links/linker.js";
import { type Markup, NOT_ENCODED } from "../model/markup.js";
import { pen, type Sink } from "./pen.js";
import { BRACE, byteAt, bytesUpTo, decoded, Escaping, encodeMarkup, encodeText, LAST_START, SLICE } from "./utf8.js";

type Bytes = Uint8Array<ArrayBuffer>;

const HIGH_SURROGATE = /[\ud800-\udbff]/;

/** The sink whose bytes are in the working buffer. */
let user: ByteSink | null = null;

/** Collects a page as UTF-8, without ever building its string. */
export class ByteSink implements Sink {
  readonly end: number = LAST_START;
  readonly isPage = true;
  readonly isXML: boolean = false;
  readonly linker: Linker | null;
  protected readonly limits: Limits;
  /** What has been moved out of the working buffer, and not been taken yet. */
  private chunks: Bytes[] | null = null;
  private moved = 0;
  private lastMovedByte = 0;

  constructor(limits: Limits, linker: Linker | null) {
    this.limits = limits;
    this.linker = linker;
  }

  /** How many bytes have been written in all. */
  get size(): number {
    return user === this ? this.moved + pen.at : this.moved;
  }

  get endsInBrace(): boolean {
    return (pen.at > 0 ? byteAt(pen.at - 1) : this.lastMovedByte) === BRACE;
  }

  /** Takes the working buffer. It returns the sink that had it, since a getter or filter may render a page inside another. */
  begin(): ByteSink | null {
    const interrupted = user;
    interrupted?.moveOut();
    user = this;
    return interrupted;
  }

  /** Gives the working buffer back, with nothing in it. */
  release(interrupted: ByteSink | null): void {
    user = interrupted;
    pen.at = 0;
  }

  /** Writes what it has held back, which is nothing here. With `isLast` the page is complete. */
  flush(_isLast: boolean): void {}

  /** What has been written since the last time, in memory that the caller owns. */
  takeBytes(): Bytes {
    if (this.chunks === null) return bytesUpTo(this.count());
    return joined(this.takeChunks());
  }

  /** The same as a string. */
  takeString(): string {
    if (this.chunks === null) return decoded(this.count());
    return this.takeChunks().map(decoded).join("");
  }

  markup(markup: Markup): void {
    if (markup.written && markup.byteLength === NOT_ENCODED && markup.length <= LONGEST_ENCODED) encodeMarkup(markup);
    markup.written = true;
    this.text(markup.html, Escaping.Nothing);
  }

  text(text: string, escaping: Escaping): void {
    for (let start = 0; start < text.length; ) {
      if (pen.at > LAST_START) this.moveOut();
      const slice = text.length <= SLICE ? text : sliceOf(text, start);
      pen.at = encodeText(slice, slice.length, escaping, pen.at);
      start += slice.length;
    }
  }

  private takeChunks(): Bytes[] {
    this.moveOut();
    const { chunks } = this;
    this.chunks = null;
    return chunks as Bytes[];
  }

  private moveOut(): void {
    this.chunks ??= [];
    this.chunks.push(bytesUpTo(this.count()));
  }

  // Empties the working buffer, and returns how many bytes it had.
  private count(): number {
    const length = pen.at;
    if (length > 0) this.lastMovedByte = byteAt(length - 1);
    pen.at = 0;
    this.moved += length;
    if (this.moved > this.limits.outputSize) throw outputTooLarge(this.limits);
    return length;
  }
}

// Longer markup would seldom fit into what is left of the buffer.
const LONGEST_ENCODED = 2 ** 18;

/** The slice from an offset on. It ends inside no surrogate pair, nor in a brace if it can, which would gain a comment. */
export function sliceOf(text: string, start: number): string {
  let end = start + SLICE - 1;
  if (HIGH_SURROGATE.test(text.charAt(end - 1)) || text.charAt(end - 1) === "{") end--;
  return text.slice(start, end);
}

/** Several chunks as one. */
export function joined(chunks: readonly Bytes[]): Bytes {
  if (chunks.length === 1) return chunks[0] as Bytes;
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let position = 0;
  for (const chunk of chunks) {
    whole.set(chunk, position);
    position += chunk.length;
  }
  return whole;
}
