// The rules and data files of a folder, and the templates that they are for.
import { join } from "node:path";
import type { Roots } from "../../builder/roots.js";
import { isXMLFile, TEMPLATE_EXTENSIONS } from "../../runtime/model/formats.js";
import { filesIn, nameInRoots } from "../files.js";
import { DATA_EXTENSION, type DataFiles } from "../states/files.js";

const RULES_EXTENSION = /\.rules\.json$/;

/** A rules or data file. */
interface Companion {
  readonly path: string;
  readonly kind: "rules" | "data";
  /** The name of its template, which may be in any root. */
  readonly template: string | undefined;
}

/** Those below a folder, but for the data that all pages share. */
export function* companionsIn(folder: string, roots: Roots, dataFiles: DataFiles): Generator<Companion> {
  for (const file of filesIn(folder)) {
    const path = join(folder, file);
    const name = nameInRoots(path, roots);
    if (RULES_EXTENSION.test(name)) yield { path, kind: "rules", template: templateOfRules(name, roots) };
    else if (DATA_EXTENSION.test(name) && !dataFiles.shared.some((shared) => shared.path === path))
      yield { path, kind: "data", template: dataFiles.templateOf(name) };
  }
}

function templateOfRules(name: string, roots: Roots): string | undefined {
  const stem = name.replace(RULES_EXTENSION, "");
  const candidates = [...TEMPLATE_EXTENSIONS.map((extension) => stem + extension), ...(isXMLFile(stem) ? [stem] : [])];
  return candidates.find((candidate) => roots.asset(encodeURIComponent(candidate)) !== null);
}
