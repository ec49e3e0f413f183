import type { Element } from "../parse/tree.js";
import type { Directives } from "./read.js";

/** A textarea has its text for a value, so its `sub:value` is read as `sub`. */
export function readValueAsText(element: Element, directives: Directives): void {
  const value = element.is("textarea") ? directives.attributes.get("value")?.value : null;
  if (!value || directives.sub !== undefined || directives.include !== undefined) return;
  directives.sub = value;
  directives.attributes.delete("value");
}
