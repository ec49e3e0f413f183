// The start tag of an element, as markup and the steps for what data sets.

import { attributeSpec } from "../../runtime/escape/attribute.js";
import { policyFor } from "../../runtime/escape/policy.js";
import { type Markup, NO_MARKUP, tagMarkup } from "../../runtime/model/markup.js";
import { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import type { Subject } from "../../runtime/model/site.js";
import type { AttributeSpec, AttributesSpec } from "../../runtime/model/specs.js";
import { listOfValues } from "../expression/compose.js";
import { type Expression, Kind } from "../expression/expression.js";
import { attributeAsUTF8 } from "../input/charset.js";
import { valueOffsetOf, withValue } from "../parse/attributes.js";
import type { Attribute } from "../parse/tree.js";
import type { Settings } from "../settings.js";
import { withFilter } from "../syntax/positions.js";
import { Code } from "../tree/instruction.js";
import { ifStep, inside, type Part, type Parts, Step, valueStep } from "../tree/parts.js";
import {
  isFromData,
  joinedClasses,
  type PageAttribute,
  showsSample,
  subjectOf,
  type Tag,
  valueOrSample,
} from "../tree/tag.js";
import type { Links } from "./links.js";

/** Turns start tags into parts. */
export class StartTags {
  readonly #links: Links;
  readonly #settings: Settings;

  constructor(links: Links, settings: Settings) {
    this.#links = links;
    this.#settings = settings;
  }

  /** A start tag without its directives. With `isAside` it is not in the page, so its links are no concern of a check. */
  partsOf(tag: Tag, isAside: boolean): Parts {
    const { element, name } = tag;
    const nameEnd = element.start + 1 + element.name.length;
    const parts: Parts =
      name === null
        ? [tagMarkup(element.file.text.slice(element.start, nameEnd))]
        : [tagMarkup("<"), this.nameOf(name)];
    const attributes = withoutSecondSamples(tag.attributes);
    // Where an attribute has gone or may go, its neighbours must not run together.
    let expected = name === null ? nameEnd : -1;
    let endsUnquoted = false;
    for (const attribute of attributes) {
      const { sample } = attribute;
      const isPlain = !isFromData(attribute);
      const follows = isPlain && sample !== null && sample.offset - attribute.lead.length === expected;
      const lead = follows || /^\s/.test(attribute.lead) ? attribute.lead : ` ${attribute.lead}`;
      const isLast = isPlain && attribute === attributes.at(-1) && tag.records.length === 0;
      parts.push(inside(attribute.controls, [this.#attribute(tag, attribute, lead, isLast, isAside)]));
      endsUnquoted = (sample !== null && sample.opening !== "" && sample.quote === "") || (endsUnquoted && !isPlain);
      expected = isPlain && sample !== null ? endOf(sample) : -1;
    }
    if (tag.records.length > 0) parts.push(this.#entries(tag));
    const tail = tailOf(tag);
    parts.push(tagMarkup(endsUnquoted && tail.startsWith("/") ? ` ${tail}` : tail));
    return name === null ? parts : [ifStep(name, parts)];
  }

  /** The step that writes a name from data, in a start or an end tag. */
  nameOf(name: Expression): Step {
    return valueStep(withFilter(name, "inTag?", undefined, this.#settings), "html");
  }

  #attribute(tag: Tag, attribute: PageAttribute, lead: string, isLast: boolean, isAside: boolean): Part {
    const { value, toggles, additions, name } = attribute;
    const sample = (): Markup => this.#sample(tag, attribute, lead, isLast, isAside);
    if (toggles.length + additions.length === 0) {
      if (value === null) return sample();
      return new Step({
        code: Code.Attribute,
        payload: this.#specOf(tag, attribute, lead, showsSample(attribute) ? sample() : NO_MARKUP),
        operand: value,
      });
    }
    const subject = value ?? toggles[0]?.test ?? subjectOf(tag);
    if (name === "class")
      return new Step({
        code: Code.Attribute,
        payload: this.#specOf(tag, attribute, lead, NO_MARKUP),
        operand: joinedClasses(attribute, subject),
      });
    return this.#joinedStyles(tag, attribute, lead, subject);
  }

  #joinedStyles(tag: Tag, attribute: PageAttribute, lead: string, subject: Subject): Step {
    const styles = withAdditions(attribute);
    const payload = styles.map((style) =>
      this.#specOf(tag, { ...style, writtenName: attribute.writtenName }, lead, NO_MARKUP),
    );
    const values = styles.map((style) => valueOrSample(style, subject));
    return new Step({ code: Code.Styles, payload, operand: listOfValues(values, subject) });
  }

  #sample(
    { element, standing }: Tag,
    { sample, translation, file, keepsURL }: PageAttribute,
    lead: string,
    isLast: boolean,
    isAside: boolean,
  ): Markup {
    if (sample === null) return NO_MARKUP;
    const closed = isLast ? sample : withClosedValue(sample);
    const attribute = translation === undefined ? attributeAsUTF8(element, closed) : withValue(closed, translation);
    const start = lead + attribute.writtenName + attribute.opening;
    const links = this.#links.ofAttribute({ element, sheet: standing.sheet, file, keepsURL }, attribute);
    if (links.length === 0) return tagMarkup(start + attribute.writtenValue + attribute.quote);
    const markup = new MarkupBuilder();
    markup.add(start);
    this.#links.write(
      markup,
      attribute.writtenValue,
      links,
      isAside ? null : { file, offset: valueOffsetOf(attribute) },
    );
    markup.add(attribute.quote);
    return markup.take();
  }

  #specOf(
    tag: Tag,
    { name, writtenName, value, file, keepsURL }: PageAttribute,
    lead: string,
    sample: Markup,
  ): AttributeSpec {
    const {
      element,
      standing: { sheet },
    } = tag;
    const { guard, links } = policyFor(
      element.policyName,
      name.toLowerCase(),
      name === "content" && tag.attribute("http-equiv") !== undefined,
      sheet.declaresLink(element, name),
      this.#settings.plainAttributes,
    );
    const site = this.#links.siteOf(
      { element, sheet, file, keepsURL },
      name,
      links,
      value?.kind === Kind.Pattern ? value.detail.folder : "",
    );
    // Of the elements that data can name, only `a` has an href.
    const isNavigation = tag.name !== null && name === "href" && site?.role === "asset";
    return attributeSpec(element.policyName, name, lead + writtenName, {
      guard,
      site: isNavigation ? { ...site, role: "navigation" } : site,
      schemes: this.#settings.urlSchemes,
      sample,
    });
  }

  #entries({ element, standing: { sheet }, attributes, records }: Tag): Step {
    const payload: AttributesSpec = {
      tag: element.name,
      policyName: element.policyName,
      except: attributes.map(({ name }) => name.toLowerCase()),
      declaredLinks: this.#settings.urlAttributes
        .flatMap(({ names }) => names)
        .filter((name) => sheet.declaresLink(element, name)),
      plainAttributes: this.#settings.plainAttributes,
      links: sheet.keepsURLs(element) ? null : sheet.hasBase ? "pinned" : "resolved",
      schemes: this.#settings.urlSchemes,
    };
    return new Step({ code: Code.Attributes, payload, operand: listOfValues(records, records[0] as Expression) });
  }
}

