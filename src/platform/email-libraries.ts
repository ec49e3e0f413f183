// The libraries of html-splicer/email, built in like ./libraries.ts. They are built as for a browser, so that no code
// which could read a file or fetch a URL is among them.
import { onFirstUse } from "./first-use.js";

/** The part of juice that applies CSS to a parsed page. It gives the selectors that it has applied. */
export interface Inliner {
  inlineDocument(page: unknown, css: string, options: Readonly<Record<string, unknown>>): ReadonlySet<string>;
}

interface JuiceSelector {
  readonly text: string;
  specificity(this: JuiceSelector): number[];
}

/** Parses HTML for juice. */
export const cheerio = onFirstUse<typeof import("cheerio")>(() => require("cheerio"));

/** Parses CSS, mistakes and all, into a tree that is written back as it was. */
export const parseCSS = onFirstUse<import("postcss").Parser<import("postcss").Root>>(() =>
  require("postcss-safe-parser"),
);

/** Makes plain text of HTML. */
export const htmlToText = onFirstUse<typeof import("html-to-text")>(() => require("html-to-text"));

/** Works out which declarations apply to each element. */
export const juice = onFirstUse<Inliner>(() => {
  weighPseudoClasses(require("juice/lib/selector.js").prototype);
  return require("juice/lib/inline.js")({});
});

// juice 11 gives a pseudo-class the weight of a tag name, and CSS that of a class. No other code sees this copy of it.
function weighPseudoClasses(prototype: JuiceSelector): void {
  const { specificity } = prototype;
  prototype.specificity = function () {
    const [attribute = 0, ids = 0, classes = 0, tags = 0] = specificity.call(this);
    const count = this.text.replace(/\\.|\[[^\]]*\]/g, "").match(/:(?!not\()/g)?.length ?? 0;
    return [attribute, ids, classes + count, tags - count];
  };
}
