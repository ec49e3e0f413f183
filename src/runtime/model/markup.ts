import { lengthOf } from "../support/strings.js";
import { textOfHTML } from "./html-text.js";

/** What kind of element holds content. ../escape/policy.ts says what data may be in each. */
export type Context = "html" | "xml" | "words" | "text" | "title" | "json" | `${"raw" | "svg" | "url"}:${string}`;

/** What an attribute lets through, by the same policy. */
export type Guard =
  | "text"
  | "url"
  | "image"
  | "style"
  | "code"
  | "paint"
  | "boolean"
  | "customBoolean"
  | "sandbox"
  | "flag"
  | "srcset"
  | "htmx"
  | "htmxAppended"
  | "htmxSocket"
  | FrameworkGuard;

/** The guards of attributes that a client-side framework evaluates or parses. */
export type FrameworkGuard =
  "script" | "datastar" | "htmxHandlers" | "htmxTrigger" | "htmxConfig" | "htmxValues" | "htmxText";

/** Where a link stands, which decides whether and how it is resolved. */
export interface LinkSite {
  readonly tag: string;
  /** "" for a link in the text of a `<style>`. */
  readonly attribute: string;
  /** The folder of its file below the template root: "" or percent-encoded with a final slash. */
  readonly folder: string;
  /** `pinned` links belong to a file with its own `<base href>`. */
  readonly role: "asset" | "navigation" | "base" | "pinned";
  readonly format: LinkFormat;
}

/** The language that holds a link: it is the whole value, a `srcset` candidate, or part of CSS. */
export type LinkFormat = "url" | "srcset" | "css";

/** How HTML reads the text round a link. */
export type Quoting = "quoted" | "unquoted" | "raw";

/** A link inside a run of markup, from `start` to `end` of its HTML. */
export interface Link {
  readonly start: number;
  readonly end: number;
  /** As a browser reads it: entities and escapes decoded. */
  readonly url: string;
  readonly quoting: Quoting;
  readonly site: LinkSite;
}

/** The length in bytes of markup that has not been encoded. No buffer has room for that, so it takes the slow way. */
export const NOT_ENCODED = 2 ** 29;

/** A finished run of HTML. The mutable fields are caches that never change what is written. */
export class Markup {
  readonly html: string;
  readonly length: number;

  /** Its text content; `null` if that has to be read from the HTML, as for `trusted()`. */
  readonly text: string | null;
  readonly links: readonly Link[] | null;
  /** The last base it was resolved against, and the result. */
  linkedFor: object | null = null;
  linked: Markup | null = null;
  /** Its UTF-8, made on the second write: most markup that is written once is never written again. */
  bytes: Uint8Array | null = null;
  /** How many there are. Short markup has them as words of eight instead. */
  byteLength = NOT_ENCODED;
  words: readonly number[] | null = null;
  written = false;

  constructor(html: string, text: string | null, links: readonly Link[] | null = null) {
    this.html = html;
    this.length = lengthOf(html);
    this.text = text;
    this.links = links;
  }
}

/** Markup that writes nothing. */
export const NO_MARKUP: Markup = new Markup("", "");

/** Markup that is part of a tag, and so adds no text. */
export function tagMarkup(html: string): Markup {
  return html === "" ? NO_MARKUP : new Markup(html, "");
}

/** The text of markup. */
export function textOfMarkup(markup: Markup): string {
  return markup.text ?? textOfHTML(markup.html);
}

/** Markup, and then a piece of a tag. */
export function joinMarkup(first: Markup, tag: Markup): Markup {
  return new Markup(first.html + tag.html, first.text, first.links);
}
