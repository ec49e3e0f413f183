import { dirname, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { messageOf } from "../runtime/errors.js";
import { toBase } from "../runtime/links/linker.js";
import type { Source } from "../runtime/sources.js";
import { type Command, UsageError } from "./command.js";
import { libraryFor, loadConfig } from "./config.js";
import { parseData, readData, writeAtomically } from "./files.js";

/** `html-splicer render` */
export const render: Command = async (call) => {
  const { base, out } = call.options;
  const file = resolve(call.path);
  if (out !== undefined && resolve(out) === file) throw new UsageError("--out would overwrite the template.");
  try {
    toBase(base ?? "");
  } catch (error) {
    throw new UsageError(messageOf(error));
  }

  const config = await loadConfig(call);
  const template = libraryFor(dirname(file), config).load(file, undefined);
  const page = (await template.sub(await dataOf(call.options.data)).runSnippets({})).getBytes(base);
  if (out === undefined) process.stdout.write(page);
  else writeAtomically(new Map([[out, page]]));
  return 0;
};

async function dataOf(path: string | undefined): Promise<Source> {
  if (path === undefined) return {};
  return path === "-" ? parseData(await buffer(process.stdin), "standard input") : readData(path);
}
