// The stylesheets of an email: its <style> elements, and the files of the roots that its templates name.
import { posix } from "node:path";
import type { Roots } from "../../builder/roots.js";
import { decodeCSS } from "../../load/input/decode.js";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { withoutQuery } from "../../runtime/escape/url.js";
import { baseFor, isRelativeLink } from "../../runtime/links/base.js";
import { findCSSLinks } from "../../runtime/links/css.js";
import { replaceLinks } from "../../runtime/links/found.js";
import { escapeForFormat } from "../../runtime/links/linker.js";
import { parseCSS, type Statement, writeCSS } from "./css.js";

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
  linked(href: string): Statement[] | null {
    const path = this.#written.get(href);
    return path === undefined ? null : this.#read(path, []);
  }

  /** The CSS of a `<style>`. */
  embedded(css: string): Statement[] {
    return this.#withImports(parseCSS(css), (url) => this.#written.get(url), []);
  }

  #read(url: string, importers: readonly string[]): Statement[] {
    const asset = this.#roots.asset(url);
    if (asset === null || !/\.css$/i.test(asset.path)) {
      const advice = "Put it there, or leave it as a link with keepURL or a full URL.";
      throw new HTMLSplicerError(
        "not-found",
        `The stylesheet "${url}" is no .css file inside the template roots. ${advice}`,
      );
    }
    // A browser skips an import that closes a circle.
    if (importers.includes(asset.path)) return [];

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
    const sheet = parseCSS(resolved).filter(({ kind }) => kind !== "charset");
    return this.#withImports(sheet, (link) => paths.get(link), [...importers, asset.path]);
  }

  #withImports(
    sheet: Statement[],
    pathOf: (link: string) => string | undefined,
    importers: readonly string[],
  ): Statement[] {
    const statements = sheet.flatMap((statement): Statement[] => {
      if (statement.kind !== "import") return [statement];
      const [link] = findCSSLinks(statement.text);
      const path = link && pathOf(link.url);
      const media = statement.text.slice(link?.end).replace(AFTER_IMPORTED_URL, "").trimEnd().replace(/;$/, "");
      if (path === undefined || IMPORT_CONDITION.test(media)) return [statement];
      const imported = this.#read(path, importers);
      return isForEveryScreen(media) ? imported : [{ kind: "other", text: `@media ${media} {${writeCSS(imported)}}` }];
    });
    // An import counts only at the top of its sheet, and rules may now stand before one that was left.
    const start = Math.max(
      0,
      statements.findIndex(({ kind }) => kind !== "blank"),
    );
    const rest = statements.slice(start);
    const isImport = ({ kind }: Statement): boolean => kind === "import";
    return [...statements.slice(0, start), ...rest.filter(isImport), ...rest.filter((one) => !isImport(one))];
  }
}

/** Whether a list of media holds wherever an email is read. */
export function isForEveryScreen(media: string): boolean {
  return media.split(",").some((query) => /^(?:all|screen|)$/i.test(query.trim()));
}
