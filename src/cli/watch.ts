// Notices changes to files by polling, which sees saves that the system's watchers miss, as on shared drives.
import { createHash } from "node:crypto";
import { realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { Library } from "../builder/library.js";
import { filesIn } from "./files.js";

/** How many milliseconds pass between two looks at the files. */
export const POLL_INTERVAL = 300;

/** The folders and files that the templates of a library are made from. */
export function inputsOf({ roots, messages }: Library): string[] {
  return messages?.path ? [...roots.folders, messages.path] : [...roots.folders];
}

/** A text that changes with any of these files, and with any file below these folders, but for the `ignored` paths. */
export function versionOf(paths: readonly string[], ignored: readonly string[] = []): string {
  const hash = createHash("sha256");
  for (const path of paths) {
    // A folder whose last file is deleted must not look like one that was never watched.
    hash.update(`${path}\n`);
    try {
      const files = statSync(path).isDirectory() ? filesIn(path).map((name) => join(path, name)) : [path];
      for (const file of files.filter((each) => !ignored.includes(each))) {
        const stats = statSync(file, { throwIfNoEntry: false });
        hash.update(`${file} ${stats?.size} ${stats?.mtimeMs} ${stats?.ino}\n`);
      }
    } catch {
      // It is not there, or went away during the walk, which is a change like any other.
      hash.update("unreadable");
    }
  }
  return hash.digest("hex").slice(0, 16);
}

/** A URL that imports a module as it is now. Node keeps an ES module under its URL, and a CommonJS one under its path too. */
export function currentURLOf(path: string): string {
  delete createRequire(path).cache[realpathSync(path)];
  return `${pathToFileURL(path).href}?${versionOf([path])}`;
}

/**
 * Does the work now, and again after each change to the files and folders that `paths` gives. It ends only if the work
 * throws. Paths are absolute. `ignored` is for what the work itself writes.
 */
export async function watch(
  paths: () => readonly string[],
  work: () => unknown,
  ignored: readonly string[] = [],
): Promise<never> {
  for (;;) {
    // The version is taken first, so that a save during the work is not missed.
    const version = versionOf(paths(), ignored);
    await work();
    while (versionOf(paths(), ignored) === version) await sleep(POLL_INTERVAL);
  }
}
