// An element, from the outside in: what decides whether it is written, its tags, its bind, and what fills it.

import { optionValue } from "../../runtime/data/controls.js";
import { withSchemes } from "../../runtime/escape/json-urls.js";
import { holdsURL, KEPT_URL } from "../../runtime/escape/xml-policy.js";
import { BODY } from "../../runtime/template/blueprint.js";
import { EACH } from "../directives/each.js";
import { ELSE_IF } from "../directives/else.js";
import { INCLUDE } from "../directives/include.js";
import { REMOVE } from "../directives/remove.js";
import { SNIPPET } from "../directives/snippet.js";
import { SUB } from "../directives/sub.js";
import { constant, mayBeUnbound } from "../expression/compose.js";
import type { Expression } from "../expression/expression.js";
import { voiceInside } from "../messages/voice.js";
import { type Element, elementsBelow, type Node, textOf } from "../parse/tree.js";
import type { Written } from "../reading/directives.js";
import { Code } from "../tree/instruction.js";
import { Bound, draftAt, EndTags, type Parts, type Step, stopStep } from "../tree/parts.js";
import { contentOfSnippet, NONE, Tag } from "../tree/tag.js";
import { pageAttributesOf, writtenAttributesOf } from "./attributes.js";
import { boundOf, claimOf } from "./binds.js";
import type { Neighbours } from "./compilation.js";
import { expandComponent } from "./component.js";
import { testOfEarlierBranches } from "./conditions.js";
import { Descent } from "./descent.js";
import { forwardedTo, withForwarded } from "./forward.js";
import { writtenContextOf } from "./given.js";
import { expandInclude } from "./include.js";
import { fillingOf } from "./mock-up.js";
import type { Forwarded, Scope, WrittenAttribute } from "./scope.js";

/** Whether only an element's content reaches the output. */
export function losesTags(element: Element, { sheet, compilation }: Scope): boolean {
  return sheet.losesTags(element) || compilation.settings.components.has(element.name);
}

/** Adds an element, and returns the steps that decide whether it is written. */
export function expandElement(element: Element, outer: Scope, out: Parts, neighbours: Neighbours): readonly Step[] {
  const descent = new Descent(element, voiceInside(element, outer), out, neighbours.endsItself);
  const directives = outer.sheet.directivesOf(element);
  if (directives.follows !== undefined && !neighbours.isInChain && !directives.has(REMOVE)) {
    const operand = testOfEarlierBranches(element, outer);
    descent.enclose({ code: Code.If, payload: null, operand });
  }
  if (outer.sought?.element === element) return stopAt(descent, outer.sought.repeats && directives.has(EACH));
  descent.lower("control");
  const controls = descent.controls.slice();
  if (descent.isReplaced) outer.compilation.visit.mockUp([element], element.parent, outer, out);
  else addTag(descent, "written", neighbours.textFollows);
  return controls;
}

// The end of a test of whether this element is written. A bind in mock-up is offered although it is removed.
function stopAt(descent: Descent, isRepeated: boolean): readonly Step[] {
  descent.lower("control", (directive) => directive !== REMOVE && (!isRepeated || directive === ELSE_IF));
  descent.out.push(stopStep());
  return descent.controls;
}

/** Adds what is inside an element. `nodes` stand for its children, and then only what fills the element counts. */
export function expandInside(element: Element, scope: Scope, out: Parts, nodes: readonly Node[] | null = null): void {
  const descent = new Descent(element, scope, out, false);
  if (nodes === null) addTag(descent, claimOf(element, scope) === undefined ? "none" : "aside", false);
  else fill(descent, nodes, null);
}

function addTag(descent: Descent, wanted: Tag["tags"], textFollows: boolean): void {
  if (descent.scope.sheet.directivesOf(descent.element).has(SNIPPET))
    descent.scope = { ...descent.scope, snippets: descent.scope.snippets + 1 };
  const { element, scope } = descent;
  const { compilation, sheet } = scope;
  const isComponent = compilation.settings.components.has(element.name);
  const tag = new Tag(element, scope, losesTags(element, scope) ? "none" : wanted);
  const forwarded = forwardedTo(element, scope);
  const own = tag.tags === "none" && !isComponent && !element.is("textarea") ? [] : writtenAttributesOf(element, scope);
  const attributes = forwarded === null ? own : withForwarded(own, forwarded, sheet.keepsURLs(element));
  const text = takeTextareaValue(element, attributes, scope);
  if (!isComponent) tag.attributes = pageAttributesOf(element, attributes, scope);
  const directives = sheet.directivesOf(element);
  compilation.uses.add(element.name);
  for (const { directive } of directives.active) compilation.uses.add(directive.name);
  if (text?.source) tag.filling = mayBeUnbound(text.source) ? "optional" : "replaced";
  else tag.filling = fillingOf(directives);
  tag.mayBeDropped = directives.has("drops");
  tag.isRepeated = directives.has(EACH);
  tag.isUnwrapped = wanted === "written" && tag.tags === "none";
  tag.level = scope.trail.level;
  tag.endsItself = descent.endsItself;
  descent.tag = tag;
  descent.lower("tag", ({ traits }) => !isComponent || !traits.includes("forwarded"));
  if (!isComponent)
    for (const { directive, parsed, target } of forwarded?.directives ?? NONE)
      directive.lower?.(parsed, descent, target);
  descent.out.push(tag);

  const inner = scopeInside(tag, scope);
  tag.context = inner.context;
  const content = offer(tag, inner);
  const translations = compilation.translator.count;
  if (isComponent)
    expandComponent(
      { tag: element, has: { attributes, directives: directivesToForward(descent, forwarded) }, textFollows },
      inner,
      content,
    );
  else fill(new Descent(element, inner, content, false), element.children, text);
  if (element.is("option")) noteSourceText(tag, inner, translations);
}

