// What the slots of form controls share.
import { takesDates } from "../../runtime/data/moments.js";
import { tagMarkup } from "../../runtime/model/markup.js";
import type { Block } from "../../runtime/model/parts.js";
import type { ControlProperty, FieldSlot } from "../../runtime/model/slots.js";
import { type Expression, type Term, Use } from "../../runtime/model/terms.js";
import type { Placed } from "../directives/read.js";
import type { Value } from "../grammar/index.js";
import type { Element } from "../parse/tree.js";
import type { Scope } from "./scope.js";
import { addValue } from "./terms.js";

const ABSENT: ControlProperty = { expression: null, written: null };

/** A slot with no properties, for the caller to add those that its control has. */
export function bareSlot(terms: readonly Term[], target: FieldSlot["target"], bare: string, body: Block): FieldSlot {
  return {
    terms,
    target,
    given: null,
    name: ABSENT,
    type: ABSENT,
    ownValue: ABSENT,
    step: null,
    timeZone: null,
    group: null,
    keepsHidden: false,
    takesNull: false,
    bare: tagMarkup(bare),
    body,
  };
}

/** The value of an element's `sub:NAME`, if it has one. */
export function directiveFor(element: Element, name: string, { sheet }: Scope): Placed<Value> | null {
  return sheet.directivesOf(element).attributes.get(name)?.value ?? null;
}

/** Adds the terms of a value that a control takes as it is, not as text. */
export function addGiven(terms: Term[], value: Placed<Value>, scope: Scope): Expression {
  const isLone = value.literals === null || (value.references.length === 1 && value.literals.join("") === "");
  if (!isLone) return addValue(terms, value, Use.Text, scope);
  return { ...addValue(terms, value, Use.Data, scope), literals: null };
}

/** An attribute of a control, whose terms are added to those of a slot. */
export function propertyOf(element: Element, name: string, terms: Term[], scope: Scope): ControlProperty {
  const value = directiveFor(element, name, scope);
  return {
    expression: value === null ? null : addValue(terms, value, Use.Text, scope),
    written: element.attribute(name) ?? null,
  };
}

/** What a slot needs to know of an `<input>` to write a date in it. */
export function inputProperties(
  input: Element,
  terms: Term[],
  scope: Scope,
): Pick<FieldSlot, "type" | "step" | "timeZone"> {
  const type = propertyOf(input, "type", terms, scope);
  if (!mayTakeDates(input, scope)) return { type, step: null, timeZone: null };
  return { type, step: propertyOf(input, "step", terms, scope), timeZone: scope.compilation.settings.timeZone };
}

/** Whether an element is an `<input>` for dates or times, or data may make it one. */
export function mayTakeDates(element: Element, scope: Scope): boolean {
  if (!element.is("input")) return false;
  return directiveFor(element, "type", scope) !== null || takesDates(element.attribute("type")?.toLowerCase() ?? "");
}
