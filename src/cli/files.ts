import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathBelow } from "../builder/folder-root.js";
import type { Roots } from "../builder/roots.js";
import { readJSON } from "../load/input/json.js";
import { isSource, type Source } from "../runtime/data/sources.js";
import { describeType, HTMLSplicerError, messageOf } from "../runtime/errors/errors.js";
import { UsageError } from "./command.js";
import { withLongIntegers } from "./long-integers.js";

/** The end of a page's file name. */
export const PAGE_EXTENSION = /\.(?:html?|xhtml|xml|rss|atom)$/i;

/** The absolute path of a folder that a call names. */
export function folderOf(path: string): string {
  if (!existsSync(path) || !statSync(path).isDirectory()) throw new UsageError(`${path} is not a folder.`);
  return resolve(path);
}

/** The files below a folder, sorted, with forward slashes. Hidden ones and node_modules are left out. */
export function filesIn(folder: string, below = ""): string[] {
  return readdirSync(join(folder, below), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .flatMap((entry) => (entry.isDirectory() ? filesIn(folder, `${below}${entry.name}/`) : [below + entry.name]))
    .sort();
}

/** The templates below a folder. */
export function templatesIn(folder: string): string[] {
  return filesIn(folder).filter((name) => PAGE_EXTENSION.test(name));
}

/** The name that the roots have for a path inside one of them. */
export function nameInRoots(path: string, { folders }: Roots): string {
  return folders.map((root) => pathBelow(root, path)).find((name) => name !== null) ?? path;
}

/** The data in a JSON file: an object, or an array of them. */
export function parseData(bytes: Uint8Array, name: string): Source {
  const { file, value } = readJSON(bytes, name, "bad-value");
  if ([value].flat().every(isSource)) return withLongIntegers(file.text, value) as Source;
  throw new HTMLSplicerError("bad-value", `Data is an object of names, not ${describeType(value)}.`, {
    place: file.place(0),
  });
}

/** Reads a data file that a call names. */
export function readData(path: string, name = path): Source {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    throw new HTMLSplicerError("not-found", `Cannot read the data: ${messageOf(cause)}`, { template: name, cause });
  }
  return parseData(bytes, name);
}
