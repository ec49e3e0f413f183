// The translation of a pattern.
import type { FilterSettings } from "../../../runtime/filters/filter.js";
import { parsePattern, type Value } from "../../grammar/index.js";
import { hasWords } from "./keys.js";

/** Whether a pattern has words of its own, beside its pieces. */
export function patternHasWords({ literals }: Value): boolean {
  return literals?.some(hasWords) ?? false;
}

/** Reads a translation. Throws a `SyntaxError` unless it shows the same data as the source. */
export function patternFrom(translation: string, source: Value, settings: FilterSettings): Value {
  const pattern = parsePattern(translation, settings);
  const [names, sourceNames] = [namesIn(pattern), namesIn(source)];
  const added = [...names].find((name) => !sourceNames.has(name));
  if (added !== undefined) throw new SyntaxError(`The message has no {${added}}.`);
  const lost = [...sourceNames].find((name) => !names.has(name));
  if (lost !== undefined) throw new SyntaxError(`It lacks {${lost}}.`);
  return pattern;
}

function namesIn({ references }: Value): Set<string> {
  return new Set(references.map(({ name }) => name));
}
