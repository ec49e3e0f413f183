// Operations that write several values: a `style` with several parts, and the attributes of `sub:*`.
import { shortened } from "../../errors/errors.js";
import { linkRoleOf, policyFor, spellsBooleans } from "../../escape/policy.js";
import type { AttributeRecord } from "../../filters/names-from-data.js";
import type { Subject } from "../../model/expression.js";
import { Escape, Hole } from "../../model/hole.js";
import { NO_MARKUP, tagMarkup } from "../../model/markup.js";
import type { AttributeSpec, AttributesSpec } from "../../model/operation.js";
import type { Sink } from "../../sinks/sink.js";
import { BoundedCache } from "../../support/bounded-cache.js";
import type { Machine } from "../machine.js";
import { isObject, NOT_YET } from "../values/hold.js";
import { asAttribute, guardAttribute, siteFor } from "./attribute.js";

/** A value that has been through `asAttribute`, and its attribute. */
export type Placed = readonly [attribute: AttributeSpec, value: unknown];

const QUOTE = tagMarkup('"');

function allPlaced(
  machine: Machine,
  given: readonly Placed[],
  subjectOf: (attribute: AttributeSpec) => Subject,
): Placed[] | typeof NOT_YET {
  const placed = given.map(([attribute, value]): Placed => {
    return [attribute, isObject(value) ? asAttribute(machine, value, attribute, subjectOf(attribute)) : value];
  });
  return placed.some(([, value]) => value === NOT_YET) ? NOT_YET : placed;
}

/** The parts of a `style`, or `NOT_YET`. */
export function asStyles(
  machine: Machine,
  values: readonly unknown[],
  parts: readonly AttributeSpec[],
  subject: Subject,
): unknown {
  return allPlaced(
    machine,
    parts.map((part, index) => [part, values[index]]),
    () => subject,
  );
}

/** Writes those as one attribute. Each part is guarded alone, and its links start from its own file. */
export function writeStyles(sink: Sink, parts: readonly Placed[], subject: Subject): void {
  let opening = (parts[0] as Placed)[0].open;
  let isEmpty = true;
  for (const [part, value] of parts) {
    const guarded = typeof value === "boolean" ? "" : guardAttribute(part, value ?? null, subject);
    const html = typeof guarded === "string" ? guarded : guarded.html.slice(part.open.length, -1);
    const style = html.trim();
    if (style === "") continue;
    if (typeof guarded === "string")
      sink.value(new Hole(opening, Escape.InAttribute, part.site && siteFor(part.site, value)), style);
    else sink.markup(tagMarkup(opening.html + style));
    opening = tagMarkup(style.endsWith(";") ? " " : "; ");
    isEmpty = false;
  }
  if (!isEmpty) sink.markup(QUOTE);
}

/** The entries of the records of `sub:*` that have no operation of their own, or `NOT_YET`. Later records win. */
export function asAttributes(
  machine: Machine,
  records: readonly unknown[],
  element: AttributesSpec,
  subject: Subject,
): unknown {
  const entries = new Map<string, Placed>();
  for (const record of records) {
    if (record === null || record === undefined) continue;
    const { names, values } = record as AttributeRecord;
    for (const [name, value] of values) {
      if (!element.except.includes(name)) entries.set(name, [specOf(element, names.get(name) as string), value]);
    }
  }
  return allPlaced(machine, [...entries.values()], ({ name }) => ({
    name: `${subject.name}.${shortened(name)}`,
    place: subject.place,
  }));
}

/** Writes those. */
export function writeAttributes(sink: Sink, entries: readonly Placed[], subject: Subject): void {
  for (const [attribute, value] of entries) {
    const guarded = guardAttribute(attribute, value, subject);
    if (typeof guarded === "string") sink.value(new Hole(attribute.open, Escape.Attribute, attribute.site), guarded);
    else sink.markup(guarded);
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
    return attributeSpec(name, ` ${writtenName}`, { guard, site, schemes, sample: NO_MARKUP });
  });
}

/** An attribute that data sets. `written` is its name with the white space before it. */
export function attributeSpec(
  name: string,
  written: string,
  { guard, site, schemes, sample }: Pick<AttributeSpec, "guard" | "site" | "schemes" | "sample">,
): AttributeSpec {
  const [bare, open] = [tagMarkup(written), tagMarkup(`${written}="`)];
  return { name, bare, open, sample, guard, spellsBooleans: spellsBooleans(name), schemes, site };
}
