// The attributes of an element: those that it has written, and those that its `sub:NAME`s set.
import { holdsURLs, policyFor } from "../../runtime/escape/policy.js";
import { type Expression, expressionOf, Kind, Wording, withOperands } from "../../runtime/model/expression.js";
import { type AttributeSetting, SUB_ATTRIBUTE } from "../directives/sub-attribute.js";
import { type Holder, isTranslatable } from "../messages/attributes.js";
import { translated } from "../messages/text.js";
import type { Attribute, Element } from "../parse/tree.js";
import type { Directives, Written } from "../reading/directives.js";
import { NONE, type PageAttribute, showsSample } from "../tree/tag.js";
import { resolve } from "./resolve.js";
import type { Scope, WrittenAttribute } from "./scope.js";

/** The attributes of an element in their order. One from data stands in the place of its sample, or else of its directive. */
export function writtenAttributesOf(element: Element, scope: Scope): WrittenAttribute[] {
  const directives = scope.sheet.directivesOf(element);
  const settings = settingsByName(directives);
  const isSample = (attribute: Attribute): boolean => !directives.written.has(attribute);
  const sampled = new Set(settings.size === 0 ? NONE : element.attributes.filter(isSample).map(({ name }) => name));
  const unsampled = new Map(
    [...settings].filter(([name]) => !sampled.has(name)).map(([name, [first]]) => [first?.attribute, name]),
  );
  const keepsURL = scope.sheet.keepsURLs(element);
  const placed = new Set<string>();
  const attributes: WrittenAttribute[] = [];
  for (const attribute of element.attributes) {
    const sample = isSample(attribute) ? attribute : null;
    const name = sample?.name ?? unsampled.get(attribute);
    // A second sample would show whenever data removes the first.
    if (name === undefined || placed.has(name)) continue;
    const own = (settings.get(name) ?? NONE).map(({ parsed }) => parsed);
    if (own.length > 0) placed.add(name);
    const source = own.find(({ className }) => className === null)?.value ?? null;
    attributes.push({
      name,
      writtenName: (sample ?? (own[0] as AttributeSetting)).writtenName,
      lead: attribute.lead,
      sample,
      value: null,
      source,
      settingName: own[0]?.writtenName,
      valueFor: source && ((use) => resolve(source, use, scope)),
      toggles:
        own.length === 0
          ? NONE
          : own.flatMap(({ className, value }) =>
              className === null ? [] : { className, test: resolve(value, { isTest: true }, scope) },
            ),
      additions: NONE,
      controls: NONE,
      file: element.file,
      keepsURL,
    });
  }
  return attributes;
}

function settingsByName(directives: Directives): Map<string, Written<AttributeSetting>[]> {
  const settings = new Map<string, Written<AttributeSetting>[]>();
  for (const written of directives.all(SUB_ATTRIBUTE)) {
    const name = written.parsed.writtenName.toLowerCase();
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
    const guard = valueFor && policyFor(element.name, name, false, scope.sheet.declaresLink(element, name)).guard;
    const value = valueFor?.({ showsText, isLink: guard !== null && holdsURLs(guard) }) ?? null;
    const page: PageAttribute = {
      ...attribute,
      value: value !== null && guard === "srcset" ? withWholeBranches(value) : value,
      additions: additions.length === 0 ? NONE : additions.map(finished),
      toggles: toggles.length === 0 ? NONE : toggles.map((toggle) => ({ ...toggle })),
    };
    if (showsText && sample !== null && showsSample(page))
      page.translation = translated(sample.value, () => file.place(sample.offset), scope);
    return page;
  };
  return attributes.map(finished);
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
