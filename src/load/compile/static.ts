// Source that names no variable: text, comments and plain attributes.
import { decodeHTML } from "entities/decode";
import { escapeText } from "../../runtime/escape/html.js";
import { holdsOnlyText } from "../../runtime/escape/policy.js";
import { Markup } from "../../runtime/model/markup.js";
import type { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import { attributeAsUTF8, commentAsUTF8 } from "../input/charset.js";
import { valueOffsetOf, withValue } from "../parse/attributes.js";
import { isConditional } from "../parse/conditional.js";
import { splitEdges } from "../parse/html.js";
import type { Attribute, Comment, Element, Text } from "../parse/tree.js";
import type { SourceFile } from "../source-file.js";
import { checkDummy } from "./dummy.js";
import { addWithLinks, linksOfAttribute, linksOfComment, linksOfStyle, type WrittenLink } from "./links.js";
import { TranslatedText } from "./messages/children.js";
import { placeOfWords } from "./messages/translator.js";
import type { Scope } from "./scope.js";
import { isTranslatable, translated } from "./translate.js";
import type { Writer } from "./writer.js";

/** What may come straight after a text: what the source has, anything once it has moved, or anything. */
export type Seam = "none" | "if-moved" | "open";

// The start of a tag or entity, which what follows could complete.
const LOOSE_END = /(?:<\/?\w*|&#?\w*)$/;
const LONGEST_LOOSE_END = 40;

/** Writes a run of text. */
export function writeText(node: Text, parent: Element, seam: Seam, scope: Scope, out: Writer): void {
  if (!scope.live) return;
  if (node instanceof TranslatedText) {
    out.markup.add(escapeText(node.text), node.text);
    return;
  }
  checkDummy(node.written, node.file, node.start, scope);
  const { context } = scope;
  const isCode = context !== "html" && context !== "text";
  const losesItsElement =
    scope.sheet.directivesOf(parent).removeTag === true && !parent.isForeign && holdsOnlyText(parent.name);
  const written = losesItsElement ? escapeText(node.text) : node.written;
  if (isCode) {
    const links = parent.name === "style" ? linksOfStyle(parent, written, scope) : [];
    writeLinked(written, links, node.file, node.start, scope, out.markup);
    out.markup.add("", node.text);
    return;
  }

  const text = translated(node.text, () => placeOfWords(node), scope, scope.compilation.translator.pieces.has(node));
  if (text !== undefined) {
    const [before, , after] = splitEdges(written);
    out.markup.add(before + escapeText(text) + after, before + text + after);
    return;
  }
  const looseEnd = seam === "none" ? "" : (LOOSE_END.exec(written.slice(-LONGEST_LOOSE_END))?.[0] ?? "");
  if (looseEnd === "") {
    out.markup.add(written, node.text);
    return;
  }
  const sealed = written.slice(0, -looseEnd.length) + escapeText(decodeHTML(looseEnd));
  out.repair(new Markup(written, node.text), new Markup(sealed, node.text), seam === "open" || scope.moved);
}

/** Whether a comment reaches the output. */
export function keepsComment({ written }: Comment, { compilation }: Scope): boolean {
  const { keepComments } = compilation.settings;
  // "<?xml …?>" and its kin are comments only to a parser.
  if (keepComments === true || !written.startsWith("<!--") || isConditional(written)) return true;
  return keepComments !== false && keepComments.test(written.slice("<!--".length, -"-->".length));
}

/** Writes a comment. */
export function writeComment(node: Comment, scope: Scope, markup: MarkupBuilder): void {
  const { written } = node;
  checkDummy(written, node.file, node.start, scope);
  if (isConditional(written)) writeLinked(written, linksOfComment(node, scope), node.file, node.start, scope, markup);
  else markup.add(commentAsUTF8(written));
}

/** Writes an attribute that no data sets, after `lead`. */
export function writeAttribute(
  element: Element,
  original: Attribute,
  lead: string,
  scope: Scope,
  markup: MarkupBuilder,
): void {
  const { file } = element;
  checkDummy(original.writtenName + original.opening + original.writtenValue, file, original.offset, scope);
  const text = isTranslatable(element, original.name)
    ? translated(original.value, () => file.place(original.offset), scope)
    : undefined;
  const attribute = text === undefined ? attributeAsUTF8(element, original) : withValue(original, text);
  markup.add(lead + attribute.writtenName + attribute.opening);
  writeLinked(
    attribute.writtenValue,
    linksOfAttribute(element, attribute, scope),
    file,
    valueOffsetOf(attribute),
    scope,
    markup,
  );
  markup.add(attribute.quote);
}

function writeLinked(
  written: string,
  links: readonly WrittenLink[],
  file: SourceFile,
  offset: number,
  scope: Scope,
  markup: MarkupBuilder,
): void {
  const { inspector } = scope.compilation.environment;
  if (inspector !== null && scope.live && !scope.isAside) {
    for (const { url, site, start } of links) inspector.link(url, site, file.place(offset + start));
  }
  addWithLinks(markup, written, links);
}
