import { join, relative } from "node:path";
import { publish } from "../runtime/template.js";
import type { Variable } from "../runtime/variables.js";
import type { Command } from "./command.js";
import { libraryFor, loadConfig } from "./config.js";
import { dataShapeOf, isAlwaysNeeded, pathsOf } from "./data-shape.js";
import { folderOf } from "./files.js";
import { inspect, printProblems } from "./inspect.js";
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
  const { templates, problems, count } = inspect(folder, libraryFor(folder, await loadConfig(call)));
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const contracts = [...(call.options.variables ? templates : [])].map(([name, state]): Contract => {
    const { variables: tags, bindings } = publish(state);
    const shape = dataShapeOf(state);
    // A mandatory tag under a condition is not always needed.
    const variables = tags.map((tag) => ({
      ...tag,
      optional: tag.kind === "ins" ? tag.optional : !isAlwaysNeeded(shape, tag.name),
    }));
    const itemFields = pathsOf(shape).filter((path) => path.includes("[]"));
    return { file: relative(".", join(folder, name)), variables, itemFields, bindings };
  });

  if (call.options.json) {
    process.stdout.write(
      `${JSON.stringify(call.options.variables ? { problems, templates: contracts } : { problems }, null, 2)}\n`,
    );
  } else {
    for (const contract of contracts) process.stdout.write(describe(contract));
    printProblems(problems, process.stdout);
    process.stdout.write(
      `${counted(count, "template")}, ${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}\n`,
    );
  }
  return errors === 0 ? 0 : 1;
};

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
