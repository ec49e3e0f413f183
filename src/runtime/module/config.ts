// A module stores the names of filters and snippets. Their functions come from the runtime and from the config.
import { bindCall, bindFilter } from "../filters/bind.js";
import { type Expression, type FilterCall, Kind } from "../model/expression.js";
import type { SnippetCall } from "../model/operation.js";
import type { ModuleSettings } from "./format.js";

/** @internal The filter for a stored call with these arguments. */
export function filterFor(
  { name, argument, isCall }: Pick<FilterCall, "name" | "argument" | "isCall">,
  args: readonly Expression[],
  settings: ModuleSettings,
): FilterCall {
  if (!isCall) return bindFilter(name, argument, settings);
  try {
    const literals = args.map(({ kind, detail }) => (kind === Kind.Constant ? detail : undefined));
    return bindCall(name, literals, settings);
  } catch {
    // A constant may have come from a prop or a global, and then its fault counts only if the filter runs.
    return bindCall(name, Array.from({ length: args.length }), settings);
  }
}

/** @internal The function of a snippet. */
export function snippetFor(name: string, { snippets }: ModuleSettings): SnippetCall {
  if (!Object.hasOwn(snippets, name))
    throw new TypeError(`The config has no snippet "${name}". Add it to the config's snippets.`);
  return snippets[name] as SnippetCall;
}
