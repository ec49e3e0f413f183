// The translation of a pattern.
import type { FilterSettings } from "../../../runtime/filters/filter.js";
import { namesIn, parsePattern, type Reference, type Value, type WrittenFilter } from "../../grammar/index.js";
import { hasWords } from "./keys.js";

// Any other filter could write markup, or show more of a value than the source does.
const FORMATS: ReadonlySet<string> = new Set(
  "country currency date default join language limit lower nbsp number percent time trim truncate upper".split(" "),
);

/** Whether a pattern has words of its own, beside its pieces. */
export function patternHasWords({ literals, references }: Value): boolean {
  return (literals ?? []).some(hasWords) || references.some(pieceHasWords);
}

function pieceHasWords(reference: Reference): boolean {
  const texts = reference.filters.filter(({ name }) => name === "default" || name === "join").flatMap(argumentsOf);
  return (
    texts.some((text) => typeof text === "string" && hasWords(text)) || branchesOf(reference).some(patternHasWords)
  );
}

/** Reads a translation. Throws a `SyntaxError` unless it shows the same data as the source. */
export function patternFrom(translation: string, source: Value, settings: FilterSettings): Value {
  const pattern = parsePattern(translation, settings);
  const [names, sourceNames] = [namesIn(pattern), namesIn(source)];
  const added = [...names].find((name) => !sourceNames.has(name));
  if (added !== undefined) throw new SyntaxError(`The message has no {${added}}.`);
  const lost = [...sourceNames].find((name) => !names.has(name));
  if (lost !== undefined) throw new SyntaxError(`It lacks {${lost}}.`);

  const allowed = new Set(guardedFiltersIn(source, settings));
  const foreign = guardedFiltersIn(pattern, settings).find((use) => !allowed.has(use));
  if (foreign !== undefined) throw new SyntaxError(`The message has no {${foreign}}.`);
  return pattern;
}

// Each use of a filter that a translator may not add, as "name | filter".
function guardedFiltersIn({ references }: Value, settings: FilterSettings): string[] {
  // A choice is made of filters whose names end in a question mark, and its # is number.
  const isFree = ({ name }: WrittenFilter): boolean =>
    name.endsWith("?") || name === "number" || (FORMATS.has(name) && !Object.hasOwn(settings.filters, name));
  const spelled = (filter: WrittenFilter): string =>
    filter.name === "get" ? `get(${argumentsOf(filter).map((key) => JSON.stringify(key) ?? "…")})` : filter.name;
  return references.flatMap((reference) => [
    ...reference.filters.filter((filter) => !isFree(filter)).map((filter) => `${reference.name} | ${spelled(filter)}`),
    ...branchesOf(reference).flatMap((branch) => guardedFiltersIn(branch, settings)),
  ]);
}

function branchesOf({ choice }: Reference): Value[] {
  return [...(choice?.branches.values() ?? [])];
}

// An argument from data is `undefined`.
function argumentsOf({ argument, args }: WrittenFilter): unknown[] {
  return args?.map((operand) => ("literal" in operand ? operand.literal : undefined)) ?? [argument];
}
