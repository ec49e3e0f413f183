import { existsSync } from "node:fs";
import { posix } from "node:path";
import { pathBelow } from "../../builder/folder-root.js";
import { namesIn } from "../../builder/map-root.js";
import type { Roots } from "../../builder/roots.js";
import { TEMPLATE_EXTENSION } from "../../runtime/model/formats.js";
import { PAGE_EXTENSION, templatesIn } from "../files.js";

/** What `load()` can find: the folder's templates, and those of the config's other roots. */
export function loadableIn(folder: string, roots: Roots): string[] {
  const names = roots.all.flatMap((root) => {
    if (typeof root !== "string") return namesIn(root).filter((name) => PAGE_EXTENSION.test(name));
    const below = pathBelow(root, folder);
    if (below !== null) return templatesIn(folder).map((name) => posix.join(below, name));
    return existsSync(root) ? templatesIn(root) : [];
  });
  return [...new Set(names)].sort();
}

/** The key of a template's file in `Templates` and in `PageData`. */
export function declaredNameOf(file: string): string {
  const stem = file.replace(/\.html$/, "");
  return TEMPLATE_EXTENSION.test(stem) ? file : stem;
}
