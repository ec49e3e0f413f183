// Directives that cannot work where they stand.
import { END_TAG_OPTIONAL, MARKUP_IS_TEXT } from "../parse/html.js";
import { parseInside } from "../parse/parse.js";
import { type Attribute, type Element, elementsBelow, type LooseEndTag, Text } from "../parse/tree.js";
import { type Environment, report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { directiveOf } from "./names.js";
import { type Directives, refusal } from "./read.js";

const ON_CONTENT: readonly string[] = ["sub", "ins", "include"];
/** Those that drop, repeat or replace what lies up to the end of their element. */
const ON_EXTENT: readonly string[] = [...ON_CONTENT, "each", "if", "else-if", "else", "remove", "snippet"];
const USE_A_TEMPLATE = "<template removeTag> is a wrapper that is legal anywhere.";

/** Refuses the first directive of an element that cannot work there. */
export function checkPlacement(element: Element, directives: Directives, environment: Environment): void {
  const isComponent = environment.settings.components.has(element.name);
  for (const [attribute, name] of directives.written) {
    if (isSwitchedOff(name, directives)) continue;
    const reason = parsingFault(element, name) ?? usageFault(element, name, directives);
    if (reason === null) continue;
    report(environment, refusal(reason, element, attribute));
    return;
  }
  const reason = isComponent && element.origin !== "copy" ? parsingFault(element, "include") : null;
  if (reason !== null) report(environment, badTemplate(reason, element.file.place(element.start)));
}

function isSwitchedOff(name: string, directives: Directives): boolean {
  return (
    name === "keepURL" ||
    name === "props" ||
    ((name === "remove" || name === "removeTag") && directives[name] === false)
  );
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
  if (ending === "omitted" && !END_TAG_OPTIONAL.has(tag) && ON_EXTENT.includes(directive)) {
    return `This <${tag}> has no end tag, so it would take in what follows. Add </${tag}>.`;
  }
  return null;
}

function usageFault(element: Element, directive: string, directives: Directives): string | null {
  if (element.ending === "empty" && !element.isForeign && ON_CONTENT.includes(directive)) {
    return `<${element.name}> can have no content for ${directive} to fill. To set an attribute, write sub:NAME, as in sub:value.`;
  }
  if (directive === "include" && directives.sub !== undefined)
    return "include and sub both replace the content. Keep one.";
  if (directive === "extends" && !isRoot(element)) return "extends goes on the root element of the file.";
  if (directive === "extends" && directives.extends?.binding) return "extends takes a whole file, not a binding.";
  if (directive === "else" && directives.elseIf !== undefined) return "else and else-if are two branches. Keep one.";
  return null;
}

function isRoot({ parent }: Element): boolean {
  return parent === null || (parent.origin === "implied" && isRoot(parent));
}

/** Refuses directives in the text of `<title>`, `<textarea>` and the like, where tags are not tags. */
export function checkText(element: Element, environment: Environment): void {
  const [text] = element.children;
  if (element.isForeign || !MARKUP_IS_TEXT.has(element.name) || !(text instanceof Text) || !text.written.includes("<"))
    return;
  const { limits, attributePrefix } = environment.settings;
  for (const inner of elementsBelow(parseInside(text, limits))) {
    const lost = inner.attributes.find((attribute) => directiveOf(attribute, attributePrefix) !== null);
    if (lost === undefined) continue;
    const advice = `Put it on the element itself, as in <${element.name} sub="Hello {name}">, or write &lt; for the text.`;
    report(
      environment,
      refusal(`Inside <${element.name}> tags are only text, so this directive cannot work. ${advice}`, inner, lost),
    );
    return;
  }
}

/** Refuses a `sub:` directive whose name HTML ends early, such as `sub:class.w-1/2`. Returns whether it is whole. */
export function checkNames(element: Element, environment: Environment): boolean {
  for (const [index, attribute] of element.attributes.entries()) {
    const name = attribute.rule === null ? directiveOf(attribute, environment.settings.attributePrefix) : null;
    if (!name?.startsWith("sub:")) continue;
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
      if (ON_EXTENT.includes(name) && name !== "ins") {
        const reason = `This <${crossed.name}> holds the end tag of a <${closes.name}> that starts outside it. Nest the two properly.`;
        report(environment, refusal(reason, crossed, attribute));
      } else if (name === "bind") {
        // The tag cannot move with that content, so it counts as stray and its element as unclosed.
        tag.closes = null;
        if (closes.ending === "misnested") closes.ending = "omitted";
      }
    }
  }
}
