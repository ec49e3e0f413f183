// Markup that is never sent.

import { REMOVE } from "../directives/remove.js";
import { SUB } from "../directives/sub.js";
import { mayBeUnbound } from "../expression/compose.js";
import type { Element } from "../parse/tree.js";
import type { Directives } from "../reading/directives.js";
import type { Sheet } from "../sheet.js";
import type { Tag } from "../tree/tag.js";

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
