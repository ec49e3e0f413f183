// Sinks that take the place of the page's for a while, and see every write.

import { type Limits, outputTooLarge } from "../errors/limits.js";
import type { Linker } from "../links/linker.js";
import { type Markup, textOfMarkup } from "../model/markup.js";
import { Pieces } from "../support/pieces.js";
import { NO_SINK, pen, type Sink, useSink } from "./pen.js";
import { Escaping, escaped, SLICE } from "./utf8.js";

/** Collects a string of bounded length. */
abstract class Collector {
  readonly end = -1;
  readonly #limits: Limits;
  readonly #pieces = new Pieces();
  #length = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Everything that it has got. */
  finish(): string {
    return this.#pieces.take();
  }

  protected add(piece: string): void {
    this.#length += piece.length;
    if (this.#length > this.#limits.outputSize) throw outputTooLarge(this.#limits);
    this.#pieces.add(piece);
  }
}

/** Collects the text content of what is written, unescaped. */
export class TextSink extends Collector implements Sink {
  readonly linker = null;
  readonly isPage = false;

  markup(markup: Markup): void {
    this.add(textOfMarkup(markup));
  }

  text(text: string, escaping: Escaping): void {
    if (escaping !== Escaping.Attribute) this.add(text);
  }
}

/** Collects what is written as HTML. */
export class HTMLSink extends Collector implements Sink {
  readonly linker: Linker | null;
  readonly isPage: boolean;
  endsInBrace = false;

  constructor(limits: Limits, linker: Linker | null, isPage = true) {
    super(limits);
    this.isPage = isPage;
    this.linker = linker;
  }

  markup(markup: Markup): void {
    this.add(markup.html);
  }

  text(text: string, escaping: Escaping): void {
    for (let start = 0; start < text.length; start += SLICE)
      this.add(escaped(text.slice(start, start + SLICE), escaping));
  }

  protected override add(piece: string): void {
    super.add(piece);
    if (piece !== "") this.endsInBrace = piece.endsWith("{");
  }
}

/** Puts a newline in front of content that starts with one, and then steps aside. */
export class NewlineKeeper implements Sink {
  readonly end = -1;
  readonly isPage = true;
  readonly linker: Linker | null;
  readonly isXML: boolean;
  readonly #outer: Sink;

  constructor(outer: Sink) {
    this.#outer = outer;
    this.linker = outer.linker;
    this.isXML = outer.isXML === true;
  }

  markup(markup: Markup): void {
    this.#begin(markup.html);
    this.#outer.markup(markup);
  }

  text(text: string, escaping: Escaping): void {
    this.#begin(text);
    this.#outer.text(text, escaping);
  }

  #begin(start: string): void {
    if (start === "" || pen.sink !== this) return;
    useSink(this.#outer);
    if (start.startsWith("\n") || start.startsWith("\r")) this.#outer.text("\n", Escaping.Nothing);
  }
}

/** What {@link FIRST_WRITE} throws. */
export const SOMETHING_IS_WRITTEN: object = {};

function stopAt(written: string): void {
  if (written !== "") throw SOMETHING_IS_WRITTEN;
}

/** Stops the work at its first character, which shows that some content is not empty. */
export const FIRST_WRITE: Sink = { ...NO_SINK, markup: ({ html }) => stopAt(html), text: stopAt };
