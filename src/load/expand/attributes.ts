// The attributes of an element: those that it has written, and those that its `sub:NAME`s set.

import { isFrameworkGuard } from "../../runtime/escape/frameworks.js";
import { holdsURLs, policyFor } from "../../runtime/escape/policy.js";
import { Wording } from "../../runtime/model/filled-pattern.js";
import type { Guard } from "../../runtime/model/markup.js";
import { type AttributeSetting, SUB_ATTRIBUTE } from "../directives/sub-attribute.js";
import { type Expression, expressionOf, Kind, withOperands } from "../expression/expression.js";
import { type Holder, isTranslatable } from "../messages/attributes.js";
import { translated } from "../messages/text.js";
import type { Attribute, Element } from "../parse/tree.js";
import type { Directives, Written } from "../reading/directives.js";
import type { SourceFile } from "../source-file.js";
import { NONE, type PageAttribute, showsSample } from "../tree/tag.js";
import { asFrameworkCode, refusePlainWords } from "./framework-code.js";
import { resolve } from "./resolve.js";
import type { Scope, WrittenAttribute } from "./scope.js";

/** The attributes of an element in their order. One from data stands in the place of its sample, or else of its directive. */
export function writtenAttributesOf(element: Element, scope: Scope): WrittenAttribute[] {
  const directives = scope.sheet.directivesOf(element);
  const settings = settingsByName(element, directives);
  const keepsURL = scope.sheet.keepsURLs(element);
  const samples = element.attributes.filter((attribute) => !directives.written.has(attribute));
  if (settings.size === 0) return samples.map((sample) => asWritten(sample, element.file, keepsURL, scope));

  // Each stands once. A second sample would show whenever data removes the first.
  const places = new Map([...settings].map(([name, [first]]) => [name, first?.attribute]));
  for (const sample of samples.toReversed()) if (settings.has(sample.name)) places.set(sample.name, sample);
  const names = new Map([...places].map(([name, attribute]) => [attribute, name]));
  return element.attributes.flatMap((attribute) => {
    const name = names.get(attribute);
    const isSample = !directives.written.has(attribute);
    const written = asWritten(attribute, element.file, keepsURL, scope);
    if (name === undefined) return isSample && !settings.has(attribute.name) ? written : [];
    return withSettings(
      { ...written, name, sample: isSample ? attribute : null },
      (settings.get(name) ?? NONE).map(({ parsed }) => parsed),
      scope,
    );
  });
}

function asWritten(
  sample: Attribute,
  file: SourceFile,
  keepsURL: boolean,
  { messageContext }: Scope,
): WrittenAttribute {
  const { name, writtenName, lead } = sample;
  return {
    name,
    writtenName,
    lead,
    sample,
    value: null,
    source: null,
    messageContext,
    settingName: undefined,
    valueFor: null,
    toggles: NONE,
    additions: NONE,
    controls: NONE,
    file,
    keepsURL,
  };
}

function withSettings(
  attribute: WrittenAttribute,
  settings: readonly AttributeSetting[],
  scope: Scope,
): WrittenAttribute {
  const settingName = (settings[0] as AttributeSetting).writtenName;
  const source = settings.find(({ className }) => className === null)?.value ?? null;
  return {
    ...attribute,
    writtenName: attribute.sample?.writtenName ?? settingName,
    source,
    settingName,
    valueFor: source && ((use) => resolve(source, use, scope)),
    toggles: settings.flatMap(({ className, value }) =>
      className === null ? [] : { className, test: resolve(value, { isTest: true }, scope) },
    ),
  };
}

function settingsByName(element: Element, directives: Directives): Map<string, Written<AttributeSetting>[]> {
  const settings = new Map<string, Written<AttributeSetting>[]>();
  for (const written of directives.all(SUB_ATTRIBUTE)) {
    const name = element.keyOf(written.parsed.writtenName);
    if (!settings.has(name)) settings.set(name, []);
    settings.get(name)?.push(written);
  }
  return settings;
}

/** An element with these attributes, as far as that decides which of them are translated. */
function holderOf({ name }: Element, attributes: readonly PageAttribute[]): Holder {
  return { name, attribute: (wanted) => attributes.find((attribute) => attribute.name === wanted)?.sample?.value };
}

/** The attributes with their values resolved and their samples translated, for the element that they end up on. */
export function pageAttributesOf(
  element: Element,
  attributes: readonly WrittenAttribute[],
  scope: Scope,
): PageAttribute[] {
  const { settings } = scope.compilation;
  const holder = holderOf(element, attributes);
  const finished = (attribute: WrittenAttribute): PageAttribute => {
    const { name, sample, file, valueFor, additions, toggles } = attribute;
    const showsText = settings.translates && isTranslatable(holder, name, settings);
    if (!showsText && valueFor === null && toggles.length + additions.length === 0) return attribute;
    const isLink = scope.sheet.declaresLink(element, name);
    const guard =
      valueFor && policyFor(element.policyName, name.toLowerCase(), false, isLink, settings.plainAttributes).guard;
    const value = valueFor?.({ showsText, isLink: guard !== null && holdsURLs(guard) }) ?? null;
    if (guard === "datastar" && value !== null) refusePlainWords(name, value, scope.compilation.environment);
    const page: PageAttribute = {
      ...attribute,
      value: value && guard && inSyntaxOf(guard, value),
      additions: additions.length === 0 ? NONE : additions.map(finished),
      toggles: toggles.length === 0 ? NONE : toggles.map((toggle) => ({ ...toggle })),
    };
    if (showsText && sample !== null && showsSample(page))
      page.translation = translated(sample.value, () => file.place(sample.offset), {
        ...scope,
        messageContext: attribute.messageContext ?? scope.messageContext,
      });
    return page;
  };
  return attributes.map(finished);
}

function inSyntaxOf(guard: Guard, value: Expression): Expression {
  if (guard === "srcset") return withWholeBranches(value);
  return isFrameworkGuard(guard) ? asFrameworkCode(value) : value;
}

// A space would end a URL in a srcset. So a branch with no size of its own is taken for a part of one URL.
function withWholeBranches(value: Expression, isBranch = false): Expression {
  const operands = value.operands.map((operand, index) =>
    withWholeBranches(operand, value.kind === Kind.Select && index > 0),
  );
  if (value.kind !== Kind.Pattern || !isBranch || /\s[\d.]+[wx]\b/.test(value.detail.literals.join("0")))
    return withOperands(value, operands);
  const literals = value.detail.literals.map((literal) => literal.replace(/\s/g, encodeURIComponent));
  return expressionOf(Kind.Pattern, new Wording(literals, false, value.detail.folder), value, operands);
}