// A second sample would show whenever data removes the first.
function withoutSecondSamples(attributes: readonly PageAttribute[]): PageAttribute[] {
  const fromData = new Set<string>();
  return attributes.filter((attribute) => {
    const isSecond = fromData.has(attribute.name);
    if (isFromData(attribute)) fromData.add(attribute.name);
    return !isSecond;
  });
}

function withAdditions(attribute: PageAttribute): PageAttribute[] {
  return [attribute, ...attribute.additions.flatMap(withAdditions)];
}

// In <a title=> the value is empty only because nothing follows it.
function withClosedValue(attribute: Attribute): Attribute {
  const isOpen = attribute.opening !== "" && attribute.quote === "" && attribute.writtenValue === "";
  return isOpen ? { ...attribute, opening: '="', quote: '"' } : attribute;
}

function endOf({ offset, writtenName, opening, writtenValue, quote }: Attribute): number {
  return offset + writtenName.length + opening.length + writtenValue.length + quote.length;
}

/** What follows the attributes. The newline that `<pre>` drops goes with a sample that is always replaced. */
export function tailOf(tag: Tag): string {
  const { file, tailStart, contentStart } = tag.element;
  const tail = file.text.slice(tailStart, contentStart);
  if (gainsContent(tag)) return tag.element.isXML ? ">" : `${tail.slice(0, -"/>".length)}>`;
  return tag.filling === "replaced" ? tail.trimEnd() : tail;
}

/** A self-closing element of SVG, MathML or XML needs an end tag once it has content, or a name from data. */
export function gainsContent({ element, filling, name }: Tag): boolean {
  const needsEndTag = filling !== "source" || element.children.length > 0 || name !== null;
  return element.ending === "empty" && element.isForeign && needsEndTag;
}
