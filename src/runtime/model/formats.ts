// The kinds of template file, by extension.

import type { Context } from "./markup.js";

/** How a template is read, written and sent. */
export interface Format {
  /** The context at the top of the file: `xml` if it is read as XML, else `html`. */
  readonly context: Context;
  /** Whether its output has to be well-formed XML. */
  readonly isWellFormed: boolean;
  readonly mediaType: string;
}

const HTML: Format = { context: "html", isWellFormed: false, mediaType: "text/html" };

// SVG and XHTML are read as HTML, since pages include them and they hold HTML's forms and heads.
const FORMATS: ReadonlyMap<string, Format> = new Map([
  [".html", HTML],
  [".htm", HTML],
  [".xhtml", { ...HTML, isWellFormed: true }],
  [".svg", { ...HTML, isWellFormed: true, mediaType: "image/svg+xml" }],
  [".xml", { context: "xml", isWellFormed: true, mediaType: "application/xml" }],
  [".rss", { context: "xml", isWellFormed: true, mediaType: "application/rss+xml" }],
  [".atom", { context: "xml", isWellFormed: true, mediaType: "application/atom+xml" }],
]);

/** The extensions of templates, with their dots. */
export const TEMPLATE_EXTENSIONS: readonly string[] = [...FORMATS.keys()];

/** The end of a template's file name. Any other name gets ".html", so that one from a request cannot reach ".env". */
export const TEMPLATE_EXTENSION: RegExp = new RegExp(`(?:\\${TEMPLATE_EXTENSIONS.join("|\\")})$`, "i");

// A note may follow the name of a file, as in "feed.xml (root 2)".
const EXTENSION_BEFORE_NOTE = /(\.\w+)(?: \((?:root|HTML from) .*)?$/s;

/** The format of the template with that name. */
export function formatOf(name: string): Format {
  return FORMATS.get(EXTENSION_BEFORE_NOTE.exec(name)?.[1]?.toLowerCase() ?? "") ?? HTML;
}

/** Whether the template with that name is read as XML. */
export function isXMLFile(name: string): boolean {
  return formatOf(name).context === "xml";
}
