// Several values at once: a `style` with several parts, and the attributes of `sub:*`.

import { shortened, variableError } from "../errors/errors.js";
import { attributeSpec } from "../escape/attribute.js";
import { linkRoleOf, policyFor } from "../escape/policy.js";
import type { AttributeRecord } from "../filters/names-from-data.js";
import { NO_MARKUP, tagMarkup } from "../model/markup.js";
import type { Site } from "../model/site.js";
import type { AttributeSpec, AttributesSpec } from "../model/specs.js";
import { pen, writeMarkup, writeText } from "../output/pen.js";
import { Escaping } from "../output/utf8.js";
import { BoundedCache } from "../support/bounded-cache.js";
import { isXMLName, prefixOf } from "../xml/syntax.js";
import { asAttribute, guardedForPage, withLinksResolved, writeGuarded } from "./attribute.js";
import type { Task } from "./fiber.js";
import type { Frame } from "./frame.js";

/** A `style` that an element and its callers each give a part of. */
export interface StylesSite extends Site {
  readonly parts: readonly AttributeSpec[];
}

/** An element with `sub:*`. */
export interface AttributesSite extends Site {
  readonly element: AttributesSpec;
}

const QUOTE = tagMarkup('"');

/** Writes the parts as one attribute. Each is guarded alone, and its links start from its own file. */
export function* writeStyles(frame: Frame, site: StylesSite, values: readonly unknown[]): Task<void> {
  let opening = (site.parts[0] as AttributeSpec).open;
  let isEmpty = true;
  for (const [index, part] of site.parts.entries()) {
    const value = yield* asAttribute(frame, site, part, values[index]);
    const guarded = typeof value === "boolean" ? "" : guardedForPage(part, value ?? null, site);
    const style = (typeof guarded === "string" ? guarded : guarded.html.slice(part.open.length, -1)).trim();
    if (style === "") continue;
    if (typeof guarded === "string") writeText(opening, withLinksResolved(style, part, value), Escaping.Attribute);
    else writeMarkup(tagMarkup(opening.html + style));
    opening = tagMarkup(style.endsWith(";") ? " " : "; ");
    isEmpty = false;
  }
  if (!isEmpty) writeMarkup(QUOTE);
}

/** Writes the entries of records that have no step of their own. Later records win. */
export function* writeAttributes(frame: Frame, site: AttributesSite, records: readonly unknown[]): Task<void> {
  const entries = new Map<string, readonly [AttributeSpec, unknown]>();
  for (const record of records) {
    if (record === null || record === undefined) continue;
    const { names, values } = record as AttributeRecord;
    for (const [name, value] of values) {
      if (site.element.except.includes(name)) continue;
      if (pen.sink.isXML) checkNameForXML(names.get(name) as string, site);
      entries.set(name, [specOf(site.element, names.get(name) as string), value]);
    }
  }
  for (const [spec, value] of entries.values()) {
    const subject = { name: `${site.name}.${shortened(spec.name)}`, place: site.place };
    writeGuarded(spec, yield* asAttribute(frame, subject, spec, value), subject);
  }
}

// Data cannot know the prefixes of the page, and a namespace from it would change what the guards go by.
function checkNameForXML(name: string, site: Site): void {
  if (isXMLName(name) && name !== "xmlns" && ["", "xml", "xlink"].includes(prefixOf(name))) return;
  const reason = `"${site.name}" has the key "${shortened(name)}", which cannot name an attribute in XML.`;
  throw variableError("bad-value", `${reason} Set one that has a prefix by name, as in sub:media:url.`, site);
}

const MOST_NAMES_REMEMBERED = 64;
const specs = new WeakMap<AttributesSpec, BoundedCache<AttributeSpec>>();

function specOf(element: AttributesSpec, writtenName: string): AttributeSpec {
  const known = specs.get(element) ?? new BoundedCache<AttributeSpec>(MOST_NAMES_REMEMBERED);
  specs.set(element, known);
  return known.get(writtenName, () => {
    const { tag, policyName, schemes, links, declaredLinks, plainAttributes } = element;
    const name = writtenName.toLowerCase();
    const { guard, links: format } = policyFor(policyName, name, false, declaredLinks.includes(name), plainAttributes);
    const role = links === "pinned" ? links : linkRoleOf(policyName, name);
    const site = format === undefined || links === null ? null : { tag, attribute: name, folder: "", role, format };
    return attributeSpec(policyName, name, ` ${writtenName}`, { guard, site, schemes, sample: NO_MARKUP });
  });
}
