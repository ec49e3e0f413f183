// The checks on `ins()`. Each of these mistakes would else lose rows with no error.
import { lookup } from "../data/lookup.js";
import { badArgument, shortened } from "../errors/errors.js";
import { didYouMean } from "../errors/suggest.js";
import { listed } from "../evaluate/missing.js";
import { Code, type InsertionSpec } from "../model/operation.js";
import { EMPTY_PROGRAM, type Program } from "../model/program.js";
import { ProgramWriter } from "../model/program-builder.js";
import { Has } from "../model/summary.js";
import { walk } from "../model/walk.js";
import type { Target } from "./insertions.js";

function tagsIn(programs: readonly Program[]): Map<string, InsertionSpec> {
  const tags = new Map<string, InsertionSpec>();
  for (const program of programs) {
    for (const { operation } of walk(program, Has.Insertion, true)) {
      if (operation.code === Code.Insertion) tags.set(operation.payload.target.name, operation.payload);
    }
  }
  return tags;
}

/** A program of nothing but one empty `ins` tag for each name that these have. */
export function insertionTagsOf(programs: readonly Program[]): Program {
  const writer = new ProgramWriter();
  for (const tag of tagsIn(programs).values())
    writer.keep({ code: Code.Insertion, payload: { ...tag, items: EMPTY_PROGRAM } });
  return writer.finish();
}

/** Refuses a prefix that covers none of the `ins` tags that a template has or had. */
export function checkPrefixIsKnown(
  prefix: string,
  programs: readonly Program[],
  { name }: { readonly name: string },
): void {
  const names = [...tagsIn(programs).keys()];
  if (names.some((tag) => tag.startsWith(`${prefix}.`))) return;
  const prefixes = new Set(names.map((tag) => tag.slice(0, tag.lastIndexOf("."))));
  const dot = prefix.lastIndexOf(".");
  const advice = names.includes(prefix)
    ? ` A prefix leaves off the name's last part: write ins("${prefix.slice(0, dot)}", { ${prefix.slice(dot + 1)}: … }).`
    : didYouMean(prefix, prefixes);
  const tags =
    names.length === 0
      ? "It has no open ins tag, or insComplete() has closed them."
      : `Its ins tags are ${listed(names)}.`;
  throw badArgument(`ins("${shortened(prefix)}", …) reaches no tag of ${name}. ${tags}${advice}`);
}

/** Refuses an array of rows. An array is a list of sources, of which only the first with the name would be used. */
export function checkForRows(prefix: string, given: readonly unknown[], targets: readonly Target[]): void {
  for (const list of given) {
    if (!Array.isArray(list)) continue;
    const lost = targets.find(({ path }) => list.filter((source) => lookup(source, path) !== undefined).length > 1);
    if (lost === undefined) continue;
    const reason = `ins("${prefix}", …) got an array in which several sources have "${lost.path.whole}", and only the first would be inserted.`;
    throw badArgument(`${reason} Call ins() once for each row.`);
  }
}
