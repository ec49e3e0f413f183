// What XML allows, and how its tags are found in text. https://www.w3.org/TR/xml/

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML forbids
const FORBIDDEN = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Surrogate}]/gu;

const NAME_START = String.raw`A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c-\u200d\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{effff}`;
const LOCAL_NAME = String.raw`[${NAME_START}][\u0300-\u036f${NAME_START}\d.\xb7\u203f\u2040\-]*`;
const QUALIFIED_NAME = new RegExp(`^(?:${LOCAL_NAME}:)?${LOCAL_NAME}$`, "u");

/** The namespaces whose elements a browser acts on, also in an XML file. */
export const WEB_NAMESPACE: RegExp = /^http:\/\/www\.w3\.org\/(?:1999\/xhtml|2000\/svg|1998\/Math\/MathML)$/;

/** Text without the characters that XML forbids, or with `standIn` for each. */
export function withoutForbidden(text: string, standIn = ""): string {
  return text.replace(FORBIDDEN, standIn);
}

/** Whether an element or an attribute can have this name. */
export function isXMLName(name: string): boolean {
  return QUALIFIED_NAME.test(name);
}

/** What stands before the colon of a name; "" if it has none. */
export function prefixOf(name: string): string {
  return name.slice(0, Math.max(name.indexOf(":"), 0));
}

/** The entities that a doctype declares. */
export function entitiesOf(doctype: string): Map<string, string> {
  const declarations = doctype.matchAll(/<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')?/g);
  return new Map([...declarations].map(([, name, double, single]) => [name as string, double ?? single ?? ""]));
}

/** One attribute as it is written: `lead + name + equals + quote + value + quote`. */
export interface ScannedAttribute {
  readonly lead: string;
  readonly name: string;
  /** "" if it has no value. */
  readonly equals: string;
  readonly quote: string;
  readonly value: string;
}

/** A start or end tag as it is written. */
export interface ScannedTag {
  readonly name: string;
  readonly attributes: readonly ScannedAttribute[];
  /** What follows the attributes, up to and with the ">". */
  readonly tail: string;
  readonly end: number;
}

const TAG_NAME = /[^\t\n\f\r />]*/y;
const ATTRIBUTE =
  /([\t\n\f\r /]*)([^\t\n\f\r />][^\t\n\f\r />=]*)(?:([\t\n\f\r ]*=[\t\n\f\r ]*)(?:(")([^"]*)"?|(')([^']*)'?|([^\t\n\f\r >]*)))?/y;
const TAIL = /[\t\n\f\r /]*>/y;

/** What a sticky pattern finds at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** The tag whose name starts at an offset, read as leniently as HTML reads it; `null` if the text ends inside it. */
export function scanTag(text: string, nameStart: number): ScannedTag | null {
  const name = matchAt(TAG_NAME, text, nameStart)?.[0] ?? "";
  const attributes: ScannedAttribute[] = [];
  let end = nameStart + name.length;
  for (let match = matchAt(ATTRIBUTE, text, end); match !== null; match = matchAt(ATTRIBUTE, text, end)) {
    const [whole, lead = "", attribute = "", equals = "", double, inDouble, single, inSingle, unquoted = ""] = match;
    attributes.push({
      lead,
      name: attribute,
      equals,
      quote: double ?? single ?? "",
      value: inDouble ?? inSingle ?? unquoted,
    });
    end += whole.length;
  }
  const tail = matchAt(TAIL, text, end)?.[0];
  return tail === undefined ? null : { name, attributes, tail, end: end + tail.length };
}

/**
 * HTML without the characters that XML forbids. Inside a tag they become U+FFFD, since the guards have
 * already judged its values, and "java\0script:" must not close up.
 */
export function htmlWithoutForbidden(html: string): string {
  if (withoutForbidden(html) === html) return html;
  const starts = /<[a-z]/gi;
  let [result, copied] = ["", 0];
  for (let start = starts.exec(html); start !== null; start = starts.exec(html)) {
    const end = scanTag(html, start.index + 1)?.end ?? html.length;
    result +=
      withoutForbidden(html.slice(copied, start.index)) + withoutForbidden(html.slice(start.index, end), "\ufffd");
    starts.lastIndex = copied = end;
  }
  return result + withoutForbidden(html.slice(copied));
}
