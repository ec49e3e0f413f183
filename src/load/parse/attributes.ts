import { decodeHTMLAttribute } from "entities/decode";
import { escapeAttribute } from "../../runtime/escape/html.js";
import type { Attribute } from "./tree.js";

// parse5 has found the tag, but it reports neither repeated attributes nor the pieces of each.
const ATTRIBUTE =
  /([\t\n\f\r /]*)([^\t\n\f\r />][^\t\n\f\r />=]*)(?:([\t\n\f\r ]*=[\t\n\f\r ]*)(?:"([^"]*)"|'([^']*)'|([^\t\n\f\r >]*)))?/y;

const PLACEHOLDER_DELIMITER = /\{[{%]|[%}]\}/g;

/** The attributes of the tag whose name ends at `nameEnd`, and where the last one ends. */
export function readAttributes(
  text: string,
  nameEnd: number,
  budget: { count(nodes: number, offset: number): void },
): { attributes: Attribute[]; end: number } {
  const attributes: Attribute[] = [];
  let end = nameEnd;
  let isInPlaceholder = false;
  ATTRIBUTE.lastIndex = nameEnd;
  for (let match = ATTRIBUTE.exec(text); match !== null; match = ATTRIBUTE.exec(text)) {
    const [whole, lead = "", writtenName = "", equals = "", doubleQuoted, singleQuoted, unquoted] = match;
    const quote = doubleQuoted !== undefined ? '"' : singleQuoted !== undefined ? "'" : "";
    const writtenValue = doubleQuoted ?? singleQuoted ?? unquoted ?? "";
    attributes.push({
      name: writtenName.toLowerCase(),
      value: decodeAttribute(writtenValue),
      offset: end + lead.length,
      lead,
      writtenName,
      opening: equals + quote,
      writtenValue,
      quote,
      isInPlaceholder,
      rule: null,
    });
    // A quoted value is whole in itself, but any other may hold the start or end of a placeholder.
    const delimiter = (writtenName + (unquoted ?? "")).match(PLACEHOLDER_DELIMITER)?.at(-1);
    if (delimiter !== undefined) isInPlaceholder = delimiter.startsWith("{");
    budget.count(1, end);
    end += whole.length;
  }
  // The copy has no spare room, of which the original may have more than content.
  return { attributes: attributes.slice(), end };
}

/** The value of an attribute as a browser reads it. */
export function decodeAttribute(written: string): string {
  return /[&\r]/.test(written) ? decodeHTMLAttribute(written.replace(/\r\n?/g, "\n")) : written;
}

/** An attribute that is not in the source, reported at `offset`. */
export function newAttribute(name: string, value: string, offset: number, rule: string | null = null): Attribute {
  return {
    name: name.toLowerCase(),
    value,
    offset,
    lead: " ",
    writtenName: name,
    opening: '="',
    writtenValue: escapeAttribute(value),
    quote: '"',
    isInPlaceholder: false,
    rule,
  };
}

/** An attribute with another value, in its own place and, where it has some, its own quotes. */
export function withValue(attribute: Attribute, value: string): Attribute {
  const quote = attribute.quote || '"';
  const opening = attribute.quote === "" ? '="' : attribute.opening;
  const escaped = escapeAttribute(value);
  return {
    ...attribute,
    value,
    opening,
    quote,
    writtenValue: quote === "'" ? escaped.replaceAll("'", "&#39;") : escaped,
  };
}

/** Whether a name can be written as that of an attribute. */
export function isAttributeName(name: unknown): name is string {
  return typeof name === "string" && /^[^\s"'<>/=\0]+$/.test(name);
}

/** Where the value of an attribute starts in its file. */
export function valueOffsetOf({ offset, writtenName, opening }: Attribute): number {
  return offset + writtenName.length + opening.length;
}

/** Where an index of its decoded value is in the file. */
export function offsetInValue(attribute: Attribute, index: number): number {
  return valueOffsetOf(attribute) + offsetMapper(attribute.writtenValue)(index);
}

/** Maps rising offsets in the decoded text to offsets in the written text. */
export function offsetMapper(written: string): (offset: number) => number {
  const pieces = written.matchAll(/&#?\w+[;=]?|\r\n/g);
  let piece = pieces.next().value;
  let shift = 0;
  return (offset) => {
    for (; piece !== undefined && piece.index - shift < offset; piece = pieces.next().value) {
      shift += piece[0].length - (piece[0] === "\r\n" ? 1 : decodeHTMLAttribute(piece[0]).length);
    }
    return offset + shift;
  };
}
