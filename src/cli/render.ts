import { dirname, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import type { Roots } from "../builder/roots.js";
import type { FoundFile } from "../load/settings.js";
import type { Source } from "../runtime/data/sources.js";
import { messageOf } from "../runtime/errors/errors.js";
import { toBase } from "../runtime/links/linker.js";
import { type Command, UsageError } from "./command.js";
import { libraryFor, loadConfig } from "./config.js";
import { parseData, readData } from "./files.js";
import { targetOf, writeAtomically } from "./output.js";

/** `html-splicer render` */
export const render: Command = async (call) => {
  const { base, data, out } = call.options;
  const file = resolve(call.path);
  if (out === "") throw new UsageError("--out needs a file name.");
  try {
    toBase(base ?? "");
  } catch (error) {
    throw new UsageError(messageOf(error));
  }

  const config = await loadConfig(call);
  checkNotAmong(out, [file, config.path, data === undefined || data === "-" ? null : data]);
  const library = libraryFor(dirname(file), config);
  const { template, files } = library.build(file);
  checkNotAmong(out, [...pathsOf(files.values(), library.roots), library.messages?.path ?? null]);
  const page = (await template.sub(await dataOf(data)).runSnippets({})).getBytes(base);
  if (out === undefined) process.stdout.write(page);
  else writeAtomically(new Map([[out, page]]));
  return 0;
};

function pathsOf(files: Iterable<FoundFile>, roots: Roots): (string | null)[] {
  const names = [...files].flatMap(({ name, rules }) => (rules === null ? [name] : [name, rules.name]));
  return names.map((name) => roots.pathOf(name));
}

function checkNotAmong(out: string | undefined, inputs: readonly (string | null)[]): void {
  if (out === undefined) return;
  const target = targetOf(out);
  if (inputs.some((input) => input !== null && targetOf(input) === target))
    throw new UsageError(`--out would overwrite ${out}, which the page is made from.`);
}

async function dataOf(path: string | undefined): Promise<Source> {
  if (path === undefined) return {};
  return path === "-" ? parseData(await buffer(process.stdin), "standard input") : readData(path);
}
