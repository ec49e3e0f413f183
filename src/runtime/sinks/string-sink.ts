import { type Limits, outputTooLarge } from "../errors/limits.js";
import { escapeAttribute, escapeText } from "../escape/html.js";
import type { Linker } from "../links/linker.js";
import type { Markup } from "../model/markup.js";
import type { AttributeSlot } from "../model/slots.js";
import { lengthOf } from "../support/strings.js";
import type { Sink } from "./sink.js";

// A string built by `+=` is a tree with a node for each piece, many times the size of its text.
const CHUNK = 2 ** 20;

/** Collects a string of bounded length, in memory proportional to that length. */
export class StringCollector {
  readonly #limits: Limits;
  #finished = "";
  #chunk = "";
  #room: number;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#room = Math.min(CHUNK, limits.outputSize);
  }

  /** Appends one piece or two. */
  add(first: string, second = ""): void {
    const chunk = `${this.#chunk}${first}${second}`;
    this.#chunk = chunk;
    if (chunk.length > this.#room) this.#closeChunk();
  }

  #closeChunk(): void {
    const left = this.#limits.outputSize - this.#finished.length - this.#chunk.length;
    if (left < 0) throw outputTooLarge(this.#limits);
    // Searching a string makes the engine flatten it.
    /^/.test(this.#chunk);
    this.#finished += this.#chunk;
    this.#chunk = "";
    this.#room = Math.min(CHUNK, left);
  }

  /** Everything added. */
  finish(): string {
    return this.#finished + this.#chunk;
  }
}

/** Writes a page as a string. */
export class StringSink extends StringCollector implements Sink {
  readonly #linker: Linker | null;

  constructor(limits: Limits, linker: Linker | null) {
    super(limits);
    this.#linker = linker;
  }

  markup(markup: Markup): void {
    this.add(this.#htmlOf(markup));
  }

  text(before: Markup, text: string): void {
    const isShort = lengthOf(text) <= CHUNK;
    this.add(this.#htmlOf(before), isShort ? escapeText(text) : "");
    if (!isShort) this.#addInSlices(text, escapeText);
  }

  attribute(slot: AttributeSlot, value: string): void {
    const linked = this.#linker === null ? value : this.#linker.value(value, slot);
    const isShort = lengthOf(linked) <= CHUNK;
    this.add(slot.open.html, isShort ? escapeAttribute(linked) : "");
    if (!isShort) this.#addInSlices(linked, escapeAttribute);
    this.add('"');
  }

  #htmlOf(markup: Markup): string {
    return this.#linker !== null && markup.links !== null ? this.#linker.markup(markup).html : markup.html;
  }

  #addInSlices(text: string, escapeSlice: (slice: string) => string): void {
    for (let start = 0; start < lengthOf(text); start += CHUNK) this.add(escapeSlice(text.slice(start, start + CHUNK)));
  }
}
