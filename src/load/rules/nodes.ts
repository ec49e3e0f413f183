// The directives and nodes that rules are lowered to.
import { HTMLSplicerError, messageOf } from "../../runtime/errors/errors.js";
import { escapeText } from "../../runtime/escape/html.js";
import { contextOf } from "../../runtime/escape/policy.js";
import { isXMLName } from "../../runtime/xml/syntax.js";
import { isAttributeName, newAttribute, withValue } from "../parse/attributes.js";
import { Element, type Node, Text } from "../parse/tree.js";
import { parseSource } from "../reading/parse-source.js";
import type { Settings } from "../settings.js";
import { SourceFile } from "../source-file.js";

/** Gives an element a directive, as if it had been written last on its tag. */
export function addDirective(element: Element, name: string, value: string, label: string, at = element.start): void {
  element.attributes = [...element.attributes, newAttribute(name, value, at, label)];
}

/** Sets an attribute: in its place if the element has it, else last. */
export function setAttribute(element: Element, name: string, value: string): void {
  if (!(element.isXML ? isXMLName(name) : isAttributeName(name)))
    throw new TypeError(`"${name}" cannot be the name of an attribute.`);
  if (element.origin === "implied") throw new TypeError(`This <${element.name}> has no start tag in the file.`);
  const { attributes } = element;
  const old = attributes.find((attribute) => attribute.name === element.keyOf(name) && attribute.rule === null);
  if (old === undefined)
    element.attributes = [...attributes, { ...newAttribute(name, value, element.start), name: element.keyOf(name) }];
  else if (old.value !== value) element.attributes = attributes.with(attributes.indexOf(old), withValue(old, value));
}

/** Refuses a void element. */
export function checkHasContent({ name, ending, isForeign }: Element): void {
  if (ending === "empty" && !isForeign) throw new TypeError(`<${name}> can have no content.`);
}

/** Gives an element other children. */
export function setChildren(element: Element, nodes: readonly Node[]): void {
  element.children = [];
  for (const node of nodes) element.append(node);
}

/** Whether the content of an element is code, in which no entity is read. */
export function holdsRawText({ name, isForeign }: Element): boolean {
  return contextOf(name, isForeign, null).startsWith("raw:");
}

/** A run of text to go in an element. */
export function textFor(element: Element, text: string, label: string): Text {
  checkHasContent(element);
  const isRaw = holdsRawText(element);
  if (isRaw && new RegExp(`</${element.name}|<!--`, "i").test(text))
    throw new TypeError(`That text could end the <${element.name}>.`);
  const file = fileFor(element, isRaw ? text : escapeText(text), label);
  return new Text(file, 0, file.text.length, text);
}

/** HTML to go in or beside an element. It cannot open or close anything round it. */
export function markupFor(element: Element, html: string, label: string, settings: Settings): Element {
  const root = parseAdded(fileFor(element, html, label), settings);
  addDirective(root, "removeTag", "", label);
  return root;
}

/** The tree of HTML that a rule adds. */
export function parseAdded(file: SourceFile, settings: Settings): Element {
  return parseSource(file, settings, { isFragment: true }).root;
}

/** An element with no tags, to carry directives for some of the content of `owner`. */
export function wrapperFor(owner: Element, nodes: readonly Node[], label: string, start = owner.start + 1): Element {
  // By default it starts inside the owner's tag, where no indent comes before it for a loop to put between its copies.
  const wrapper = new Element(owner.file, start, start, "", "implied");
  wrapper.ending = "omitted";
  setChildren(wrapper, nodes);
  addDirective(wrapper, "removeTag", "", label, owner.start);
  return wrapper;
}

/** Runs a step of a rule, and gives any plain error that it throws the rule's name and the element's place. */
export function onBehalfOf<Result>(label: string, element: Element, step: () => Result): Result {
  try {
    return step();
  } catch (cause) {
    if (cause instanceof HTMLSplicerError) throw cause;
    throw new HTMLSplicerError("bad-template", `In ${label}: ${messageOf(cause)}`, {
      place: element.file.place(element.start),
      cause,
    });
  }
}

function fileFor({ file }: Element, text: string, label: string): SourceFile {
  return new SourceFile(`${file.name} (HTML from ${label})`, text, file.folder);
}
