import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { HTMLSplicerError, messageOf } from "../../runtime/errors/errors.js";
import { isXMLFile } from "../../runtime/model/formats.js";
import type { TemplateState } from "../../runtime/template/state.js";
import { type Command, UsageError } from "../command.js";
import { libraryFor, loadConfig } from "../config.js";
import { folderOf, PAGE_EXTENSION, templatesIn } from "../files.js";
import { inspect } from "../inspect.js";
import { writeAtomically } from "../output.js";
import { dataShapeOf } from "../plan.js";
import { errorsIn, printProblems, Report } from "../report.js";
import { counted } from "../terminal.js";
import { moduleOf } from "./module.js";
import { declarationsOf } from "./types.js";

const NOTICE = "// Written by html-splicer compile. Edit the template, not this file.\n";

/** `html-splicer compile` */
export const compile: Command = async (call) => {
  const { out } = call.options;
  if (out === undefined) throw new UsageError("compile needs --out DIR.");
  const folder = folderOf(call.path);
  const config = await loadConfig(call);
  const library = libraryFor(folder, config);
  const report = new Report(library.roots);
  const templates = new Map<string, TemplateState>();
  for (const name of templatesIn(folder)) {
    const state = inspect(join(folder, name), library, report);
    if (state !== undefined) templates.set(name, state);
  }
  const { problems } = report;
  printProblems(problems, process.stderr);
  if (errorsIn(problems).length > 0) return 1;

  const files = new Map<string, string>();
  for (const [name, state] of templates) {
    const stem = resolve(out, isXMLFile(name) ? name : name.replace(PAGE_EXTENSION, ""));
    if (files.has(`${stem}.js`))
      throw new Error(`${join(call.path, name)}: Another template has this name, apart from its extension.`);
    files.set(`${stem}.js`, NOTICE + checkedModule(state, specifierOf(config.path ?? "", dirname(stem))));
    files.set(`${stem}.d.ts`, NOTICE + declarationsOf(dataShapeOf(state, library.settings.filters)));
  }
  for (const path of files.keys()) checkReplaceable(path);
  writeAtomically(files);
  process.stdout.write(`Compiled ${counted(templates.size, "template")} into ${out}\n`);
  return 0;
};

// With --out among the sources, cart.js may be a script that somebody wrote.
function checkReplaceable(path: string): void {
  if (!existsSync(path) || !statSync(path).isFile()) return;
  if (readFileSync(path, "utf8").startsWith(NOTICE.trimEnd())) return;
  throw new Error(
    `${relative(".", path)} was not written by compile, so it is not replaced. Move it, or pick another --out.`,
  );
}

function specifierOf(path: string, from: string): string {
  const below = relative(from, path).replaceAll(sep, "/").replace(/[%#?]/g, encodeURIComponent);
  return below.startsWith("../") ? below : `./${below}`;
}

function checkedModule(state: TemplateState, configPath: string): string {
  try {
    return moduleOf(state, configPath);
  } catch (cause) {
    if (cause instanceof HTMLSplicerError) throw cause;
    throw new HTMLSplicerError("bad-value", `Cannot compile: ${messageOf(cause)}`, { template: state.name, cause });
  }
}
