import { NAMEABLE_TAGS } from "../../runtime/escape/policy.js";
import { PLAIN_XML } from "../../runtime/escape/xml-policy.js";
import type { Element } from "./tree.js";

/** The filter that checks a name which data gives an element; `null` if the element has to keep its own. */
export function nameCheckOf({ name, policyName, isForeign, isXML }: Element): string | null {
  if (policyName.startsWith(PLAIN_XML)) return "xmlTag?";
  return NAMEABLE_TAGS.has(name) && (isXML || !isForeign) ? "tag?" : null;
}
