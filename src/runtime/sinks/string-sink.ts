import { type Limits, outputTooLarge } from "../errors/limits.js";
import { escapeAttribute, escapeText } from "../escape/html.js";
import type { LinkedSink, Linker } from "../links/linker.js";
import { Escape, type Hole } from "../model/hole.js";
import type { Markup } from "../model/markup.js";
import { lengthOf } from "../support/strings.js";
import type { Sink } from "./sink.js";

// A string built by `+=` is a tree with a node for each piece, many times the size of its text.
const CHUNK = 2 ** 20;

/** Collects a string of bounded length, in memory proportional to that length. */
export class StringCollector {
  private readonly limits: Limits;
  private done = "";
  private chunk = "";
  private room: number;

  constructor(limits: Limits) {
    this.limits = limits;
    this.room = Math.min(CHUNK, limits.outputSize);
  }

  /** Appends a piece. */
  add(piece: string): void {
    const chunk = `${this.chunk}${piece}`;
    this.chunk = chunk;
    if (chunk.length > this.room) this.closeChunk();
  }

  private closeChunk(): void {
    const left = this.limits.outputSize - this.done.length - this.chunk.length;
    if (left < 0) throw outputTooLarge(this.limits);
    // Searching a string makes the engine flatten it.
    /^/.test(this.chunk);
    this.done += this.chunk;
    this.chunk = "";
    this.room = Math.min(CHUNK, left);
  }

  /** What has been added since the last call. */
  take(): string {
    const text = this.finish();
    this.done = "";
    this.chunk = "";
    return text;
  }

  /** Everything added. */
  finish(): string {
    return this.done + this.chunk;
  }
}

/** Writes a page as a string. */
export class StringSink extends StringCollector implements Sink, LinkedSink {
  private readonly linker: Linker | null;

  constructor(limits: Limits, linker: Linker | null) {
    super(limits);
    this.linker = linker;
  }

  markup(markup: Markup): void {
    this.add(this.linker !== null && markup.links !== null ? this.linker.markup(markup).html : markup.html);
  }

  value(hole: Hole, value: string): void {
    if (hole.hasLinks && this.linker !== null) this.linker.write(hole, value, this);
    else this.resolvedValue(hole.before, value, hole.escaping);
  }

  resolvedValue(before: Markup, value: string, escaping: Escape): void {
    this.add(before.html);
    if (lengthOf(value) > CHUNK) this.addInSlices(value, escaping === Escape.Text ? escapeText : escapeAttribute);
    else this.add(escaping === Escape.Text ? escapeText(value) : escapeAttribute(value));
    if (escaping === Escape.Attribute) this.add('"');
  }

  private addInSlices(text: string, escapeSlice: (slice: string) => string): void {
    for (let start = 0; start < lengthOf(text); start += CHUNK) this.add(escapeSlice(text.slice(start, start + CHUNK)));
  }
}
