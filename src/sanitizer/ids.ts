// The ids of rich text have a prefix, so that none can take the place of one of the page's own, or of a global.
import { unescape as percentDecode } from "node:querystring";
import type { Element, Parents } from "hast";

const PREFIX = "user-content-";
const LISTS_IDS =
  /^(headers|for|form|list|itemref|(popover|interest)target|(command|interest)for|aria-(activedescendant|controls|describedby|details|errormessage|flowto|labelledby|owns))$/;

/** Prefixes the ids and names of a tree, and what refers to them. */
export function prefixIds(root: Parents): void {
  const elements = elementsIn(root, []);
  const ids = new Set(elements.flatMap(({ properties: { id, name } }) => [id, name]));
  for (const { properties } of elements) {
    for (const [name, value] of Object.entries(properties)) {
      if (typeof value !== "string") continue;
      if (name === "id" || name === "name") properties[name] = prefixed(value);
      else if (LISTS_IDS.test(name)) properties[name] = value.replace(/\S+/g, prefixed);
      else if (name === "href" || name === "usemap") properties[name] = withPrefixedTarget(value, ids);
    }
  }
}

// Text that has been sanitised before comes out the same.
function prefixed(id: string): string {
  return id.startsWith(PREFIX) ? id : PREFIX + id;
}

// A link to any other id leads into the page.
function withPrefixedTarget(url: string, ids: ReadonlySet<unknown>): string {
  const id = url.slice(1);
  return url.startsWith("#") && (ids.has(id) || ids.has(percentDecode(id))) ? `#${prefixed(id)}` : url;
}

function elementsIn(parent: Parents, found: Element[]): Element[] {
  for (const child of parent.children) {
    if (child.type !== "element") continue;
    found.push(child);
    elementsIn(child, found);
  }
  return found;
}
