// A sanitised tree as markup. Its text and its attributes are data, and pass the same guards as any.
import type { Element, Parents } from "hast";
import { attributeSpec, guardAttribute } from "../runtime/escape/attribute.js";
import { DROPS_FIRST_NEWLINE, keepingReturns, VOID } from "../runtime/escape/elements.js";
import { escapeContent } from "../runtime/escape/html.js";
import {
  holdsOnlyText,
  holdsURLs,
  INVALID_URL,
  isBooleanGuard,
  linkRoleOf,
  policyFor,
} from "../runtime/escape/policy.js";
import type { Allowance } from "../runtime/filters/sanitize.js";
import { guardedMarkup } from "../runtime/links/attribute-markup.js";
import { Markup, NO_MARKUP } from "../runtime/model/markup.js";
import { MarkupBuilder } from "../runtime/model/markup-builder.js";
import { NOWHERE } from "../runtime/model/site.js";
import type { AttributeSpec } from "../runtime/model/specs.js";

/** Outside its list, the start tag of an item would end an item of the page. */
const LISTS_BY_ITEM: ReadonlyMap<string, readonly string[]> = new Map([
  ["li", ["ul", "ol", "menu"]],
  ["dt", ["dl"]],
  ["dd", ["dl"]],
]);

/** Writes the trees of one allowance. */
export class RichTextWriter {
  readonly #allowance: Allowance;
  readonly #specs = new Map<string, AttributeSpec>();

  constructor(allowance: Allowance) {
    this.#allowance = allowance;
  }

  /** The markup of a tree, with its links. */
  write(root: Parents): Markup {
    const out = new MarkupBuilder();
    this.#children(out, root, []);
    const { html, links } = out.take();
    // Few pages ask for the text, so it is read from the HTML when one does.
    return new Markup(html, null, links);
  }

  #children(out: MarkupBuilder, { children }: Parents, open: string[]): void {
    let text = "";
    for (const child of children) {
      if (child.type === "text") text += child.value;
      if (child.type !== "element" || this.#isControl(child)) continue;
      out.add(keepingReturns(escapeContent(text)));
      text = "";
      this.#element(out, child, open);
    }
    out.add(keepingReturns(escapeContent(text)));
  }

  // The disabled checkbox of a task list is only a picture.
  #isControl({ tagName, properties }: Element): boolean {
    if (tagName !== "input" || this.#allowance.elements.includes(tagName)) return false;
    return properties.type !== "checkbox" || properties.disabled === undefined;
  }

  #element(out: MarkupBuilder, element: Element, open: string[]): void {
    const hasItsList = LISTS_BY_ITEM.get(element.tagName)?.some((list) => open.includes(list)) ?? true;
    const tag = hasItsList ? element.tagName : "div";
    out.add(`<${tag}`);
    for (const [name, value] of Object.entries(element.properties))
      out.addMarkup(this.#attribute(tag, name, Array.isArray(value) ? value.join(" ").trim() : String(value)));
    out.add(">");
    if (VOID.has(tag)) return;
    const [first] = element.children;
    if (DROPS_FIRST_NEWLINE.has(tag) && first?.type === "text" && first.value.startsWith("\n")) out.add("\n");
    open.push(tag);
    if (!holdsOnlyText(tag)) this.#children(out, element, open);
    open.pop();
    out.add(`</${tag}>`);
  }

  #attribute(tag: string, name: string, value: string): Markup {
    if (name === "class" && value === "") return NO_MARKUP;
    const spec = this.#specOf(tag, name);
    if (isBooleanGuard(spec.guard)) return spec.bare;
    const guarded = guardAttribute(spec, value, NOWHERE);
    const isRefused = holdsURLs(spec.guard) && typeof guarded === "string" && guarded.includes(INVALID_URL);
    return isRefused ? NO_MARKUP : guardedMarkup(spec, guarded, spec.site);
  }

  #specOf(tag: string, name: string): AttributeSpec {
    const known = this.#specs.get(`${tag} ${name}`);
    if (known !== undefined) return known;
    const { declaredLinks, schemes } = this.#allowance;
    // The builder allows a framework's attribute only if it is among its plainAttributes.
    const { guard, links: format } = policyFor(tag, name, false, declaredLinks.includes(name), [name]);
    const site =
      format === undefined ? null : { tag, attribute: name, folder: "", role: linkRoleOf(tag, name), format };
    const spec = attributeSpec(tag, name, ` ${name}`, { guard, site, schemes, sample: NO_MARKUP });
    this.#specs.set(`${tag} ${name}`, spec);
    return spec;
  }
}
