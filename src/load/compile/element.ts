// An element and its directives, from the outside in: remove, else, each, if, snippet.
import type { Test } from "../../runtime/model/conditions.js";
import { Markup, NO_MARKUP } from "../../runtime/model/markup.js";
import { EMPTY_BLOCK, Kind } from "../../runtime/model/parts.js";
import type { EachSlot } from "../../runtime/model/slots.js";
import { createTerm, type FilterCall, Origin, type Term, Use } from "../../runtime/model/terms.js";
import type { Directives } from "../directives/read.js";
import type { Element } from "../parse/tree.js";
import { isRepeatedAsset } from "./assets.js";
import { testOf } from "./conditions.js";
import { type Body, compileUnseen } from "./content.js";
import { withForwarded } from "./forward.js";
import { gateOf } from "./guards.js";
import { insideLoop, makesUpData, type Scope, underCondition } from "./scope.js";
import { compileSnippet, runsSnippet } from "./snippet.js";
import { compileTagged, losesTags } from "./tags.js";
import type { Task } from "./task.js";
import { termOf, withFallback } from "./terms.js";
import { withTranslateMode } from "./translate.js";
import { Writer } from "./writer.js";

/** Whether an element's start tag may be missing from the output. */
export function isUnsteady(element: Element, scope: Scope): boolean {
  const { remove, each, if: test, follows, snippet } = scope.sheet.directivesOf(element);
  return Boolean(remove || each || test || follows || snippet) || losesTags(element, scope);
}

/**
 * Compiles an element. With `endsItself`, something other than its source may follow it.
 * With `isInChain`, the caller sees to the branches before it.
 */
export function compileElement(
  written: Element,
  outer: Scope,
  out: Writer,
  endsItself: boolean,
  isInChain = false,
): Task {
  const element = withForwarded(written, outer);
  const scope = withTranslateMode(element, outer);
  const whole: Body = (inner, to) =>
    runsSnippet(element, inner)
      ? compileSnippet(element, inner, to, { endsItself })
      : compileTagged(element, inner, to);
  if (outer.sheet.directivesOf(element).remove || isRepeatedAsset(element, scope)) {
    return compileUnseen(scope, (unseen, nowhere) => compileControlled(element, unseen, nowhere, false, whole));
  }
  return compileControlled(element, scope, out, endsItself, whole, isInChain);
}

/** Compiles `body` under an element's `else`, `each` and `if`. */
export function compileControlled(
  element: Element,
  scope: Scope,
  out: Writer,
  endsItself: boolean,
  body: Body,
  isInChain = false,
): Task {
  const { each, if: test, elseIf } = scope.sheet.directivesOf(element);
  const gate = isInChain ? elseIf && testOf(elseIf, true, scope) : gateOf(element, scope);
  const own: Body = (inner, to) => {
    if (each !== undefined) return compileEach(element, inner, to, endsItself, body);
    return compileIf(test && testOf(test, true, inner), inner, to, endsItself, body);
  };
  return compileIf(gate, scope, out, endsItself, own);
}

/** Compiles `body` under an element's `each`, and the `if` that each copy has. */
export function* compileEach(element: Element, scope: Scope, out: Writer, endsItself: boolean, body: Body): Task {
  const { if: test } = scope.sheet.directivesOf(element);
  const { slot, inner } = startLoop(element, scope);
  const copy = new Writer();
  copy.supply(
    yield compileIf(test && testOf(test, true, inner), inner, copy, endsItself, body),
    endsItself || scope.moved,
  );
  out.add(Kind.Each, { ...slot, body: copy.finish() });
  return "";
}

/** The slot of an element's `each`, less its body; and the scope of that. */
export function startLoop(element: Element, scope: Scope): { slot: Omit<EachSlot, "body">; inner: Scope } {
  const { key, item, list, place } = scope.sheet.directivesOf(element).each as NonNullable<Directives["each"]>;
  const loop = scope.compilation.nextLoop();
  const listTerm = termOf(list, place, Use.Data, scope);
  const term =
    makesUpData(scope) && listTerm.origin !== Origin.Known
      ? withSampleList(listTerm, key === null ? [undefined] : new Map([[undefined, undefined]]))
      : listTerm;
  const [afterwards, otherwise] = [EMPTY_BLOCK, EMPTY_BLOCK];
  return {
    slot: { term, loop, isKeyed: key !== null, separator: separatorBefore(element), afterwards, otherwise },
    inner: underCondition(insideLoop(scope, loop, item, key)),
  };
}

// The list that a preview makes up stands in after the filters, which were not written for it.
function withSampleList(term: Term, sample: Iterable<unknown>): Term {
  if (term.filters.length === 0) return withFallback(term, sample);
  const apply = (list: unknown): unknown => (list === undefined ? sample : list);
  const last: FilterCall = { name: "sample?", argument: undefined, args: null, takes: "unbound", apply };
  return createTerm({ ...term, filters: [...term.filters, last] });
}

function separatorBefore({ file: { text }, start }: Element): Markup {
  let from = start;
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  const lineBreak = /(?:\r\n?|\n)$/.exec(text.slice(Math.max(0, from - 2), from))?.[0];
  const indent = text.slice(from, start);
  return lineBreak === undefined ? NO_MARKUP : new Markup(lineBreak + indent, `\n${indent}`);
}

function compileIf(test: Test | null | undefined, scope: Scope, out: Writer, endsItself: boolean, body: Body): Task {
  return test ? compileTested(test, scope, out, endsItself, body) : body(scope, out);
}

function* compileTested(test: Test, scope: Scope, out: Writer, endsItself: boolean, body: Body): Task {
  const inner = new Writer();
  inner.supply(yield body(underCondition(scope), inner), endsItself || scope.moved);
  out.add(Kind.If, { ...test, body: inner.finish(), otherwise: EMPTY_BLOCK });
  return "";
}
