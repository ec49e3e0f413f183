import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf } from "../../runtime/errors/errors.js";
import type { TemplateState } from "../../runtime/template/state.js";
import { type Call, type Command, UsageError } from "../command.js";
import { configPathOf, libraryFor, loadConfig } from "../config.js";
import { folderOf } from "../files.js";
import { inspect } from "../inspect.js";
import { targetOf, writeAtomically } from "../output.js";
import { errorsIn, printProblems, Report } from "../report.js";
import { counted, paint } from "../terminal.js";
import { watch } from "../watch.js";
import { declarationsOf, NOTICE } from "./declarations.js";
import { loadableIn } from "./names.js";

/** `html-splicer types` */
export const types: Command = async (call) => {
  const { out } = call.options;
  if (!out || !/\.[cm]?ts$/.test(out)) throw new UsageError("types needs --out FILE, such as templates.d.ts.");
  const folder = folderOf(call.path);
  let watched: readonly string[] = [folder];
  const write = async (): Promise<number> => {
    const library = libraryFor(folder, await loadConfig(call));
    watched = library.roots.folders;
    const report = new Report(library.roots);
    const templates = new Map<string, TemplateState>();
    for (const name of loadableIn(folder, library.roots)) {
      const state = inspect(name, library, report);
      if (state !== undefined) templates.set(name, state);
    }
    const errors = errorsIn(report.problems);
    printProblems(errors, process.stderr);
    if (errors.length > 0) return 1;
    replace(out, declarationsOf(templates, library.settings));
    process.stdout.write(`The types of ${counted(templates.size, "template")} are in ${out}\n`);
    return 0;
  };
  return call.options.watch ? keepWriting(call, () => watched, write) : write();
};

function keepWriting(call: Call, folders: () => readonly string[], write: () => Promise<number>): Promise<never> {
  const attempt = (): Promise<unknown> =>
    write().catch((error: unknown) => {
      if (error instanceof UsageError) throw error;
      process.stderr.write(`${paint("red", "error", process.stderr)}: ${messageOf(error)}\n`);
    });
  const out = call.options.out as string;
  return watch(() => [configPathOf(call), ...folders()], attempt, [resolve(out), targetOf(out)]);
}

// A file that stays as it is does not wake up the compiler.
function replace(path: string, text: string): void {
  const old = statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, "utf8") : "";
  if (old !== "" && !old.replace(/^\ufeff/, "").startsWith(NOTICE))
    throw new Error(`${path} was not written by types, so it is not replaced. Move it, or pick another --out.`);
  if (old !== text) writeAtomically(new Map([[path, text]]));
}
