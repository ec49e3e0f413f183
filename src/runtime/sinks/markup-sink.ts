import { escapeAttribute, escapeText } from "../escape/html.js";
import { findLinks } from "../links/find.js";
import { Escape, type Hole } from "../model/hole.js";
import { type LinkSite, Markup } from "../model/markup.js";
import { MarkupBuilder } from "../model/markup-builder.js";
import type { Settled } from "../model/recording.js";
import { play, type Sink } from "./sink.js";

class MarkupSink extends MarkupBuilder implements Sink {
  markup(markup: Markup): void {
    this.addMarkup(markup);
  }

  value({ before, escaping, site, opened }: Hole, value: string): void {
    if (opened !== null) {
      this.value(opened.hole, opened.start + value);
      return;
    }
    this.addMarkup(before);
    if (escaping === Escape.Text) this.add(escapeText(value), value);
    else this.#addAttribute(value, site);
    if (escaping === Escape.Attribute) this.add('"');
  }

  #addAttribute(value: string, site: LinkSite | null): void {
    let copied = 0;
    if (site !== null) {
      for (const { start, end, url } of findLinks(value, site.format)) {
        this.add(escapeAttribute(value.slice(copied, start)));
        this.addLink(escapeAttribute(value.slice(start, end)), url, "quoted", site);
        copied = end;
      }
    }
    this.add(escapeAttribute(value.slice(copied)));
  }
}

/** What has been settled as one run of markup, whose links still wait for the base URL. */
export function asMarkup(settled: Settled): Markup {
  if (settled instanceof Markup) return settled;
  const sink = new MarkupSink();
  play(settled, sink);
  return sink.take();
}
