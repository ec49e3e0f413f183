// Values in the content of an element. Generated code writes text and numbers itself, and comes here for all else.

import { isDOMNode } from "../data/dom.js";
import { JSONText } from "../data/json-text.js";
import { isObject } from "../data/kinds.js";
import { isList } from "../data/lists.js";
import { isIterableText, scalarText, unwritable } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { HTMLSplicerError, messageOf, variableError } from "../errors/errors.js";
import { flattened } from "../escape/flatten.js";
import { scriptSafeJSON, withoutMarkup } from "../escape/json.js";
import { guardJSON, holdsJSON, movesAsJSON } from "../escape/json-urls.js";
import { isPlainText, showsText } from "../escape/policy.js";
import { holdsURL } from "../escape/xml-policy.js";
import { markupOfNode } from "../links/node-markup.js";
import { FixedContent } from "../model/content.js";
import { FilledPattern } from "../model/filled-pattern.js";
import { textOfHTML } from "../model/html-text.js";
import { Closed, type Inserted } from "../model/inserted.js";
import { checkItemIsWhole, type ItemElement } from "../model/items.js";
import { type Context, Markup, NO_MARKUP } from "../model/markup.js";
import { type Site, type Subject, siteOfValue } from "../model/site.js";
import { HTMLSink } from "../output/diversions.js";
import { breakAfterBrace, pen, writeMarkup, writeText } from "../output/pen.js";
import { Escaping } from "../output/utf8.js";
import { htmlWithoutForbidden } from "../xml/syntax.js";
import { diverted, type Task } from "./fiber.js";
import { contentOf, enter, type Frame, Runnable } from "./frame.js";
import { openLoop, quickLoop } from "./loop.js";
import { missingInsertion } from "./missing.js";
import { isReady, settle } from "./read.js";
import { asText, textOfContent } from "./text.js";
import { writeURL } from "./url-text.js";
import { cursorOf, wholeOf } from "./waiting.js";

/** A tag that writes a value as content. */
export interface ContentSite extends Site {
  readonly context: Context;
  /** The items that belong here, if it stands directly in a table, a list or a select. */
  readonly among: ItemElement | null;
}

/** An `ins` tag. */
export interface InsertionSite extends ContentSite {
  /** End tags that the children omit, due before the first insertion. */
  readonly closers: Markup;
  /** Whether the page cannot be written with no insertion. */
  readonly isMandatory: boolean;
}

/** Writes any value that has been read. It returns false if that comes to no value, so that a sample can show. */
export function* writeContent(frame: Frame, site: ContentSite, read: unknown): Task<boolean> {
  const value = isReady(read) ? read : yield* settle(frame, site, read);
  if (value === undefined) return false;
  if (holdsURL(site.context)) yield* writeURL(frame, site, value);
  else if (isObject(value)) yield* writeObject(frame, site, value);
  else writeScalar(frame, site, value);
  return true;
}

function writeScalar(frame: Frame, site: ContentSite, value: unknown): void {
  const { context } = site;
  if (holdsJSON(context)) writeMarkup(jsonMarkup(frame, site, value));
  else if (value === null) return;
  else if (showsText(context)) writeText(NO_MARKUP, `${value}`, escapingIn(context));
  else throw unsafeInElement(site);
}

function* writeObject(frame: Frame, site: ContentSite, value: object): Task<void> {
  const { context } = site;
  const content = isDOMNode(value) ? new FixedContent(markupOfNode(value, site)) : contentOf(value);
  if (content !== undefined) return yield* splice(frame, site, content);
  if (value instanceof FilledPattern) return yield* writePattern(frame, site, value);
  if (value instanceof Markup) return writeMarkup(value);
  if (value instanceof Trusted) return writeTrusted(frame, site, value.toString());
  if (holdsJSON(context)) return writeMarkup(jsonMarkup(frame, site, yield* wholeOf(frame, site, value)));
  if (value instanceof JSONText && context.endsWith(":script")) return writeMarkup(codeMarkup(value.toScript()));
  if (cursorOf(frame, value) !== null || (isList(value) && !isIterableText(value)))
    return yield* writeItems(frame, site, value);
  if (typeof value === "function") throw unwritable(value, site);
  if (!showsText(context)) throw unsafeInElement(site);
  const text = scalarText(value);
  if (text === undefined) throw unwritable(value, site);
  writeScalar(frame, site, text);
}

function writeTrusted(frame: Frame, site: ContentSite, html: string): void {
  if (site.context === "title") writeScalar(frame, site, textOfHTML(html));
  else if (site.context === "xml") writeAsText(html);
  else if (site.context === "html" || pen.sink.isXML)
    writeMarkup(new Markup(pen.sink.linker?.trusted(html) ?? html, null));
  else writeMarkup(codeMarkup(html));
}

function* writeItems(outer: Frame, site: ContentSite, list: object): Task<void> {
  const frame = outer.below(outer, site.place);
  const itemSite = { ...site, ...siteOfValue(site) };
  const loop = quickLoop(frame, itemSite, list) ?? (yield* openLoop(frame, itemSite, list, false));
  try {
    while (loop.next() ?? (yield loop.wait())) yield writeContent(frame, itemSite, loop.item);
  } catch (error) {
    throw loop.failure(error);
  }
}

