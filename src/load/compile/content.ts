// What stands between an element's tags: bind, then sub or include, then ins.
import { contextOf } from "../../runtime/escape/policy.js";
import { BODY } from "../../runtime/model/bind-keys.js";
import type { Context } from "../../runtime/model/markup.js";
import type { Element, Node } from "../parse/tree.js";
import { compileComponent } from "./component.js";
import { insideForm } from "./fields.js";
import { compileInclude } from "./include.js";
import { compileInsertion } from "./insertion.js";
import { compileNodes } from "./nodes.js";
import { compileOffered } from "./offers.js";
import type { Scope } from "./scope.js";
import { compileSub } from "./sub.js";
import type { Task } from "./task.js";
import { Writer } from "./writer.js";

/** Compiles something into a writer. */
export type Body = (scope: Scope, out: Writer) => Task;

/** The context of an element's content in the output. */
export function contextInside(element: Element, scope: Scope): Context {
  const keepsOuter = scope.context !== "html" || scope.sheet.directivesOf(element).removeTag;
  return keepsOuter ? scope.context : ownContextOf(element, scope);
}

/** The context that an element gives its content. */
export function ownContextOf(element: Element, { sheet }: Pick<Scope, "sheet">): Context {
  const hasFixedType = element.name === "script" && !sheet.directivesOf(element).attributes.has("type");
  return contextOf(element.name, element.isForeign, hasFixedType ? (element.attribute("type") ?? null) : null);
}

function scopeInside(element: Element, outer: Scope): Scope {
  const context = contextInside(element, outer);
  const removesTag = outer.sheet.directivesOf(element).removeTag === true;
  const alwaysInHead = element.is("head") || (outer.alwaysInHead && removesTag);
  // The stylesheets of a <template> are for its shadow root, so they repeat nothing.
  const extendsLayout = outer.extendsLayout && (removesTag || !element.is("template"));
  const isSame =
    context === outer.context &&
    !removesTag &&
    alwaysInHead === outer.alwaysInHead &&
    extendsLayout === outer.extendsLayout;
  return isSame ? outer : { ...outer, context, alwaysInHead, extendsLayout, moved: outer.moved || removesTag };
}

/** Compiles the content of an element, and offers it if the element has `bind` or is the page's body. */
export function compileInside(element: Element, outer: Scope, out: Writer): Task {
  const scope = insideForm(element, scopeInside(element, outer), out);
  const { compilation } = scope;
  const content: Body = compilation.settings.components.has(element.name)
    ? (inner, to) => compileComponent(element, inner, to)
    : (inner, to) => compileFilling(element, element.children, inner, to);
  const key = scope.offers ? compilation.keys.get(element) : undefined;
  const bound: Body =
    key === undefined ? content : (inner, to) => compileOffered(key, { element, scope: outer }, inner, to, content);
  return scope.offers && element === compilation.body
    ? compileOffered(BODY, null, scope, out, bound)
    : bound(scope, out);
}

/** Goes through source that can never be output, for the binds in it. */
export function* compileUnseen(scope: Scope, body: Body): Task {
  if (scope.offers && scope.sheet.binds.size > 0)
    yield body({ ...scope, live: false, alwaysInHead: false }, new Writer());
  return "";
}

/** Compiles some children of an element as its `sub`, `include` and `ins` have them. */
export function compileFilling(element: Element, nodes: readonly Node[], scope: Scope, out: Writer): Task {
  const { sub, include, ins } = scope.sheet.directivesOf(element);
  const children: Body = (inner, to) => compileNodes(element, nodes, inner, to);
  let content = children;
  if (sub !== undefined) content = (inner, to) => compileSub(sub, children, ins !== undefined, inner, to);
  if (include !== undefined)
    content = (inner, to) => replacing(children, compileInclude(element, include, inner, to), inner);
  return ins === undefined ? content(scope, out) : compileInsertion(ins, content, scope, out);
}

/** Compiles what always stands in the place of a sample. */
export function* replacing(sample: Body, replacement: Task, scope: Scope): Task {
  yield compileUnseen(scope, sample);
  return yield replacement;
}
