import { Escape, type Hole } from "../model/hole.js";
import { type Markup, textOfMarkup } from "../model/markup.js";
import type { Sink } from "./sink.js";
import { StringCollector } from "./string-sink.js";

/** Collects the text content of markup, unescaped. */
export class TextSink extends StringCollector implements Sink {
  markup(markup: Markup): void {
    this.add(textOfMarkup(markup));
  }

  value({ before, escaping }: Hole, value: string): void {
    this.markup(before);
    // Attributes are no part of the text.
    if (escaping === Escape.Text) this.add(value);
  }
}
