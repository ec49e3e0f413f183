// Directives that load, but do nothing where they stand.
import { ONCE } from "../../load/directives/once.js";
import { Element } from "../../load/parse/tree.js";
import { directiveOf, spelledDirective } from "../../load/reading/names.js";
import type { Sheet } from "../../load/sheet.js";
import { directiveOn } from "../written.js";
import { isHTMLName } from "./slips.js";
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
  const prefix = settings.attributePrefix;
  for (const attribute of element.attributes) {
    if (!spelledDirective(attribute, prefix)?.startsWith("else") || attribute.isInPlaceholder) continue;
    // One that can only be a directive is a load error.
    if (sheet.directivesOf(element).written.has(attribute) || directiveOf(attribute, prefix) !== null) continue;
    if (followsForeignIf(element, sheet)) continue;
    const message = `This ${attribute.writtenName} follows no if, so it stays in the page and its element always shows. Put it straight after an element with if, else-if or each.`;
    yield { code: "stray-else", message, offset: attribute.offset };
  }
}

/** Finds a `once` on one of HTML's elements where it is an ordinary attribute. */
export function* strayOnce(element: Element, sheet: Sheet, { settings }: Surroundings): Generator<Warning> {
  const attribute = directiveOn(element, ONCE.name, settings.attributePrefix);
  if (attribute === undefined || !isHTMLName(element.name) || sheet.directivesOf(element).written.has(attribute))
    return;
  // One that can only be a directive is a load error.
  if (directiveOf(attribute, settings.attributePrefix) !== null) return;
  const message = `${attribute.writtenName} is no directive on <${element.name}>, so it stays in the page. Put <template removeTag once> round the element.`;
  yield { code: "misspelt-directive", message, offset: attribute.offset };
}

// Some frameworks have a plain else, after an attribute such as if.bind.
function followsForeignIf(element: Element, sheet: Sheet): boolean {
  const siblings = element.parent?.children ?? [];
  const before = siblings.slice(0, siblings.indexOf(element)).findLast((node) => node instanceof Element);
  if (before === undefined) return false;
  const { written } = sheet.directivesOf(before);
  return before.attributes.some(
    (attribute) => /\bif\b/.test(attribute.name) && !attribute.name.endsWith("else-if") && !written.has(attribute),
  );
}