// A textarea has its text for a value, so its sub:value is read as sub.
function takeTextareaValue(
  element: Element,
  attributes: WrittenAttribute[],
  { sheet }: Scope,
): WrittenAttribute | null {
  if (!element.is("textarea") || sheet.directivesOf(element).has("replaces")) return null;
  const index = attributes.findIndex(({ name, valueFor }) => name === "value" && valueFor !== null);
  const value = attributes[index];
  if (value === undefined) return null;
  attributes.splice(index, 1, ...(value.sample === null ? [] : [{ ...value, valueFor: null, source: null }]));
  return value;
}

function directivesToForward(descent: Descent, forwarded: Forwarded | null): Written<Expression>[] {
  const own = descent.scope.sheet
    .directivesOf(descent.element)
    .active.filter(({ directive }) => directive.traits.includes("forwarded")) as Written<Expression>[];
  return [
    ...own.map((written) => ({ ...written, parsed: descent.resolve(written.parsed, written.directive.use) })),
    ...(forwarded?.directives ?? NONE),
  ];
}

function scopeInside(tag: Tag, outer: Scope): Scope {
  const { element, tags } = tag;
  const removesTag = outer.sheet.losesTags(element);
  const isMoved = outer.isMoved || removesTag;
  let { context } = outer;
  if ((context === "html" || element.isXML) && !removesTag) {
    context = tags === "none" ? writtenContextOf(element, outer.sheet) : element.contextWith(tag.fixed("type") ?? null);
  }
  if (holdsURL(context) && outer.sheet.keepsURLs(element)) context = KEPT_URL;
  if (holdsURL(context) ? context !== outer.context : element.name === "script" && tags === "written")
    context = withSchemes(context, outer.compilation.settings.urlSchemes);
  return context === outer.context && isMoved === outer.isMoved ? outer : { ...outer, context, isMoved };
}

// Returns where the content goes: into the offers of the page's body and of the element's bind, if it has those.
function offer(tag: Tag, scope: Scope): Parts {
  const { element } = tag;
  const claim = claimOf(element, scope);
  const body = scope.offers && element === scope.compilation.body ? new Bound(BODY, scope.context) : null;
  const bound = claim === undefined ? null : boundOf(element, claim, scope);
  tag.bindName = bound?.name ?? null;
  let { content } = tag;
  for (const part of [body, bound]) {
    if (part === null) continue;
    content.push(part);
    ({ content } = part);
  }
  return tag.snippet === null ? content : contentOfSnippet(tag, content);
}

function fill(descent: Descent, nodes: readonly Node[], text: WrittenAttribute | null): void {
  const { element, scope } = descent;
  const { visit } = scope.compilation;
  descent.lower("content");
  if (text?.valueFor) SUB.lower?.(text.valueFor({ isContent: true, showsText: true }), descent, "");
  const include = scope.sheet.directivesOf(element).get(INCLUDE);
  if (descent.isReplaced || include !== undefined) visit.mockUp(nodes, element, scope, descent.out);
  if (include !== undefined) expandInclude(element, include, scope, descent.out);
  else if (!descent.isReplaced) visit.nodes(element, nodes, scope, descent.out);
}

// An option with no value submits its text, so a form's data and a translation both need that as it was written.
function noteSourceText(tag: Tag, scope: Scope, translationsBefore: number): void {
  if (tag.attribute("value") !== undefined || tag.tags === "none") return;
  const { element } = tag;
  const { compilation, sheet } = scope;
  const subject = { name: "option", place: element.file.place(element.start) };
  const isFixed = (inner: Element): boolean =>
    sheet.directivesOf(inner).written.size === 0 && !compilation.settings.components.has(inner.name);
  compilation.agenda.later(() => {
    tag.isTranslated = compilation.translator.count > translationsBefore;
    if (tag.filling === "source" && [...elementsBelow(element)].every(isFixed)) {
      tag.sourceText = constant(optionValue(textOf(element)), subject);
      return;
    }
    const parts: Parts = [];
    expandInside(element, { ...scope, translates: false, offers: false, isMoved: true }, parts, element.children);
    tag.sourceText = draftAt({ parts: [parts, EndTags.NOW], context: "html" }, subject);
  });
}
