// Output is UTF-8, so a page that declares another encoding is made to say so.
import { normalizeEncoding } from "@exodus/bytes/encoding.js";
import type { Attribute, Element } from "../parse/tree.js";

const IN_CONTENT_TYPE = /(charset\s*=\s*["']?)([^\s"';]+)/i;
const IN_XML_DECLARATION = /^(<\?xml\s[^>]{0,100}?encoding\s*=\s*["'])([^"'>]+)/;

/** The pattern that finds the label in an attribute's value, as its second group. */
function labelPattern(element: Element, attribute: Attribute): RegExp | null {
  if (element.policyName !== "meta") return null;
  if (attribute.name === "charset") return /^(\s*)(\S+)/;
  const isContentType =
    attribute.name === "content" && element.attribute("http-equiv")?.toLowerCase() === "content-type";
  return isContentType ? IN_CONTENT_TYPE : null;
}

/** An attribute that, if it declares an encoding, declares the one that output has. */
export function attributeAsUTF8(element: Element, attribute: Attribute): Attribute {
  const pattern = labelPattern(element, attribute);
  return pattern === null
    ? attribute
    : { ...attribute, writtenValue: attribute.writtenValue.replace(pattern, relabel) };
}

/** The same for a comment, which may be an XML declaration. */
export function commentAsUTF8(written: string): string {
  return written.replace(IN_XML_DECLARATION, relabel);
}

function relabel(whole: string, before: string, label: string): string {
  return normalizeEncoding(label) === "utf-8" ? whole : `${before}utf-8`;
}
