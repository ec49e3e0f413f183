// What a layout or a component takes from the file that uses it.
import { readLabel } from "../../../builder/roots.js";
import { compileTemplate } from "../../../load/compile.js";
import { EXTENDS } from "../../../load/directives/extends.js";
import type { Prop } from "../../../load/directives/props.js";
import type { Element } from "../../../load/parse/tree.js";
import type { Sheet } from "../../../load/sheet.js";
import { type Variable, variablesOf } from "../../../runtime/template/variables.js";
import { unlessFaulty } from "../../inspect.js";
import { filesOf, mentionsByDirectives } from "./mentions.js";
import type { Site } from "./site.js";

/** A prop, with the file that declares it. */
export interface Declared extends Prop {
  readonly name: string;
  readonly sheet: Sheet;
}

/** The component of a tag. */
export function componentAt({ name }: Element, site: Site): Sheet | undefined {
  return site.sheetOf(site.componentOf(name));
}

/** The props that an element can give: its component's, or with `extends` those of each layout. */
export function propsFor(element: Element, sheet: Sheet, site: Site): Declared[] {
  const takers = element === sheet.extender ? layoutsOf(sheet, site) : [componentAt(element, site) ?? []].flat();
  return takers.flatMap((taker) => [...(taker.props ?? [])].map(([name, prop]) => ({ ...prop, name, sheet: taker })));
}

/** A prop as `props` declares it. */
export function spellingOf({ name, isOptional, fallback }: Declared): string {
  if (fallback === undefined) return isOptional ? `${name}?` : name;
  return `${name}=${typeof fallback === "string" ? `'${fallback}'` : fallback}`;
}

/** The tags that a `bind` on an element can fill: those of the component round it, or else of the file's layouts. */
export function tagsFilledFrom({ parent }: Element, sheet: Sheet, site: Site): Variable[] {
  const isInComponent = parent !== null && site.settings.components.has(parent.name);
  const taker = isInComponent ? componentAt(parent, site) : layoutsOf(sheet, site)[0];
  return taker === undefined ? [] : openTagsOf(taker, site).filter(({ kind }) => kind === "sub" || kind === "ins");
}

/** The tags of a file that are left for its user or the data to fill. Those of the components in it are not its user's. */
export function openTagsOf(sheet: Sheet, { environment, settings }: Site): Variable[] {
  const tags = unlessFaulty(() => variablesOf(compileTemplate(sheet, environment))) ?? [];
  return tags.filter(
    ({ position: { template } }) =>
      template === sheet.file.name || settings.components.tagOf(readLabel(template).name) === undefined,
  );
}

// From the inside out. Layouts that extend each other in a circle count once.
function layoutsOf(page: Sheet, site: Site): Sheet[] {
  const chain = new Map([[page.file.name, page]]);
  for (const sheet of chain.values()) {
    const mentions = sheet.extender === null ? [] : mentionsByDirectives(sheet.extender, sheet, [EXTENDS]);
    const layout = site.sheetOf(mentions.flatMap((mention) => filesOf(mention, site))[0]);
    if (layout !== undefined && !chain.has(layout.file.name)) chain.set(layout.file.name, layout);
  }
  return [...chain.values()].slice(1);
}
