import { type LinkSite, type Markup, NO_MARKUP } from "./markup.js";

/** What is escaped in some text. */
export const enum Escape {
  Nothing,
  Text,
  /** The text is the whole value of an attribute, so a quote follows it. */
  Attribute,
  /** The text is a part of such a value. */
  InAttribute,
}

/** Where one value goes: all that a sink must know of it, worked out at load. */
export class Hole {
  /** For an attribute, this ends with its opening quote. */
  readonly before: Markup;
  readonly escaping: Escape;
  /** Set if the value holds links. */
  readonly site: LinkSite | null;

  constructor(before: Markup, escaping: Escape, site: LinkSite | null) {
    this.before = before;
    this.escaping = escaping;
    this.site = site;
  }
}

/** Text in the content of an element, with nothing before it. */
export const TEXT: Hole = new Hole(NO_MARKUP, Escape.Text, null);
