// Several values at once: a `style` with several parts, and the attributes of `sub:*`.

import { shortened } from "../errors/errors.js";
import { attributeSpec, guardAttribute } from "../escape/attribute.js";
import { linkRoleOf, policyFor } from "../escape/policy.js";
import type { AttributeRecord } from "../filters/names-from-data.js";
import { NO_MARKUP, tagMarkup } from "../model/markup.js";
import type { Site } from "../model/site.js";
import type { AttributeSpec, AttributesSpec } from "../model/specs.js";
import { writeMarkup, writeText } from "../output/pen.js";
import { Escaping } from "../output/utf8.js";
import { BoundedCache } from "../support/bounded-cache.js";
import { asAttribute, withLinksResolved, writeGuarded } from "./attribute.js";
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
    const guarded = typeof value === "boolean" ? "" : guardAttribute(part, value ?? null, site);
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
      if (!site.element.except.includes(name))
        entries.set(name, [specOf(site.element, names.get(name) as string), value]);
    }
  }
  for (const [spec, value] of entries.values()) {
    const subject = { name: `${site.name}.${shortened(spec.name)}`, place: site.place };
    writeGuarded(spec, yield* asAttribute(frame, subject, spec, value), subject);
  }
}

const MOST_NAMES_REMEMBERED = 64;
const specs = new WeakMap<AttributesSpec, BoundedCache<AttributeSpec>>();

function specOf(element: AttributesSpec, writtenName: string): AttributeSpec {
  const known = specs.get(element) ?? new BoundedCache<AttributeSpec>(MOST_NAMES_REMEMBERED);
  specs.set(element, known);
  return known.get(writtenName, () => {
    const { tag, schemes, links, declaredLinks, plainAttributes } = element;
    const name = writtenName.toLowerCase();
    const { guard, links: format } = policyFor(tag, name, false, declaredLinks.includes(name), plainAttributes);
    const role = links === "pinned" ? links : linkRoleOf(tag, name);
    const site = format === undefined || links === null ? null : { tag, attribute: name, folder: "", role, format };
    return attributeSpec(tag, name, ` ${writtenName}`, { guard, site, schemes, sample: NO_MARKUP });
  });
}
