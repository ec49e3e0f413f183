// What `console.log` shows of a template.

import { fragmentNamesOf } from "./fragment.js";
import type { TemplateState } from "./state.js";
import { variablesOf } from "./variables.js";

/** The key of the method that Node, Deno and Bun ask for what to print. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** The function with which the platform prints any value. */
export type Inspect = (value: unknown, options: unknown) => string;

/** A template's name, its open tags with their directives, and the names that it offers. */
export function descriptionOf(state: TemplateState): object {
  const names = fragmentNamesOf(state);
  const tags = variablesOf(state).map(({ kind, name, optional }) => `${kind} ${name}${optional ? "?" : ""}`);
  const fragment = names.length === 0 ? {} : { fragment: names };
  return { name: state.name, ...fragment, open: [...new Set(tags)], offers: state.names() };
}
