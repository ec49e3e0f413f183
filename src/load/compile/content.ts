// What stands between an element's tags: bind, then sub or include, then ins.
import { escapeText } from "../../runtime/escape/html.js";
import { contextOf } from "../../runtime/escape/policy.js";
import { type Context, tagMarkup } from "../../runtime/model/markup.js";
import { BODY, Content, EMPTY_BLOCK, Kind } from "../../runtime/model/parts.js";
import { createTerm, freeTerm, Origin, type Term, Unbound, Use } from "../../runtime/model/terms.js";
import type { Placed } from "../directives/read.js";
import type { Reference, Value } from "../directives/syntax.js";
import type { Element, Node } from "../parse/tree.js";
import { report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { compileComponent } from "./component.js";
import { checkDummyAt } from "./dummy.js";
import { insideForm } from "./fields.js";
import { compileGiven, fitsInPlace } from "./given.js";
import { compileInclude } from "./include.js";
import { compileNodes } from "./nodes.js";
import type { Scope } from "./scope.js";
import type { Task } from "./task.js";
import { addValue, givenFor, termOf } from "./terms.js";
import { translatedValue } from "./translate.js";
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
  const name = scope.sheet.directivesOf(element).bind?.name;
  const owns = (offered: string): boolean => scope.offers && compilation.owners.get(offered) === element;
  const bound: Body =
    name !== undefined && owns(name) ? (inner, to) => compileOffered(name, inner, to, content) : content;
  return owns(BODY) ? compileOffered(BODY, scope, out, bound) : bound(scope, out);
}

/** Compiles content that the template offers under a name. */
export function* compileOffered(name: string, scope: Scope, out: Writer, body: Body): Task {
  const { offers } = scope.compilation;
  if (!scope.live && offers.has(name)) return "";
  // The name is entered first, so that it stands before the names inside it.
  if (!offers.has(name)) offers.set(name, null);
  const inner = new Writer();
  const endTags = yield body(
    { ...scope, live: scope.live || name !== BODY, bind: name === BODY ? scope.bind : name },
    inner,
  );
  const content = new Content(name, inner.finish(), scope.context, tagMarkup(endTags));
  offers.set(name, offers.get(name) ?? { content, loops: scope.loopIds, inside: scope.bind });
  out.add(Kind.Bind, content);
  return endTags;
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

function* replacing(sample: Body, replacement: Task, scope: Scope): Task {
  yield compileUnseen(scope, sample);
  return yield replacement;
}

function* compileSub(sub: Placed<Value>, sample: Body, endsItself: boolean, scope: Scope, out: Writer): Task {
  const { context, compilation } = scope;
  if (sub.literals !== null) {
    if (compilation.environment.keepsSamples) return yield compilePreviewPattern(sub, sample, endsItself, scope, out);
    writePattern(context === "html" || context === "text" ? translatedValue(sub, scope) : sub, scope, out);
    return yield compileUnseen(scope, sample);
  }

  const [reference] = sub.references as [Reference];
  const given = reference.filters.length === 0 ? givenFor(reference.name, scope) : undefined;
  if (given?.kind === "content" && fitsInPlace(given, context)) {
    return yield replacing(sample, compileGiven(given, sub.place, scope, out), scope);
  }
  return yield compileSlot(termOf(reference, sub.place, Use.Data, scope), sample, endsItself, scope, out);
}

function* compileSlot(term: Term, sample: Body, endsItself: boolean, scope: Scope, out: Writer): Task {
  const { context } = scope;
  if (term.unbound === Unbound.Fails || (term.origin === Origin.Known && term.value !== null)) {
    out.add(Kind.Content, { term, context, sample: null });
    return yield compileUnseen(scope, sample);
  }
  const inner = new Writer();
  inner.supply(yield sample({ ...scope, alwaysInHead: false }, inner), endsItself || scope.moved);
  out.add(Kind.Content, { term, context, sample: inner.finish() });
  return "";
}

// In a preview a pattern is one optional value, so that its sample shows unless every piece has data.
function* compilePreviewPattern(
  sub: Placed<Value>,
  sample: Body,
  endsItself: boolean,
  scope: Scope,
  out: Writer,
): Task {
  const loop = scope.compilation.nextLoop();
  const whole = createTerm({
    ...freeTerm(sub.written, sub.place),
    origin: Origin.Local,
    loop,
    path: null,
    unbound: Unbound.Waits,
  });
  const body = new Writer();
  yield compileSlot(whole, sample, endsItself, scope, body);
  const terms: Term[] = [];
  const expression = addValue(terms, translatedValue(sub, scope), Use.Text, scope);
  out.add(Kind.Let, { terms, expression, isURL: false, loop, body: body.finish() });
  return "";
}

function writePattern({ literals, references, place }: Placed<Value>, scope: Scope, out: Writer): void {
  const { context } = scope;
  const isRaw = context === "json" || context.startsWith("raw:");
  for (const [index, literal] of (literals ?? []).entries()) {
    checkDummyAt(literal, () => place, scope);
    if (isRaw && /<[/!]/.test(literal)) {
      report(
        scope.compilation.environment,
        badTemplate('This pattern could end its element: it holds "</" or "<!".', place),
      );
    }
    out.markup.add(isRaw ? literal : escapeText(literal), literal);
    const reference = references[index];
    if (reference === undefined) break;
    const term = termOf(reference, place, Use.Data, scope, Unbound.Settles);
    out.add(Kind.Content, { term, context, sample: reference.optional ? EMPTY_BLOCK : null });
  }
}

function* compileInsertion(
  { name, optional, place }: Placed<Reference>,
  content: Body,
  scope: Scope,
  out: Writer,
): Task {
  const { context, compilation } = scope;
  let endTags = yield content(scope, out);
  let inserted = false;
  // The layouts and the page each have their turn.
  for (let given = scope.live ? scope.given : null; given !== null; given = given.outer) {
    const binding = given.bindings.get(name);
    if (binding === undefined) continue;
    out.supply(endTags, true);
    endTags = "";
    inserted = true;
    if (binding.kind === "content" && fitsInPlace(binding, context)) {
      yield compileGiven(binding, place, scope, out);
    } else {
      const term = termOf({ name, optional, filters: [] }, place, Use.Data, { ...scope, given, loops: null });
      out.add(Kind.Content, { term, context, sample: EMPTY_BLOCK });
    }
  }

  const unbound = optional || compilation.environment.keepsSamples ? Unbound.Waits : Unbound.Fails;
  // The first insertion replaces these items, and brings the end tags itself.
  const items = new Writer();
  items.supply(endTags, scope.moved);
  const term = createTerm({ ...freeTerm(name, place), unbound });
  out.add(Kind.Insertion, { term, context, closers: tagMarkup(endTags), items: items.finish(), inserted });
  return "";
}
