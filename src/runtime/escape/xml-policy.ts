// The policy for elements of an XML file that are not XHTML, SVG or MathML. No browser or framework runs anything in
// them, so data is escaped text everywhere, and only URLs have a guard. ./policy.ts has the policy for all others.

import type { Context, Guard, LinkFormat, LinkSite } from "../model/markup.js";

/** What the name of such an element starts with where a policy is asked for. No tag can have a space in its name. */
export const PLAIN_XML = "xml ";

const HOLDS_URL = /^(?:[^:]+:)?(?:link|loc|uri)$/;
const URL_ATTRIBUTE = /^(?:(?:[^:]+:)?href|src|xml:base)$/;
const HAS_URL_ATTRIBUTE = /^(?:enclosure|source|media:.+)$/;

/** The context of an element's content. `titleType` is given for a `<title>` that holds no elements. */
export function xmlContextOf(tag: string, titleType: string | null): Context {
  if (HOLDS_URL.test(tag)) return `url:${tag}`;
  // A feed reader shows the tags in a title, unless its type says that they are markup.
  return titleType === null || titleType.includes("html") ? "xml" : "title";
}

/** How an attribute is guarded, and whether it holds a link. */
export function xmlAttributePolicy(tag: string, attribute: string): { guard: Guard; links?: LinkFormat } {
  const isURL = URL_ATTRIBUTE.test(attribute) || (attribute === "url" && HAS_URL_ATTRIBUTE.test(tag));
  return isURL ? { guard: "url", links: "url" } : { guard: "text" };
}

/** Whether the text in a context is a URL. The context names the element, and then any further schemes: `url:loc ftp`. */
export function holdsURL(context: Context): boolean {
  return context.startsWith("url:");
}

/** The context of a URL that `keepURL` leaves as it is. */
export const KEPT_URL: Context = "url:";

/** Where the URL of such a context stands, unless it is kept as it is, and the schemes that it may have. */
export function linkInText(context: Context): { site: LinkSite | null; schemes: string[] } {
  const [tag = "", ...schemes] = context.slice("url:".length).split(" ");
  return { site: tag === "" ? null : { tag, attribute: "", folder: "", role: "navigation", format: "url" }, schemes };
}
