// From the slots of attributes and form controls to operations.
import { NOWHERE } from "../../evaluate/faults.js";
import { constant, either, listOfValues, wordsAt } from "../../model/compose.js";
import { type Expression, expressionOf, Kind, type Subject, Wording } from "../../model/expression.js";
import { Markup, NO_MARKUP, tagMarkup, textOfMarkup } from "../../model/markup.js";
import { type AttributeSpec, Code, type Instruction } from "../../model/operation.js";
import { expect } from "../stored.js";
import { soleBindOf } from "./binds.js";
import type { Conversion } from "./conversion.js";
import { fromCondition, fromFormula, fromTerm, termAt } from "./expressions.js";
import type { Block, Slot } from "./format-2.js";

/** An operation that writes one attribute. */
interface Attribute {
  readonly code: Code.Attribute;
  readonly payload: AttributeSpec;
  readonly operand: Expression;
}

// The earlier compiler wrote each attribute that is to be merged in this form.
const WRITTEN = /(\s+(\w+))="([^"]*)"/g;

/** @internal A `sub:NAME`, with the element's class toggles if NAME is `class`. */
export function fromAttribute(slot: Slot<"attribute">, conversion: Conversion): Attribute {
  const { terms, name, bare, open, sample, sampleValue, expression, toggles, guard, spellsBooleans, schemes, site } =
    slot;
  const payload = { name, bare, open, sample, guard, spellsBooleans, schemes, site, isStrict: false };
  const subject = terms[0] ?? NOWHERE;
  const wordingOf = (literals: readonly string[]): Wording => new Wording(literals, false, site?.folder);
  const written = wordsAt(sampleValue ?? "", subject);
  const value = expression === null ? written : fromFormula(expression, terms, conversion, subject, wordingOf);
  if (toggles === null) return { code: Code.Attribute, payload, operand: value };
  const tests = toggles.map(({ condition }) => fromCondition(condition, terms, conversion));
  const parts = { toggles: [null, ...toggles.map((toggle) => toggle.name)] };
  const own = value.kind === Kind.Pattern ? value : either(value, written);
  return { code: Code.Attribute, payload, operand: expressionOf(Kind.Classes, parts, subject, [own, ...tests]) };
}

/** @internal Several `class` or `style` attributes, as one. */
export function fromMerged({ parts, after }: Block, conversion: Conversion): Instruction | null {
  const attributes = parts.flatMap(({ kind, before, slot }) => {
    if (kind === "markup") return writtenIn(before);
    expect(kind === "attribute", "an attribute");
    const attribute = fromAttribute(slot, conversion);
    const [sample] = writtenIn(slot.sample);
    const operand = sample === undefined ? attribute.operand : either(attribute.operand, sample.operand);
    return [...writtenIn(before), { ...attribute, operand }];
  });
  attributes.push(...writtenIn(after));
  const [first] = attributes;
  if (first === undefined) return null;
  const values = attributes.map(({ operand }) => operand);
  const subject: Subject = values.find(({ name }) => name !== "") ?? NOWHERE;
  if (first.payload.name === "class")
    return { ...first, operand: expressionOf(Kind.Classes, { toggles: values.map(() => null) }, subject, values) };
  return {
    code: Code.Styles,
    payload: attributes.map(({ payload }) => payload),
    operand: listOfValues(values, subject),
  };
}

function writtenIn({ html, links }: Markup): Attribute[] {
  return Array.from(html.matchAll(WRITTEN), ({ 0: whole, 1: bare = "", 2: name = "", 3: escaped = "", index }) => {
    const site = links?.find(({ start }) => start >= index && start < index + whole.length)?.site ?? null;
    const text = textOfMarkup(new Markup(escaped.replaceAll("<", "&lt;"), null));
    const tag = { name: name.toLowerCase(), bare: tagMarkup(bare), open: tagMarkup(`${bare}="`), sample: NO_MARKUP };
    return {
      code: Code.Attribute,
      payload: { ...tag, guard: "text", spellsBooleans: false, schemes: [], site, isStrict: false },
      operand: expressionOf(Kind.Pattern, new Wording([text], false, site?.folder), NOWHERE),
    };
  });
}

/** @internal The part of a form control that data fills. */
export function fromField(slot: Slot<"field">, conversion: Conversion): Instruction {
  const { terms, target, given, group, bare } = slot;
  const subject = terms[0] ?? NOWHERE;
  const properties = [slot.name, slot.type, slot.ownValue, slot.step].map((property) => {
    const written = constant(property?.written ?? null, subject);
    return property?.expression
      ? either(fromFormula(property.expression, terms, conversion, subject), written)
      : written;
  });
  const value =
    given === null
      ? expressionOf(Kind.Field, null, subject, [fromTerm(termAt(terms, 0), conversion), properties[0] as Expression])
      : fromFormula(given, terms, conversion, subject);
  const payload = {
    target,
    isFromForm: given === null,
    timeZone: slot.timeZone ?? "UTC",
    group,
    keepsHidden: slot.keepsHidden === true,
    takesNull: slot.takesNull === true,
    bare,
    bind: soleBindOf(slot.body),
  };
  const operand = listOfValues([value, expressionOf(Kind.List, "texts", subject, properties)], subject);
  return { code: Code.Field, payload, operand };
}
