import { Pieces } from "../support/pieces.js";
import { type Link, type LinkSite, Markup, NO_MARKUP, type Quoting, textOfMarkup } from "./markup.js";

/** Joins pieces of HTML into one run, keeping track of its text and links. */
export class MarkupBuilder {
  readonly #html = new Pieces();
  readonly #text = new Pieces();
  #links: Link[] | null = null;
  #length = 0;

  /** Adds HTML with no links in it. */
  add(html: string, text = ""): void {
    this.#html.add(html);
    this.#text.add(text);
    this.#length += html.length;
  }

  /** Adds one link, `written` as it stands in the HTML. */
  addLink(written: string, url: string, quoting: Quoting, site: LinkSite): void {
    this.#links ??= [];
    this.#links.push({ start: this.#length, end: this.#length + written.length, url, quoting, site });
    this.add(written);
  }

  /** Adds a finished run. */
  addMarkup(markup: Markup): void {
    for (const link of markup.links ?? []) {
      this.#links ??= [];
      this.#links.push({ ...link, start: link.start + this.#length, end: link.end + this.#length });
    }
    this.add(markup.html, textOfMarkup(markup));
  }

  /** Returns what was added, and starts again. */
  take(): Markup {
    const [html, text, links] = [this.#html.take(), this.#text.take(), this.#links];
    this.#links = null;
    this.#length = 0;
    return html === "" && text === "" && links === null ? NO_MARKUP : new Markup(html, text, links);
  }
}
