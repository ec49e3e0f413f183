// Which data files go with which template.
import { join, posix } from "node:path";
import { locate, namesBeside } from "../../builder/folder-root.js";
import { namesIn } from "../../builder/map-root.js";
import type { Roots } from "../../builder/roots.js";
import { nameInRoots, PAGE_EXTENSION } from "../files.js";

/** The end of a data file's name. */
export const DATA_EXTENSION = /\.data\.js(?:on)?$/i;

/** The end of the name of a data file that is code. */
export const MODULE_EXTENSION = /\.data\.js$/i;

/** The name of the state that `NAME.data.json` gives. Every template has it, even with no file. */
export const DEFAULT_STATE = "";

const SHARED_FILES = ["_all.data.js", "_all.data.json"];

/** A file of sample data. */
export interface DataFile {
  readonly path: string;
  /** What an error calls it. */
  readonly name: string;
}

/** One way to fill a template. The first of its files that has a name wins. */
export interface State {
  readonly name: string;
  readonly files: readonly DataFile[];
}

/** What one folder holds, in all the roots together. */
interface Listing {
  /** The names of its templates, by those names without their extension. */
  readonly templates: ReadonlyMap<string, string>;
  readonly dataFiles: readonly string[];
}

/** The data files of some roots. It lists each folder once, so it serves for one run or one request. */
export class DataFiles {
  /** The files that lie under the data of every page. */
  readonly shared: readonly DataFile[];
  readonly #roots: Roots;
  readonly #listings = new Map<string, Listing>();

  /** `folder` is the one that the command was given, which counts as a root for the shared files. */
  constructor(folder: string, roots: Roots) {
    this.#roots = roots;
    const homes = [...new Set(roots.folders.includes(folder) ? roots.folders : [folder, ...roots.folders])];
    this.shared = homes.flatMap((home) => SHARED_FILES.flatMap((name) => this.#fileIn(home, name) ?? []));
  }

  /** The states of a template: the default, and then the others in the order of their names. */
  statesOf(template: string): State[] {
    const stem = template.replace(PAGE_EXTENSION, "");
    const states = new Map<string, DataFile[]>([[DEFAULT_STATE, []]]);
    for (const name of this.#listingBeside(template).dataFiles) {
      if (!name.startsWith(`${stem}.`) || this.#ownerStemOf(name) !== stem) continue;
      const file = this.#roots.folders.map((root) => this.#fileIn(root, name)).find((found) => found !== null);
      const state = name.replace(DATA_EXTENSION, "").slice(stem.length + 1);
      if (file !== undefined) states.set(state, [...(states.get(state) ?? []), file]);
    }
    return [...states].map(([name, files]) => ({ name, files }));
  }

  /** The template that a data file belongs to, in any root. */
  templateOf(dataFile: string): string | undefined {
    const stem = this.#ownerStemOf(dataFile);
    return stem === undefined ? undefined : this.#listingBeside(dataFile).templates.get(stem);
  }

  // "a.b.data.json" is the default state of a.b.html if there is one, and else the state "b" of a.html.
  #ownerStemOf(dataFile: string): string | undefined {
    const { templates } = this.#listingBeside(dataFile);
    let stem = dataFile.replace(DATA_EXTENSION, "");
    while (!templates.has(stem)) {
      const shorter = stem.replace(/\.[^./]*$/, "");
      if (shorter === stem) return undefined;
      stem = shorter;
    }
    return stem;
  }

  #listingBeside(name: string): Listing {
    const folder = posix.dirname(name);
    const known = this.#listings.get(folder);
    if (known !== undefined) return known;

    const names = this.#roots.all.flatMap((root) =>
      typeof root === "string" ? namesBeside(root, name) : namesIn(root),
    );
    const templates = names.filter((file) => PAGE_EXTENSION.test(file));
    const listing = {
      templates: new Map(templates.map((file) => [file.replace(PAGE_EXTENSION, ""), file])),
      dataFiles: [...new Set(names)].filter((file) => DATA_EXTENSION.test(file)).sort(),
    };
    this.#listings.set(folder, listing);
    return listing;
  }

  #fileIn(folder: string, name: string): DataFile | null {
    if (locate(folder, name, this.#roots.folders) === null) return null;
    const path = join(folder, name);
    const short = nameInRoots(path, this.#roots);
    // A file that an earlier root hides can only be told by its whole path.
    return { path, name: this.#roots.pathOf(short) === path ? short : path };
  }
}
