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

/** A link whose start is written already, in the markup before its hole. */
export interface OpenedLink {
  readonly start: string;
  /** What that start is relative to, which decides whether a base URL changes it. */
  readonly from: "host" | "root" | "folder";
  /** The hole for all of the link, for when it has to be resolved or rewritten. */
  readonly hole: Hole;
  /** A cache: the last base it was resolved against, and the markup up to the end of the start. */
  linkedFor: object | null;
  linked: Markup | null;
}

/** The words of one pattern in one attribute, as the holes for its pieces and the markup after the last. */
export interface Stencil {
  readonly wording: object;
  /** `null` if the pattern cannot be written in pieces. */
  readonly holes: readonly Hole[] | null;
  readonly end: Markup;
  /** The stencil for another pattern in the same attribute, and how many there are from this one on. */
  readonly next: Stencil | null;
  readonly count: number;
}

/** Where one value goes: all that a sink must know of it, worked out at load. */
export class Hole {
  /** For an attribute, this ends with its opening quote. */
  readonly before: Markup;
  readonly escaping: Escape;
  /** Set if the value holds links. */
  readonly site: LinkSite | null;

  readonly opened: OpenedLink | null;
  /** Whether a base URL may change the value, or the markup before it. */
  readonly hasLinks: boolean;
  /** Caches for an attribute: the stencils of its patterns, and its hole with no markup in front. */
  stencils: Stencil | null = null;
  bare: Hole | null = null;

  constructor(before: Markup, escaping: Escape, site: LinkSite | null, opened: OpenedLink | null = null) {
    this.opened = opened;
    this.hasLinks = opened !== null || site !== null || before.links !== null;
    this.before = before;
    this.escaping = escaping;
    this.site = site;
  }
}

/** Text in the content of an element, with nothing before it. */
export const TEXT: Hole = new Hole(NO_MARKUP, Escape.Text, null);
