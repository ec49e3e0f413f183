// From the builder's `sanitize` option to what the filter allows. No option lets in what can run.
import { badArgument } from "../runtime/errors/errors.js";
import { checkOptions } from "../runtime/errors/suggest.js";
import { holdsOnlyText, isListed, policyFor } from "../runtime/escape/policy.js";
import type { Allowance } from "../runtime/filters/sanitize.js";
import type { BuilderOptions } from "./options.js";

// Vue gives a meaning to <component> and <slot>. SVG and MathML are parsed by rules of their own.
const ACTIVE_ELEMENT =
  /^(applet|base|component|embed|frame|frameset|link|math|meta|noscript|object|slot|svg|template)$/;
// All of htmx's and Alpine's, also those that hold no code: they send requests, and move or hide parts of the page.
const ACTIVE_ATTRIBUTE = /^(is$|x-|(data-)?(hx|ws|sse)-|data-(star-)?(bind|ref|indicator)\b)/;
const HARMLESS_GUARD = /^(text|url|image|srcset|style|paint|boolean|customBoolean|sandbox)$/;

/** What the `sanitize` filter allows under some checked options. */
export function allowanceOf(options: BuilderOptions, schemes: readonly string[], plain: readonly string[]): Allowance {
  const { sanitize = {}, urlAttributes = {} } = options;
  checkOptions(sanitize, ["elements", "attributes"], "sanitize");
  const attributes = Object.entries(sanitize.attributes ?? {}).map(([key, names]) => {
    const tag = key === "*" ? key : nameOf(key);
    return [tag, [names].flat().map((name) => allowedAttribute(tag, nameOf(name), plain))] as const;
  });
  return {
    elements: (sanitize.elements ?? []).map((name) => allowedElement(nameOf(name))),
    attributes: Object.fromEntries(attributes),
    declaredLinks: Object.values(urlAttributes).flatMap((names) => [names].flat().map((name) => name.toLowerCase())),
    schemes,
  };
}

function nameOf(given: string): string {
  if (/^[a-z][\w-]*$/i.test(given)) return given.toLowerCase();
  throw badArgument(`sanitize cannot allow "${given}". Give each name in full, with only letters, digits, - and _.`);
}

function allowedElement(name: string): string {
  if (ACTIVE_ELEMENT.test(name) || (holdsOnlyText(name) && name !== "iframe")) throw refusal(`<${name}>`);
  return name;
}

function allowedAttribute(tag: string, name: string, plain: readonly string[]): string {
  const { guard } = policyFor(tag, name, false, false, plain);
  if (!HARMLESS_GUARD.test(guard) || (ACTIVE_ATTRIBUTE.test(name) && !isListed(name, plain))) throw refusal(name);
  return name;
}

function refusal(what: string): Error {
  return badArgument(
    `sanitize cannot allow ${what}, with which a visitor could run code or change the page. Use trusted() for HTML of your own.`,
  );
}
