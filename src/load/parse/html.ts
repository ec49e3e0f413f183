// Facts about HTML. https://html.spec.whatwg.org/multipage/parsing.html

export { DROPS_FIRST_NEWLINE, VOID } from "../../runtime/escape/elements.js";

function names(list: string): ReadonlySet<string> {
  return new Set(list.split(" "));
}

/** Elements that the parser opens again when something else closes them. */
export const FORMATTING: ReadonlySet<string> = names("a b big code em font i nobr s small strike strong tt u");

/**
 * Elements that a browser keeps in mind until their own end tag. Until then the last four hide outer formatting.
 * parse5 also lets the tags of a table round a `<template>` end it, but a browser does not.
 */
export const KEPT_IN_MIND: ReadonlySet<string> = new Set([
  ...FORMATTING,
  ...names("form applet marquee object template"),
]);

/** Elements that may have no end tag. */
export const END_TAG_OPTIONAL: ReadonlySet<string> = names(
  "html head body p li dt dd rb rt rtc rp optgroup option caption colgroup thead tbody tfoot tr td th",
);

/** Elements that can be followed only by their own kind or their parent's end, so an end tag adds nothing. */
export const ENDED_BY_WHAT_FOLLOWS: ReadonlySet<string> = names(
  "head li dt dd optgroup option caption colgroup thead tbody tfoot tr td th",
);

/** Elements whose content looks like markup, but is text. */
export const MARKUP_IS_TEXT: ReadonlySet<string> = names("title textarea iframe noembed noframes");

/** Elements whose content is only a fallback, so that a page still looks right if they are never closed. */
export const HOLDS_FALLBACK: ReadonlySet<string> = names("iframe noembed noframes noscript");

/** The elements that make a source a full document. */
export const DOCUMENT_STRUCTURE: ReadonlySet<string> = names("html head body frameset");

/** The length of the line break at an offset, if there is one. */
export function newlineLengthAt(text: string, offset: number): number {
  return /^(?:\r\n?|\n)?/.exec(text.slice(offset, offset + 2))?.[0].length ?? 0;
}

/** Splits text into the white space at its start, its middle, and the white space at its end. */
export function splitEdges(text: string): [before: string, middle: string, after: string] {
  const isSpace = (index: number): boolean => " \t\n\f\r".includes(text.charAt(index));
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}
