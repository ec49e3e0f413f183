// `extends`.
import type { Directives } from "../directives/read.js";
import type { Element } from "../parse/tree.js";
import { attempt } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { Arguments } from "./arguments.js";
import { givensOf } from "./given.js";
import { enter } from "./include.js";
import { type Bindings, bindingOf, closeProps, plainAttributes, propsOf } from "./props.js";
import type { Scope } from "./scope.js";

/** A file and the layouts that it extends. */
export interface Extension {
  /** The file and then each layout, but for the outermost. */
  readonly pages: readonly Scope[];
  /** The outermost layout; or the file itself, if it extends none. */
  readonly layout: Scope;
  /** The props that the layouts get from data. */
  readonly args: Arguments;
}

/** Opens the layouts of a file. */
export function withLayouts(page: Scope): Extension {
  const { compilation } = page;
  const pages: Scope[] = [];
  const args = new Arguments(compilation);
  let scope = page;
  while (scope.sheet.extender !== null) {
    const inner = { ...scope, extendsLayout: true };
    const { sheet } = inner;
    const { file, place } = sheet.directivesOf(sheet.extender as Element).extends as NonNullable<Directives["extends"]>;
    const layout = attempt(compilation.environment, () =>
      enter(compilation.open(file, sheet.file, place, true), place, scope),
    );
    if (layout === undefined) break;
    pages.push(inner);
    const bindings: Bindings = new Map([...sheet.binds].map(([name, binds]) => [name, givensOf(binds, inner)]));
    for (const name of propsOf(layout.sheet)?.keys() ?? []) addProp(bindings, name, layout.sheet, pages, args);
    const written = plainAttributes(sheet.extender as Element, inner).map(({ writtenName }) => writtenName);
    closeProps(bindings, layout.sheet, written, place, inner);
    scope = {
      ...layout,
      given: { bindings, forwarded: [], place, outer: inner.given },
      offers: page.offers,
      moved: page.moved,
    };
  }
  return { pages, layout: args.enter(scope), args };
}

// A page may give a prop to the layout of its layout. The nearest that has it wins, as with binds.
function addProp(bindings: Bindings, name: string, layout: Sheet, pages: readonly Scope[], args: Arguments): void {
  for (const page of pages.toReversed()) {
    const binds = page.sheet.binds.get(name);
    const binding =
      binds === undefined
        ? bindingOf(page.sheet.extender as Element, name.toLowerCase(), layout, page, args)
        : undefined;
    if (binds === undefined && binding === undefined) continue;
    bindings.set(name, binding === undefined ? givensOf(binds ?? [], page) : [binding]);
    return;
  }
}
