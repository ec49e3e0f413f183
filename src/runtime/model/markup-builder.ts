import { textOfMarkup } from "../escape/html.js";
import { type Link, type LinkSite, Markup, NO_MARKUP, type Quoting } from "./markup.js";

/** Joins pieces of HTML into one run, keeping track of its text and links. */
export class MarkupBuilder {
  #html: string[] = [];
  #text: string[] = [];
  #links: Link[] = [];
  #length = 0;

  /** Adds HTML with no links in it. */
  add(html: string, text = ""): void {
    if (html !== "") this.#html.push(html);
    if (text !== "") this.#text.push(text);
    this.#length += html.length;
  }

  /** Adds one link, `written` as it stands in the HTML. */
  addLink(written: string, url: string, quoting: Quoting, site: LinkSite): void {
    this.#links.push({ start: this.#length, end: this.#length + written.length, url, quoting, site });
    this.add(written);
  }

  /** Adds a finished run. */
  addMarkup(markup: Markup): void {
    for (const link of markup.links ?? []) {
      this.#links.push({ ...link, start: link.start + this.#length, end: link.end + this.#length });
    }
    this.add(markup.html, textOfMarkup(markup));
  }

  /** Returns what was added, and starts again. */
  take(): Markup {
    if (this.#html.length + this.#text.length + this.#links.length === 0) return NO_MARKUP;
    const markup = new Markup(this.#html.join(""), this.#text.join(""), this.#links.length > 0 ? this.#links : null);
    this.#html = [];
    this.#text = [];
    this.#links = [];
    this.#length = 0;
    return markup;
  }
}
