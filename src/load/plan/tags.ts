// An element's own tags: as written, and as they must be once it has moved.

import { DROPS_FIRST_NEWLINE } from "../../runtime/escape/elements.js";
import { holdsOnlyText } from "../../runtime/escape/policy.js";
import { Markup, NO_MARKUP, tagMarkup } from "../../runtime/model/markup.js";
import { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import { KEPT_IN_MIND } from "../parse/html.js";
import type { Element } from "../parse/tree.js";
import { Code } from "../tree/instruction.js";
import { flatParts, type Parts, Source, Step } from "../tree/parts.js";
import { Tag } from "../tree/tag.js";
import { gainsContent, type StartTags, tailOf } from "./start-tag.js";
import type { Writer } from "./writer.js";

/** The parts for the start of an element. With `isAside` they are not in the page, but only in an outer fragment. */
export function openingOf(tag: Tag, startTags: StartTags, isAside: boolean): Parts {
  const isMoved = isAside || tag.standing.isMoved;
  const { origin, flaw, name } = tag.element;
  const staysBehind = origin === "dropped" || flaw === "in-own-kind";
  if (origin === "written" && !staysBehind) return startTags.partsOf(tag, isAside);
  // A lone </p> is an empty paragraph here, but would end one in a new home.
  if (origin === "implied") return name === "p" ? repaired(NO_MARKUP, tagMarkup("<p>"), isMoved) : [];
  const written = fixedMarkupOf(startTags.partsOf(tag, isAside)) ?? NO_MARKUP;
  return repaired(staysBehind ? written : NO_MARKUP, origin === "copy" ? written : NO_MARKUP, isMoved);
}

function repaired(inPlace: Markup, moved: Markup, hasMoved: boolean): Parts {
  return hasMoved || inPlace.html === moved.html
    ? [moved]
    : [new Step({ code: Code.Repair, payload: { inPlace, moved } })];
}

// The markup of some parts; `null` if any of them is more than that.
function fixedMarkupOf(parts: Parts): Markup | null {
  const markup = new MarkupBuilder();
  for (const part of flatParts(parts)) {
    if (!(part instanceof Markup)) return null;
    markup.addMarkup(part);
  }
  return markup.take();
}

/** Whether the content of `<pre>` or `<textarea>` needs a newline in front if it starts with one, and may do that. */
export function mayLoseNewline(tag: Tag, hasTags: boolean): boolean {
  const { element } = tag;
  const mayBePre = tag.name !== null || DROPS_FIRST_NEWLINE.has(element.name);
  const isTextBlock = !element.isForeign && mayBePre && element.origin === "written";
  if (!isTextBlock || !hasTags || !tailOf(tag).endsWith(">")) return false;
  const [first] = flatParts(tag.content);
  if (first instanceof Tag) return first.tags !== "written" || first.name !== null || first.snippet !== null;
  // A line break after a <div> is layout, and a <pre> in its place is right to drop it.
  if (first instanceof Source && !DROPS_FIRST_NEWLINE.has(element.name)) return false;
  return first !== undefined && !(first instanceof Source && !/^[\r\n]/.test(first.node.written));
}

/** Writes the end tag, if the element has one. The end tags that are still left out after it are noted in the writer. */
export function writeClosing(tag: Tag, out: Writer, isMoved: boolean): void {
  const {
    element,
    standing: { sheet },
  } = tag;
  const { name, ending, origin, parent } = element;
  const inner = out.takeOmitted();
  const endTag = element.file.text.slice(element.contentEnd, element.end);
  if (element.flaw === "in-own-kind") {
    out.repair(tagMarkup(endTag), tagMarkup(inner), isMoved);
  } else if (gainsContent(tag)) {
    out.markup.add(`${inner}</${element.file.text.slice(element.start + 1, element.start + 1 + name.length)}>`);
  } else if (ending === "tag") {
    // With scripting off, </noscript> ends no block; and a cell left open in a template hides outer formatting.
    if (name === "template" || name === "noscript") out.supply(inner, isMoved);
    // The </tbody> of a body that was never opened would end that of a new home.
    const isUnpaired = origin === "implied" && name !== "p" && name !== "br" && sheet.isBound(parent as Element);
    if (isUnpaired) out.repair(tagMarkup(endTag), tagMarkup(inner), isMoved);
    else out.markup.add(endTag);
  } else if (ending === "misnested" || origin === "implied") {
    out.omitted = inner;
  } else if (ending === "empty") {
    // Outside SVG, <style/> and its kin do not close themselves, and would take in the rest of the page.
    if (!element.isXML && holdsOnlyText(name)) out.supply(`</${name}>`, isMoved);
  } else if (element.isForeign || !KEPT_IN_MIND.has(name)) {
    // Such an element ends with its parent.
    out.omitted = `${inner}</${name}>`;
  } else {
    out.supply(`${inner}</${name}>`, isMoved || sheet.takesInsertions(parent as Element));
  }
}
