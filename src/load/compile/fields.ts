// The controls of a `<form fields>`.
import { targetOfInput } from "../../runtime/evaluate/field.js";
import { tagMarkup } from "../../runtime/model/markup.js";
import { type Block, Kind } from "../../runtime/model/parts.js";
import type { ControlProperty, FieldSlot } from "../../runtime/model/slots.js";
import { type Term, Use } from "../../runtime/model/terms.js";
import { wordsOf } from "../../runtime/support/strings.js";
import { Element, Text, textOf } from "../parse/tree.js";
import type { Scope } from "./scope.js";
import { addValue, termOf } from "./terms.js";
import { translated, translatedValue } from "./translate.js";
import type { Writer } from "./writer.js";

/** A `<select>` in a form that data fills, and the scope of its attributes. */
export interface Select {
  readonly element: Element;
  readonly scope: Scope;
}

const ABSENT: ControlProperty = { expression: null, written: null };

/** Enters an element, if it is a form with `fields` or a select in one. */
export function insideForm(element: Element, scope: Scope, out: Writer): Scope {
  const { fields } = scope.sheet.directivesOf(element);
  if (fields !== undefined) {
    out.add(Kind.FormStart, null);
    return { ...scope, form: termOf(fields, fields.place, Use.Data, scope) };
  }
  return element.is("select") && isNamedControl(element, scope) ? { ...scope, select: { element, scope } } : scope;
}

/** Whether an element has a name and stands in a form that data fills. */
export function isNamedControl(element: Element, { form, sheet }: Scope): boolean {
  return (
    form !== null && (element.attribute("name") !== undefined || sheet.directivesOf(element).attributes.has("name"))
  );
}

/** The attributes of an element that its form may set. */
export function fieldTargetsOf(element: Element, scope: Scope): Set<string> {
  if (element.is("option") && scope.select !== null) return new Set(["selected"]);
  if (!element.is("input") || !isNamedControl(element, scope)) return new Set();
  if (scope.sheet.directivesOf(element).attributes.has("type")) return new Set(["value", "checked"]);
  const target = targetOfInput(element.attribute("type")?.toLowerCase() ?? "text");
  return new Set(target === null ? [] : [target]);
}

/** Adds the slot for one of those attributes, or for the text of a textarea. */
export function addField(element: Element, name: string, bare: string, body: Block, scope: Scope, out: Writer): void {
  const target = name as FieldSlot["target"];
  const terms = [scope.form as Term];
  const named = target === "selected" ? (scope.select as Select) : { element, scope };
  const controlName = propertyOf(named.element, "name", terms, named.scope);
  const type = element.is("input") ? propertyOf(element, "type", terms, scope) : ABSENT;
  const isChoice = target === "checked" || target === "selected";
  const ownValue = isChoice ? ownValueOf(element, terms, scope) : ABSENT;

  out.add(Kind.Field, { terms, target, name: controlName, type, ownValue, bare: tagMarkup(bare), body });
}

function propertyOf(element: Element, name: string, terms: Term[], scope: Scope): ControlProperty {
  const value = scope.sheet.directivesOf(element).attributes.get(name)?.value;
  return {
    expression: value ? addValue(terms, value, Use.Text, scope) : null,
    written: element.attribute(name) ?? null,
  };
}

// An option with no value has its text for one.
function ownValueOf(element: Element, terms: Term[], scope: Scope): ControlProperty {
  const value = propertyOf(element, "value", terms, scope);
  if (!element.is("option") || value.expression !== null || value.written !== null) return value;
  const sub = scope.sheet.directivesOf(element).sub ?? scope.sheet.directivesOf(holderOfText(element)).sub;
  if (sub !== undefined)
    return {
      expression: addValue(terms, translatedValue(sub, scope), Use.Text, scope),
      written: textOf(element).trim(),
    };
  const text = textOf(element);
  return {
    expression: null,
    written: wordsOf(translated(text, () => element.file.place(element.start), scope) ?? text).join(" "),
  };
}

// The option itself, or the one element that is all its content.
function holderOfText(option: Element): Element {
  const [only, ...others] = option.children.filter((node) => !(node instanceof Text) || node.text.trim() !== "");
  return only instanceof Element && others.length === 0 ? only : option;
}
