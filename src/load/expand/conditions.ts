// The way to an element that is written somewhere else than where it stands: in a layout, a component's slot or an include.
// The directives on that way are lowered once more, each in its own manner, so no code here knows what a condition is.

import type { Subject } from "../../runtime/model/site.js";
import { EACH } from "../directives/each.js";
import { REMOVE } from "../directives/remove.js";
import { SNIPPET } from "../directives/snippet.js";
import type { Expression } from "../expression/expression.js";
import { voiceInside } from "../messages/voice.js";
import type { Element } from "../parse/tree.js";
import type { Written } from "../reading/directives.js";
import type { Sheet } from "../sheet.js";
import { EndTags, ifStep, type Parts, reaches, type Step, stopStep } from "../tree/parts.js";
import { contentOfSnippet, Tag } from "../tree/tag.js";
import { withElse } from "./chains.js";
import { Descent, pathTo } from "./descent.js";
import { isInMockUp } from "./mock-up.js";
import { type Scope, underCondition } from "./scope.js";

/** A place in the tree, and what names mean there. */
export interface Position {
  readonly scope: Scope;
  readonly out: Parts;
}

/** Whether a directive on an element, or on one round it, may keep the element from being written. See {@link testThatShows}. */
export function isConditional(
  bound: Element,
  { sheet, compilation }: Scope,
  top: Element | null,
  repeats: boolean,
): boolean {
  return decidersOf(bound, sheet, top).some((element) => {
    const directives = sheet.directivesOf(element);
    const hides = ({ directive }: Written): boolean =>
      directive.traits.includes("drops") && directive !== EACH && directive !== REMOVE && directive.layer !== "tag";
    const isOwnLoop = repeats && element === bound && directives.has(EACH);
    if (element !== bound && (directives.has(SNIPPET) || compilation.settings.components.has(element.name)))
      return true;
    return (
      directives.follows !== undefined ||
      (!isOwnLoop && (directives.active.some(hides) || Boolean(directives.get(EACH)?.where)))
    );
  });
}

// In mock-up, only the element's own conditions count.
function decidersOf(bound: Element, sheet: Sheet, top: Element | null): Element[] {
  return isInMockUp(bound, sheet) ? [bound] : pathTo(bound, top);
}

/** The binds of one name that can win: those up to the first that has no condition. */
export function contendersOf(binds: readonly Element[], scope: Scope, top: Element | null = null): Element[] {
  const certain = binds.length === 1 ? 0 : binds.findIndex((bound) => !isConditional(bound, scope, top, true));
  return certain === -1 ? [...binds] : binds.slice(0, certain + 1);
}

/**
 * The test that an element would be written. `scope` is that inside `top`. Each loop on the way counts as one turn,
 * whose variable is an ordinary name. With `repeats`, the element's own loop and what it does to each copy are left out.
 */
export function testThatShows(bound: Element, top: Element | null, outer: Scope, repeats: boolean): Expression {
  const { sheet, compilation } = outer;
  const parts: Parts = [];
  const deciders = decidersOf(bound, sheet, top);
  const sought = { element: bound, way: new Set(pathTo(bound, top)), repeats };
  const start = { ...outer, offers: false, sought };
  let position =
    deciders.length === 1 ? takeAlong(pathTo(bound.parent, top), start, parts) : { scope: start, out: parts };
  compilation.countUse(deciders.length, bound.file.place(bound.start));
  for (const element of deciders) {
    const neighbours = { endsItself: true, isInChain: false, textFollows: false };
    // What a component does with its content shows only in the component itself.
    if (element === bound || compilation.settings.components.has(element.name)) {
      const { scope, out } = position;
      compilation.agenda.later(() => compilation.visit.element(element, scope, out, neighbours));
      break;
    }
    const descent = new Descent(element, position.scope, pastEarlierBranches(element, position), true);
    descent.lower("control");
    position = intoSnippet(descent);
  }
  return reaches(parts, subjectOfElement(bound));
}

/** The test that an element's own directives let it be written at least once; `null` if they always do. */
export function testThatWrites(element: Element, scope: Scope): Expression | null {
  const parts: Parts = [];
  const descent = new Descent(element, scope, parts, true);
  descent.lower("control");
  descent.out.push(stopStep());
  return descent.controls.length === 0 ? null : reaches(parts, subjectOfElement(element));
}

/** The test that no branch before an element with `else` or `else-if` is shown. */
export function testOfEarlierBranches(element: Element, scope: Scope): Expression {
  const parts: Parts = [];
  pastEarlierBranches(element, { scope, out: parts }).push(stopStep());
  return reaches(parts, subjectOfElement(element));
}

function pastEarlierBranches(element: Element, { scope, out }: Position): Parts {
  const earlier: Element[] = [];
  for (
    let branch = scope.sheet.directivesOf(element).follows;
    branch;
    branch = scope.sheet.directivesOf(branch).follows
  )
    earlier.push(branch);
  if (earlier.length > 0)
    scope.compilation.countUse(earlier.length * SIZE_OF_BRANCH, element.file.place(element.start));
  return earlier.reduceRight((here, branch) => {
    const [parts, otherwise]: [Parts, Parts] = [[], []];
    const descent = new Descent(branch, scope, parts, true);
    descent.lower("control");
    here.push(withElse(parts, descent.controls, [], otherwise, scope));
    return otherwise;
  }, out);
}

// What a branch counts as against the limit of the source, each time that its condition is lowered again.
const SIZE_OF_BRANCH = 32;

/** The place inside some elements for content that leaves them, and takes the names that they define along. */
export function takeAlong(path: readonly Element[], outer: Scope, parts: Parts, withSnippets = false): Position {
  return path.reduce(
    ({ scope, out }: Position, element) => {
      const descent = new Descent(element, scope, out, true);
      descent.lower("control", ({ traits }) => traits.includes("names"));
      return withSnippets ? intoSnippet(descent) : descent;
    },
    { scope: outer, out: parts },
  );
}

/** The place inside the elements round a bind. Their snippets fill its tags, unless it stands in mock-up. */
export function placeRound(bound: Element, top: Element | null, scope: Scope, parts: Parts): Position {
  return takeAlong(pathTo(bound.parent, top), scope, parts, !isInMockUp(bound, scope.sheet));
}

/** Adds what is inside a bind, as one copy of it that is written only if its conditions hold. It returns its step, if any. */
export function addOneCopy(bound: Element, top: Element | null, scope: Scope, out: Parts): Step | null {
  const content: Parts = [];
  const step = isConditional(bound, scope, top, false)
    ? ifStep(testThatShows(bound, top, scope, false), [content, EndTags.NOW])
    : null;
  out.push(step ?? content);
  const round = placeRound(bound, top, step === null ? scope : underCondition(scope), content);
  const inside = takeAlong([bound], round.scope, round.out);
  scope.compilation.visit.inside(bound, voiceInside(bound, inside.scope), inside.out);
  return step;
}

function intoSnippet(descent: Descent): Position {
  const { element, scope } = descent;
  if (!scope.sheet.directivesOf(element).has(SNIPPET)) return descent;
  descent.tag = new Tag(element, scope, "none");
  descent.lower("tag", (directive) => directive === SNIPPET);
  descent.out.push(descent.tag);
  return { scope: { ...scope, snippets: scope.snippets + 1 }, out: contentOfSnippet(descent.tag, descent.tag.content) };
}

function subjectOfElement({ name, file, start }: Element): Subject {
  return { name, place: file.place(start) };
}
