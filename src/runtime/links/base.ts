import { parseURL } from "#platform";
import { badArgument, shortened } from "../errors/errors.js";
import { cleanURL, isUnreserved, schemeOf, withoutQuery } from "../escape/url.js";
import { BoundedCache } from "../support/bounded-cache.js";
import { codeAt, lengthOf } from "../support/strings.js";

const SLASH = 0x2f;
const DOT = 0x2e;
const PERCENT = 0x25;
const QUESTION_MARK = 0x3f;

// A `%name%` whose percent signs both start an encoded character is none, as in "my%20old%20logo.png".
const PLACEHOLDER = /\{[{%]|\{[a-z_][\w.-]*\}|\$\{|\*\||\[\[|<%|%%|%(?![\da-f]{2}(?:%|[\w.-]*%[\da-f]{2}))\w[\w.-]*%/i;
// At the start of a link, one word between percent signs is a placeholder whatever follows it.
const LEFT_ALONE = new RegExp(String.raw`^(?:$|[#?]|[/\\]{2}|%(?![\da-f]{2}%)\w+%|${PLACEHOLDER.source})`, "i");
const PLAIN_QUERY = /^[\w\-.~%/@+,=&?#:;]*$/;
const PAGE_NAME = /[^/\\]*\.(?:html?|xhtml)$/i;

// Relative paths are resolved below made-up folders, which are then counted to give the `../` steps.
const STAND_IN_ORIGIN = "https://origin.invalid";
const STAND_IN_FOLDER = "%00/";

/** Whether a link is one that a base URL changes. */
export function isRelativeLink(url: string): boolean {
  return schemeOf(url) === null && !LEFT_ALONE.test(cleanURL(url));
}

/** Whether another system has yet to fill in some of a link. */
export function hasPlaceholder(url: string): boolean {
  return PLACEHOLDER.test(url);
}

/** Where the template root is served. */
export class Base {
  /** Scheme and host, or "" for a base that is only a path. */
  readonly #origin: string;
  /** The folder, with its final slash. */
  readonly #path: string;
  readonly #prefix: string;
  /** Whether it has a host, and so changes links from the root too. */
  readonly hasOrigin: boolean;
  readonly #resolved = new BoundedCache<string>(1024);
  /** Stands for this base under `assetsOnly` in caches, where the base itself stands for the rest. */
  readonly forAssets: object = {};

  constructor(baseURL: string) {
    const [origin, path] = splitBase(withoutQuery(cleanURL(baseURL)));
    const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
    const folder =
      name === "" || PAGE_NAME.test(name.slice(-6)) ? path.slice(0, path.length - name.length) : `${path}/`;
    this.#origin = origin;
    this.hasOrigin = origin !== "";
    this.#path = isPlainPath(folder) ? folder : normalise(folder).replace(/^\.\/$/, "");
    this.#prefix = origin + this.#path;
  }

  /** A link of a file in `folder`, as it must be written for a browser to find it. */
  resolve(url: string, folder: string): string {
    if (url === "" || (!this.hasOrigin && codeAt(url, 0) === SLASH)) return url;
    if (isPlainPath(url)) {
      return codeAt(url, 0) === SLASH ? this.#origin + url : this.#prefix + folder + url;
    }
    if (url.startsWith("https:") || !isRelativeLink(url)) return url;
    const link = cleanURL(url);
    if (/^[/\\]/.test(link)) return this.#origin === "" ? url : this.#resolveSlowly("", link);
    return this.#resolveSlowly(`${this.#path || "./"}${folder}`, link);
  }

  #resolveSlowly(from: string, link: string): string {
    const placeholder = link.search(PLACEHOLDER);
    if (placeholder === -1) return this.#origin + this.#resolved.get(from + link, normalise);
    // Once percent-encoded, a placeholder would be lost on its own system. One letter stands in for all from there on.
    const start = this.#resolved.get(`${from}${link.slice(0, placeholder)}x`, normalise).slice(0, -1);
    return this.#origin + (start || "./") + link.slice(placeholder);
  }
}

const bases = new BoundedCache<Base>(64);

/** The base for a URL; recent ones are shared, with what they have resolved. */
export function baseFor(baseURL: string): Base {
  return bases.get(baseURL, (key) => new Base(key));
}

function splitBase(base: string): [origin: string, path: string] {
  const host = /^[/\\]{2}([^/\\]+)/.exec(base);
  if (host !== null) return [`//${host[1]}`, base.slice(host[0].length) || "/"];
  if (schemeOf(base) === null && !/^[/\\]{2}/.test(base)) return ["", base];
  const parsed = parseURL(base);
  if (parsed === null || !parsed.href.startsWith(`${parsed.protocol}//`) || /script:$/.test(parsed.protocol)) {
    throw badArgument(
      `"${shortened(base)}" cannot be a base URL. Give a path such as "/static", or a URL with a host.`,
    );
  }
  return [parsed.href.slice(0, parsed.href.length - parsed.pathname.length), parsed.pathname || "/"];
}

/** Whether the URL parser would leave a path as it is, so that resolving it is mere concatenation. */
export function isPlainPath(url: string): boolean {
  let previous = SLASH;
  for (let index = 0, length = lengthOf(url); index < length; index++) {
    const code = codeAt(url, index);
    if (previous === SLASH && (code === DOT || code === PERCENT || (code === SLASH && index > 0))) return false;
    if (!isUnreserved(code) && code !== SLASH && code !== PERCENT) {
      return code === QUESTION_MARK && index > 0 && PLAIN_QUERY.test(url.slice(index));
    }
    previous = code;
  }
  return lengthOf(url) > 0;
}

// Resolves dot segments and percent-encodes, by the URL standard. The result is a path of the same kind.
function normalise(path: string): string {
  const isRooted = /^[/\\]/.test(path);
  const depth = isRooted ? 0 : (path.match(/(?:\.|%2e){2}/gi)?.length ?? 0);
  const root = `${STAND_IN_ORIGIN}/`;
  const parsed = parseURL(root + STAND_IN_FOLDER.repeat(depth) + (isRooted ? path.slice(1) : path));
  const resolved = parsed?.href.slice(root.length) ?? path;
  // A path that starts with "//" would be read as a host.
  if (isRooted) return resolved.startsWith("/") ? `/./${resolved}` : `/${resolved}`;

  let remaining = 0;
  while (remaining < depth && resolved.startsWith(STAND_IN_FOLDER, remaining * STAND_IN_FOLDER.length)) remaining++;
  const relative = "../".repeat(depth - remaining) + resolved.slice(remaining * STAND_IN_FOLDER.length);
  // Without its "./", a path such as "./javascript:f()" would be read as something else.
  return relative.startsWith("/") || !isRelativeLink(relative) ? `./${relative}` : relative;
}
