// The only file access of the library's core. No name leads out of the roots.
import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { FoundFile } from "../load/settings.js";
import { HTMLSplicerError, messageOf, type Place } from "../runtime/errors/errors.js";
import { type Limits, limitExceeded } from "../runtime/errors/limits.js";
import { didYouMean } from "../runtime/errors/suggest.js";
import { withoutQuery } from "../runtime/escape/url.js";
import type { BuilderOptions } from "./options.js";

// Any other name gets ".html", so that a name from a request cannot reach ".env" or source code.
const TEMPLATE_EXTENSION = /\.(?:html?|xhtml|svg)$/i;

/** The absolute folders of the `roots` option. */
export function foldersOf({ roots = "." }: BuilderOptions): string[] {
  return [roots].flat().map((root) => (typeof root === "string" ? resolve(root) : fileURLToPath(root.href)));
}

/** The path of a file below a folder, with forward slashes; `null` if it is elsewhere. */
export function pathBelow(folder: string, path: string): string | null {
  const below = relative(folder, path);
  return below === ".." || below.startsWith(`..${sep}`) || isAbsolute(below) ? null : below.replaceAll(sep, "/");
}

/** The folders that templates and their assets come from. */
export class Roots {
  readonly folders: readonly string[];
  readonly #limits: Limits;

  constructor(folders: readonly string[], limits: Limits) {
    this.folders = folders;
    this.#limits = limits;
  }

  /** The template of that name in the first root that has it, with the rules file beside it. */
  template(given: string, place?: Place): FoundFile {
    const path = this.#inside(given);
    if (path === null) throw notFound(given, "It is outside the template roots.", place);
    const name = TEMPLATE_EXTENSION.test(path) ? path : `${path}.html`;
    for (const folder of this.folders) {
      const bytes = this.#read(folder, name, place);
      if (bytes === null) continue;
      const rulesName = name.replace(TEMPLATE_EXTENSION, ".rules.json");
      const rules = this.#read(folder, rulesName, place);
      return { name, bytes, rules: rules === null ? null : { name: rulesName, bytes: rules } };
    }
    throw notFound(given, this.#whyMissing(name), place);
  }

  /** The real path of the file that a link from the template root leads to; `null` if it is hidden or not there. */
  asset(url: string): string | null {
    const name = this.#inside(nameOfPath(withoutQuery(url)));
    if (name === null || /(?:^|\/)\./.test(name)) return null;
    return this.folders.map((folder) => this.#locate(folder, name)).find((path) => path !== null) ?? null;
  }

  /** The path of the first file with a name that an error gives, if there is one. */
  pathOf(name: string): string | null {
    return this.folders.map((folder) => resolve(folder, name)).find((path) => existsSync(path)) ?? null;
  }

  #inside(given: string): string | null {
    if (isAbsolute(given))
      return this.folders.map((folder) => pathBelow(folder, given)).find((name) => name !== null) ?? null;
    const name = posix.normalize(given.replaceAll("\\", "/"));
    return /^(?:\.\.(?:\/|$)|\/)|\0/.test(name) ? null : name;
  }

  #locate(folder: string, name: string): string | null {
    const path = join(folder, name);
    if (!unlessAbsent(() => statSync(path, { throwIfNoEntry: false })?.isFile())) return null;
    const real = realpathSync.native(path);
    const isInside = this.folders.some((root) =>
      unlessAbsent(() => pathBelow(realpathSync.native(root), real) !== null),
    );
    return isInside ? real : null;
  }

  #read(folder: string, name: string, place?: Place): Uint8Array | null {
    try {
      const path = this.#locate(folder, name);
      if (path === null) return null;
      if (statSync(path).size <= this.#limits.sourceSize) return readFileSync(path);
    } catch (cause) {
      throw new HTMLSplicerError("not-found", `Cannot read ${name}: ${messageOf(cause)}`, { place, cause });
    }
    throw limitExceeded(`${name} is too large`, this.#limits, "sourceSize", place);
  }

  #whyMissing(name: string): string {
    if (this.folders.some((root) => unlessAbsent(() => lstatSync(join(root, name)).isSymbolicLink())))
      return `${name} is a link that leads to no file inside the roots.`;
    const absent = this.folders.find((folder) => !existsSync(folder));
    const advice =
      absent === undefined ? didYouMean(name, this.#neighboursOf(name)) : ` The root ${absent} does not exist.`;
    return `No root has ${name}.${advice}`;
  }

  #neighboursOf(name: string): string[] {
    const folder = posix.dirname(name);
    const files = this.folders.flatMap((root) => unlessAbsent(() => readdirSync(join(root, folder))) ?? []);
    return files.filter((file) => TEMPLATE_EXTENSION.test(file)).map((file) => posix.join(folder, file));
  }
}

function unlessAbsent<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ELOOP"].includes((error as { code?: string }).code ?? ""))
      return undefined;
    throw error;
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

function notFound(name: string, why: string, place: Place | undefined): HTMLSplicerError {
  return new HTMLSplicerError("not-found", `There is no template "${name}". ${why}`, { place });
}
