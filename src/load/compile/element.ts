// An element and its directives, from the outside in: remove, each, if, snippet.
import { Markup, NO_MARKUP } from "../../runtime/model/markup.js";
import { Kind } from "../../runtime/model/parts.js";
import { type Term, Use } from "../../runtime/model/terms.js";
import type { Directives } from "../directives/read.js";
import type { Element } from "../parse/tree.js";
import { isRepeatedAsset } from "./assets.js";
import { type Body, compileUnseen } from "./content.js";
import { insideLoop, type Scope } from "./scope.js";
import { compileSnippet, runsSnippet } from "./snippet.js";
import { compileTagged, losesTags } from "./tags.js";
import type { Task } from "./task.js";
import { addTest, termOf, withFallback } from "./terms.js";
import { withTranslateMode } from "./translate.js";
import { Writer } from "./writer.js";

/** Whether an element's start tag may be missing from the output. */
export function isUnsteady(element: Element, scope: Scope): boolean {
  const directives = scope.sheet.directivesOf(element);
  return (
    Boolean(directives.remove || directives.each || directives.if || directives.snippet) || losesTags(element, scope)
  );
}

/** Compiles an element. With `endsItself`, something other than its source may follow it. */
export function compileElement(element: Element, outer: Scope, out: Writer, endsItself: boolean): Task {
  const directives = outer.sheet.directivesOf(element);
  const scope = withTranslateMode(element, outer);
  const whole: Body = (inner, to) =>
    runsSnippet(element, inner)
      ? compileSnippet(element, inner, to, { endsItself })
      : compileTagged(element, inner, to);
  if (directives.remove || isRepeatedAsset(element, scope)) {
    return compileUnseen(scope, (unseen, nowhere) => compileControlled(element, unseen, nowhere, false, whole));
  }
  return compileControlled(element, scope, out, endsItself, whole);
}

/** Compiles `body` under an element's `each` and `if`. */
export function compileControlled(element: Element, scope: Scope, out: Writer, endsItself: boolean, body: Body): Task {
  const { each, if: test } = scope.sheet.directivesOf(element);
  const conditional: Body = test === undefined ? body : (inner, to) => compileIf(element, inner, to, endsItself, body);
  return each === undefined ? conditional(scope, out) : compileEach(element, scope, out, endsItself, conditional);
}

function* compileEach(element: Element, scope: Scope, out: Writer, endsItself: boolean, body: Body): Task {
  const { item, list, place } = scope.sheet.directivesOf(element).each as NonNullable<Directives["each"]>;
  const loop = scope.compilation.nextLoop();
  const listTerm = termOf(list, place, Use.Data, scope);
  const term = scope.compilation.environment.keepsSamples ? withFallback(listTerm, [undefined]) : listTerm;
  const inner = new Writer();
  inner.supply(yield body({ ...insideLoop(scope, loop, item), alwaysInHead: false }, inner), endsItself || scope.moved);
  out.add(Kind.Each, { term, loop, separator: separatorBefore(element), body: inner.finish() });
  return "";
}

function separatorBefore({ file: { text }, start }: Element): Markup {
  let from = start;
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  const lineBreak = /(?:\r\n?|\n)$/.exec(text.slice(Math.max(0, from - 2), from))?.[0];
  const indent = text.slice(from, start);
  return lineBreak === undefined ? NO_MARKUP : new Markup(lineBreak + indent, `\n${indent}`);
}

function* compileIf(element: Element, scope: Scope, out: Writer, endsItself: boolean, body: Body): Task {
  const terms: Term[] = [];
  const condition = addTest(terms, scope.sheet.directivesOf(element).if as NonNullable<Directives["if"]>, true, scope);
  const inner = new Writer();
  inner.supply(yield body({ ...scope, alwaysInHead: false }, inner), endsItself || scope.moved);
  out.add(Kind.If, { terms, condition, body: inner.finish() });
  return "";
}
