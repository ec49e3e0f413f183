// Directives as they are written on the elements of a parsed file.
import type { Attribute, Element } from "../load/parse/tree.js";
import { spelledDirective } from "../load/reading/names.js";

/** The attributes of an element that are spelled as directives, each after the directive's name. */
export function* directivesOn(element: Element, prefix: string): Generator<[name: string, attribute: Attribute]> {
  for (const attribute of element.attributes) {
    const name = spelledDirective(attribute, prefix);
    if (name !== null) yield [name, attribute];
  }
}

/** The attribute that gives an element one directive, if any does. */
export function directiveOn(element: Element, directive: string, prefix: string): Attribute | undefined {
  return element.attributes.find((attribute) => spelledDirective(attribute, prefix) === directive);
}

/** Whether an element is left out as mock-up. A bind in mock-up is still on offer, so it is not. */
export function isMockUp(element: Element | null, prefix: string): boolean {
  for (let outer = element; outer !== null; outer = outer.parent) {
    if (directiveOn(outer, "bind", prefix) !== undefined) return false;
    const remove = directiveOn(outer, "remove", prefix);
    if (remove !== undefined && remove.value.trim().toLowerCase() !== "false") return true;
  }
  return false;
}
