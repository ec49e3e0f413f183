// The options of a `<select>`: what picks them, and what they submit.
import { optionValue } from "../../runtime/data/controls.js";
import { escapeAttribute } from "../../runtime/escape/html.js";
import { blocksOf } from "../../runtime/model/create.js";
import { type Block, type Content, EMPTY_BLOCK, Kind } from "../../runtime/model/parts.js";
import type { ControlProperty, FieldSlot } from "../../runtime/model/slots.js";
import { type Expression, freeTerm, knownTerm, type Term, Unbound, Use } from "../../runtime/model/terms.js";
import { asMarkup } from "../../runtime/sinks/markup-sink.js";
import { Element, elementsBelow, textOf } from "../parse/tree.js";
import { bareSlot, directiveFor, propertyOf } from "./controls.js";
import { contentOfGiven } from "./given.js";
import { lexicalOf, type Scope } from "./scope.js";
import { addValue } from "./terms.js";
import type { Writer } from "./writer.js";

/** A `<select>` whose options data picks, and the scope of its attributes. */
export interface Select {
  readonly element: Element;
  readonly scope: Scope;
}

/** What a slot needs to know of an option to tell whether a value picks it. */
export function optionProperties(
  option: Element,
  terms: Term[],
  scope: Scope,
): Pick<FieldSlot, "ownValue" | "takesNull"> {
  const ownValue = hasValue(option, scope)
    ? propertyOf(option, "value", terms, scope)
    : sourceText(option, terms, scope);
  return { ownValue, takesNull: takesNull(option, scope) };
}

/** Gives an option with no value its source text as one, if it is translated. The form then submits what it did. */
export function keepSourceText(option: Element, scope: Scope, out: Writer): void {
  if (!scope.translates || !scope.live || hasValue(option, scope) || !isTranslated(option, scope)) return;
  const terms: Term[] = [];
  const { expression, written } = sourceText(option, terms, scope);
  if (expression === null) out.markup.add(` value="${escapeAttribute(written ?? "")}"`);
  else out.add(Kind.Field, { ...bareSlot(terms, "optionText", " value", EMPTY_BLOCK), given: expression });
}

function hasValue(option: Element, scope: Scope): boolean {
  return option.attribute("value") !== undefined || directiveFor(option, "value", scope) !== null;
}

// With nothing picked a browser shows the first option that is enabled, so that one need not be marked.
function takesNull(option: Element, scope: Scope): boolean {
  const { element, scope: outer } = scope.select as Select;
  if (element.attribute("multiple") !== undefined || directiveFor(element, "multiple", outer) !== null) return false;
  const isFirst = element.children.find((child) => child instanceof Element) === option;
  return !isFirst || option.attribute("disabled") !== undefined || scope.sheet.directivesOf(option).each !== undefined;
}

function sourceText(option: Element, terms: Term[], scope: Scope): ControlProperty {
  const { sheet, compilation } = scope;
  const { sub, ins, include } = sheet.directivesOf(option);
  const isFixed = (element: Element): boolean =>
    sheet.directivesOf(element).written.size === 0 && !compilation.settings.components.has(element.name);
  if (!sub && !ins && !include && [...elementsBelow(option)].every(isFixed))
    return { expression: null, written: optionValue(textOf(option)) };
  const isAllFromData = sub !== undefined && !ins && (sub.literals !== null || !sub.references[0]?.optional);
  const expression = isAllFromData ? addValue(terms, sub, Use.Text, scope) : addContent(terms, option, scope);
  return { expression, written: null };
}

function addContent(terms: Term[], option: Element, scope: Scope): Expression {
  const term = { ...freeTerm("option", option.file.place(option.start)), use: Use.Text, unbound: Unbound.Settles };
  scope.compilation.holdsValues = true;
  return { first: terms.push(knownTerm(term, contentOf(option, false, scope))) - 1, literals: null, condition: null };
}

function contentOf(option: Element, isTranslating: boolean, scope: Scope): Content {
  const from = { ...lexicalOf(scope), offers: false };
  const host = { ...scope, form: null, select: null, translates: isTranslating };
  const content = { kind: "content", element: option, nodes: option.children, from, guards: [], uses: 0 } as const;
  return contentOfGiven(content, option.file.place(option.start), host);
}

function isTranslated(option: Element, scope: Scope): boolean {
  return wordingOf(contentOf(option, true, scope).block) !== wordingOf(contentOf(option, false, scope).block);
}

// The fixed text of a block, with a mark for each slot.
function wordingOf({ parts, after }: Block): string {
  const slots = parts.map((part) => `${part.before.text ?? ""}{${blocksOf(part).map(wordingOf).join()}}`);
  return slots.join("") + (asMarkup(after).text ?? "");
}
