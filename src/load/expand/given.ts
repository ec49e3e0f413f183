// Content that a page gives its layout, or a tag its component.

import type { Context } from "../../runtime/model/markup.js";
import type { Path } from "../../runtime/model/path.js";
import { type Subject, Unbound } from "../../runtime/model/site.js";
import type { Use } from "../directives/directive.js";
import { EACH } from "../directives/each.js";
import { IF } from "../directives/if.js";
import { PROPS } from "../directives/props.js";
import { REMOVE } from "../directives/remove.js";
import { allOf, anyOf, constant, withReading } from "../expression/compose.js";
import { type Expression, type ExpressionOf, expressionOf, Kind } from "../expression/expression.js";
import { voiceInside } from "../messages/voice.js";
import { Element, type Node, Text } from "../parse/tree.js";
import { report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate } from "../source-file.js";
import { draftAt, EndTags, type Parts } from "../tree/parts.js";
import { NONE } from "../tree/tag.js";
import { contendersOf, isConditional, placeRound, testThatShows, testThatWrites } from "./conditions.js";
import { Descent } from "./descent.js";
import { givenFor, localOf, meaningOf } from "./resolve.js";
import { type Binding, type GivenContent, landing, type Scope, underCondition, withLocal } from "./scope.js";

/** What the binds of one name give. `from` is the scope at `tag`, or else at the root of their file. */
export function givenByBinds(binds: readonly Element[], from: Scope, tag: Element | null): GivenContent[] {
  const top = tag === null ? null : (binds[0]?.parent as Element);
  return contendersOf(binds, from, top).map((element) => {
    return {
      kind: "content",
      element,
      nodes: null,
      from,
      tag: top,
      isConditional: isConditional(element, from, top, true),
      uses: 0,
    };
  });
}

/** Whether there is anything to give, besides white space, comments and mock-up. */
export function hasContent(given: GivenContent): boolean {
  return given.from.sheet.directivesOf(given.element).has("fills") || shownNodesOf(given).length > 0;
}

function shownNodesOf({ element, nodes, from }: GivenContent): Node[] {
  const isShown = (node: Node): boolean =>
    node instanceof Text
      ? node.text.trim() !== ""
      : node instanceof Element && !from.sheet.directivesOf(node).has(REMOVE);
  return (nodes ?? element.children).filter(isShown);
}

/** The value of a name for which content is given: the first of its bindings whose conditions hold. */
export function valueOfGiven(reference: Expression, bindings: readonly Binding[], use: Use, host: Scope): Expression {
  const name = reference as ExpressionOf<Kind.Name>;
  const branches: Expression[] = [];
  const orLast = (last: Expression): Expression =>
    branches.length === 0 ? last : expressionOf(Kind.Choose, null, name, [...branches, last]);
  for (const [index, binding] of bindings.entries()) {
    if (binding.kind !== "content") {
      const isAbsent = binding.kind === "value" && binding.value === undefined;
      return orLast(isAbsent ? nothingFor(name) : meaningOf(name, name.name, bindings.slice(index), use, host));
    }
    const from = scopeOfGiven(binding, use, host);
    const test = conditionOf(binding, from, name);
    const value = use.isTest
      ? constant(hasContent(binding), name)
      : draftOf(binding, name, from, test === null ? host : underCondition(host));
    if (test === null) return orLast(value);
    branches.push(test, value);
  }
  const last = bindings.at(-1) as GivenContent;
  const isOfComponent = last.tag !== null && !last.isConditional;
  // An optional tag is still there for the page's data to fill.
  if (!isOfComponent && use.isContent === true && name.detail.unbound === Unbound.Waits) return orLast(name);
  const hasGlobal = !isOfComponent && host.compilation.settings.globals.has(name.detail.path as Path);
  return orLast(hasGlobal ? withReading(name, { scope: "global", unbound: Unbound.Settles }) : nothingFor(name));
}

// When the conditions of its binds are false, a mandatory tag is empty.
function nothingFor(name: ExpressionOf<Kind.Name>): Expression {
  return constant(name.detail.unbound === Unbound.Fails ? null : undefined, name);
}

// A bind with props sees those names of the component, as they are at the tag where it lands.
function scopeOfGiven({ element, nodes, from, tag }: GivenContent, use: Use, host: Scope): Scope {
  let scope = from;
  const props = tag !== null && nodes === null ? from.sheet.directivesOf(element).get(PROPS) : undefined;
  for (const [name, prop] of props ?? NONE) {
    const local = localOf(name, host);
    const binding = local?.name === name ? local.binding : givenFor(name, host).at(-1);
    if (binding === undefined && !prop.isOptional && !use.isTest) {
      const reason = `${host.sheet.file.name} has no loop variable, let or prop "${name}" at the tag that this content fills. If it may be absent, write ${name}?.`;
      report(host.compilation.environment, badTemplate(reason, prop.place));
    }
    scope = withLocal(scope, name, binding ?? { kind: "value", value: prop.fallback, isProp: true });
  }
  return scope;
}

function conditionOf(given: GivenContent, from: Scope, name: ExpressionOf<Kind.Name>): Expression | null {
  const { element, tag, nodes } = given;
  const own = given.isConditional ? testThatShows(element, tag, from, true) : null;
  // A mandatory tag gets the content in any case, so that its white space is written.
  const directives = from.sheet.directivesOf(element);
  const mayVanish =
    tag !== null &&
    name.detail.unbound !== Unbound.Fails &&
    !directives.has("fills") &&
    (nodes !== null || !directives.has(EACH));
  const writes = mayVanish
    ? shownNodesOf(given).map((node) => (node instanceof Element ? testThatWrites(node, from) : null))
    : [];
  const isSomething = writes.length === 0 || writes.includes(null) ? null : anyOf(writes as Expression[]);
  const tests = [own, isSomething].filter((test) => test !== null);
  return tests.length === 0 ? null : allOf(tests);
}

// The content is expanded for each use, with the names of where it was written.
function draftOf(given: GivenContent, subject: Subject, from: Scope, host: Scope): Expression {
  const { element, nodes, tag } = given;
  const { compilation } = host;
  if (given.uses++ > 0) compilation.countUse(element.end - element.start, subject.place);
  const context = from.sheet.losesTags(element) ? from.sheet.context : writtenContextOf(element, from.sheet);
  const outer = voiceInside(element, { ...landing(from, host), context });
  const content: Parts = [];
  compilation.agenda.later(() => {
    if (nodes !== null) {
      compilation.visit.inside(element, outer, content, nodes);
      return;
    }
    const round = placeRound(element, tag, outer, content);
    const descent = new Descent(element, round.scope, round.out, true);
    const repeats = from.sheet.directivesOf(element).has(EACH);
    descent.lower(
      "control",
      (directive) => directive.traits.includes("names") || (repeats && (directive === EACH || directive === IF)),
    );
    compilation.visit.inside(element, descent.scope, descent.out);
  });
  return draftAt({ parts: [content, EndTags.NOW], context }, subject);
}

/** The context that an element gives its content, as it is written in its file. */
export function writtenContextOf(element: Element, sheet: Sheet): Context {
  const hasFixedType = element.policyName === "script" && sheet.settingOf(element, "type") === undefined;
  return element.contextWith(hasFixedType ? (element.attribute("type") ?? null) : null);
}
