// `extends`.

import { EXTENDS } from "../directives/extends.js";
import type { FileTarget } from "../directives/include.js";
import type { Prop } from "../directives/props.js";
import { type Element, type Node, Text } from "../parse/tree.js";
import { flatParts, type Parts, Step } from "../tree/parts.js";
import { writtenAttributesOf } from "./attributes.js";
import { takeAlong } from "./conditions.js";
import { pathTo } from "./descent.js";
import { givenByBinds } from "./given.js";
import { bindsForLayout } from "./layout-binds.js";
import { defaultOf } from "./prop-default.js";
import { Arguments, type Bindings, bindingOf, closeProps } from "./props.js";
import type { Scope } from "./scope.js";
import { enter, opened } from "./trail.js";

/** A file and the layouts that it extends. */
interface Extension {
  /** The file and then each layout, but for the outermost. */
  readonly pages: readonly Scope[];
  /** The outermost layout; or the file itself, if it extends none. */
  readonly layout: Scope;
  /** The props that the layouts get from data. */
  readonly args: Arguments;
}

/** The files so far that extend another, from the inside out. */
interface Extenders {
  readonly pages: readonly Scope[];
  /** The scope at each `extends`, which has the `let`s beside it. */
  readonly extenders: readonly Scope[];
  /** The binds that each gives its layouts. */
  readonly offered: readonly ReadonlyMap<string, readonly Element[]>[];
}

/** Opens the layouts of a file. */
export function withLayouts(page: Scope): Extension {
  const { compilation } = page;
  const pages: Scope[] = [];
  const extenders: Scope[] = [];
  const offered: Map<string, Element[]>[] = [];
  const args = new Arguments(compilation.variables);
  let scope = page;
  while (scope.sheet.extender !== null) {
    const inner = { ...scope };
    const { sheet } = inner;
    const { file, place } = sheet.directivesOf(sheet.extender as Element).get(EXTENDS) as FileTarget;
    const layout = opened(place, inner, () => enter(compilation.open(file, sheet.file, place, true), place, inner));
    if (layout === undefined) break;
    pages.push(inner);
    extenders.push(withNamesOf(sheet.extender as Element, inner, args));
    const binds = bindsForLayout(sheet, layout);
    offered.push(binds);
    const bindings: Bindings = new Map([...binds].map(([name, all]) => [name, givenByBinds(all, inner, null)]));
    for (const [name, prop] of layout.sheet.props ?? [])
      addProp(bindings, name, prop, { pages, extenders, offered }, args);
    closeProps(bindings, layout.sheet, writtenAttributesOf(sheet.extender as Element, inner), place, inner);
    // Only the template's own layouts have a level: those of a part are part of whoever uses it.
    const level = layout.trail.level + Number(page.trail.place === null);
    scope = {
      ...layout,
      trail: { ...layout.trail, level },
      given: { bindings, forwarded: null, caller: null, outer: inner.given },
      offers: page.offers,
      isMoved: page.isMoved,
    };
  }
  return { pages, layout: scope, args };
}

// The scope with the `let`s on an element with extends. Their steps go before those of the props that may read them.
function withNamesOf(extender: Element, file: Scope, args: Arguments): Scope {
  let region: Parts = [];
  const { scope } = takeAlong(pathTo(extender, null), file, region);
  for (let [step] = flatParts(region); step instanceof Step; [step] = flatParts(region)) {
    args.steps.push(step);
    region = step.first;
  }
  return scope;
}

// A page may give a prop to the layout of its layout. The nearest that has it wins, as with binds.
function addProp(
  bindings: Bindings,
  name: string,
  prop: Prop,
  { pages, extenders, offered }: Extenders,
  args: Arguments,
): void {
  for (const [index, page] of [...pages.entries()].reverse()) {
    const tag = page.sheet.extender as Element;
    const scope = extenders[index] as Scope;
    const binds = offered[index]?.get(name);
    const attribute = writtenAttributesOf(tag, scope).find((written) => written.name === name.toLowerCase());
    if (binds !== undefined) bindings.set(name, givenByBinds(binds, page, null));
    else if (attribute !== undefined) bindings.set(name, [bindingOf(tag, attribute, prop, scope, args)]);
    else continue;
    return;
  }
  // With nothing given, the default of a layout in between holds for the outer one too.
  for (const layout of pages.slice(1)) {
    const own = layout.sheet.props?.get(name);
    if (own?.fallback !== undefined && !bindings.has(name)) bindings.set(name, [defaultOf(own, layout)]);
  }
}

/** Adds all of a file's content: for a full document, its body's. With `textFollows`, its last line break is left out. */
export function expandFile(page: Scope, out: Parts, textFollows = false): void {
  const { layout, args } = withLayouts(page);
  const { body, root } = layout.sheet;
  const { visit } = page.compilation;
  const content: Parts = [];
  out.push(args.wrap(content));
  if (body !== null) page.compilation.agenda.later(() => visit.inside(body, layout, content));
  else
    visit.nodes(root, textFollows ? withoutLastLineBreak(root.children) : root.children, layout, content, textFollows);
}

function withoutLastLineBreak(nodes: readonly Node[]): readonly Node[] {
  const last = nodes.at(-1);
  const lineBreak = last instanceof Text ? /(?:\r\n?|\n)$/.exec(last.written.slice(-2))?.[0] : undefined;
  if (!(last instanceof Text) || lineBreak === undefined) return nodes;
  const rest = new Text(last.file, last.start, last.end - lineBreak.length, last.text.slice(0, -1));
  return [...nodes.slice(0, -1), ...(rest.start === rest.end ? [] : [rest])];
}
