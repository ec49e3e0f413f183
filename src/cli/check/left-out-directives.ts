// The directives of a page with `extends` that never reach its layout.
import { type Element, elementsBelow } from "../../load/parse/tree.js";
import type { Sheet } from "../../load/sheet.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import type { Intake, Surroundings, Warning } from "./surroundings.js";

/** These ask for nothing to be written, so nothing is lost with them. */
const HARMLESS: readonly string[] = ["bind", "extends", "props", "remove", "removeTag", "keepURL"];
const CONDITIONS: readonly string[] = ["if", "else-if", "else"];

/** Finds them. */
export function* leftOutDirectives(element: Element, sheet: Sheet, surroundings: Surroundings): Generator<Warning> {
  const { written } = sheet.directivesOf(element);
  if (sheet.extender === null || written.size === 0 || isInsideBind(element, sheet)) return;
  for (const [{ writtenName, offset, rule }, name] of written) {
    // The builder's rules are for every template, whether they have work there or not.
    if (HARMLESS.includes(name) || rule?.includes("the builder")) continue;
    const reason = whyLeftOut(name, element, sheet, surroundings);
    if (reason !== null)
      yield { code: "left-out-directive", message: `${writtenName} has no effect: ${reason}`, offset };
  }
}

function whyLeftOut(directive: string, element: Element, sheet: Sheet, surroundings: Surroundings): string | null {
  const { bind, followedBy } = sheet.directivesOf(element);
  const isAttribute = directive.startsWith("sub:");
  if (isAttribute && element === sheet.extender)
    return whyNoProp(directive.slice("sub:".length), surroundings.layoutsOf(sheet.file.name));
  if (bind !== undefined) {
    // A bind that no layout shows is there for fragment(), which can keep its tags.
    if (!isAttribute || !surroundings.layoutsOf(sheet.file.name).some(({ names }) => names.has(bind.name))) return null;
    return "a layout takes the content of a bind, and not its tags. Set the attribute in the layout, or on an element inside the bind.";
  }
  if (CONDITIONS.includes(directive) && guardsBind(element, sheet)) return null;
  if (directive === "each" && guardsBind(followedBy, sheet)) return null;
  return "a page with extends loses all that is outside its binds. Move it into one, or into the layout.";
}

function whyNoProp(name: string, layouts: readonly Intake[]): string | null {
  const props = layouts.flatMap((layout) => layout.props ?? []);
  if (layouts.length === 0 || props.some((prop) => prop.toLowerCase() === name.toLowerCase())) return null;
  return `the layout has no prop "${name}".${didYouMean(name, props) || " Declare it there with props."}`;
}

function isInsideBind({ parent }: Element, sheet: Sheet): boolean {
  return parent !== null && (sheet.directivesOf(parent).bind !== undefined || isInsideBind(parent, sheet));
}

// A condition goes with each bind in its branch, and in the later ones.
function guardsBind(first: Element | undefined, sheet: Sheet): boolean {
  for (let branch = first; branch !== undefined; branch = sheet.directivesOf(branch).followedBy) {
    if ([branch, ...elementsBelow(branch)].some((inner) => sheet.directivesOf(inner).bind !== undefined)) return true;
  }
  return false;
}
