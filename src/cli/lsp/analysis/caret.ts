// What the caret stands in, by the loader's own tree of the file.
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Directive } from "../../../load/directives/directive.js";
import { directiveNamed } from "../../../load/directives/index.js";
import { valueOffsetOf } from "../../../load/parse/attributes.js";
import type { Attribute, Element } from "../../../load/parse/tree.js";
import { liveElements } from "../../../load/reading/live-comments.js";
import { spelledDirective } from "../../../load/reading/names.js";
import type { Sheet } from "../../../load/sheet.js";
import { PAGE_EXTENSION } from "../../files.js";
import type { Site } from "./site.js";

const IN_NAME = /[^\s"'<>/=]/;
const IN_WORD = /[\p{L}\p{N}\p{M}\p{Surrogate}_$-]/u;

/** An offset in a file, with the start and end of the word round it. */
interface Spot {
  readonly sheet: Sheet;
  readonly offset: number;
  readonly start: number;
  readonly end: number;
}

/** In the name of a tag. Straight after a `<` there is no element yet. */
export interface InTag extends Spot {
  readonly kind: "tag";
  readonly element: Element | null;
}

/** In the name of an attribute, or where one could start. */
export interface InName extends Spot {
  readonly kind: "name";
  readonly element: Element;
  readonly attribute: Attribute | null;
}

/** In the value of a directive. */
export interface InValue extends Spot {
  readonly kind: "value";
  readonly element: Element;
  readonly attribute: Attribute;
  readonly directive: Directive;
  /** The name after the directive's colon. */
  readonly target: string;
}

/** Where the question's position is; `null` if that is in text, in a comment or in an ordinary value. */
export function caretOf(site: Site): InTag | InName | InValue | null {
  const sheet = PAGE_EXTENSION.test(site.path) ? site.sheetAt(site.path) : undefined;
  if (sheet === undefined) return null;
  const { text } = sheet.file;
  const offset = TextDocument.create("", "html", 0, text).offsetAt(site.position);
  const inName = spotAt(sheet, offset, IN_NAME);
  for (const [element] of liveElements(sheet.root)) {
    if (element.origin === "implied" || element.origin === "copy" || offset <= element.start) continue;
    if (offset <= element.start + 1 + element.name.length) return { ...inName, kind: "tag", element };
    if (offset <= text.indexOf(">", element.tailStart)) return inStartTag(element, inName, site);
    if (element.ending === "tag" && inName.start === element.contentEnd + "</".length && offset < element.end)
      return { ...inName, kind: "tag", element };
  }
  return text[offset - 1] === "<" ? { ...inName, kind: "tag", element: null } : null;
}

/** The text of the word at a cursor. */
export function wordAt({ sheet, start, end }: Spot): string {
  return sheet.file.text.slice(start, end);
}

function inStartTag(element: Element, inName: Spot, { settings }: Site): InName | InValue | null {
  const { sheet, offset } = inName;
  const attribute = element.attributes.findLast((written) => written.rule === null && written.offset <= offset);
  if (attribute === undefined) return { ...inName, kind: "name", element, attribute: null };
  if (offset <= attribute.offset + attribute.writtenName.length) return { ...inName, kind: "name", element, attribute };
  const valueStart = valueOffsetOf(attribute);
  if (offset > valueStart + attribute.writtenValue.length + attribute.quote.length)
    return { ...inName, kind: "name", element, attribute: null };

  const name = spelledDirective(attribute, settings.attributePrefix);
  if (name === null || offset < valueStart || offset > valueStart + attribute.writtenValue.length) return null;
  const directive = directiveNamed(name) as Directive;
  const target = name.slice(directive.name.length);
  return { ...spotAt(sheet, offset, IN_WORD), kind: "value", element, attribute, directive, target };
}

function spotAt(sheet: Sheet, offset: number, character: RegExp): Spot {
  const { text } = sheet.file;
  let start = offset;
  let end = offset;
  while (character.test(text.charAt(start - 1))) start--;
  while (character.test(text.charAt(end))) end++;
  return { sheet, offset, start, end };
}
