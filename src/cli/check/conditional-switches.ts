import type { Element } from "../../load/parse/tree.js";
import type { Sheet } from "../../load/sheet.js";
import { directiveOn } from "../written.js";
import type { Surroundings, Warning } from "./surroundings.js";

const ADVICE = {
  remove: "the element is always left out. To show it under a condition, use if.",
  removeTag: "the tags are always left out. To write them under a condition, use setTag.",
};

/** Finds a condition in `remove` or `removeTag`, which take none. */
export function* conditionalSwitches(element: Element, _: Sheet, { settings }: Surroundings): Generator<Warning> {
  // Under strict, loading has reported it as an error.
  if (settings.strict) return;
  for (const [directive, advice] of Object.entries(ADVICE)) {
    const attribute = directiveOn(element, directive, settings.attributePrefix);
    if (attribute === undefined) continue;
    // XML has no bare attribute, so there a switch is written with its own name as the value.
    const plainValues = ["", "true", "false", directive.toLowerCase(), attribute.name];
    if (plainValues.includes(attribute.value.trim().toLowerCase())) continue;
    const message = `${attribute.writtenName} takes no condition, so ${advice}`;
    yield { code: "ignored-condition", message, offset: attribute.offset };
  }
}
