import { dirname, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import type { Library } from "../builder/library.js";
import type { Environment } from "../load/settings.js";
import { messageOf } from "../runtime/errors.js";
import { toBase } from "../runtime/links/linker.js";
import type { Source } from "../runtime/sources.js";
import { type HTMLTemplate, publish } from "../runtime/template.js";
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
  const { template, paths } = load(libraryFor(dirname(file), config), file);
  checkNotAmong(out, paths);
  const page = (await template.sub(await dataOf(data)).runSnippets({})).getBytes(base);
  if (out === undefined) process.stdout.write(page);
  else writeAtomically(new Map([[out, page]]));
  return 0;
};

// A template, and the paths of all that it is built from: itself, its layouts, includes, components and rules.
function load(library: Library, file: string): { template: HTMLTemplate; paths: (string | null)[] } {
  const { roots } = library;
  const names = new Set<string>();
  const find: Environment["find"] = (name, place) => {
    const found = roots.template(name, place);
    names.add(found.name);
    if (found.rules !== null) names.add(found.rules.name);
    return found;
  };
  const template = publish(library.compile(file, { find }));
  return { template, paths: [...names].map((name) => roots.pathOf(name)) };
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
