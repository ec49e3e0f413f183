// A tag that the builder's `components` replaces with a template.
import { hasOwnSyntax } from "../../runtime/escape/special-urls.js";
import { baseFor } from "../../runtime/links/base.js";
import { Kind } from "../../runtime/model/parts.js";
import type { LetSlot } from "../../runtime/model/slots.js";
import { type Term, Use } from "../../runtime/model/terms.js";
import { Element } from "../parse/tree.js";
import { attempt } from "../settings.js";
import { compileFilling } from "./content.js";
import { checkDummy } from "./dummy.js";
import { hasContent } from "./given.js";
import { compileWhole, enter } from "./include.js";
import { policyOf } from "./links.js";
import { type GivenBinding, type GivenContent, insideLoop, lexicalOf, type Scope } from "./scope.js";
import type { Task } from "./task.js";
import { addValue, withFallback } from "./terms.js";
import { isTranslatable, translated, translatedValue } from "./translate.js";
import { Writer } from "./writer.js";

type DataAttribute = Omit<LetSlot, "body">;

/** Compiles a component in the place of its tag. */
export function* compileComponent(element: Element, scope: Scope, out: Writer): Task {
  const { compilation } = scope;
  const place = element.file.place(element.start);
  const file = compilation.settings.components.get(element.name) as string;
  const entered = scope.live
    ? attempt(compilation.environment, () => enter(compilation.open(file, null, place), place, scope))
    : undefined;
  if (entered === undefined) return yield compileFilling(element, element.children, scope, out);

  const bindings = new Map<string, GivenBinding>();
  addChildren(bindings, element, scope);
  addWrittenAttributes(bindings, element, scope);
  const data = addDataAttributes(bindings, element, scope);
  const inner = data.reduce((outer, { loop }) => insideLoop(outer, loop, null), entered);

  let body = data.length === 0 ? out : new Writer();
  body.supply(yield compileWhole({ ...inner, loops: null, given: { bindings, place, outer: null } }, body), true);
  for (const attribute of data.toReversed()) {
    const outer = attribute === data[0] ? out : new Writer();
    outer.add(Kind.Let, { ...attribute, body: body.finish() });
    body = outer;
  }
  return "";
}

function addChildren(bindings: Map<string, GivenBinding>, element: Element, scope: Scope): void {
  const from = lexicalOf(scope);
  const others = element.children.filter((child) => {
    const bind = child instanceof Element ? scope.sheet.directivesOf(child).bind : undefined;
    if (bind === undefined) return true;
    if (!bindings.has(bind.name))
      bindings.set(bind.name, { kind: "content", element: child as Element, nodes: null, from, uses: 0 });
    return false;
  });
  const content: GivenContent = { kind: "content", element, nodes: others, from, uses: 0 };
  if (hasContent(content) && !bindings.has("content")) bindings.set("content", content);
}

function addWrittenAttributes(bindings: Map<string, GivenBinding>, element: Element, scope: Scope): void {
  const { written, attributes: dynamic } = scope.sheet.directivesOf(element);
  for (const attribute of element.attributes) {
    const { name, writtenName, value, offset, opening } = attribute;
    if (written.has(attribute) || dynamic.has(name) || bindings.has(writtenName)) continue;
    checkDummy(writtenName + opening + attribute.writtenValue, element.file, offset, scope);
    const text = isTranslatable(element, name) ? translated(value, () => element.file.place(offset), scope) : undefined;
    bindings.set(writtenName, {
      kind: "value",
      value: opening === "" ? true : (text ?? fromRoot(element, name, value, scope)),
    });
  }
  // Without this, an empty tag would take the page's own "content".
  if (!bindings.has("content")) bindings.set("content", { kind: "value", value: null });
}

// The component gets a link as data, and links from data start at the template root.
function fromRoot(element: Element, name: string, value: string, scope: Scope): string {
  const { folderInURL } = element.file;
  const isLink = policyOf(element, name, scope).links === "url" && !scope.sheet.directivesOf(element).keepURL;
  return isLink && folderInURL !== "" ? baseFor(".").resolve(value, folderInURL) : value;
}

function addDataAttributes(bindings: Map<string, GivenBinding>, element: Element, scope: Scope): DataAttribute[] {
  return [...scope.sheet.directivesOf(element).attributes].flatMap(([name, { writtenName, value }]) => {
    if (value === null) return [];
    const loop = scope.compilation.nextLoop();
    const terms: Term[] = [];
    const { guard, links } = policyOf(element, name, scope);
    const isURL = links === "url";
    const syntax = hasOwnSyntax(guard) ? guard : null;
    const use = value.literals === null ? Use.Data : isURL || syntax ? Use.Piece : Use.Text;
    const expression = addValue(
      terms,
      isTranslatable(element, name) ? translatedValue(value, scope) : value,
      use,
      scope,
    );
    const [first] = terms;
    const showsSample =
      value.literals === null && (value.references[0]?.optional || scope.compilation.environment.keepsSamples);
    if (showsSample && first !== undefined) terms[0] = withFallback(first, element.attribute(name));
    bindings.set(writtenName, { kind: "data", loop });
    return [{ terms, expression, isURL, syntax, loop }];
  });
}