// The pattern of a prop is written as if it stood here: a piece that is markup stays markup.
function* writePattern(frame: Frame, site: ContentSite, pattern: FilledPattern): Task<void> {
  // A piece that ends in a brace is followed by a comment, which the joined text would not know of.
  const isOneText =
    pattern.isPlain && !pattern.pieces.some((piece) => typeof piece === "string" && piece.endsWith("{"));
  if (isOneText || !showsText(site.context)) return writeScalar(frame, site, yield* asText(frame, site, pattern));
  const { literals, pieces } = flattened(pattern, true);
  const pieceSite = { ...site, ...siteOfValue(site) };
  for (const [index, literal] of literals.entries()) {
    writeScalar(frame, site, literal);
    yield writeContent(frame, pieceSite, pieces[index]);
  }
}

function* splice(frame: Frame, site: ContentSite, content: Runnable | FixedContent): Task<void> {
  const { context } = site;
  if (content instanceof Runnable) checkItemIsWhole(content.insideOf, site.among, site);
  if (fitsIn(content.context, context)) {
    if (context === "html" && content instanceof FixedContent && content.markup.html.startsWith("{")) breakAfterBrace();
    yield enter(frame, content, site);
    return;
  }
  if (context === "xml" && content.context === "html") return writeAsText(yield* htmlOf(frame, site, content));
  const takesText = showsText(context) || holdsJSON(context);
  if (!takesText && elementOf(context) !== elementOf(content.context)) throw unsafeInElement(site);
  const text = yield* textOfContent(frame, site, content);
  if (holdsJSON(context)) {
    writeMarkup(jsonMarkup(frame, site, holdsJSON(content.context) ? new JSONText(withoutMarkup(text)) : text));
  } else if (!context.startsWith("raw:")) {
    writeText(NO_MARKUP, text, escapingIn(context));
  } else {
    // Code from SVG, where "&lt;/style>" is mere text.
    if (/<[/!]/.test(text)) throw unsafeInElement(site);
    writeMarkup(codeMarkup(text));
  }
}

function* htmlOf(frame: Frame, site: ContentSite, content: Runnable | FixedContent): Task<string> {
  const sink = new HTMLSink(frame.run.limits, pen.sink.linker);
  yield diverted(sink, entering(frame, site, content));
  return sink.finish();
}

// Finished content is written as it is entered, which has to wait until the output is diverted.
function* entering(frame: Frame, site: ContentSite, content: Runnable | FixedContent): Task<void> {
  yield enter(frame, content, site);
}

function writeAsText(html: string): void {
  writeText(NO_MARKUP, htmlWithoutForbidden(html), Escaping.Text);
}

/** Writes all that `ins()` has brought to a tag. */
export function* writeInserted(frame: Frame, site: InsertionSite): Task<void> {
  const held = frame.slots[site.slot] as Inserted | Closed | undefined;
  const inserted = held instanceof Closed ? held.inserted : (held ?? null);
  if (inserted === null && site.isMandatory) throw missingInsertion(site);
  if (inserted !== null || frame.depth > 0) writeMarkup(site.closers);
  const values = inserted?.newestFirst() ?? [];
  while (values.length > 0) {
    const value = values.pop();
    const isPlainRow = value instanceof Runnable && !value.isConditional && value.insideOf === null;
    // A row is run from here, which saves two turns of the driver. What it yields still goes on the driver's stack.
    if (isPlainRow && fitsIn(value.context, site.context)) yield* value.enter(frame, site.place);
    else yield writeContent(frame, site, value);
    const rest = frame.run.waiting?.rest();
    if (rest) yield rest;
  }
}

/** Whether content can move as it is. The source of a `<title>` may hold `</textarea>`, so there only the text moves. */
export function fitsIn(from: Context, to: Context): boolean {
  if (from === to) return !isPlainText(to);
  if (from === "words") return to === "html" || to === "xml";
  return (to === "xml" && holdsURL(from)) || movesAsJSON(from, to);
}

/** How text is escaped in an element of this kind. */
export function escapingIn(context: Context): Escaping {
  return context === "html" ? Escaping.Content : Escaping.Text;
}

function jsonMarkup({ run }: Frame, site: ContentSite, value: unknown): Markup {
  const json = asJSON(site, () => (value instanceof JSONText ? value.toString() : scriptSafeJSON(value, run.limits)));
  return codeMarkup(asJSON(site, () => guardJSON(json, site.context)));
}

/** What `write` gives. If it fails, the error names the value that JSON cannot hold. */
export function asJSON<Result>(subject: Subject, write: () => Result): Result {
  try {
    return write();
  } catch (cause) {
    if (cause instanceof HTMLSplicerError) throw cause;
    const reason = `"${subject.name}" cannot be written as JSON: ${messageOf(cause)}`;
    throw variableError("bad-value", reason, subject, { cause });
  }
}

function codeMarkup(code: string): Markup {
  return new Markup(code, code);
}

function elementOf(context: Context): string {
  return context.slice(context.indexOf(":") + 1);
}

function unsafeInElement(site: ContentSite): HTMLSplicerError {
  const element = elementOf(site.context);
  const json = element === "script" ? `the json filter (sub="${site.name} | json"), ` : "";
  const advice = `Use ${json}trusted() for code of your own, or a binding from another <${element}>.`;
  return variableError("unsafe-value", `"${site.name}" cannot be written safely inside <${element}>. ${advice}`, site);
}
