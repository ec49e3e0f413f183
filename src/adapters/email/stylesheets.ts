// The stylesheets of an email: its <style> elements, and the files of the roots that its templates name.
import { posix } from "node:path";
import type { AtRule, Root } from "postcss";
import type { Roots } from "../../builder/roots.js";
import { decodeCSS } from "../../load/input/decode.js";
import { parseCSS } from "../../platform/email-libraries.js";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { withoutQuery } from "../../runtime/escape/url.js";
import { baseFor, isRelativeLink } from "../../runtime/links/base.js";
import { findCSSLinks } from "../../runtime/links/css.js";
import { replaceLinks } from "../../runtime/links/found.js";
import { escapeForFormat } from "../../runtime/links/linker.js";

const AFTER_IMPORTED_URL = /^["']?\s*\)?\s*/;
const IMPORT_CONDITION = /^(?:layer|supports)\b/i;

/** Reads stylesheets, with what they import from the roots. */
export class Stylesheets {
  readonly #roots: Roots;
  readonly #resolve: (url: string) => string | undefined;
  /** The links that stand in the templates' own text, as the email has them, each with its path from the root. */
  readonly #written = new Map<string, string>();

  /** `resolve` gives the email's link for a path from the root. */
  constructor(roots: Roots, resolve: (url: string) => string | undefined) {
    this.#roots = roots;
    this.#resolve = resolve;
  }

  /** Lets a link be read as a stylesheet. No link that came from data may be noted. */
  allow(link: string, path: string): void {
    this.#written.set(link, path);
  }

  /** The CSS that a `<link>` leads to; `null` if it is not allowed, and so stays a link. */
  linked(href: string): Root | null {
    const path = this.#written.get(href);
    return path === undefined ? null : this.#read(path, []);
  }

  /** The CSS of a `<style>`. */
  embedded(css: string): Root {
    return this.#withImports(parseCSS()(css, { map: false }), (url) => this.#written.get(url), []);
  }

  #read(url: string, importers: readonly string[]): Root {
    const asset = this.#roots.asset(url);
    if (asset === null || !/\.css$/i.test(asset.path)) {
      const advice = "Put it there, or leave it as a link with keepURL or a full URL.";
      throw new HTMLSplicerError(
        "not-found",
        `The stylesheet "${url}" is no .css file inside the template roots. ${advice}`,
      );
    }
    // A browser skips an import that closes a circle.
    if (importers.includes(asset.path)) return parseCSS()("");

    const folder = `${posix.dirname(withoutQuery(url))}/`.replace(/^\.?\/+/, "");
    const paths = new Map<string, string>();
    const css = decodeCSS(asset.read(), url);
    const resolved = replaceLinks(css, findCSSLinks(css), (link) => {
      if (!isRelativeLink(link)) return undefined;
      const path = baseFor(".").resolve(link, folder);
      const target = this.#resolve(path) ?? path;
      paths.set(target, path);
      return escapeForFormat(target, "css");
    });
    const sheet = parseCSS()(resolved, { map: false });
    sheet.walkAtRules(/^charset$/i, (rule) => void rule.remove());
    return this.#withImports(sheet, (link) => paths.get(link), [...importers, asset.path]);
  }

  #withImports(sheet: Root, pathOf: (link: string) => string | undefined, importers: readonly string[]): Root {
    for (const rule of importsOf(sheet)) {
      const text = `@import ${rule.params}`;
      const [link] = findCSSLinks(text);
      const path = link && pathOf(link.url);
      const media = text.slice(link?.end).replace(AFTER_IMPORTED_URL, "");
      if (path === undefined || IMPORT_CONDITION.test(media)) continue;
      const { nodes } = this.#read(path, importers);
      rule.replaceWith(isForEveryScreen(media) ? nodes : rule.clone({ name: "media", params: media }).append(nodes));
    }
    // An import counts only at the top of its sheet, and rules may now stand before one that was left.
    for (const rule of importsOf(sheet).reverse()) sheet.prepend(rule.remove());
    return sheet;
  }
}

/** Whether a list of media holds wherever an email is read. */
export function isForEveryScreen(media: string): boolean {
  return media.split(",").some((query) => /^(?:all|screen|)$/i.test(query.trim()));
}

function importsOf(sheet: Root): AtRule[] {
  return sheet.nodes.filter((node): node is AtRule => node.type === "atrule" && /^import$/i.test(node.name));
}
