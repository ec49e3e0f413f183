// What `console.log` shows of a template.
import type { TemplateState } from "./state.js";
import { variablesOf } from "./variables.js";

/** The key of the method that Node, Deno and Bun ask for what to print. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** The function with which the platform prints any value. */
export type Inspect = (value: unknown, options: unknown) => string;

/** A template's name, its open tags with their directives, and the names that it offers. */
export function descriptionOf(state: TemplateState): object {
  const { fragmentNames } = state.definition;
  const tags = variablesOf(state.root.program).map(
    ({ kind, name, optional }) => `${kind} ${name}${optional ? "?" : ""}`,
  );
  const fragment = fragmentNames.length === 0 ? {} : { fragment: fragmentNames };
  return { name: state.name, ...fragment, open: [...new Set(tags)], offers: state.names() };
}
