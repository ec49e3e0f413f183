// The names that a page may get from elsewhere than its data.
import { readFileSync } from "node:fs";
import { BIND } from "../../load/directives/bind.js";
import { liveElements } from "../../load/reading/live-comments.js";
import type { Settings } from "../../load/settings.js";
import type { Sheet } from "../../load/sheet.js";

const SUB_WITH_PREFIX = /\.sub\(\s*(["'`])([^"'`\n]+)\1\s*,/g;

/** The names that a file gives its layout and its components: with `bind`, as attributes, and as a tag's children. */
export function* namesGivenBy(sheet: Sheet, { components }: Settings): Generator<string> {
  for (const [element] of liveElements(sheet.root)) {
    const bound = sheet.directivesOf(element).get(BIND);
    if (bound !== undefined) yield bound;
    const isComponent = components.has(element.name);
    if (isComponent) yield "content";
    if (!isComponent && element !== sheet.extender) continue;
    for (const { writtenName } of element.attributes) yield writtenName.slice(writtenName.lastIndexOf(":") + 1);
  }
}

/** The prefixes that some files of a program write out in calls of `sub()`. No type tells which page such a call fills. */
export function prefixesIn(paths: readonly string[]): Set<string> {
  const texts = paths.filter((path) => !/\.d\.[cm]?ts$/.test(path)).map((path) => readFileSync(path, "utf8"));
  return new Set(texts.flatMap((text) => [...text.matchAll(SUB_WITH_PREFIX)].map((call) => call[2] as string)));
}
