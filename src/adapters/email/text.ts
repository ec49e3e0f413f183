// The parts of an email that are plain text.
import { decodeHTML } from "entities/decode";
import { compile, type FormatCallback, type HtmlToTextOptions } from "html-to-text";
import { textOf } from "../../load/parse/tree.js";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { EmailPage } from "./page.js";

const UNSEEN = ["title", "style", "script", "template", "svg", "iframe", "noembed", "noframes", "datalist", "[hidden]"];
// What a browser puts on lines of its own, and html-to-text does not.
const BLOCKS = [
  ...["address", "center", "dialog", "hgroup", "search", "menu", "dir", "li", "dl", "dt", "dd"],
  ...["details", "summary", "figure", "figcaption", "caption", "fieldset", "legend", "option"],
];
const HIDING_STYLES = ['[style*="display:none" i]', '[style*="display: none" i]'];
const HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"];

const altText: FormatCallback = ({ attribs }, _walk, builder) => builder.addInline(attribs?.alt ?? "");

const cell: FormatCallback = ({ children }, walk, builder) => {
  walk(children, builder);
  builder.addInline(" ");
};

// The parser of html-to-text leaves the entities of a <textarea> as they are.
const textarea: FormatCallback = ({ children }, _walk, builder) => {
  builder.openBlock({ isPre: true });
  builder.addInline(decodeHTML(children[0]?.data ?? ""));
  builder.closeBlock();
};

// Lines are not wrapped and headings not put in capitals, since either would spoil a merge tag.
const CONVERSION: HtmlToTextOptions = {
  wordwrap: false,
  formatters: { altText, cell, textarea },
  // A browser also shows what stands outside <body>.
  baseElements: { selectors: [] },
  limits: { maxInputLength: Number.POSITIVE_INFINITY },
  selectors: [
    ...[...UNSEEN, ...HIDING_STYLES].map((selector) => ({ selector, format: "skip" })),
    ...HEADINGS.map((selector) => ({ selector, options: { uppercase: false, leadingLineBreaks: 2 } })),
    { selector: "a", options: { hideLinkHrefIfSameAsText: true } },
    { selector: "img", format: "altText" },
    // Most tables of an email are its layout, so a row is a line and no columns are drawn.
    ...["table", "tr"].map((selector) => ({
      selector,
      format: "block",
      options: { leadingLineBreaks: 1, trailingLineBreaks: 1 },
    })),
    ...["td", "th"].map((selector) => ({ selector, format: "cell" })),
    ...BLOCKS.map((selector) => ({ selector, format: "block" })),
    { selector: "textarea", format: "textarea" },
  ],
};

const convert = compile(CONVERSION);

function converted(html: string): string {
  try {
    return convert(html);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new HTMLSplicerError("limit-exceeded", "The email is nested too deeply to make a text part of it.", {
      cause,
    });
  }
}

/** What a reader sees of a page, with the address after each link. */
export function plainTextOf(html: string): string {
  // Designers fill spacers with no-break spaces, which would each become a line.
  return converted(html)
    .split("\n")
    .map((line) => line.trimEnd())
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

/** The text of a page's `<title>` on one line, so that no data can start another header. */
export function subjectOf(html: string): string {
  const [title] = new EmailPage(html).select("title:not(svg *)");
  if (title === undefined)
    throw new HTMLSplicerError("bad-template", "The email has no <title> to take its subject from. Add one.");
  return textOf(title)
    .replace(/[ \p{Cc}\u2028\u2029]+/gu, " ")
    .trim();
}
