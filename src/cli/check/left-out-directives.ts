// The directives of a page with `extends` that never reach its layout.
import { BIND } from "../../load/directives/bind.js";
import { hasTrait } from "../../load/directives/index.js";
import { REMOVE } from "../../load/directives/remove.js";
import { type Element, elementsBelow } from "../../load/parse/tree.js";
import type { Sheet } from "../../load/sheet.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import type { Intake, Surroundings, Warning } from "./surroundings.js";

/** Finds them. */
export function* leftOutDirectives(element: Element, sheet: Sheet, surroundings: Surroundings): Generator<Warning> {
  const { written } = sheet.directivesOf(element);
  if (sheet.extender === null || written.size === 0 || isInsideBind(element, sheet)) return;
  for (const [{ writtenName, offset, rule }, name] of written) {
    // The builder's rules are for every template, whether they have work there or not.
    if (hasTrait(name, "declares") || name === REMOVE.name || rule?.includes("the builder")) continue;
    const reason = whyLeftOut(name, element, sheet, surroundings);
    if (reason !== null)
      yield { code: "left-out-directive", message: `${writtenName} has no effect: ${reason}`, offset };
  }
}

function whyLeftOut(directive: string, element: Element, sheet: Sheet, surroundings: Surroundings): string | null {
  const { followedBy } = sheet.directivesOf(element);
  const bind = sheet.directivesOf(element).get(BIND);
  const isAttribute = directive.startsWith("sub:");
  if (isAttribute && element === sheet.extender)
    return whyNoProp(directive.slice("sub:".length), surroundings.layoutsOf(sheet));
  if (bind !== undefined) {
    // A bind that no layout shows is there for fragment(), which can keep its tags.
    if (!isAttribute || !surroundings.layoutsOf(sheet).some(({ names }) => names.has(bind))) return null;
    return "a layout takes the content of a bind, and not its tags. Set the attribute in the layout, or on an element inside the bind.";
  }
  const goesWithBinds = (["tests", "continuesChain", "names"] as const).some((trait) => hasTrait(directive, trait));
  if (goesWithBinds && decidesOnBind(element, sheet)) return null;
  if (directive === "each" && decidesOnBind(followedBy, sheet)) return null;
  return "a page with extends loses all that is outside its binds. Move it into one, or into the layout.";
}

function whyNoProp(name: string, layouts: readonly Intake[]): string | null {
  const props = layouts.flatMap((layout) => [...(layout.props?.keys() ?? [])]);
  if (layouts.length === 0 || props.some((prop) => prop.toLowerCase() === name.toLowerCase())) return null;
  return `the layout has no prop "${name}".${didYouMean(name, props) || " Declare it there with props."}`;
}

function isInsideBind({ parent }: Element, sheet: Sheet): boolean {
  return parent !== null && (sheet.isBound(parent) || isInsideBind(parent, sheet));
}

// A condition goes with each bind in its branch, and in the later ones.
function decidesOnBind(first: Element | undefined, sheet: Sheet): boolean {
  for (let branch = first; branch !== undefined; branch = sheet.directivesOf(branch).followedBy) {
    if ([branch, ...elementsBelow(branch)].some((inner) => sheet.isBound(inner))) return true;
  }
  return false;
}
