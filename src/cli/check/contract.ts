// What --variables lists: the contract between a template and the program.

import { relative } from "node:path";
import { isAlwaysNeeded, pathsOf } from "../../load/analysis/data-shape.js";
import type { TemplateState } from "../../runtime/template/state.js";
import { publish } from "../../runtime/template/template.js";
import type { Variable } from "../../runtime/template/variables.js";
import { dataShapeOf } from "../plan.js";

/** What one template needs and offers. */
export interface Contract {
  readonly file: string;
  readonly variables: readonly Variable[];
  /** The names that loops read from their items, as `items[].name`. */
  readonly itemFields: readonly string[];
  readonly bindings: readonly string[];
}

/** The contract of the template of a file. */
export function contractOf(path: string, state: TemplateState): Contract {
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

/** A contract as text. */
export function describeContract({ file, variables, itemFields, bindings }: Contract): string {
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
