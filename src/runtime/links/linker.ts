import { scalarText } from "../data/text.js";
import { badArgument, describeType } from "../errors/errors.js";
import { checkOptions } from "../errors/suggest.js";
import { escapeAttribute } from "../escape/html.js";
import { type Link, type LinkFormat, type LinkSite, Markup } from "../model/markup.js";
import { type Base, baseFor } from "./base.js";
import { findLinks } from "./find.js";
import { replaceLinks } from "./found.js";

/** A base URL: a string or a `URL`. */
export type BaseURL = string | { readonly href: string };

/** @internal The key of a `rewriteURL` for just the links that a template's own text has, and so none from data. */
export const REWRITE_WRITTEN = Symbol("rewrite written links");

/** @internal The key of a function that resolves the links in `trusted()` markup, for which it needs a parser. */
export const LINK_TRUSTED = Symbol("link trusted markup");

type LinkTrusted = (html: string, linker: Linker) => string;

/** How the links of a page are written. */
export interface OutputOptions {
  /** Where the template root is served. */
  readonly baseURL?: BaseURL | null | undefined;
  /** Leaves links of `a`, `area`, `turbo-frame` and forms alone, for a CDN base. */
  readonly assetsOnly?: boolean | undefined;
  /** Sees every link after resolution, and returns another or `undefined`. */
  readonly rewriteURL?: ((url: string, link: { tag: string; attribute: string }) => string | undefined) | undefined;
  /** @internal It takes the place of `rewriteURL` for those links. */
  readonly [REWRITE_WRITTEN]?: OutputOptions["rewriteURL"];
  /** @internal */
  readonly [LINK_TRUSTED]?: LinkTrusted;
}

/** A base URL, or the full options. */
export type Output = BaseURL | OutputOptions | null;

/** Resolves the links of one page as it is written. */
export class Linker {
  readonly #base: Base | null;
  readonly #assetsOnly: boolean;
  readonly #rewrite: OutputOptions["rewriteURL"];
  readonly #rewriteWritten: OutputOptions["rewriteURL"];
  readonly #linkTrusted: LinkTrusted | undefined;
  /** What resolved markup is cached under; `null` when the result is not a function of the base alone. */
  #cacheKey: object | null;
  #pageHasBase = false;

  constructor(
    base: Base | null,
    assetsOnly: boolean,
    rewrite: OutputOptions["rewriteURL"],
    rewriteWritten = rewrite,
    linkTrusted?: LinkTrusted,
  ) {
    this.#linkTrusted = linkTrusted;
    this.#base = base;
    this.#assetsOnly = assetsOnly;
    this.#rewrite = rewrite;
    this.#rewriteWritten = rewriteWritten;
    this.#cacheKey = base === null || rewrite !== undefined ? null : assetsOnly ? base.forAssets : base;
  }

  /** Whether a function of the program has to see each link. */
  get rewrites(): boolean {
    return this.#rewrite !== undefined;
  }

  /** Whether its base has a host, and so changes links from the root too. */
  get hasOrigin(): boolean {
    return this.#base?.hasOrigin === true;
  }

  /** Markup with its links resolved. */
  markup(markup: Markup): Markup {
    return markup.links === null ? markup : this.#withLinks(markup, markup.links);
  }

  /** The HTML of `trusted()`, whose links stay as they are unless the output asks otherwise. */
  trusted(html: string): string {
    return this.#linkTrusted?.(html, this) ?? html;
  }

  #withLinks(markup: Markup, links: readonly Link[]): Markup {
    if (markup.linkedFor === this.#cacheKey && markup.linked !== null) return markup.linked;
    const html = replaceLinks(markup.html, links, (url, link) => {
      const resolved = this.#resolve(url, link.site, this.#rewriteWritten);
      return resolved === url ? undefined : spellLink(resolved, link, markup.html);
    });
    const linked = new Markup(html, markup.text);
    if (this.#cacheKey !== null) {
      markup.linkedFor = this.#cacheKey;
      markup.linked = linked;
    }
    return linked;
  }

  /** The text of an attribute from data, with its links resolved. */
  value(value: string, site: LinkSite): string {
    if (site.format === "url") return this.#resolve(value, site);
    return replaceLinks(value, findLinks(value, site.format), (url) => {
      const resolved = this.#resolve(url, site);
      return resolved === url ? undefined : escapeForFormat(resolved, site.format);
    });
  }

  #resolve(url: string, site: LinkSite, rewrite = this.#rewrite): string {
    const isLeftAlone = this.#pageHasBase || site.role === "pinned" || (this.#assetsOnly && site.role === "navigation");
    const resolved = this.#base === null || isLeftAlone ? url : this.#base.resolve(url, site.folder);
    if (site.role === "base") {
      // The browser resolves all later links against this one, spliced links too.
      this.#pageHasBase = true;
      this.#cacheKey = null;
    }
    if (rewrite === undefined) return resolved;
    const rewritten: unknown = rewrite(resolved, { tag: site.tag, attribute: site.attribute }) ?? resolved;
    if (typeof rewritten === "string") return rewritten;
    throw badArgument(`rewriteURL must return a string or undefined, not ${describeType(rewritten)}.`);
  }
}

/** The linker for the `output` argument of a call; `null` when links stay as written. */
export function createLinker(output: Output | undefined): Linker | null {
  if (output === undefined || output === null) return null;
  if (typeof output !== "object" || "href" in output) return new Linker(toBase(output), false, undefined);
  checkOptions(output, ["baseURL", "assetsOnly", "rewriteURL"], "The output");
  const { baseURL = null, assetsOnly = false, rewriteURL } = output;
  if (rewriteURL !== undefined && typeof rewriteURL !== "function")
    throw badArgument(`rewriteURL must be a function, not ${describeType(rewriteURL)}.`);
  if (baseURL === null && rewriteURL === undefined) return null;
  return new Linker(
    baseURL === null ? null : toBase(baseURL),
    assetsOnly,
    rewriteURL,
    output[REWRITE_WRITTEN],
    output[LINK_TRUSTED],
  );
}

/** The base for a base URL from the program. */
export function toBase(baseURL: BaseURL): Base {
  const href: unknown = typeof baseURL === "object" ? scalarText(baseURL.href) : baseURL;
  if (typeof href !== "string") throw badArgument(`A base URL is a string or a URL, not ${describeType(baseURL)}.`);
  return baseFor(href);
}

function spellLink(resolved: string, link: Link, html: string): string {
  // When the base was only put in front, the designer's spelling of the rest stays.
  const keepsSpelling = resolved.endsWith(link.url);
  const fresh = keepsSpelling ? resolved.slice(0, resolved.length - link.url.length) : resolved;
  let spelled = escapeForFormat(fresh, link.site.format);
  if (link.quoting !== "raw") {
    const delimiters = link.quoting === "quoted" ? /'/g : /['`\t\n\f\r ]/g;
    spelled = escapeAttribute(spelled).replace(delimiters, (char) => `&#${char.charCodeAt(0)};`);
  }
  if (keepsSpelling) return spelled + html.slice(link.start, link.end);
  return spelled === "" && link.quoting === "unquoted" && link.site.format === "url" ? '""' : spelled;
}

/** A URL as it must be spelled in an attribute of that format, or in CSS. */
export function escapeForFormat(url: string, format: LinkFormat): string {
  if (format === "url") return url;
  if (format === "srcset") return url.replace(/[\t\n\f\r ]|^,|,$/g, encodeURIComponent);
  return url.replace(/[\\"'()<>\p{Cc} ]/gu, (char) => `\\${char.charCodeAt(0).toString(16)} `);
}
