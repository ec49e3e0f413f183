// From the name of a template or an asset to its bytes, in the first root that has it.
import { Buffer } from "node:buffer";
import { existsSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, posix, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { types } from "node:util";
import type { FoundFile } from "../load/settings.js";
import { HTMLSplicerError, messageOf, type Place, shortened } from "../runtime/errors/errors.js";
import { type Limits, limitExceeded } from "../runtime/errors/limits.js";
import { didYouMean } from "../runtime/errors/suggest.js";
import { withoutQuery } from "../runtime/escape/url.js";
import { isXMLFile, TEMPLATE_EXTENSION } from "../runtime/model/formats.js";
import { isLink, locate, namesBeside, pathBelow } from "./folder-root.js";
import { asFile, keyIn, namesIn, sourceIn } from "./map-root.js";
import type { BuilderOptions, MapRoot } from "./options.js";

// A name may come from a request. A whole path still fits.
const LONGEST_NAME_QUOTED = 200;

/** An absolute folder, or a Map. */
type ResolvedRoot = string | MapRoot;

/** Texts that stand in for files, by absolute path. The files need not exist. */
export type Unsaved = ReadonlyMap<string, string>;

/** A file that a link leads to. */
export interface Asset {
  /** Its real path, or its key in a Map. */
  readonly path: string;
  read(): Buffer;
}

/** The roots of the `roots` option. */
export function rootsOf({ roots = "." }: BuilderOptions): ResolvedRoot[] {
  return [roots].flat().map((root) => {
    if (typeof root === "string") return resolve(root);
    return types.isMap(root) ? (root as MapRoot) : fileURLToPath((root as URL).href);
  });
}

/** Where templates and their assets come from. */
export class Roots {
  readonly all: readonly ResolvedRoot[];
  readonly folders: readonly string[];
  readonly #limits: Limits;
  readonly #unsaved: Unsaved;

  constructor(all: readonly ResolvedRoot[], limits: Limits, unsaved: Unsaved = new Map()) {
    this.all = all;
    this.folders = all.filter((root) => typeof root === "string");
    this.#limits = limits;
    this.#unsaved = unsaved;
  }

  /** The template of that name in the first root that has it, with its rules file. Roots before `firstRoot` are skipped. */
  template(given: string, place?: Place, firstRoot = 0): FoundFile {
    const name = this.#fileName(given);
    const index = name === null ? -1 : this.#indexWith(name, firstRoot, place);
    if (name === null || index === -1)
      throw notFound(`"${shortened(given, LONGEST_NAME_QUOTED)}"`, this.#whyMissing(given), place);
    const rulesName = `${this.#stemOf(name)}.rules.json`;
    const rulesIndex = this.#indexOfRules(name, index, rulesName, place);
    const rules = rulesIndex === -1 ? null : this.#file(rulesName, rulesIndex, place);
    return { ...this.#file(name, index, place), rules };
  }

  /**
   * The root at which to start looking for a name that the file `user` mentions. That is the first, unless it is the
   * user's own name. Then it is the next root that has the name; or the user's own, if none has or with `meansItself`.
   */
  firstRootFor(given: string, user: string, meansItself: boolean): number {
    const { name, firstRoot } = readLabel(user);
    if (this.#fileName(given) !== name) return 0;
    const next = meansItself ? -1 : this.#indexWith(name, this.#indexWith(name, firstRoot) + 1);
    return next === -1 ? firstRoot : next;
  }

  /** The first of some names that a root has a template for, in the one spelling that stands for its file. */
  firstOf(names: readonly string[]): string {
    for (const given of names) {
      const name = this.#fileName(given);
      const root = name === null ? undefined : this.all[this.#indexWith(name)];
      if (name !== null && root !== undefined) return inStoredCase(name, this.#find(root, name) ?? name);
    }
    throw notFound(
      names.map((name) => `"${shortened(name, LONGEST_NAME_QUOTED)}"`).join(" or "),
      this.#whyMissing(names.at(-1) as string),
    );
  }

  /** The names of the templates directly in a folder of any root, in order. */
  list(folder: string): string[] {
    const name = this.#inside(`${folder}*`);
    if (name === null) return [];
    const files = this.all.flatMap((root) => (typeof root === "string" ? namesBeside(root, name) : namesIn(root)));
    const isInside = (file: string): boolean =>
      posix.dirname(file) === posix.dirname(name) && TEMPLATE_EXTENSION.test(file) && this.#indexWith(file) !== -1;
    return [...new Set(files.filter(isInside).map((file) => posix.basename(file)))]
      .filter((file) => !file.startsWith("."))
      .sort();
  }

  /** The file that a link from the template root leads to; `null` if it is hidden or not there. */
  asset(url: string): Asset | null {
    const name = this.#inside(nameOfPath(withoutQuery(url)));
    if (name === null || /(?:^|\/)\./.test(name)) return null;
    for (const root of this.all) {
      const path = this.#find(root, name);
      if (path === null) continue;
      return { path, read: () => (typeof root === "string" ? readFileSync(path) : Buffer.from(sourceIn(root, path))) };
    }
    return null;
  }

  /** The path of the first file with a name that an error gives, if there is one. */
  pathOf(label: string): string | null {
    const { name, firstRoot } = readLabel(label);
    const folders = this.all.slice(firstRoot).filter((root) => typeof root === "string");
    const paths = folders.map((folder) => resolve(folder, name));
    return paths.find((path) => this.#unsaved.has(path) || existsSync(path)) ?? null;
  }

  // The rules of blog.html are not for the blog.xml beside it, which has blog.xml.rules.json.
  #stemOf(name: string): string {
    const stem = name.replace(TEMPLATE_EXTENSION, "");
    return isXMLFile(name) && this.#indexWith(`${stem}.html`) !== -1 ? name : stem;
  }

  #fileName(given: string): string | null {
    const path = this.#inside(given);
    return path === null || TEMPLATE_EXTENSION.test(path) ? path : `${path}.html`;
  }

  #inside(given: string): string | null {
    if (isAbsolute(given))
      return this.folders.map((folder) => pathBelow(folder, given)).find((name) => name !== null) ?? null;
    const name = posix.normalize(given.replaceAll("\\", "/"));
    return /^(?:\.\.(?:\/|$)|\/)|\0/.test(name) ? null : name;
  }

  #indexWith(name: string, firstRoot = 0, place?: Place): number {
    return this.all.findIndex((root, index) => index >= firstRoot && this.#find(root, name, place) !== null);
  }

  // Rules are written for one file's markup. Where several roots have a template, each rules file belongs to the one in
  // its own root or the nearest after it, so that the rules of a vendor's page do not act on the page that replaces it.
  #indexOfRules(name: string, index: number, rulesName: string, place?: Place): number {
    const previous = this.all.slice(0, index).findLastIndex((root) => this.#find(root, name, place) !== null);
    const rulesIndex = this.#indexWith(rulesName, previous + 1, place);
    return rulesIndex > index && this.#indexWith(name, index + 1, place) !== -1 ? -1 : rulesIndex;
  }

  #file(name: string, index: number, place?: Place): { name: string; bytes: Uint8Array } {
    const isOverridden = index > 0 && this.#indexWith(name, 0, place) < index;
    const bytes = this.#read(this.all[index] as ResolvedRoot, name, place);
    return { name: isOverridden ? labelOf(name, index) : name, bytes };
  }

  // The path or the key of a file.
  #find(root: ResolvedRoot, name: string, place?: Place): string | null {
    if (typeof root !== "string") return keyIn(root, name) ?? null;
    const path = resolve(root, name);
    return this.#unsaved.has(path) ? path : reading(name, place, () => locate(root, name, this.folders));
  }

  #read(root: ResolvedRoot, name: string, place?: Place): Uint8Array {
    const path = this.#find(root, name, place);
    if (path === null) throw notFound(`"${name}"`, "It has just been removed.", place);
    const { sourceSize } = this.#limits;
    const source = typeof root === "string" ? this.#unsaved.get(path) : sourceIn(root, path, place);
    if (source !== undefined) {
      if (Buffer.byteLength(source) <= sourceSize) return asFile(source);
    } else if (reading(name, place, () => statSync(path).size) <= sourceSize) {
      return reading(name, place, () => readFileSync(path));
    }
    throw limitExceeded(`${name} is too large`, this.#limits, "sourceSize", place);
  }

  #whyMissing(given: string): string {
    const name = this.#fileName(given);
    if (name === null) return "It is outside the template roots.";
    if (this.folders.some((folder) => isLink(folder, name)))
      return `${name} is a link that leads to no file inside the roots.`;
    const absent = this.folders.find((folder) => !existsSync(folder));
    if (absent !== undefined)
      return `No root has ${shortened(name, LONGEST_NAME_QUOTED)}. The root ${absent} does not exist.`;
    const files = this.all.flatMap((root) => (typeof root === "string" ? namesBeside(root, name) : namesIn(root)));
    const templates = files.filter((file) => TEMPLATE_EXTENSION.test(file));
    return `No root has ${shortened(name, LONGEST_NAME_QUOTED)}.${didYouMean(name, templates)}`;
  }
}

// An overridden file needs a name of its own, for errors and for telling it from the file that wraps it.
function labelOf(name: string, index: number): string {
  return `${name} (root ${index + 1})`;
}

/** The name of a file as an error gives it, and the root from which a search finds that very file. */
export function readLabel(label: string): { name: string; firstRoot: number } {
  const [, name = label, number = "1"] = /^(.*) \(root (\d+)\)$/s.exec(label) ?? [];
  return { name, firstRoot: Number(number) - 1 };
}

// Where a file system ignores case, a name has thousands of spellings. The real path has the true one.
function inStoredCase(name: string, path: string): string {
  const stored = path.replaceAll(sep, "/").split("/").slice(-name.split("/").length).join("/");
  return stored.toLowerCase() === name.toLowerCase() ? stored : name;
}

function reading<Result>(name: string, place: Place | undefined, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw new HTMLSplicerError("not-found", `Cannot read ${name}: ${messageOf(cause)}`, { place, cause });
  }
}

/** The name that the path of a URL stands for: with no leading slash, and its escapes decoded if they can be. */
export function nameOfPath(path: string): string {
  return decodePath(path).replace(/^\/+/, "");
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function notFound(names: string, why: string, place?: Place): HTMLSplicerError {
  return new HTMLSplicerError("not-found", `There is no template ${names}. ${why}`, { place });
}
