// Which elements have a say in whether a bind is on offer.
import { mayBeUnbound } from "../../runtime/model/compose.js";
import { EACH } from "../directives/each.js";
import { IF } from "../directives/if.js";
import { REMOVE } from "../directives/remove.js";
import { SUB } from "../directives/sub.js";
import type { Element } from "../parse/tree.js";
import type { Directives } from "../reading/directives.js";
import type { Sheet } from "../sheet.js";
import type { Tag } from "../tree/tag.js";
import { pathTo } from "./cursor.js";

/** Whether an element is mock-up, or stands in some. `top` and those round it do not count. */
export function isInMockUp(bound: Element, sheet: Sheet, top: Element | null = null): boolean {
  for (let element: Element | null = bound; element !== null && element !== top; element = element.parent) {
    const directives = sheet.directivesOf(element);
    if (directives.has(REMOVE) || (element !== bound && fillingOf(directives) === "replaced")) return true;
  }
  return false;
}

/** Whether something may stand in the place of an element's children, and whether something always does. */
export function fillingOf(directives: Directives): Tag["filling"] {
  const value = directives.get(SUB);
  if (directives.has("replaces") && (value === undefined || !mayBeUnbound(value))) return "replaced";
  return directives.has("fills") ? "optional" : "source";
}

/** The elements whose conditions guard a bind, the outermost first. In mock-up only its own do. */
export function guardsOf(bound: Element, sheet: Sheet, top: Element | null = null): Element[] {
  const isGuard = (element: Element): boolean =>
    sheet.directivesOf(element).follows !== undefined || testsBind(element, bound, sheet);
  return (isInMockUp(bound, sheet, top) ? [bound] : pathTo(bound, top)).filter(isGuard);
}

/** Whether the `if` or `where` of an element guards a bind. With `each`, the bind's own are about one copy. */
export function testsBind(element: Element, bound: Element, sheet: Sheet): boolean {
  const directives = sheet.directivesOf(element);
  const loop = directives.get(EACH);
  return (directives.has(IF) || Boolean(loop?.where)) && (element !== bound || loop === undefined);
}

/** The binds of one name that can win: those up to the first that has no guards. */
export function contendersOf(binds: readonly Element[], sheet: Sheet, top: Element | null = null): Element[] {
  const certain = binds.length === 1 ? 0 : binds.findIndex((bound) => guardsOf(bound, sheet, top).length === 0);
  return certain === -1 ? [...binds] : binds.slice(0, certain + 1);
}
