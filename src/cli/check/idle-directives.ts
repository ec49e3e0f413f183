// Directives that load, but do nothing where they stand.
import { type Attribute, Element, elementsBelow } from "../../load/parse/tree.js";
import type { Sheet } from "../../load/sheet.js";
import type { Surroundings, Warning } from "./surroundings.js";

/** Finds a `bind` on an element that can have no content. */
export function* voidBind(element: Element, sheet: Sheet): Generator<Warning> {
  if (element.ending !== "empty" || element.isForeign) return;
  for (const [{ value, offset }, name] of sheet.directivesOf(element).written) {
    if (name !== "bind") continue;
    const message = `bind offers an element's content, and <${element.name}> has none. Put <template removeTag bind="${value.trim()}"> round it.`;
    yield { code: "void-bind", message, offset };
  }
}

/** Finds an `else` or `else-if` that follows no `if`, and is therefore an ordinary attribute. */
export function* strayElse(element: Element, sheet: Sheet, { settings }: Surroundings): Generator<Warning> {
  const { written } = sheet.directivesOf(element);
  const isElse = ({ name }: Attribute): boolean =>
    ["else", "else-if"].some((branch) => name === settings.attributePrefix + branch);
  for (const attribute of element.attributes) {
    if (!isElse(attribute) || written.has(attribute) || attribute.isInPlaceholder) continue;
    if (followsForeignIf(element, sheet)) continue;
    const message = `This ${attribute.writtenName} follows no if, so it stays in the page and its element always shows. Put it straight after the element with the if.`;
    yield { code: "stray-else", message, offset: attribute.offset };
  }
}

// Some frameworks have a plain else, after an attribute such as if.bind.
function followsForeignIf(element: Element, sheet: Sheet): boolean {
  const siblings = element.parent?.children.filter((node) => node instanceof Element) ?? [];
  const before = siblings[siblings.indexOf(element) - 1];
  const isForeignIf = (attribute: Attribute): boolean =>
    /\bif\b/.test(attribute.name) && !sheet.directivesOf(before as Element).written.has(attribute);
  return before?.attributes.some(isForeignIf) ?? false;
}

/** These ask for nothing to be written, so nothing is lost with them. */
const HARMLESS: readonly string[] = ["bind", "extends", "props", "remove", "removeTag", "keepURL"];
const CONDITIONS: readonly string[] = ["if", "else-if", "else"];

/** Finds the directives of a page with `extends` that stand outside its binds. */
export function* leftOutDirectives(element: Element, sheet: Sheet): Generator<Warning> {
  if (sheet.extender === null) return;
  const { written, bind } = sheet.directivesOf(element);
  if (written.size === 0 || isInsideBind(element, sheet)) return;
  for (const [{ writtenName, offset, rule }, name] of written) {
    // The builder's rules are for every template, whether they have work there or not.
    if (HARMLESS.includes(name) || rule?.includes("the builder")) continue;
    if (bind === undefined ? CONDITIONS.includes(name) && holdsBind(element, sheet) : !name.startsWith("sub:"))
      continue;
    const advice =
      bind === undefined
        ? "outside its binds. Move it into one, or into the layout."
        : "the tags of a bind too. Set the attribute in the layout, or on an element inside the bind.";
    const message = `${writtenName} has no effect: a page with extends loses ${bind === undefined ? "all that is " : ""}${advice}`;
    yield { code: "left-out-directive", message, offset };
  }
}

function isInsideBind({ parent }: Element, sheet: Sheet): boolean {
  return parent !== null && (sheet.directivesOf(parent).bind !== undefined || isInsideBind(parent, sheet));
}

function holdsBind(element: Element, sheet: Sheet): boolean {
  return [...elementsBelow(element)].some((inner) => sheet.directivesOf(inner).bind !== undefined);
}
