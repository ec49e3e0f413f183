// The places where one file names another: a component's tag, an include, or extends.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as giveWay } from "node:timers/promises";
import type { Range } from "vscode-languageserver";
import { EXTENDS } from "../../../load/directives/extends.js";
import { type FileTarget, INCLUDE } from "../../../load/directives/include.js";
import { pathTo } from "../../../load/expand/descent.js";
import { filesFor } from "../../../load/expand/include.js";
import { valueOffsetOf } from "../../../load/parse/attributes.js";
import type { Element } from "../../../load/parse/tree.js";
import { liveElements } from "../../../load/reading/live-comments.js";
import type { FoundFile } from "../../../load/settings.js";
import type { Sheet } from "../../../load/sheet.js";
import type { SourceFile } from "../../../load/source-file.js";
import { versionOf } from "../../watch.js";
import { rangeIn, type Site } from "./site.js";

/** One place that names a file. */
export interface Mention {
  readonly elementStart: number;
  readonly range: Range;
  /** The file that it stands in; `null` for a tag, whose component is the same from anywhere. */
  readonly from: SourceFile | null;
  readonly target: Pick<FileTarget, "file" | "pattern" | "binding">;
  /** Whether a file means itself by its own name, and not the one that it overrides. */
  readonly meansItself: boolean;
}

/** A mention with the path of the template that has it, and the paths that it leads to. */
interface Use extends Mention {
  readonly path: string;
  readonly used: readonly string[];
}

// Parsing every template takes too long to do for each question.
const knownMentions = new Map<string, { readonly version: string; readonly mentions: readonly Mention[] }>();

/** The mention that an element's tag is, if it is a component's. */
export function mentionByTag({ file, start, name }: Element, { settings }: Site): Mention[] {
  const component = settings.components.get(name);
  if (component === undefined) return [];
  const range = rangeIn(file, start + 1, start + 1 + name.length);
  const target = { file: component, pattern: null, binding: null };
  return [{ elementStart: start, range, from: null, target, meansItself: false }];
}

/** The mentions among an element's directives. `kinds` are the directives that count. */
export function mentionsByDirectives(element: Element, sheet: Sheet, kinds = [INCLUDE, EXTENDS]): Mention[] {
  const written = kinds.flatMap((kind) => sheet.directivesOf(element).all(kind));
  return written.map(({ parsed, attribute }) => {
    const start = attribute.rule === null ? valueOffsetOf(attribute) : element.start;
    const range = rangeIn(sheet.file, start, start + (attribute.rule === null ? attribute.writtenValue.length : 0));
    const binds = (parsed.binding !== null && sheet.binds.get(parsed.binding)) || [];
    const meansItself = binds.length > 0 && !binds.some((bind) => pathTo(element, null).includes(bind));
    return { elementStart: element.start, range, from: sheet.file, target: parsed, meansItself };
  });
}

/** The files that a mention leads to. There are several if data picks one. */
export function filesOf({ from, target: { file, pattern }, meansItself }: Mention, site: Site): FoundFile[] {
  const names = pattern === null || from === null ? [file] : filesFor(pattern, from, site.environment);
  return names.flatMap((name) => site.find(name, from, meansItself) ?? []);
}

/** The paths of those files. */
export function pathsOf(mention: Mention, site: Site): string[] {
  return filesOf(mention, site).flatMap(({ name }) => site.library.roots.pathOf(name) ?? []);
}

/** The mentions of one file, in any template. */
export async function mentionsOf(path: string, site: Site): Promise<Use[]> {
  return (await usesIn(site)).filter(({ used }) => used.includes(path));
}

/** The mentions in all the templates. */
export async function usesIn(site: Site): Promise<Use[]> {
  const uses: Use[] = [];
  const resolved = new Map<string, string[]>();
  for (const [path, name] of site.templates()) {
    for (const mention of await mentionsIn(path, name, site)) {
      const { from, target } = mention;
      // Only a relative name, or a file's own, has a meaning that depends on where it stands.
      const isLocal = from !== null && (target.file.startsWith(".") || name.startsWith(target.file));
      const key = `${isLocal ? `${path} ${mention.meansItself}` : ""} ${target.file}`;
      const used = resolved.get(key) ?? pathsOf(mention, site);
      resolved.set(key, used);
      uses.push({ ...mention, path, used });
    }
  }
  return uses;
}

async function mentionsIn(path: string, name: string, site: Site): Promise<readonly Mention[]> {
  const rules = site.library.roots.folders.map((root) => join(root, name.replace(/\.\w+$/, ".rules.json")));
  const version = site.unsaved.get(path) ?? versionOf([path, ...rules.filter((file) => existsSync(file))]);
  const known = knownMentions.get(path);
  if (known?.version === version) return known.mentions;
  // Other questions are answered in between.
  await giveWay();
  const sheet = site.sheetAt(path);
  if (sheet === undefined) return [];
  const elements = [...liveElements(sheet.root)].map(([element]) => element);
  const mentions = elements.flatMap((element) => [
    ...mentionByTag(element, site),
    ...mentionsByDirectives(element, sheet),
  ]);
  knownMentions.set(path, { version, mentions });
  return mentions;
}
