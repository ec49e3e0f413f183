// Source that is no element: text, comments, the doctype and loose end tags.
import { decodeHTML } from "entities/decode";
import { escapeText } from "../../runtime/escape/html.js";
import { holdsOnlyText, showsText } from "../../runtime/escape/policy.js";
import { holdsURL } from "../../runtime/escape/xml-policy.js";
import { Markup, NO_MARKUP, tagMarkup } from "../../runtime/model/markup.js";
import { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import { commentAsUTF8 } from "../input/charset.js";
import { isConditional } from "../parse/conditional.js";
import { splitEdges } from "../parse/html.js";
import { Comment, LooseEndTag, Text, TrailingSpace } from "../parse/tree.js";
import type { Settings } from "../settings.js";
import type { Source, Standing } from "../tree/parts.js";
import { type Links, ownerOf } from "./links.js";
import type { Writer } from "./writer.js";

// The start of a tag or entity, which what follows could complete.
const LOOSE_END = /(?:<\/?\w*|&#?\w*)$/;
const LONGEST_LOOSE_END = 40;

/** Writes a node that is no element. */
export function writeSource(source: Source, out: Writer, links: Links, { keepDoctype }: Settings): void {
  const { node, standing } = source;
  if (node instanceof TrailingSpace) out.repair(NO_MARKUP, new Markup(node.text, node.text), standing.isMoved);
  else if (node instanceof Text) writeTextNode(source, node, out, links);
  else if (node instanceof Comment) writeComment(node, standing, out, links);
  else if (node instanceof LooseEndTag && node.closes === null)
    out.repair(tagMarkup(node.written), NO_MARKUP, standing.isMoved);
  else if (node instanceof LooseEndTag || keepDoctype) out.markup.add(node.written);
}

function writeTextNode({ parent, standing, seam, translation }: Source, node: Text, out: Writer, links: Links): void {
  const { context, sheet, isMoved } = standing;
  const losesItsElement = sheet.losesTags(parent) && !parent.isForeign && holdsOnlyText(parent.name);
  const written = losesItsElement ? escapeText(node.text) : node.written;
  if (!showsText(context)) {
    const isURL = holdsURL(context) && parent.children.length === 1;
    const inStyle = parent.name === "style" ? links.ofStyle(ownerOf(parent, sheet), written) : [];
    links.write(out.markup, written, isURL ? links.ofText(node, context) : inStyle, {
      file: node.file,
      offset: node.start,
    });
    out.markup.add("", node.text);
    return;
  }
  if (translation !== undefined) {
    const [before, , after] = splitEdges(written);
    out.markup.add(before + escapeText(translation) + after, before + translation + after);
    return;
  }
  const looseEnd = seam === "none" ? "" : (LOOSE_END.exec(written.slice(-LONGEST_LOOSE_END))?.[0] ?? "");
  if (looseEnd === "") {
    out.markup.add(written, node.text);
    return;
  }
  const sealed = written.slice(0, -looseEnd.length) + escapeText(decodeHTML(looseEnd));
  out.repair(new Markup(written, node.text), new Markup(sealed, node.text), seam === "open" || isMoved);
}

function writeComment(comment: Comment, { sheet, isMoved }: Standing, out: Writer, links: Links): void {
  const { written, file, start, isStray } = comment;
  const markup = isStray ? new MarkupBuilder() : out.markup;
  if (isConditional(written)) links.write(markup, written, links.ofComment(comment, sheet), { file, offset: start });
  else markup.add(commentAsUTF8(written));
  if (isStray) out.repair(markup.take(), NO_MARKUP, isMoved);
}
