import { type Limits, outputTooLarge } from "../errors/limits.js";
import type { Linker } from "../links/linker.js";
import type { Markup } from "../model/markup.js";
import { Mender } from "../xml/mender.js";
import { withoutForbidden } from "../xml/syntax.js";
import { ByteSink, sliceOf } from "./byte-sink.js";
import { Escaping, escaped, SLICE } from "./utf8.js";

/** A parser turns these into a newline or a space, unless they are written as references. */
const NORMALISED_IN_TEXT = /\r/g;
const NORMALISED_IN_ATTRIBUTE = /[\t\n\r]/g;

/** Collects a page that has to be well-formed. It sees every write, so HTML pages pay nothing for it. */
export class XMLSink extends ByteSink {
  override readonly end = -1;
  override readonly isXML = true;
  readonly #mender: Mender;
  /** What the mender has not been given yet. It works faster on long stretches. */
  #unmended = "";

  /** `isWeb` says whether the page starts as SVG or XHTML. */
  constructor(limits: Limits, linker: Linker | null, isWeb: boolean) {
    super(limits, linker);
    this.#mender = new Mender(isWeb);
  }

  override get endsInBrace(): boolean {
    return this.#unmended === "" ? super.endsInBrace : this.#unmended.endsWith("{");
  }

  override markup({ html, text }: Markup): void {
    if (text !== null) {
      this.#add(html);
      return;
    }
    this.flush(false);
    this.#write(this.#mender.pushEnclosed(html));
  }

  override text(text: string, escaping: Escaping): void {
    const allowed = withoutForbidden(text);
    const normalised = escaping === Escaping.Attribute ? NORMALISED_IN_ATTRIBUTE : NORMALISED_IN_TEXT;
    for (let start = 0; start < allowed.length; ) {
      const slice = sliceOf(allowed, start);
      this.#add(escaped(slice, escaping).replace(normalised, (char) => `&#${char.charCodeAt(0)};`));
      start += slice.length;
    }
  }

  override flush(isLast: boolean): void {
    const mended = this.#mender.push(this.#unmended);
    this.#unmended = "";
    this.#write(isLast ? mended + this.#mender.finish() : mended);
  }

  #add(xml: string): void {
    this.#unmended += xml;
    // The mender reads what it holds again each time, so inside one long tag the stretches grow.
    const { held } = this.#mender;
    if (this.#unmended.length < Math.max(SLICE, held)) return;
    if (held > this.limits.outputSize) throw outputTooLarge(this.limits);
    this.flush(false);
  }

  #write(xml: string): void {
    super.text(xml, Escaping.Nothing);
  }
}
