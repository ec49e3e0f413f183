// html-splicer/vite
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { pathBelow } from "../builder/folder-root.js";
import { nameOfPath } from "../builder/roots.js";
import type { Editor } from "../load/rules/editor.js";
import type { RuleElement, Rules } from "../load/rules/types.js";
import { badArgument } from "../runtime/errors/errors.js";
import { raisedBy } from "../runtime/errors/stacks.js";
import { checkOptions } from "../runtime/errors/suggest.js";
import { escapeAttribute } from "../runtime/escape/html.js";
import { cleanURL, withoutQuery } from "../runtime/escape/url.js";
import { hasPlaceholder, isRelativeLink } from "../runtime/links/base.js";
import { Manifest } from "./vite-manifest.js";

/** A path or a `file:` URL. */
type Location = string | { readonly href: string };

/** Where Vite's files are. */
export interface ViteOptions {
  /** The origin of Vite's dev server, such as `http://localhost:5173`. With none, the manifest is used. */
  readonly server?: string | undefined;
  /** Default: `dist/.vite/manifest.json`. */
  readonly manifest?: Location | undefined;
  /** Vite's `base`: the path or URL at which its files are served. Default: `/`. */
  readonly base?: string | undefined;
  /** The folders below Vite's root that hold its sources. Default: `src`. */
  readonly sources?: string | readonly string[] | undefined;
}

/** What {@link reloadTemplates} uses of Vite's server. It is spelled out so that a program needs no types of Vite. */
interface DevServer {
  readonly config: { readonly root: string };
  readonly watcher: {
    add(paths: string[]): unknown;
    on(event: "all", listener: (event: string, path: string) => void): unknown;
  };
  readonly ws: { send(payload: { type: "full-reload"; path: string }): void };
}

/** A plugin for Vite's config. */
export interface VitePlugin {
  readonly name: string;
  configureServer(server: DevServer): void;
}

/** Where a source is served, and the tags that must stand before its own. */
type Locate = (source: string, element: RuleElement) => { readonly url: string; readonly tags: readonly string[] };

const AFFECTS_PAGES = /\.(?:html?|xhtml|svg|xml|rss|atom|json)$/i;

/** Rules for a builder, which point links to Vite's sources at the built files, or at the dev server. */
export function viteRules(options: ViteOptions = {}): Rules {
  try {
    return rulesFor(options);
  } catch (error) {
    throw raisedBy(viteRules, error);
  }
}

function rulesFor(options: ViteOptions): Rules {
  checkViteOptions(options);
  const { server, manifest = "dist/.vite/manifest.json", base = "/", sources = "src" } = options;
  const prefix = base.replace(/\/?$/, "/");
  const locate = server === undefined ? inBuild(new Manifest(pathOf(manifest, ".")), prefix) : onServer(server, prefix);
  const folders = [sources].flat().map((folder) => fromRoot(folder).replace(/\/?$/, "/"));

  const ruleFor = (attribute: string) => (element: RuleElement) => {
    // Every function rule gets an Editor, which can do more than its public type shows.
    const editor = element as Editor;
    const link = cleanURL(editor.getAttribute(attribute) ?? "");
    const path = withoutQuery(link);
    const source = fromRoot(nameOfPath(path));
    const isSource = isRelativeLink(link) && !hasPlaceholder(link) && folders.some((one) => source.startsWith(one));
    if (!isSource || !editor.writesLink(attribute)) return;
    const { url, tags } = locate(source, editor);
    editor.setAttribute(attribute, url + link.slice(path.length));
    if (tags.length > 0) editor.accompany(tags.join(""));
  };
  return { "[src]": ruleFor("src"), "link[href]": ruleFor("href"), "video[poster]": ruleFor("poster") };
}

/** A plugin that reloads the browser when a template or a JSON file in these folders is saved. They start at Vite's root. */
export function reloadTemplates(folders: Location | readonly Location[]): VitePlugin {
  const given = [folders].flat();
  if (given.length === 0 || !given.every(isLocation)) {
    const reason = 'reloadTemplates() takes the folders of the templates, as in reloadTemplates("templates").';
    throw raisedBy(reloadTemplates, badArgument(reason));
  }
  return {
    name: "html-splicer",
    configureServer({ config, watcher, ws }) {
      const watched = given.map((folder) => pathOf(folder, config.root));
      watcher.add(watched);
      watcher.on("all", (_event, path) => {
        if (AFFECTS_PAGES.test(path) && watched.some((folder) => pathBelow(folder, path) !== null))
          ws.send({ type: "full-reload", path: "*" });
      });
    },
  };
}

function inBuild(manifest: Manifest, base: string): Locate {
  return (source, element) => {
    if (element.tag !== "script") return { url: base + encodePath(manifest.assetOf(source)), tags: [] };
    const { file, stylesheets, modules } = manifest.filesOf(source);
    const url = base + encodePath(file);
    // A preload is used only if it was fetched in the same mode as the script.
    const mode = element.getAttribute("crossorigin");
    const crossorigin = mode === null ? "" : ` crossorigin="${escapeAttribute(mode)}"`;
    const link = (rel: string, path: string): string =>
      `<link rel="${rel}" href="${escapeAttribute(base + encodePath(path))}"${crossorigin}>`;
    const preloads = modules.map((path) => link("modulepreload", path));
    return { url, tags: [...stylesheets.map((path) => link("stylesheet", path)), ...preloads] };
  };
}

// A browser runs a module once however often a page names it, so each script and stylesheet can bring the client.
function onServer(server: string, base: string): Locate {
  // In development Vite keeps only the path of a base that has a host.
  const root = new URL(server).origin + new URL(base, server).pathname;
  const client = `<script type="module" src="${escapeAttribute(root)}@vite/client"></script>`;
  return (source, element) => {
    const isStylesheet = element.tag === "link" && /\bstylesheet\b/i.test(element.getAttribute("rel") ?? "");
    return { url: root + encodePath(source), tags: element.tag === "script" || isStylesheet ? [client] : [] };
  };
}

// A template may reach its sources by "../", so that it works from disk.
function fromRoot(path: string): string {
  return path.replace(/^(?:\.{0,2}\/)+/, "");
}

function encodePath(path: string): string {
  return encodeURI(path).replace(/[#?]/g, encodeURIComponent);
}

function isLocation(value: unknown): boolean {
  return value instanceof URL ? value.protocol === "file:" : typeof value === "string" && value !== "";
}

function pathOf(location: Location, from: string): string {
  return typeof location === "string" ? resolve(from, location) : fileURLToPath(location.href);
}

function checkViteOptions(options: ViteOptions): void {
  checkOptions(options, ["server", "manifest", "base", "sources"], "viteRules()");
  const { server, manifest, base, sources } = options;
  const check = (name: string, value: unknown, isValid: () => boolean, expected: string): void => {
    if (value !== undefined && !isValid()) throw badArgument(`The option ${name} of viteRules() must be ${expected}.`);
  };
  const matches = (value: unknown, form: RegExp): boolean => typeof value === "string" && form.test(value);
  const isOrigin = (): boolean => matches(server, /^https?:\/\/[^/]+\/?$/) && URL.canParse(server as string);
  check("server", server, isOrigin, 'an origin, such as "http://localhost:5173"');
  check("manifest", manifest, () => isLocation(manifest), "a path or a file: URL");
  check("base", base, () => matches(base, /^(?:\/|https?:\/\/)/), 'a path such as "/static/", or a URL');
  check("sources", sources, () => [sources].flat().every((one) => matches(one, /[^./]/)), 'folders, such as ["src"]');
}
