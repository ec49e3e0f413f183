// Links in static markup.
import { linkRoleOf, policyFor } from "../../runtime/escape/policy.js";
import { linkInText } from "../../runtime/escape/xml-policy.js";
import { findLinks } from "../../runtime/links/find.js";
import type { FoundLink } from "../../runtime/links/found.js";
import type { Context, LinkFormat, LinkSite, Quoting } from "../../runtime/model/markup.js";
import type { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import { decodeAttribute, offsetMapper, valueOffsetOf } from "../parse/attributes.js";
import { readConditional } from "../parse/conditional.js";
import { splitEdges } from "../parse/html.js";
import { type Attribute, type Comment, type Element, elementsBelow, Text } from "../parse/tree.js";
import type { Environment } from "../settings.js";
import type { SourceFile } from "../source-file.js";
import type { Home } from "../tree/parts.js";

/** A link with offsets into some written text. */
interface WrittenLink extends FoundLink {
  readonly quoting: Quoting;
  readonly site: LinkSite;
}

/** The element that has a link, the file that it is in, and where the link itself was written. */
interface LinkOwner {
  readonly element: Element;
  readonly sheet: Home;
  readonly file: SourceFile;
  readonly keepsURL: boolean;
}

/** The owner of the links that an element has in its own source. */
export function ownerOf(element: Element, sheet: Home): LinkOwner {
  return { element, sheet, file: element.file, keepsURL: sheet.keepsURLs(element) };
}

/** Finds and writes the links of one template. */
export class Links {
  readonly #environment: Environment;
  readonly #sites = new Map<string, LinkSite>();

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  /** Where the links of an attribute stand, or with "" those of a `<style>`; `null` if none are resolved. */
  siteOf(
    { element, sheet, file, keepsURL }: LinkOwner,
    attribute: string,
    format: LinkFormat | undefined,
    folder = file.folderInURL,
  ): LinkSite | null {
    if (format === undefined || keepsURL) return null;
    const tag = element.name;
    const role = roleOf(element, attribute, sheet);
    // A page has many links and few kinds, so sites that are alike are one object.
    const key = `${tag} ${attribute} ${role} ${format} ${folder}`;
    if (!this.#sites.has(key)) this.#sites.set(key, { tag, attribute, folder, role, format });
    return this.#sites.get(key) as LinkSite;
  }

  /** The links in an attribute's value as it is written. */
  ofAttribute(owner: LinkOwner, { name, opening, writtenValue, quote }: Attribute): WrittenLink[] {
    const { element, sheet } = owner;
    if (opening === "") return [];
    const hasHTTPEquiv = name === "content" && element.attribute("http-equiv") !== undefined;
    const { links } = policyFor(element.policyName, name, hasHTTPEquiv, sheet.declaresLink(element, name));
    const site = this.siteOf(owner, name, links);
    return site === null ? [] : linksIn(writtenValue, quote === "" ? "unquoted" : "quoted", site);
  }

  /** The links in the text of a `<style>`. */
  ofStyle(owner: LinkOwner, written: string): WrittenLink[] {
    const site = this.siteOf(owner, "", "css");
    const hasEntities = owner.element.isForeign && !written.includes("<![CDATA[");
    return site === null ? [] : linksIn(written, hasEntities ? "quoted" : "raw", site);
  }

  /** The link that some text is, in an element whose text is a URL. */
  ofText({ written, text, file }: Text, context: Context): WrittenLink[] {
    const { site } = linkInText(context);
    const [before, url] = splitEdges(written);
    if (site === null || url === "" || url.startsWith("<")) return [];
    const [start, end] = [before.length, before.length + url.length];
    return [{ start, end, url: text.trim(), quoting: "quoted", site: { ...site, folder: file.folderInURL } }];
  }

  /** The links in the markup inside a conditional comment. */
  ofComment(comment: Comment, sheet: Home): WrittenLink[] {
    const links: WrittenLink[] = [];
    const add = (found: readonly WrittenLink[], offset: number): void => {
      const shift = offset - comment.start;
      for (const link of found) links.push({ ...link, start: link.start + shift, end: link.end + shift });
    };
    for (const element of elementsBelow(readConditional(comment, this.#environment.settings.limits).root)) {
      const owner = ownerOf(element, sheet);
      for (const attribute of element.attributes) add(this.ofAttribute(owner, attribute), valueOffsetOf(attribute));
      const [text] = element.children;
      if (element.is("style") && text instanceof Text) add(this.ofStyle(owner, text.written), text.start);
    }
    return links;
  }

  /** Adds written text with the links in it. `origin` is where the text starts, if it stands in the page. */
  write(
    markup: MarkupBuilder,
    written: string,
    links: readonly WrittenLink[],
    origin: { readonly file: SourceFile; readonly offset: number } | null,
  ): void {
    let copied = 0;
    for (const { start, end, url, quoting, site } of links) {
      if (origin !== null) this.#environment.inspector?.link(url, site, origin.file.place(origin.offset + start));
      markup.add(written.slice(copied, start));
      markup.addLink(written.slice(start, end), url, quoting, site);
      copied = end;
    }
    markup.add(written.slice(copied));
  }
}

function roleOf(element: Element, attribute: string, sheet: Home): LinkSite["role"] {
  if (element.is("base") && !sheet.isInert(element)) return "base";
  return sheet.hasBase ? "pinned" : linkRoleOf(element.policyName, attribute);
}

function linksIn(written: string, quoting: Quoting, site: LinkSite): WrittenLink[] {
  const value = quoting === "raw" ? written : decodeAttribute(written);
  if (site.format === "url") return [{ start: 0, end: written.length, url: value, quoting, site }];
  const toWritten = offsetMapper(value === written ? "" : written);
  return findLinks(value, site.format).map(({ start, end, url }) => ({
    start: toWritten(start),
    end: toWritten(end),
    url,
    quoting,
    site,
  }));
}
