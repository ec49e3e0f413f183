// From a sheet to one tree, with its includes, layouts and components in their places and its names resolved.

import type { Environment } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { Bound, EndTags, type Parts, type Variables } from "../tree/parts.js";
import { claimBinds, offerDetached } from "./binds.js";
import { Compilation, type Visitor } from "./compilation.js";
import { expandElement, expandInside } from "./element.js";
import { valueOfGiven } from "./given.js";
import { expandFile, withLayouts } from "./layouts.js";
import { expandNodes } from "./nodes.js";
import type { Scope } from "./scope.js";
import { titleOf } from "./title.js";

const VISITOR: Visitor = {
  nodes: expandNodes,
  element: expandElement,
  inside: expandInside,
  file: expandFile,
  mockUp: offerDetached,
  given: valueOfGiven,
};

/** The tree of a template, and what later stages need to know of it. */
export interface Expansion {
  readonly parts: Parts;
  readonly variables: Variables;
  /** How many layouts stand round the page. */
  readonly layouts: number;
  /** The names of its elements, directives and `|filters`, so that a pass with nothing to do need not go through it. */
  readonly uses: ReadonlySet<string>;
}

/** Expands a source, with the layouts that it extends. */
export function expandTemplate(sheet: Sheet, environment: Environment): Expansion {
  const compilation = new Compilation(environment, VISITOR);
  const { pages, layout, args } = withLayouts(rootScope(sheet, compilation));
  for (const file of [...pages, layout]) claimBinds(file);
  compilation.body = layout.sheet.body;
  const title = titleOf(layout.sheet);
  if (title !== undefined && layout.sheet.directivesOf(title).written.size === 0)
    compilation.fixedTitle = { element: title, pages };
  const { root } = layout.sheet;
  const parts: Parts = [];
  expandNodes(root, root.children, layout, parts);
  // What the layout has no tag for is still on offer.
  compilation.agenda.each(pages, (page) => offerDetached(page.sheet.root.children, page.sheet.root, page, parts));
  return finish(args.wrap(parts), pages.length, compilation);
}

/** Expands a template that offers each source under its name. */
export function expandBindings(sheets: ReadonlyMap<string, Sheet>, environment: Environment): Expansion {
  const compilation = new Compilation(environment, VISITOR);
  for (const name of sheets.keys()) compilation.claimed.add(name);
  const parts: Parts = [];
  compilation.agenda.each([...sheets], ([name, sheet]) => {
    const scope = { ...rootScope(sheet, compilation), isMoved: true };
    const bound = new Bound(name, sheet.context);
    claimBinds(scope);
    parts.push(bound, EndTags.NOW);
    expandFile(scope, bound.content);
  });
  return finish(parts, 0, compilation);
}

function rootScope(sheet: Sheet, compilation: Compilation): Scope {
  compilation.count(sheet.size);
  return {
    compilation,
    sheet,
    locals: null,
    given: null,
    trail: { name: sheet.file.name, place: null, depth: 0, level: 0, conditions: 0, outer: null },
    offers: true,
    messageContext: null,
    sought: null,
    context: sheet.context,
    isMoved: false,
    translates: compilation.settings.translates,
    isInComment: false,
    conditions: 0,
    snippets: 0,
    calls: null,
  };
}

function finish(parts: Parts, layouts: number, compilation: Compilation): Expansion {
  compilation.agenda.finish();
  const { variables, uses } = compilation;
  return { parts, variables, layouts, uses };
}
