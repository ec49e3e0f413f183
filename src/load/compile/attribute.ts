// Attributes that data sets.
import { styleShapeOf } from "../../runtime/escape/css.js";
import { takesJSON } from "../../runtime/escape/frameworks.js";
import { holdsURLs, spellsBooleans } from "../../runtime/escape/policy.js";
import { type LinkSite, tagMarkup } from "../../runtime/model/markup.js";
import { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import type { AttributeSlot } from "../../runtime/model/slots.js";
import { createTerm, type Expression, hasDefaultFilter, type Term, Unbound, Use } from "../../runtime/model/terms.js";
import { wordsOf } from "../../runtime/support/strings.js";
import type { AttributeDirective, Placed } from "../directives/read.js";
import type { Value } from "../grammar/index.js";
import type { Attribute, Element } from "../parse/tree.js";
import { addTest } from "./conditions.js";
import { checkDummyAt } from "./dummy.js";
import { policyOf, siteOf } from "./links.js";
import { type Scope, showingText } from "./scope.js";
import { writeAttribute } from "./static.js";
import { addValue } from "./terms.js";
import { isTranslatable, translatedValue } from "./translate.js";

/** The slot for the directives that set one attribute. It stands after `lead`, in the place of any sample. */
export function attributeSlot(
  element: Element,
  directive: AttributeDirective,
  sample: Attribute | null,
  lead: string,
  scope: Scope,
): AttributeSlot {
  const name = directive.writtenName.toLowerCase();
  const value =
    directive.value !== null && isTranslatable(element, name)
      ? translatedValue(directive.value, scope)
      : directive.value;
  if (value?.literals) checkDummyAt(value.literals.join(" "), () => value.place, scope);

  const terms: Term[] = [];
  const expression = value === null ? null : addAttributeValue(terms, element, name, value, scope);
  const showsSample = value === null || terms.some((term) => term.unbound === Unbound.Waits && !hasDefaultFilter(term));
  const sampleClasses = wordsOf(sample?.value);
  const toggles = directive.toggles.map((toggle) => ({
    name: toggle.className,
    condition: addTest(terms, toggle, sampleClasses.includes(toggle.className), scope),
  }));

  const sampleMarkup = new MarkupBuilder();
  if (sample !== null && showsSample) writeAttribute(element, sample, lead, scope, sampleMarkup);
  const bare = lead + (sample ?? directive).writtenName;
  const { guard, links } = policyOf(element, name, scope);
  return {
    terms,
    name,
    bare: tagMarkup(bare),
    open: tagMarkup(`${bare}="`),
    sample: sampleMarkup.take(),
    sampleValue: name === "class" && showsSample ? (sample?.value ?? null) : null,
    expression,
    toggles: toggles.length === 0 ? null : toggles,
    guard,
    spellsBooleans: spellsBooleans(name),
    schemes: scope.compilation.settings.urlSchemes,
    site: siteForData(siteOf(element, name, links, scope), value),
  };
}

/** Adds the terms of an attribute's value to those of a slot, each with the use that its place there calls for. */
export function addAttributeValue(
  terms: Term[],
  element: Element,
  name: string,
  value: Placed<Value>,
  scope: Scope,
): Expression {
  const { guard } = policyOf(element, name, scope);
  const { literals } = value;
  const asText = takesJSON(guard, literals) ? Use.Script : name === "class" ? Use.Words : Use.Text;
  const use = literals !== null && holdsURLs(guard) ? Use.Piece : asText;
  const expression = addValue(terms, value, use, isTranslatable(element, name) ? showingText(scope) : scope);
  if (literals === null || guard !== "style") return expression;
  for (const [piece, position] of styleShapeOf(literals).positions.entries()) {
    const index = expression.first + piece;
    if (position === "url") terms[index] = createTerm({ ...(terms[index] as Term), use: Use.Piece });
  }
  return expression;
}

// The program cannot know which folder a template is in, so a link that starts with its data starts at the root.
function siteForData(site: LinkSite | null, value: Value | null): LinkSite | null {
  const opening = (value?.literals?.[0] ?? "").slice(-16).trim();
  const startsWithData = opening === "" || /url\(\s*["']?$/i.test(opening);
  return site !== null && startsWithData ? { ...site, folder: "" } : site;
}
