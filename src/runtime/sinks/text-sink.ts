import { type Markup, textOfMarkup } from "../model/markup.js";
import type { Sink } from "./sink.js";
import { StringCollector } from "./string-sink.js";

/** Collects the text content of markup, unescaped. */
export class TextSink extends StringCollector implements Sink {
  markup(markup: Markup): void {
    this.add(textOfMarkup(markup));
  }

  text(before: Markup, text: string): void {
    this.markup(before);
    this.add(text);
  }

  attribute(): void {
    // Attributes are no part of the text.
  }
}
