// A tag that the builder's `components` replaces with a template.

import type { Place } from "../../runtime/errors/errors.js";
import { Unbound } from "../../runtime/model/site.js";
import { BIND } from "../directives/bind.js";
import { PROPS, type Props } from "../directives/props.js";
import { nameAt } from "../expression/compose.js";
import { Element, type Node } from "../parse/tree.js";
import { attempt, report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate } from "../source-file.js";
import { Call, EndTags, type Parts } from "../tree/parts.js";
import { checkChildrenAreUsed } from "./component-checks.js";
import { forwardedBy, forwardsIntoSnippet } from "./forward.js";
import { givenByBinds, hasContent } from "./given.js";
import { Arguments, type Bindings, bindingOf, closeProps } from "./props.js";
import type { Binding, Caller, Forwarded, Given, GivenContent, Scope, Trail, WrittenAttribute } from "./scope.js";
import { enter, opened } from "./trail.js";

/** A component's tag, and what it has. */
interface ComponentUse {
  readonly tag: Element;
  readonly has: Forwarded;
  readonly textFollows: boolean;
}

/** Puts a component in the place of its tag. */
export function expandComponent(use: ComponentUse, scope: Scope, out: Parts): void {
  const { tag, textFollows } = use;
  const { compilation } = scope;
  const place = tag.file.place(tag.start);
  const callee = opened(place, scope, () =>
    compilation.open(compilation.settings.components.get(tag.name) as string, null, place, true),
  );
  const earlier = callee && earlierUse(callee, scope);
  if (callee && earlier) {
    expandCall(use, callee, earlier, scope, out);
    return;
  }
  const entered = callee && attempt(compilation.environment, () => enter(callee, place, scope));
  if (entered === undefined) {
    compilation.visit.inside(tag, scope, out, tag.children);
    return;
  }
  const args = new Arguments(compilation.variables);
  const given = givenBy(use, entered.sheet, scope, args, false);
  const body: Parts = [];
  out.push(args.wrap([body, EndTags.NOW]));
  compilation.visit.file({ ...entered, locals: null, given }, body, textFollows);
  compilation.agenda.later(() => checkChildrenAreUsed(given.caller, entered.sheet));
}

// Where a component was entered, if this is that one again and data can end the recursion.
function earlierUse(callee: Sheet, { trail, conditions }: Scope): Trail | null {
  let step = callee.props === null ? null : trail;
  while (step !== null && step.name !== callee.file.name) step = step.outer;
  return step !== null && step.conditions < conditions ? step : null;
}

// The body is expanded once for the tag. When that meets the same tag, it refers back.
function expandCall(use: ComponentUse, callee: Sheet, earlier: Trail, scope: Scope, out: Parts): void {
  const { tag, has } = use;
  const { compilation } = scope;
  const subject = { name: tag.name, place: tag.file.place(tag.start) };
  const key = [tag.file.name, tag.start, ...has.attributes.map(({ name }) => name)].join(" ");
  let site = scope.calls;
  while (site !== null && site.key !== key) site = site.outer;
  const args = new Arguments(compilation.variables, site?.parameters);
  const given = givenBy(use, callee, scope, args, true);
  if (site !== null) {
    out.push(new Call(site.variable, args.steps.slice(0, site.parameters.length), null, subject));
    return;
  }
  const calls = { key, variable: compilation.variables.next(), parameters: args.parameters, outer: scope.calls };
  const outside = earlier.outer ?? { ...earlier, name: "" };
  const body: Parts = [];
  out.push(new Call(calls.variable, args.steps, [body, EndTags.NOW], subject));
  compilation.visit.file(
    { ...enter(callee, subject.place, { ...scope, trail: outside }), locals: null, given, calls },
    body,
    use.textFollows,
  );
  compilation.agenda.later(() => checkChildrenAreUsed(given.caller, callee));
}

