// The parts of an email that are plain text.
import type { FormatCallback, HtmlToTextOptions } from "html-to-text";
import { htmlToText } from "../../platform/email-libraries.js";
import { onFirstUse } from "../../platform/first-use.js";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { EmailPage } from "./page.js";

const UNSEEN = ["head", "title", "style", "script", "template", "svg", "[hidden]"];
const HIDING_STYLES = ['[style*="display:none" i]', '[style*="display: none" i]'];
const HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"];

const altText: FormatCallback = ({ attribs }, _walk, builder) => builder.addInline(attribs?.alt ?? "");

const cell: FormatCallback = ({ children }, walk, builder) => {
  walk(children, builder);
  builder.addInline(" ");
};

// Lines are not wrapped and headings not put in capitals, since either would spoil a merge tag.
const CONVERSION: HtmlToTextOptions = {
  wordwrap: false,
  formatters: { altText, cell },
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
    ...["dt", "dd", "center", "address", "caption", "figcaption"].map((selector) => ({ selector, format: "block" })),
  ],
};

const converter = onFirstUse(() => htmlToText().compile(CONVERSION));

function converted(html: string): string {
  try {
    return converter()(html);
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
  const page = new EmailPage(html);
  const [title] = page.select("title:not(svg *)");
  if (title === undefined)
    throw new HTMLSplicerError("bad-template", "The email has no <title> to take its subject from. Add one.");
  return page
    .textOf(title)
    .replace(/[ \p{Cc}\u2028\u2029]+/gu, " ")
    .trim();
}
