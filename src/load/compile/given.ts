// Content that a page gives its layout, or a tag its component.
import type { Place } from "../../runtime/errors/errors.js";
import { nestedTooDeep } from "../../runtime/errors/limits.js";
import type { Test } from "../../runtime/model/conditions.js";
import type { Context } from "../../runtime/model/markup.js";
import { Content } from "../../runtime/model/parts.js";
import { Element, type Node, Text } from "../parse/tree.js";
import { type Body, compileFilling, compileInside, ownContextOf } from "./content.js";
import { compileEach } from "./element.js";
import { type Contender, contenders, guardsOf, testsOf } from "./guards.js";
import { type GivenBinding, type GivenContent, lexicalOf, type Scope } from "./scope.js";
import { compileSnippet, runsSnippet } from "./snippet.js";
import { run, type Task } from "./task.js";
import { withTranslateMode } from "./translate.js";
import { Writer } from "./writer.js";

const MOST_NESTED_RUNS = 64;

/** What the binds of one name give. The conditions of `top` and round it are not theirs. */
export function givensOf(binds: readonly Element[], scope: Scope, top: Element | null = null): GivenContent[] {
  const from = lexicalOf(scope);
  return contenders(binds, scope.sheet, top).map((element) => {
    return { kind: "content", element, nodes: null, from, guards: guardsOf(element, scope.sheet, top), uses: 0 };
  });
}

/** Whether a binding is given only if some conditions hold. */
export function isGuarded(binding: GivenBinding): boolean {
  return binding.kind === "content" && binding.guards.length > 0;
}

/** Those conditions, with the names of where they were written. */
export function testsOfGiven({ element, guards, from }: GivenContent, host: Scope): Test[] {
  return guards.length === 0 ? [] : testsOf(element, guards, { ...host, ...from, showsText: false });
}

/** The first of some bindings, as far as they can be compiled as part of their host. */
export function inPlace(givens: readonly GivenBinding[], place: Place, host: Scope): Contender[] {
  const all: Contender[] = [];
  for (const given of givens) {
    if (given.kind !== "content" || !fitsInPlace(given, host.context)) break;
    all.push({ tests: testsOfGiven(given, host), body: (inner, to) => compileGiven(given, place, inner, to) });
  }
  return all;
}

function contextOfGiven({ element, from }: GivenContent): Context {
  return from.sheet.directivesOf(element).removeTag ? "html" : ownContextOf(element, from);
}

// Otherwise it goes as a value, to be escaped or refused.
function fitsInPlace(given: GivenContent, context: Context): boolean {
  return context !== "text" && contextOfGiven(given) === context;
}

/** Whether there is anything to give, besides white space and comments. */
export function hasContent({ element, nodes, from }: GivenContent): boolean {
  const { sub, ins, include, snippet } = from.sheet.directivesOf(element);
  const counts = (node: Node): boolean =>
    node instanceof Text ? node.text.trim() !== "" : node instanceof Element && !from.sheet.directivesOf(node).remove;
  return Boolean(sub || ins || include || snippet) || (nodes ?? element.children).some(counts);
}

// Compiles the content in the place of a tag, with the names of where it was written.
function* compileGiven(given: GivenContent, place: Place, host: Scope, out: Writer): Task {
  const { element, nodes, from } = given;
  if (given.uses++ > 0) host.compilation.countUse(element.end - element.start, place);
  const scope = withTranslateMode(element, {
    ...host,
    ...from,
    moved: true,
    showsText: false,
    context: contextOfGiven(given),
  });
  const content: Body = (inner, to) =>
    nodes === null ? compileBound(element, inner, to) : compileFilling(element, nodes, inner, to);
  const repeats = nodes === null && from.sheet.directivesOf(element).each !== undefined;
  out.supply(yield repeats ? compileEach(element, scope, out, true, content) : content(scope, out), true);
  return "";
}

/** Compiles what an element with `bind` offers, which its snippet may have a say in. */
export function compileBound(element: Element, scope: Scope, out: Writer): Task {
  return runsSnippet(element, scope) ? compileSnippet(element, scope, out, null) : compileInside(element, scope, out);
}

/** The content as a value, for a pattern, an attribute, a filter or another kind of element. */
export function contentOfGiven(given: GivenContent, place: Place, host: Scope): Content {
  const { compilation } = host;
  if (++compilation.nestedRuns > MOST_NESTED_RUNS) throw nestedTooDeep(compilation.settings.limits, place);
  const out = new Writer();
  run(compileGiven(given, place, { ...host, alwaysInHead: false }, out));
  compilation.nestedRuns--;
  return new Content(null, out.finish(), contextOfGiven(given));
}
