import { isListed, policyFor } from "../../runtime/escape/policy.js";
import type { Settings } from "../settings.js";

const READ_BY_PEOPLE: ReadonlySet<string> = new Set([
  ..."placeholder title alt aria-label aria-description data-confirm data-turbo-confirm data-bs-title".split(" "),
  ..."hx-confirm hx-confirm:inherited data-hx-confirm data-hx-confirm:inherited".split(" "),
]);
const META_FOR_PEOPLE =
  /^(?:description|og:(?:title|description|site_name|image:alt)|twitter:(?:title|description|image:alt))$/i;

/** An element, as far as it decides what its attributes hold. */
export interface Holder {
  readonly name: string;
  attribute(name: string): string | undefined;
}

/** Whether an attribute holds text for people. */
export function isTranslatable(
  element: Holder,
  name: string,
  { translateAttributes, plainAttributes }: Settings,
): boolean {
  if (READ_BY_PEOPLE.has(name)) return true;
  // A translation is only text, so it never goes where it would be a link or code.
  if (isListed(name, translateAttributes))
    return policyFor(element.name, name, true, false, plainAttributes).guard === "text";
  if (name === "label") return element.name === "optgroup";
  if (name === "content")
    return (
      element.name === "meta" && ["name", "property"].some((key) => META_FOR_PEOPLE.test(element.attribute(key) ?? ""))
    );
  return (
    name === "value" && element.name === "input" && /^(submit|reset|button)$/i.test(element.attribute("type") ?? "")
  );
}