// With `isCall`, one body serves every depth, so all that differs between them goes as an argument.
function givenBy(
  { tag, has }: ComponentUse,
  callee: Sheet,
  scope: Scope,
  args: Arguments,
  isCall: boolean,
): Given & { readonly caller: Caller } {
  const place = tag.file.place(tag.start);
  const { props } = callee;
  const { bindings, content, hasContentBind } = childrenOf(tag, scope);
  if (isCall) passContent(bindings, place, scope, args);
  for (const name of new Set(props?.keys() ?? has.attributes.flatMap(spellingsOf))) {
    const attribute = has.attributes.find((one) => one.name === name.toLowerCase());
    if (attribute === undefined || (bindings.has(name) && attribute.valueFor === null)) continue;
    bindings.set(name, [bindingOf(tag, attribute, props?.get(name), scope, args)]);
  }
  closeProps(bindings, callee, has.attributes, place, scope);
  // Without this, an empty tag would take the page's own "content".
  if (!bindings.has("content"))
    bindings.set("content", [{ kind: "value", value: null, isProp: false, isAbsent: true }]);
  checkForwards(has, props, scope);
  const forwarded =
    props === null ? null : forwardedBy(tag, has, callee, scope, isCall || forwardsIntoSnippet(callee) ? args : null);
  return {
    bindings,
    forwarded,
    caller: { tag, scope, content, hasContentBind, given: bindings, asked: new Set() },
    outer: null,
  };
}

// Turns the content that a tag gives into arguments. Content with props of its own has to be expanded where it lands.
function passContent(bindings: Bindings, place: Place, scope: Scope, args: Arguments): void {
  const hasProps = (binding: Binding): boolean =>
    binding.kind === "content" && binding.nodes === null && scope.sheet.directivesOf(binding.element).has(PROPS);
  const absent: Binding = { kind: "value", value: undefined, isProp: false };
  for (const [name, contents] of bindings) {
    if (contents.some(hasProps)) continue;
    const reference = nameAt(name, place, { unbound: Unbound.Settles });
    const value = scope.compilation.visit.given(reference, [...contents, absent], {}, scope);
    bindings.set(name, [args.add(() => value)]);
  }
}

function spellingsOf({ writtenName, settingName }: WrittenAttribute): string[] {
  return [writtenName, settingName ?? writtenName];
}

function checkForwards({ attributes, directives }: Forwarded, props: Props | null, { compilation }: Scope): void {
  const [toggle] = attributes.flatMap(({ toggles }) => toggles);
  const [directive] = directives;
  if (toggle !== undefined && (props === null || props.has("class"))) {
    report(
      compilation.environment,
      badTemplate(
        "This component forwards no class. Give it props, or pass it the condition as an attribute.",
        toggle.test.place,
      ),
    );
  } else if (directive !== undefined && props === null) {
    report(
      compilation.environment,
      badTemplate("This component forwards no attributes. Give it props.", directive.parsed.place),
    );
  }
}

function childrenOf(tag: Element, scope: Scope): Pick<Caller, "content" | "hasContentBind"> & { bindings: Bindings } {
  const binds = new Map<string, Element[]>();
  const others: Node[] = [];
  for (const child of tag.children) {
    const name = child instanceof Element ? scope.sheet.directivesOf(child).get(BIND) : undefined;
    if (name === undefined) others.push(child);
    else if (binds.has(name)) binds.get(name)?.push(child as Element);
    else binds.set(name, [child as Element]);
  }

  const bindings: Bindings = new Map([...binds].map(([name, elements]) => [name, givenByBinds(elements, scope, tag)]));
  const content: GivenContent = {
    kind: "content",
    element: tag,
    nodes: others,
    from: scope,
    tag,
    isConditional: false,
    uses: 0,
  };
  const hasContentBind = bindings.has("content");
  const mayBeChosen = bindings.get("content")?.some((bind) => bind.kind === "content" && bind.isConditional);
  // Beside a bind with `else`, the other children are there to decide on it.
  if (!hasContent(content) || mayBeChosen) return { bindings, content: null, hasContentBind };
  return { bindings: hasContentBind ? bindings : bindings.set("content", [content]), content, hasContentBind };
}
