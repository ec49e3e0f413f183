// A tag that the builder's `components` replaces with a template.
import type { Place } from "../../runtime/errors/errors.js";
import { Kind } from "../../runtime/model/parts.js";
import { createTerm, freeTerm, knownTerm, ONE_TERM, Unbound } from "../../runtime/model/terms.js";
import { Element } from "../parse/tree.js";
import { attempt, report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate } from "../source-file.js";
import { Arguments } from "./arguments.js";
import { compileFilling } from "./content.js";
import { forwardedBy, forwardsIntoSnippet } from "./forward.js";
import { givensOf, hasContent } from "./given.js";
import { asGiven } from "./given-terms.js";
import { compileWhole, enter } from "./include.js";
import { type Bindings, bindingOf, closeProps, plainAttributes, propsOf } from "./props.js";
import { type Given, type GivenContent, type GivenData, lexicalOf, type Scope, type Trail } from "./scope.js";
import type { Task } from "./task.js";
import { Writer } from "./writer.js";

/** A tag by which a component uses itself, with the id of its body and its arguments. */
export interface CallSite {
  readonly key: string;
  readonly id: number;
  readonly bindings: readonly GivenData[];
  readonly outer: CallSite | null;
  /** Those that the tag inside the body has passed untranslated, since nothing had shown them yet. */
  readonly unshown: Set<GivenData>;
}

/** Compiles a component in the place of its tag. */
export function* compileComponent(tag: Element, scope: Scope, out: Writer): Task {
  const { compilation } = scope;
  const place = tag.file.place(tag.start);
  const file = compilation.settings.components.get(tag.name) as string;
  const callee = scope.live
    ? attempt(compilation.environment, () => compilation.open(file, null, place, true))
    : undefined;
  const earlier = callee && earlierUse(callee, scope);
  if (callee && earlier) return yield compileCall(tag, callee, earlier, scope, out);
  const entered = callee && attempt(compilation.environment, () => enter(callee, place, scope));
  if (entered === undefined) return yield compileFilling(tag, tag.children, scope, out);

  const args = new Arguments(compilation);
  const given = givenBy(tag, entered.sheet, place, scope, args, false);
  const body = new Writer();
  body.supply(yield compileWhole({ ...args.enter(entered), loops: null, given }, body), true);
  out.append(args.wrap(body.finish()));
  return "";
}

// Where a component was entered, if this is that one again and data can end the recursion.
function earlierUse(callee: Sheet, { trail, conditions }: Scope): Trail | null {
  let step = propsOf(callee) === null ? null : trail;
  while (step !== null && step.name !== callee.file.name) step = step.outer;
  return step !== null && step.conditions < conditions ? step : null;
}

// The body is compiled once for the tag. When that meets the same tag, it refers back.
// If it shows an argument only after that tag, it is compiled again, now that the argument is known to be a message.
function* compileCall(tag: Element, callee: Sheet, earlier: Trail, scope: Scope, out: Writer): Task {
  const { compilation } = scope;
  const place = tag.file.place(tag.start);
  const key = [tag.file.name, tag.start, ...tag.attributes.map(({ name }) => name)].join(" ");
  let site = scope.calls;
  while (site !== null && site.key !== key) site = site.outer;
  const args = new Arguments(compilation, site?.bindings);
  const given = givenBy(tag, callee, place, scope, args, true);
  if (site !== null) {
    for (const binding of site.bindings) if (!binding.isShown) site.unshown.add(binding);
    out.add(Kind.Call, { id: site.id, ...args.together(), body: null, place });
    return "";
  }
  const calls: CallSite = {
    key,
    id: compilation.nextLoop(),
    bindings: args.bindings,
    outer: scope.calls,
    unshown: new Set(),
  };
  const inner = args.enter(enter(callee, place, { ...scope, trail: earlier.outer }));
  let body: Writer;
  do {
    calls.unshown.clear();
    body = new Writer();
    body.supply(yield compileWhole({ ...inner, loops: null, given, calls }, body), true);
  } while (compilation.settings.translates && [...calls.unshown].some(({ isShown }) => isShown));
  out.add(Kind.Call, { id: calls.id, ...args.together(), body: body.finish(), place });
  return "";
}

// With `isCall`, one body serves every depth, so all that differs between them goes as an argument.
function givenBy(tag: Element, callee: Sheet, place: Place, scope: Scope, args: Arguments, isCall: boolean): Given {
  const bindings = childrenOf(tag, scope);
  for (const [name, givens] of isCall ? bindings : []) {
    const content = createTerm({ ...freeTerm(name, place), unbound: Unbound.Settles });
    const binding = args.add((terms) => {
      const first = terms.push(asGiven(content, givens, scope) ?? knownTerm(content, undefined)) - 1;
      return { expression: { ...ONE_TERM, first }, isURL: false };
    });
    bindings.set(name, [binding]);
  }

  const props = propsOf(callee);
  const fromData = [...scope.sheet.directivesOf(tag).attributes.values()];
  const written = [...plainAttributes(tag, scope), ...fromData].map(({ writtenName }) => writtenName);
  for (const name of new Set(props?.keys() ?? written)) {
    const isOverridden = scope.sheet.directivesOf(tag).attributes.has(name.toLowerCase());
    const binding =
      bindings.has(name) && !isOverridden
        ? undefined
        : bindingOf(tag, name.toLowerCase(), props && callee, scope, args);
    if (binding !== undefined) bindings.set(name, [binding]);
  }
  closeProps(bindings, callee, written, place, scope);
  // Without this, an empty tag would take the page's own "content".
  if (!bindings.has("content")) bindings.set("content", [{ kind: "value", value: null }]);

  const [toggle] = fromData.flatMap(({ toggles }) => toggles);
  if (toggle !== undefined && (props === null || props.has("class"))) {
    const reason = "This component forwards no class. Give it props, or pass it the condition as an attribute.";
    report(scope.compilation.environment, badTemplate(reason, toggle.place));
  }
  const forwarded =
    props === null ? [] : forwardedBy(tag, callee, scope, isCall || forwardsIntoSnippet(callee) ? args : null);
  return { bindings, forwarded, place, outer: null };
}

function childrenOf(tag: Element, scope: Scope): Bindings {
  const binds = new Map<string, Element[]>();
  const others = tag.children.filter((child) => {
    const name = child instanceof Element ? scope.sheet.directivesOf(child).bind?.name : undefined;
    if (name === undefined) return true;
    if (!binds.has(name)) binds.set(name, []);
    binds.get(name)?.push(child as Element);
    return false;
  });
  const bindings: Bindings = new Map(
    [...binds].map(([name, elements]) => [name, givensOf(elements, scope, elements[0]?.parent)]),
  );
  const content: GivenContent = {
    kind: "content",
    element: tag,
    nodes: others,
    from: lexicalOf(scope),
    guards: [],
    uses: 0,
  };
  if (hasContent(content) && !bindings.has("content")) bindings.set("content", [content]);
  return bindings;
}
