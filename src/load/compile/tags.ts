// An element's own tags: as written, and as they must be once it has moved.

import { withSchemes } from "../../runtime/escape/json-urls.js";
import { holdsOnlyText } from "../../runtime/escape/policy.js";
import { NO_MARKUP, tagMarkup } from "../../runtime/model/markup.js";
import { type Block, Kind } from "../../runtime/model/parts.js";
import { asMarkup } from "../../runtime/sinks/markup-sink.js";
import { DROPS_FIRST_NEWLINE, KEPT_IN_MIND } from "../parse/html.js";
import type { Element } from "../parse/tree.js";
import { compileInside, contextInside } from "./content.js";
import { textareaContent } from "./fields.js";
import type { Scope } from "./scope.js";
import { writeStartTag } from "./start-tag.js";
import type { Task } from "./task.js";
import { Writer } from "./writer.js";

/** Whether only an element's content reaches the output. */
export function losesTags(element: Element, { sheet, compilation }: Scope): boolean {
  return sheet.directivesOf(element).removeTag === true || compilation.settings.components.has(element.name);
}

/** Compiles an element's tags and its content. */
export function* compileTagged(element: Element, scope: Scope, out: Writer): Task {
  writeOpening(element, scope, out);
  const isTextBlock =
    !element.isForeign &&
    DROPS_FIRST_NEWLINE.has(element.name) &&
    element.origin === "written" &&
    !losesTags(element, scope);
  const inside = element.name === "script" ? insideScript(element, scope) : scope;
  const endTags = yield isTextBlock ? compileTextBlock(element, scope, out) : compileInside(element, inside, out);
  return writeClosing(element, endTags, scope, out);
}

function insideScript(script: Element, scope: Scope): Scope {
  return { ...scope, context: withSchemes(contextInside(script, scope), scope.compilation.settings.urlSchemes) };
}

// The content of <pre> or <textarea>, which needs a newline in front if it may start with one.
function* compileTextBlock(element: Element, scope: Scope, out: Writer): Task {
  const inner = new Writer();
  const endTags = yield compileInside(element, scope, inner);
  const block = element.name === "textarea" ? textareaContent(element, inner.finish(), scope) : inner.finish();
  if (tailOf(element, scope).endsWith(">") && mayStartWithNewline(block)) out.add(Kind.KeepNewline, block);
  else out.append(block);
  return endTags;
}

function mayStartWithNewline({ parts: [first], after }: Block): boolean {
  const { html } = asMarkup(first?.before ?? after);
  return html === "" ? first !== undefined : html.startsWith("\n") || html.startsWith("\r");
}

/** Writes the start tag. */
export function writeOpening(element: Element, scope: Scope, out: Writer): void {
  if (losesTags(element, scope)) return;
  const { origin } = element;
  const staysBehind = origin === "dropped" || element.flaw === "in-own-kind";
  if (origin === "written" && !staysBehind) {
    writeStartTag(element, tailOf(element, scope), scope, out);
  } else if (origin === "implied") {
    // A lone </p> is an empty paragraph here, but would end one in a new home.
    if (element.name === "p") out.repair(NO_MARKUP, tagMarkup("<p>"), scope.moved);
  } else {
    const tag = new Writer();
    writeStartTag(element, tailOf(element, scope), { ...scope, form: null, select: null }, tag);
    const after = asMarkup(tag.finish().after);
    out.repair(staysBehind ? after : NO_MARKUP, origin === "copy" ? after : NO_MARKUP, scope.moved);
  }
}

// What follows the attributes. The newline that <pre> drops goes with a sample that is always replaced.
function tailOf(element: Element, scope: Scope): string {
  const tail = element.file.text.slice(element.tailStart, element.contentStart);
  if (gainsContent(element, scope)) return `${tail.slice(0, -"/>".length)}>`;
  const { sub } = scope.sheet.directivesOf(element);
  return sub !== undefined && (sub.literals !== null || !sub.references[0]?.optional) ? tail.trimEnd() : tail;
}

// A self-closing element of SVG or MathML needs an end tag once it has content.
function gainsContent(element: Element, { sheet }: Scope): boolean {
  if (element.ending !== "empty" || !element.isForeign) return false;
  const { sub, ins, include, snippet } = sheet.directivesOf(element);
  return Boolean(sub || ins || include || snippet) || element.children.length > 0;
}

/** Writes the end tag, given those that the content leaves out. Returns those that are still left out. */
export function writeClosing(element: Element, inside: string, scope: Scope, out: Writer): string {
  const { name, ending, origin, parent } = element;
  const endTag = element.file.text.slice(element.contentEnd, element.end);
  if (losesTags(element, scope)) {
    out.supply(inside, true);
  } else if (element.flaw === "in-own-kind") {
    out.repair(tagMarkup(endTag), tagMarkup(inside), scope.moved);
  } else if (gainsContent(element, scope)) {
    out.markup.add(`${inside}</${element.file.text.slice(element.start + 1, element.start + 1 + name.length)}>`);
  } else if (ending === "tag") {
    // The </tbody> of a body that was never opened would end that of a new home.
    const isUnpaired =
      origin === "implied" &&
      name !== "p" &&
      name !== "br" &&
      scope.sheet.directivesOf(parent as Element).bind !== undefined;
    // With scripting off, </noscript> ends no block; and a cell left open in a template hides outer formatting.
    if (name === "template" || name === "noscript") out.supply(inside, scope.moved);
    if (isUnpaired) out.repair(tagMarkup(endTag), tagMarkup(inside), scope.moved);
    else out.markup.add(endTag);
  } else if (ending === "misnested" || origin === "implied") {
    return inside;
  } else if (ending === "empty") {
    // Outside SVG, <style/> and its kin do not close themselves, and would take in the rest of the page.
    if (holdsOnlyText(name)) out.supply(`</${name}>`, scope.moved);
  } else {
    // Other elements end with their parent.
    if (element.isForeign || !KEPT_IN_MIND.has(name)) return `${inside}</${name}>`;
    out.supply(`${inside}</${name}>`, scope.moved || scope.sheet.directivesOf(parent as Element).ins !== undefined);
  }
  return "";
}
