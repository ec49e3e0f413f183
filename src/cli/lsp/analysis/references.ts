// Who uses a component, a layout or an included file.

import { pathToFileURL } from "node:url";
import type { Location } from "vscode-languageserver";
import { caretOf } from "./caret.js";
import { mentionsAt } from "./definition.js";
import { pathsOf, usesIn } from "./mentions.js";
import type { Site } from "./site.js";

/** The uses of the file that is named at the cursor. Anywhere else, those of the cursor's own file. */
export async function referencesAt(site: Site): Promise<Location[]> {
  const cursor = caretOf(site);
  const mentions = cursor === null ? [] : mentionsAt(cursor, site);
  const sought = mentions.length === 0 ? [site.path] : mentions.flatMap((mention) => pathsOf(mention, site));
  const uses = (await usesIn(site)).filter(({ used }) => used.some((path) => sought.includes(path)));
  return uses.map(({ path, range }) => ({ uri: pathToFileURL(path).href, range }));
}

/** The templates that use the site's file, the nearest first. */
export async function usersOf(site: Site): Promise<string[]> {
  const uses = await usesIn(site);
  const reached = new Set([site.path]);
  for (const file of reached) {
    for (const { path, used } of uses) if (used.includes(file)) reached.add(path);
  }
  return [...reached].slice(1);
}
