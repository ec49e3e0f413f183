// The checks on `ins()`. Each of these mistakes would else lose rows with no error.
import { stateOf, TemplateHandle } from "../data/handle.js";
import { lookup } from "../data/lookup.js";
import { badArgument, shortened } from "../errors/errors.js";
import { didYouMean } from "../errors/suggest.js";
import { listed } from "../evaluate/missing.js";
import { partsOf } from "../model/compose.js";
import { Kind } from "../model/expression.js";
import { Code, type InsertionSpec, type Operation, programsOf } from "../model/operation.js";
import { EMPTY_PROGRAM, type Program } from "../model/program.js";
import { ProgramWriter } from "../model/program-builder.js";
import { Has } from "../model/summary.js";
import type { Target } from "./insertions.js";

type Tags = ReadonlyMap<string, InsertionSpec>;

// Each state shares the programs of its earlier rows, so without this cache every call would go through them all.
const knownTags = new WeakMap<Program, Tags>();

function tagsIn(programs: readonly Program[]): Tags {
  const isDue = (program: Program): boolean => (program.has & Has.Insertion) !== 0 && !knownTags.has(program);
  const pending = programs.filter(isDue);
  for (let program = pending.at(-1); program !== undefined; program = pending.at(-1)) {
    const inner = program.operations.flatMap(programsIn);
    const due = inner.filter(isDue);
    for (const one of due) pending.push(one);
    if (due.length > 0) continue;
    const tags = new Map<string, InsertionSpec>();
    for (const { code, payload } of program.operations)
      if (code === Code.Insertion) tags.set(payload.target.name, payload);
    knownTags.set(program, new Map([...tags, ...knownTagsOf(inner)]));
    pending.pop();
  }
  return knownTagsOf(programs);
}

function programsIn(operation: Operation): Program[] {
  const parts = operation.operand?.depth ? [...partsOf(operation.operand)] : [];
  return [...programsOf(operation), ...parts.flatMap((part) => (part.kind === Kind.Markup ? part.detail.program : []))];
}

function knownTagsOf(programs: readonly Program[]): Tags {
  return new Map(programs.flatMap((program) => [...(knownTags.get(program) ?? [])]));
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

/** Refuses several rows in one call. They would be a list of sources, of which only the first with the name is used. */
export function checkForRows(prefix: string, given: readonly unknown[], targets: readonly Target[]): void {
  if (given.length === 1 && !Array.isArray(given[0])) return;
  for (const { path } of targets) {
    const hasName = (source: unknown): boolean => lookup(source, path) !== undefined;
    const isArrayOfRows = given.some((list) => Array.isArray(list) && list.filter(hasName).length > 1);
    if (!isArrayOfRows && !hasCopies(given.flat(), path.whole)) continue;
    const rows = isArrayOfRows ? "an array in which several sources have" : "several copies of the template that has";
    const reason = `ins("${prefix}", …) got ${rows} "${path.whole}", and only the first would be inserted.`;
    throw badArgument(`${reason} Call ins() once for each row.`);
  }
}

// Whether two sources offer a name from the very same bind.
function hasCopies(sources: readonly unknown[], name: string): boolean {
  const binds = sources.flatMap((source) => (source instanceof TemplateHandle && stateOf(source).siteOf(name)) || []);
  return new Set(binds).size < binds.length;
}
