import { join, relative } from "node:path";
import type { TemplateState } from "../runtime/template/state.js";
import { publish } from "../runtime/template/template.js";
import type { Variable } from "../runtime/template/variables.js";
import type { Command } from "./command.js";
import { libraryFor, loadConfig } from "./config.js";
import { dataShapeOf, isAlwaysNeeded, pathsOf } from "./data-shape.js";
import { folderOf, templatesIn } from "./files.js";
import { inspect } from "./inspect.js";
import { printProblems, Report } from "./report.js";
import { checkSampleData, isMissingAsset } from "./surroundings.js";
import { counted } from "./terminal.js";

/** What one template needs and offers. */
interface Contract {
  readonly file: string;
  readonly variables: readonly Variable[];
  /** The names that loops read from their items, as `items[].name`. */
  readonly itemFields: readonly string[];
  readonly bindings: readonly string[];
}

/** `html-splicer check` */
export const check: Command = async (call) => {
  const folder = folderOf(call.path);
  const library = libraryFor(folder, await loadConfig(call));
  const report = new Report(library.roots);
  const names = templatesIn(folder);
  const contracts: Contract[] = [];
  for (const name of names) {
    const path = join(folder, name);
    const state = inspect(path, library, report, (url, site, place) => {
      if (isMissingAsset(url, site, library.roots))
        report.warn(path, place, "missing-asset", `There is no file for the link "${url}".`);
    });
    checkSampleData(path, state, report);
    if (call.options.variables && state !== undefined) contracts.push(contractOf(path, state));
  }

  const { problems } = report;
  const errors = problems.filter(({ severity }) => severity === "error").length;
  if (call.options.json) {
    process.stdout.write(
      `${JSON.stringify(call.options.variables ? { problems, templates: contracts } : { problems }, null, 2)}\n`,
    );
  } else {
    for (const contract of contracts) process.stdout.write(describe(contract));
    printProblems(problems, process.stdout);
    process.stdout.write(
      `${counted(names.length, "template")}, ${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}\n`,
    );
  }
  return errors === 0 ? 0 : 1;
};

function contractOf(path: string, state: TemplateState): Contract {
  const { variables: tags, bindings } = publish(state);
  const shape = dataShapeOf(state);
  // A mandatory tag under a condition is not always needed.
  const variables = tags.map((tag) => ({
    ...tag,
    optional: tag.kind === "ins" ? tag.optional : !isAlwaysNeeded(shape, tag.name),
  }));
  const itemFields = pathsOf(shape).filter((field) => field.includes("[]"));
  return { file: relative(".", path), variables, itemFields, bindings };
}

function describe({ file, variables, itemFields, bindings }: Contract): string {
  const needs = new Set(
    variables.map(({ name, kind, optional }) => `  ${optional ? "takes " : "needs "} ${name} (${kind})`),
  );
  const lines = [
    file,
    ...needs,
    ...itemFields.map((path) => `  reads  ${path}`),
    ...bindings.map((name) => `  offers ${name}`),
  ];
  return `${lines.join("\n")}\n\n`;
}
