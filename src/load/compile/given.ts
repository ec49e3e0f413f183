// Content that a page gives its layout, or a tag its component.
import type { Place } from "../../runtime/errors/errors.js";
import { nestedTooDeep } from "../../runtime/errors/limits.js";
import type { Context } from "../../runtime/model/markup.js";
import { Content } from "../../runtime/model/parts.js";
import { Element, type Node, Text } from "../parse/tree.js";
import { compileFilling, compileInside, ownContextOf } from "./content.js";
import { compileControlled } from "./element.js";
import type { GivenContent, Scope } from "./scope.js";
import { compileSnippet, runsSnippet } from "./snippet.js";
import { run, type Task } from "./task.js";
import { withTranslateMode } from "./translate.js";
import { Writer } from "./writer.js";

const MOST_NESTED_RUNS = 64;

function contextOfGiven({ element, from }: GivenContent): Context {
  return from.sheet.directivesOf(element).removeTag ? "html" : ownContextOf(element, from);
}

/** Whether content can be compiled as part of its host. Otherwise it goes as a value, to be escaped or refused. */
export function fitsInPlace(given: GivenContent, context: Context): boolean {
  return context !== "text" && contextOfGiven(given) === context;
}

/** Whether there is anything to give, besides white space and comments. */
export function hasContent({ element, nodes, from }: GivenContent): boolean {
  const { sub, ins, include, snippet } = from.sheet.directivesOf(element);
  const counts = (node: Node): boolean =>
    node instanceof Text ? node.text.trim() !== "" : node instanceof Element && !from.sheet.directivesOf(node).remove;
  return Boolean(sub || ins || include || snippet) || (nodes ?? element.children).some(counts);
}

/** Compiles the content in the place of a tag, with the names of where it was written. */
export function* compileGiven(given: GivenContent, place: Place, host: Scope, out: Writer): Task {
  const { element, nodes, from } = given;
  if (given.uses++ > 0) host.compilation.countUse(element.end - element.start, place);
  const scope = withTranslateMode(element, { ...host, ...from, moved: true, context: contextOfGiven(given) });
  const endTags = yield nodes === null
    ? compileControlled(element, scope, out, true, (inner, to) => compileBound(element, inner, to))
    : compileFilling(element, nodes, scope, out);
  out.supply(endTags, true);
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
