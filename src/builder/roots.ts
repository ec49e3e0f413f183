// From the name of a template or an asset to its bytes, in the first root that has it.
import { Buffer } from "node:buffer";
import { existsSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { types } from "node:util";
import type { FoundFile } from "../load/settings.js";
import { HTMLSplicerError, messageOf, type Place } from "../runtime/errors/errors.js";
import { type Limits, limitExceeded } from "../runtime/errors/limits.js";
import { didYouMean } from "../runtime/errors/suggest.js";
import { withoutQuery } from "../runtime/escape/url.js";
import { isLink, locate, namesBeside, pathBelow } from "./folder-root.js";
import { asFile, keyIn, namesIn, sourceIn } from "./map-root.js";
import type { BuilderOptions, MapRoot } from "./options.js";

// Any other name gets ".html", so that a name from a request cannot reach ".env" or source code.
const TEMPLATE_EXTENSION = /\.(?:html?|xhtml|svg)$/i;

/** An absolute folder, or a Map. */
export type ResolvedRoot = string | MapRoot;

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

  constructor(all: readonly ResolvedRoot[], limits: Limits) {
    this.all = all;
    this.folders = all.filter((root) => typeof root === "string");
    this.#limits = limits;
  }

  /** The template of that name in the first root that has it, with the rules file beside it. */
  template(given: string, place?: Place): FoundFile {
    const name = this.#fileName(given);
    const root = name === null ? undefined : this.#rootWith(name, place);
    if (name === null || root === undefined) throw notFound(`"${given}"`, this.#whyMissing(given), place);
    const rulesName = name.replace(TEMPLATE_EXTENSION, ".rules.json");
    const hasRules = this.#find(root, rulesName, place) !== null;
    const rules = hasRules ? { name: rulesName, bytes: this.#read(root, rulesName, place) } : null;
    return { name, bytes: this.#read(root, name, place), rules };
  }

  /** The first of some names that a root has a template for. */
  firstOf(names: readonly string[]): string {
    for (const given of names) {
      const name = this.#fileName(given);
      if (name !== null && this.#rootWith(name) !== undefined) return given;
    }
    throw notFound(names.map((name) => `"${name}"`).join(" or "), this.#whyMissing(names.at(-1) as string));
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
  pathOf(name: string): string | null {
    return this.folders.map((folder) => resolve(folder, name)).find((path) => existsSync(path)) ?? null;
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

  #rootWith(name: string, place?: Place): ResolvedRoot | undefined {
    return this.all.find((root) => this.#find(root, name, place) !== null);
  }

  // The path or the key of a file.
  #find(root: ResolvedRoot, name: string, place?: Place): string | null {
    if (typeof root !== "string") return keyIn(root, name) ?? null;
    return reading(name, place, () => locate(root, name, this.folders));
  }

  #read(root: ResolvedRoot, name: string, place?: Place): Uint8Array {
    const path = this.#find(root, name, place);
    if (path === null) throw notFound(`"${name}"`, "It has just been removed.", place);
    const { sourceSize } = this.#limits;
    if (typeof root !== "string") {
      const source = sourceIn(root, path, place);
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
    if (absent !== undefined) return `No root has ${name}. The root ${absent} does not exist.`;
    const files = this.all.flatMap((root) => (typeof root === "string" ? namesBeside(root, name) : namesIn(root)));
    const templates = files.filter((file) => TEMPLATE_EXTENSION.test(file));
    return `No root has ${name}.${didYouMean(name, templates)}`;
  }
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
