// Uses of a component that would lose content, or show the wrong data.

import { didYouMean } from "../../runtime/errors/suggest.js";
import { headOf } from "../../runtime/model/path.js";
import { BIND } from "../directives/bind.js";
import { REMOVE } from "../directives/remove.js";
import type { Expression } from "../expression/expression.js";
import { Element } from "../parse/tree.js";
import type { Written } from "../reading/directives.js";
import { liveElements } from "../reading/live-comments.js";
import { report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate } from "../source-file.js";
import { isInMockUp } from "./mock-up.js";
import type { Caller, GivenContent, Local, Scope } from "./scope.js";
import { withChain } from "./trail.js";

/** Refuses children of a tag that its component has no place for. The component must be expanded by now. */
export function checkChildrenAreUsed(caller: Caller, callee: Sheet): void {
  const { tag, scope, content, asked } = caller;
  const { sheet, compilation, trail } = scope;
  const refuse = (reason: string, { file, start }: Element): void =>
    report(compilation.environment, badTemplate(reason, withChain(file.place(start), trail)));

  for (const child of tag.children.filter((node) => node instanceof Element)) {
    const directives = sheet.directivesOf(child);
    const name = directives.get(BIND);
    if (name === undefined || directives.has(REMOVE) || asked.has(name) || callee.props?.has(name)) continue;
    const advice =
      didYouMean(name, asked) ||
      ` Add sub="${name}" to ${callee.file.name}. Or, for a fragment inside the content, put an element round this one.`;
    refuse(`<${tag.name}> has no slot "${name}", so this element would be left out.${advice}`, child);
  }

  if (content === null || content.uses > 0) return;
  if (caller.hasContentBind) {
    if (holdsDirective(content))
      refuse(
        `This <${tag.name}> has a child with bind="content", so its other children would be left out. Move them into that one.`,
        tag,
      );
    return;
  }
  const lost = `${callee.file.name} does not show the children of this <${tag.name}>.`;
  if ([...liveElements(callee.root)].some(([element]) => element.is("slot") && !isInMockUp(element, callee)))
    refuse(`${lost} A <slot> is not filled: write <template removeTag sub="content"></template> there.`, tag);
  else if (holdsDirective(content))
    refuse(`${lost} Give an element there sub="content", or mark the children with remove if they are mock-up.`, tag);
}

// Children with no directive may be a sample, which lets the file look right from disk.
function holdsDirective({ element: tag, nodes, from: { sheet, compilation } }: GivenContent): boolean {
  const bringsContent = ({ directive }: Written): boolean =>
    directive === BIND || !directive.traits.includes("declares");
  const isLive = (inner: Element): boolean =>
    compilation.settings.components.has(inner.name) || sheet.directivesOf(inner).active.some(bringsContent);
  const elements = (nodes ?? [])
    .filter((node) => node instanceof Element)
    .flatMap((child) => [child, ...[...liveElements(child)].map(([inner]) => inner)]);
  return (
    sheet.directivesOf(tag).has("fills") || elements.some((inner) => isLive(inner) && !isInMockUp(inner, sheet, tag))
  );
}

/**
 * Refuses a name that a component leaves to the page's data, while a variable round its tag has that name.
 * `localAt` finds that variable in a scope.
 */
export function checkNameIsNotHidden(name: Expression, scope: Scope, localAt: (scope: Scope) => Local | null): void {
  let lacking: Caller | undefined;
  const head = headOf(name.name);
  for (let caller = callerOf(scope); caller !== null; caller = callerOf(caller.scope)) {
    // An outer tag may pass the variable already, and then the fault is at one further in.
    if (lacking === undefined || !caller.given.has(head)) lacking = caller;
    const local = localAt(caller.scope);
    // A snippet between the variable and the name fills that name itself.
    if (local === null || local.snippets !== scope.snippets) continue;
    const { tag } = lacking;
    const { template, line, column } = name.place;
    const reason = `This <${tag.name}> cannot see the variable "${head}", so "${name.name}" at ${template}:${line}:${column} would come from the page's data.`;
    const advice = `Pass it as a prop, with sub:${head}="${head}". If the page's data is meant, rename the variable.`;
    const place = withChain(tag.file.place(tag.start), lacking.scope.trail);
    report(scope.compilation.environment, badTemplate(`${reason} ${advice}`, place));
    return;
  }
}

// The tag of the component that a scope is in. That component may have layouts of its own.
function callerOf({ given }: Scope): Caller | null {
  let outermost = given;
  while (outermost?.outer) outermost = outermost.outer;
  return outermost?.caller ?? null;
}
