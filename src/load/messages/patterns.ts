// What the translation of a pattern may do.

import type { FilterSettings } from "../../runtime/filters/filter.js";
import { isInternal } from "../../runtime/filters/index.js";
import { wordsOf } from "../../runtime/support/strings.js";
import { partsOf } from "../expression/compose.js";
import { type Expression, Kind } from "../expression/expression.js";
import type { SyntaxSettings } from "../syntax/scanner.js";
import { parsePattern } from "../syntax/values.js";
import { hasWords } from "./keys.js";

// Any other filter could write markup, or show more of a value than the source does.
const FORMATS: ReadonlySet<string> = new Set(
  wordsOf(
    "capitalize country currency date datetime join language limit lower nbsp number percent time trim truncate upper",
  ),
);

/** Whether a pattern has words of its own, beside its pieces. */
export function patternHasWords(pattern: Expression): boolean {
  return [...partsOf(pattern)].flatMap(wordsShownBy).some((text) => typeof text === "string" && hasWords(text));
}

function wordsShownBy({ kind, detail, operands: [, second] }: Expression): readonly unknown[] {
  if (kind === Kind.Pattern) return detail.literals;
  const literal = second?.kind === Kind.Constant ? second.detail : undefined;
  if (kind === Kind.Filter && detail.name === "join") return [detail.argument, literal];
  return kind === Kind.Fallback && detail === "empty" ? [literal] : [];
}

/** Reads a translation. Throws a `SyntaxError` unless it shows the same data as the source. */
export function patternFrom(translation: string, source: Expression, settings: SyntaxSettings): Expression {
  const pattern = parsePattern(translation, { settings, place: source.place });
  const [names, sourceNames] = [namesIn(pattern), namesIn(source)];
  const added = [...names].find((name) => !sourceNames.has(name));
  if (added !== undefined) throw new SyntaxError(`The message has no {${added}}.`);
  const lost = [...sourceNames].find((name) => !names.has(name));
  if (lost !== undefined) throw new SyntaxError(`It lacks {${lost}}.`);
  const allowed = new Set(guardedUsesIn(source, settings));
  const foreign = guardedUsesIn(pattern, settings).find((use) => !allowed.has(use));
  if (foreign !== undefined) throw new SyntaxError(`The message has no {${foreign}}.`);
  return pattern;
}

function namesIn(pattern: Expression): Set<string> {
  return new Set([...partsOf(pattern)].filter(({ kind }) => kind === Kind.Name).map(({ name }) => name));
}

// Each use of a filter or a member that a translator may not add, as it is spelled.
function guardedUsesIn(pattern: Expression, { filters }: FilterSettings): string[] {
  return [...partsOf(pattern)].flatMap(({ kind, detail, name, operands }) => {
    if (kind === Kind.Member) return name;
    if (kind !== Kind.Filter) return [];
    // The # of a plural is the filter number.
    const isFree =
      isInternal(detail.name) ||
      detail.name === "number" ||
      (FORMATS.has(detail.name) && !Object.hasOwn(filters, detail.name));
    if (isFree) return [];
    const key = operands[1]?.kind === Kind.Constant ? operands[1].detail : detail.argument;
    return `${name} | ${detail.name}${detail.name === "get" ? `(${JSON.stringify(key) ?? "…"})` : ""}`;
  });
}
