// What --variables lists: the contract between a template and the program.

import { relative } from "node:path";
import { type DataShape, segmentsOf } from "../../load/analysis/data-shape.js";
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

/** Whether the data must have a dotted name, whatever else it holds. */
function isAlwaysNeeded(root: DataShape, name: string): boolean {
  let shape: DataShape | undefined = root;
  for (const segment of segmentsOf(name)) {
    shape = shape.fields.get(segment);
    if (!shape?.isRequired) return false;
  }
  return true;
}

/** The path of each value that is asked for, such as `items[].name`. */
function pathsOf(shape: DataShape, path = ""): string[] {
  const inFields = [...shape.fields].flatMap(([name, field]) => pathsOf(field, path === "" ? name : `${path}.${name}`));
  const below = [...inFields, ...(shape.item === null ? [] : pathsOf(shape.item, `${path}[]`))];
  return below.length === 0 && path !== "" ? [path] : below;
}
