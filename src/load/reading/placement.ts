// Directives that cannot work where they stand.

import { showsText } from "../../runtime/escape/policy.js";
import { isXMLName } from "../../runtime/xml/syntax.js";
import { BIND } from "../directives/bind.js";
import { type Directive, refuseVoid } from "../directives/directive.js";
import { INCLUDE } from "../directives/include.js";
import { directiveNamed, hasTrait } from "../directives/index.js";
import { INS } from "../directives/ins.js";
import { KEEP_URL } from "../directives/keep-url.js";
import { PROPS } from "../directives/props.js";
import { END_TAG_OPTIONAL, MARKUP_IS_TEXT } from "../parse/html.js";
import { parseInside } from "../parse/parse.js";
import { type Attribute, Element, elementsBelow, type LooseEndTag, type Span, Text } from "../parse/tree.js";
import { CharacterData } from "../parse/xml-element.js";
import { type Environment, report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import type { Directives } from "./directives.js";
import { refusal } from "./element-directives.js";
import { directiveOf } from "./names.js";

const USE_A_TEMPLATE = "<template removeTag> is a wrapper that is legal anywhere.";

/** Whether a directive drops, repeats or replaces what lies up to the end of its element. */
function spansElement(name: string): boolean {
  return hasTrait(name, "fills") || hasTrait(name, "drops");
}

/** Refuses the first directive of an element that cannot work there. */
export function checkPlacement(element: Element, directives: Directives, environment: Environment): void {
  const isComponent = environment.settings.components.has(element.name);
  const defined = directives.active.flatMap(({ directive, target }) =>
    directive.traits.includes("names") ? target : [],
  );
  const others = { isComponent, defined, has: (name: string) => directives.has(directiveNamed(name) as Directive) };
  const active = new Map(directives.active.map((written) => [written.attribute, written]));
  for (const [attribute, name] of directives.written) {
    const written = active.get(attribute);
    if (written === undefined || written.directive === KEEP_URL || written.directive === PROPS) continue;
    const reason = parsingFault(element, name) ?? written.directive.refusal?.(element, written.parsed, others) ?? null;
    if (reason === null) continue;
    report(environment, refusal(reason, element, attribute));
    return;
  }
  const reason = isComponent && element.origin !== "copy" ? parsingFault(element, INCLUDE.name) : null;
  if (reason !== null) report(environment, badTemplate(reason, element.file.place(element.start)));
}

/** Refuses the first of some directives that would move from an element to its content, if it could not have that itself. */
export function checkContentDirectives(
  element: Element,
  written: ReadonlyMap<Attribute, string>,
  environment: Environment,
): void {
  for (const [attribute, name] of written) {
    const reason = parsingFault(element, name) ?? (hasTrait(name, "fills") ? refuseVoid(name, element, false) : null);
    if (reason === null) continue;
    report(environment, refusal(reason, element, attribute));
    return;
  }
}

function parsingFault({ name: tag, origin, flaw, ending }: Element, directive: string): string | null {
  if (origin === "dropped") {
    const cause =
      tag === "body" || tag === "head" || tag === "html"
        ? "Something before it has already begun the page."
        : USE_A_TEMPLATE;
    return `HTML parsing drops this <${tag}>, since it cannot stand here. Move it. ${cause}`;
  }
  if (origin === "implied")
    return directive.startsWith("sub:") ? `This <${tag}> has no start tag in the file to set an attribute on.` : null;
  if (flaw === "left-open" && !directive.startsWith("sub:")) {
    return `This <${tag}> has no end tag in its comment, so only its attributes can be set. Add </${tag}>, or put the directive on a <template removeTag> round whole comments.`;
  }
  if (flaw === "unbalanced" && directive === "bind")
    return `This <${tag}> holds a tag that has no partner in its comment, so its content cannot move. Pair the tags.`;
  if (flaw === "in-own-kind") return `This <${tag}> stands inside another. Close that one first.`;
  if (flaw === "self-closed") return `In HTML, <${tag} /> does not close the element. Write <${tag}></${tag}>.`;
  if (flaw === "duplicated")
    return `HTML parsing duplicates this <${tag}>, since it is not closed in turn. Nest its end tag properly.`;
  if (flaw === "cut-short" || ending === "misnested" || (ending === "displaced" && !END_TAG_OPTIONAL.has(tag))) {
    return `HTML parsing ends this <${tag}> early, since it cannot hold what is inside it. Use another element. ${USE_A_TEMPLATE}`;
  }
  if (ending === "omitted" && !END_TAG_OPTIONAL.has(tag) && spansElement(directive)) {
    return `This <${tag}> has no end tag, so it would take in what follows. Add </${tag}>.`;
  }
  return null;
}

/** Refuses directives in the text of `<title>`, `<textarea>`, CDATA and the like, where tags are not tags. */
export function checkText(element: Element, environment: Environment): void {
  const isText = !element.isForeign && MARKUP_IS_TEXT.has(element.name);
  if (!isText && !(element.isXML && showsText(element.contextWith(null)))) return;
  for (const child of element.children) {
    if (child instanceof CharacterData)
      checkInside({ ...child, start: child.start + "<![CDATA[".length }, "CDATA", element, environment);
    else if (isText && child instanceof Text && child.written.includes("<"))
      checkInside(child, `<${element.name}>`, element, environment);
  }
}

function checkInside(text: Omit<Span, "written">, place: string, element: Element, environment: Environment): void {
  const { limits, attributePrefix } = environment.settings;
  for (const inner of elementsBelow(parseInside(text, limits))) {
    const lost = inner.attributes.find((attribute) => directiveOf(attribute, attributePrefix) !== null);
    if (lost === undefined) continue;
    const advice = `Put it on the element itself, as in <${element.name} sub="Hello {name}">, or write &lt; for the text.`;
    report(
      environment,
      refusal(`Inside ${place} tags are only text, so this directive cannot work. ${advice}`, inner, lost),
    );
    return;
  }
}

/** Refuses directives that would leave a file with an XML declaration with no root element, or with several. */
export function checkRoot(
  root: Element,
  directivesOf: (element: Element) => Directives,
  environment: Environment,
): void {
  const element = root.children.find((child) => child instanceof Element);
  if (!element?.isXML || !/^<\?xml\s/.test(root.file.text)) return;
  for (const [attribute, name] of directivesOf(element).written) {
    if (!hasTrait(name, "opensChain")) continue;
    const reason = `An XML document has exactly one root, so ${name} cannot stand on it. Move it to an element inside, or remove the XML declaration if this file is only a part.`;
    report(environment, refusal(reason, element, attribute));
  }
}

/** Refuses a `sub:` directive whose name HTML ends early, such as `sub:class.w-1/2`, or that XML cannot have. Returns whether it is whole. */
export function checkNames(element: Element, environment: Environment): boolean {
  for (const [index, attribute] of element.attributes.entries()) {
    const name = attribute.rule === null ? directiveOf(attribute, environment.settings.attributePrefix) : null;
    if (!name?.startsWith("sub:")) continue;
    if (element.isXML && !setsXMLAttribute(name.slice("sub:".length))) {
      const reason = `${name} cannot set an attribute in XML. Use a name that XML allows, and write a namespace out.`;
      report(environment, refusal(reason, element, attribute));
      return false;
    }
    const cut = cutOf(attribute, element.attributes[index + 1]);
    if (cut === null) continue;
    const advice = /^sub:class\./i.test(name)
      ? ` Take the class from data, as in sub:class="card {width?}", or toggle it from a rule, as in { ".card": { "sub:class.w-1/2": "isHalf" } }.`
      : "";
    report(
      environment,
      refusal(`HTML ends an attribute's name at the ${cut}, so this is only ${name}.${advice}`, element, attribute),
    );
    return false;
  }
  return true;
}

// The guards go by an element's namespace, so data cannot choose that.
function setsXMLAttribute(target: string): boolean {
  return target === "*" || /^class\./i.test(target) || (isXMLName(target) && !/^xmlns(?::|$)/.test(target));
}

function cutOf({ name, opening, quote }: Attribute, next: Attribute | undefined): string | null {
  if (opening === "" && next?.lead.startsWith("/")) return "slash";
  // Utility classes hold these between brackets, as in data-[open=true]:block.
  if (quote !== "" || name.lastIndexOf("[") <= name.lastIndexOf("]")) return null;
  if (opening !== "") return '"="';
  return next === undefined ? '">"' : "space";
}

/** Refuses directives on end tags. */
export function checkEndTags(root: Element, attributes: readonly Attribute[], environment: Environment): void {
  for (const attribute of attributes) {
    if (directiveOf(attribute, environment.settings.attributePrefix) === null) continue;
    report(environment, refusal("A directive goes on the start tag, not the end tag.", root, attribute));
  }
}

/** Deals with an end tag that stands inside an element with directives, but ends something outside it. */
export function checkCrossing(
  tag: LooseEndTag,
  parent: Element,
  directivesOf: (element: Element) => Directives,
  environment: Environment,
): void {
  const { closes } = tag;
  if (closes === null) return;
  for (
    let crossed: Element | null = parent;
    crossed !== null && crossed.start > closes.start;
    crossed = crossed.parent
  ) {
    for (const [attribute, name] of directivesOf(crossed).written) {
      if (spansElement(name) && name !== INS.name) {
        const reason = `This <${crossed.name}> holds the end tag of a <${closes.name}> that starts outside it. Nest the two properly.`;
        report(environment, refusal(reason, crossed, attribute));
      } else if (name === BIND.name) {
        // The tag cannot move with that content, so it counts as stray and its element as unclosed.
        tag.closes = null;
        if (closes.ending === "misnested") closes.ending = "omitted";
      }
    }
  }
}
