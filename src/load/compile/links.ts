// Links in static markup.
import { type AttributePolicy, attributePolicy, declaredLinkPolicy, linkRoleOf } from "../../runtime/escape/policy.js";
import { findCSSLinks } from "../../runtime/links/css.js";
import type { FoundLink } from "../../runtime/links/found.js";
import { findUsableCandidates } from "../../runtime/links/srcset.js";
import type { LinkFormat, LinkSite, Quoting } from "../../runtime/model/markup.js";
import type { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import { decodeAttribute, offsetMapper, valueOffsetOf } from "../parse/attributes.js";
import { readConditional } from "../parse/conditional.js";
import { type Attribute, type Comment, type Element, elementsBelow, Text } from "../parse/tree.js";
import type { Scope } from "./scope.js";

/** A link with offsets into some written text. */
export interface WrittenLink extends FoundLink {
  readonly quoting: Quoting;
  readonly site: LinkSite;
}

/** How an attribute of this element is guarded, and whether it holds links. */
export function policyOf(element: Element, name: string, { sheet }: Scope): AttributePolicy {
  const hasHttpEquiv =
    element.name === "meta" &&
    (element.attribute("http-equiv") !== undefined || sheet.directivesOf(element).attributes.has("http-equiv"));
  const policy = attributePolicy(element.name, name, hasHttpEquiv);
  const isDeclared = policy.links === undefined && policy.guard !== "code" && sheet.declaresLink(element, name);
  return isDeclared ? declaredLinkPolicy(element.name, name) : policy;
}

/** Where the links of an attribute stand, or with "" those of a `<style>`; `null` if none are resolved. */
export function siteOf(
  element: Element,
  attribute: string,
  format: LinkFormat | undefined,
  { sheet, compilation }: Scope,
): LinkSite | null {
  if (format === undefined || sheet.directivesOf(element).keepURL) return null;
  const folder = element.file.folderInURL;
  const role =
    element.is("base") && !sheet.isInert(element)
      ? "base"
      : sheet.hasBase
        ? "pinned"
        : linkRoleOf(element.name, attribute);
  return compilation.share({ tag: element.name, attribute, folder, role, format });
}

/** The links in an attribute's value as it is written. */
export function linksOfAttribute(element: Element, attribute: Attribute, scope: Scope): WrittenLink[] {
  const site =
    attribute.opening === ""
      ? null
      : siteOf(element, attribute.name, policyOf(element, attribute.name, scope).links, scope);
  return site === null ? [] : linksIn(attribute.writtenValue, attribute.quote === "" ? "unquoted" : "quoted", site);
}

/** The links in the text of a `<style>`. */
export function linksOfStyle(style: Element, written: string, scope: Scope): WrittenLink[] {
  const site = siteOf(style, "", "css", scope);
  const hasEntities = style.isForeign && !written.includes("<![CDATA[");
  return site === null ? [] : linksIn(written, hasEntities ? "quoted" : "raw", site);
}

/** The links in the markup inside a conditional comment. */
export function linksOfComment(comment: Comment, scope: Scope): WrittenLink[] {
  const { start } = comment;
  const links: WrittenLink[] = [];
  const add = (found: readonly WrittenLink[], offset: number): void => {
    for (const link of found)
      links.push({ ...link, start: link.start + offset - start, end: link.end + offset - start });
  };
  for (const element of elementsBelow(readConditional(comment, scope.compilation.settings.limits).root)) {
    for (const attribute of element.attributes)
      add(linksOfAttribute(element, attribute, scope), valueOffsetOf(attribute));
    const [text] = element.children;
    if (element.is("style") && text instanceof Text) add(linksOfStyle(element, text.written, scope), text.start);
  }
  return links;
}

/** Adds written text with the links in it. */
export function addWithLinks(markup: MarkupBuilder, written: string, links: readonly WrittenLink[]): void {
  let copied = 0;
  for (const { start, end, url, quoting, site } of links) {
    markup.add(written.slice(copied, start));
    markup.addLink(written.slice(start, end), url, quoting, site);
    copied = end;
  }
  markup.add(written.slice(copied));
}

function linksIn(written: string, quoting: Quoting, site: LinkSite): WrittenLink[] {
  const value = quoting === "raw" ? written : decodeAttribute(written);
  if (site.format === "url") return [{ start: 0, end: written.length, url: value, quoting, site }];
  const toWritten = offsetMapper(value === written ? "" : written);
  const findLinks = site.format === "css" ? findCSSLinks : findUsableCandidates;
  return findLinks(value).map(({ start, end, url }) => ({
    start: toWritten(start),
    end: toWritten(end),
    url,
    quoting,
    site,
  }));
}
