// The controls that `fields` fills, and those whose `sub:value` is more than an attribute.
import { targetOfInput } from "../../runtime/data/controls.js";
import { type Block, Kind } from "../../runtime/model/parts.js";
import type { FieldSlot } from "../../runtime/model/slots.js";
import { type Term, Use } from "../../runtime/model/terms.js";
import type { Element } from "../parse/tree.js";
import { report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { addGiven, bareSlot, directiveFor, inputProperties, mayTakeDates, propertyOf } from "./controls.js";
import { givensFor } from "./given-terms.js";
import { HiddenInputs } from "./hidden-inputs.js";
import { optionProperties } from "./options.js";
import type { Scope } from "./scope.js";
import { termOf } from "./terms.js";
import { Writer } from "./writer.js";

/** An element with `fields`. */
export interface Form {
  readonly term: Term;
  /** How many others stand round it, or `null` for none. */
  readonly group: string | null;
  readonly hiddenInputs: HiddenInputs;
}

const DATE_ATTRIBUTES: readonly string[] = ["value", "min", "max"];

/** The scope under an element's own `fields`, if it has any. */
export function withOwnFields(element: Element, scope: Scope): Scope {
  const { fields } = scope.sheet.directivesOf(element);
  if (fields === undefined) return scope;
  const outer = scope.form;
  const term = termOf(fields, fields.place, Use.Data, scope);
  const group = outer === null ? null : `${Number(outer.group) + 1}`;
  return { ...scope, form: { term, group, hiddenInputs: outer?.hiddenInputs ?? new HiddenInputs() } };
}

/** Enters an element, if it has `fields` or is a select that data fills. */
export function insideForm(element: Element, outer: Scope, out: Writer): Scope {
  const scope = withOwnFields(element, outer);
  if (scope !== outer) out.add(Kind.FormStart, scope.form?.group ?? null);
  if (!element.is("select")) return scope;
  const hasValue = directiveFor(element, "value", scope) !== null;
  if (hasValue) checkOptionsAreKnown(element, scope);
  return hasValue || isNamedControl(element, scope) ? { ...scope, select: { element, scope } } : scope;
}

function checkOptionsAreKnown(select: Element, scope: Scope): void {
  const { sub, ins } = scope.sheet.directivesOf(select);
  const late = [...(sub?.references ?? []), ...(ins ? [ins] : [])].find(
    ({ name }) => givensFor(name, scope).length === 0,
  );
  if (late === undefined || !scope.live) return;
  const reason = `sub:value cannot pick among the options that "${late.name}" brings later. Make them with each, or give them sub:selected.`;
  report(
    scope.compilation.environment,
    badTemplate(reason, directiveFor(select, "value", scope)?.place ?? select.file.place(select.start)),
  );
}

// Whether an element has a name and stands in a form that data fills.
function isNamedControl(element: Element, scope: Scope): boolean {
  return (
    scope.form !== null && (element.attribute("name") !== undefined || directiveFor(element, "name", scope) !== null)
  );
}

/** The content of a textarea: the text of its form's data, or else what is written. */
export function textareaContent(textarea: Element, written: Block, outer: Scope): Block {
  const scope = withOwnFields(textarea, outer);
  if (!isNamedControl(textarea, scope)) return written;
  const out = new Writer();
  addField(textarea, "textarea", "", written, scope, out);
  return out.finish();
}

/** The attributes of an element that have a slot for a control. */
export function fieldTargetsOf(element: Element, scope: Scope): Set<string> {
  if (element.is("option") && scope.select !== null) return new Set(["selected"]);
  if (!element.is("input")) return new Set();
  return new Set([
    ...formTargetsOf(element, scope),
    ...DATE_ATTRIBUTES.filter((name) => holdsDate(element, name, scope)),
  ]);
}

function formTargetsOf(input: Element, scope: Scope): string[] {
  if (!isNamedControl(input, scope)) return [];
  if (directiveFor(input, "type", scope) !== null) return ["value", "checked"];
  const type = input.attribute("type")?.toLowerCase() ?? "text";
  const target = type === "hidden" && directiveFor(input, "value", scope) !== null ? null : targetOfInput(type);
  return target === null ? [] : [target];
}

function holdsDate(element: Element, name: string, scope: Scope): boolean {
  return DATE_ATTRIBUTES.includes(name) && directiveFor(element, name, scope) !== null && mayTakeDates(element, scope);
}

/** Adds the slots for one of those attributes, or for the text of a textarea. The form's data goes first, then `sub:`, then `body`. */
export function addField(element: Element, name: string, bare: string, body: Block, scope: Scope, out: Writer): void {
  const inner = new Writer();
  const own = ownSlot(element, name, bare, body, scope);
  if (own === null) inner.append(body);
  else inner.add(Kind.Field, own);

  const named = name === "selected" && scope.select !== null ? scope.select : { element, scope };
  const { form } = scope;
  const isFilled = element.is("input")
    ? formTargetsOf(element, scope).includes(name)
    : isNamedControl(named.element, named.scope);
  if (form === null || !isFilled) {
    out.append(inner.finish());
    return;
  }
  const terms = [form.term];
  const slot: FieldSlot = {
    ...bareSlot(terms, name as FieldSlot["target"], bare, inner.finish()),
    name: propertyOf(named.element, "name", terms, named.scope),
    ...(element.is("input") && inputProperties(element, terms, scope)),
    ...(name === "checked" && { ownValue: propertyOf(element, "value", terms, scope) }),
    ...(name === "selected" && optionProperties(element, terms, scope)),
    group: form.group,
    keepsHidden: directiveFor(element, "value", scope) !== null,
  };
  if (element.is("input") && scope.live) form.hiddenInputs.add(slot);
  out.add(Kind.Field, slot);
}

function ownSlot(element: Element, name: string, bare: string, body: Block, scope: Scope): FieldSlot | null {
  const select = name === "selected" ? scope.select : null;
  if (select === null && !holdsDate(element, name, scope)) return null;
  const value =
    select === null ? directiveFor(element, name, scope) : directiveFor(select.element, "value", select.scope);
  if (value === null) return null;
  const terms: Term[] = [];
  const given = addGiven(terms, value, select?.scope ?? scope);
  return select === null
    ? { ...bareSlot(terms, "value", bare, body), given, ...inputProperties(element, terms, scope) }
    : { ...bareSlot(terms, "selected", bare, body), given, ...optionProperties(element, terms, scope) };
}
