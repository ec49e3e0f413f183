// Patterns that are put together from a rule's and from the designer's text.

import { scalarText } from "../../runtime/data/text.js";
import { Trusted } from "../../runtime/data/trusted.js";
import { NOWHERE } from "../../runtime/model/site.js";
import { type Expression, Kind } from "../expression/expression.js";
import type { Attribute, Element } from "../parse/tree.js";
import { directiveOf } from "../reading/names.js";
import type { Settings } from "../settings.js";
import { NO_VALUE } from "../syntax/operands.js";
import { outsideQuotes, parseReference } from "../syntax/values.js";
import { type Draft, textOfAll } from "./draft.js";
import { onBehalfOf, setAttribute, textFor } from "./nodes.js";
import type { Passage } from "./search.js";

const SAMPLE = /(?<!\\)\{\s*(\$sample\s*(?:[?|.][^{}]*)?)\}/;

/** A piece of a pattern, with any pieces in its quotes. */
const PIECE = /(?<!\\)\{(?:[^{}]|\{[^{}]*\})*\}/g;

const AS_FALLBACK = /(?<=(?:\|\s*default\s*\(|\?\?|\s[?:]\s)\s*)\$sample(?![\w.$])/g;

const AS_LAST_RESORT = /(?:(\|\s*default\s*\()\s*\$sample\s*\)|\?\?\s*\$sample)\s*$/;

/** Quotes that open a branch, a fallback or an argument. Any others are plain text of a pattern. */
const ENDS_IN_QUOTED_VALUE = /(?:\s\?\s(?:.*\s:\s)?|\?\?|\|\s*\w+\()\s*'+$/s;

/** Text as part of a pattern. */
function literal(text: string): string {
  return text.replace(/[{}]/g, "\\$&");
}

/** Several patterns as one. */
function joinPatterns(patterns: readonly string[]): string {
  const parts = patterns.filter((pattern) => pattern !== "");
  if (parts.some((part, index) => /^[{}]/.test(part) && parts[index - 1]?.endsWith("\\")))
    throw new SyntaxError("The designer's text has a backslash straight before a piece, which no pattern can hold.");
  return parts.join("");
}

/** The pattern for a text that replacements have cut up. */
export function patternOf(passages: readonly Passage[]): string {
  return joinPatterns(passages.map(({ text, pattern }) => pattern ?? literal(text)));
}

/** A pattern with text in the place of `{$sample}`. Its filters run now, since the text is fixed. */
function withSample(pattern: string, sample: string, settings: Settings): string {
  const parts = pattern.split(SAMPLE);
  const pieces = [...pattern.matchAll(new RegExp(SAMPLE, "g"))].map(({ 1: piece = "", index }) => {
    const text = literal(filtered(piece, sample, settings));
    return isInQuotedValue(pattern, index) ? forQuotes(text) : text;
  });
  return joinPatterns(parts.map((part, index) => (index % 2 === 0 ? part : (pieces[(index - 1) / 2] as string))));
}

function isInQuotedValue(value: string, index: number): boolean {
  return ENDS_IN_QUOTED_VALUE.test(outsideQuotes(value).slice(0, index));
}

function forQuotes(text: string): string {
  return text.replace(/['"\\]/g, "\\$&");
}

function filtered(piece: string, sample: string, settings: Settings): string {
  const result = fixedValueOf(parseReference(piece, { settings, place: NOWHERE.place }), sample);
  const text = result instanceof Trusted ? undefined : scalarText(result ?? "");
  if (text === undefined) throw new TypeError(`The filters of {${piece}} must give plain text.`);
  return text;
}

function fixedValueOf({ kind, detail, name, operands }: Expression, sample: string): unknown {
  if (kind === Kind.Constant) return detail;
  if (kind === Kind.Name && name === "$sample") return sample;
  if (name.startsWith("$sample.")) throw new SyntaxError("$sample is text, so no path can follow it.");
  if (kind !== Kind.Filter && kind !== Kind.Fallback)
    throw new SyntaxError(`The filters of $sample run at load, so "${name}" cannot be an argument.`);
  const [value, ...args] = operands.map((operand) => fixedValueOf(operand, sample));
  return kind === Kind.Filter ? detail.apply(value, args) : value || args[0];
}

// Text could not say that the element lacks the attribute, and would be guarded like data. So the sample itself shows.
function keepingAttribute(value: string): string {
  const isPattern = /[{}]/.test(value);
  return isPattern
    ? value
    : value.replace(AS_LAST_RESORT, (_, call?: string) => `${call ? `${call}null) ` : ""}?? ${NO_VALUE}`);
}

// As a value among others, as in name | default($sample), the text stands in quotes.
function withQuotedSample(value: string, sample: string, end = ""): string {
  const quoted = `'${forQuotes(literal(sample))}${end}'`;
  const bare = outsideQuotes(value);
  return value.replace(AS_FALLBACK, (found, index: number) => (bare.startsWith(found, index) ? quoted : found));
}

/**
 * The pattern of a replacement, with the text that was found in the place of each `$sample` in its pieces.
 * `isGuarded` says that it is for a URL, a style or code.
 */
export function withFoundText(pattern: string, found: string, settings: Settings, isGuarded: boolean): string {
  // A plain quoted string would be encoded like data. An empty piece makes it a pattern, whose text is left as written.
  const emptyPiece = isGuarded && !found.endsWith("\\") ? "{null}" : "";
  const quoted = pattern.replace(PIECE, (piece) => withQuotedSample(piece, found, emptyPiece));
  return withSample(quoted, found, settings);
}

/** The text of a pattern that has no piece; else `null`. */
export function fixedTextOf(pattern: string): string | null {
  return /(?<!\\)[{}]/.test(pattern) ? null : pattern.replace(/\\([{}])/g, "$1");
}

/** Fills in `{$sample}` in the `sub` and `sub:NAME` that rules gave an element. */
export function fillSamples(element: Element, draft: Draft, settings: Settings): void {
  const givers = element.attributes.filter(usesSample);
  for (const [name, attribute] of new Map(givers.map((giver) => [giver.name, giver]))) {
    const namesakes = element.attributes.filter(
      (other) => directiveOf(other, settings.attributePrefix)?.toLowerCase() === name,
    );
    // Directives that disagree are refused when they are read.
    if (namesakes.some(({ value }) => value.trim() !== attribute.value.trim())) continue;
    const label = attribute.rule as string;
    const target = name === "sub" ? null : attribute.writtenName.slice("sub:".length);
    const sample =
      target === null ? textOfAll([draft.content ?? element]) : (element.attribute(target.toLowerCase()) ?? "");
    onBehalfOf(label, element, () => {
      const written = target === null ? attribute.value : keepingAttribute(attribute.value);
      const value = withQuotedSample(withSample(written, sample, settings), sample);
      const first = attribute.value.search(SAMPLE);
      const text = first === -1 || isInQuotedValue(attribute.value, first) ? null : fixedTextOf(value);
      const filled = text === null ? [{ ...attribute, value }] : [];
      element.attributes = element.attributes.flatMap((old) =>
        old === attribute ? filled : namesakes.includes(old) ? [] : [old],
      );
      if (text === null || text === sample) return;
      if (target === null) draft.content = textFor(element, text, label);
      else setAttribute(element, target, text);
    });
  }
}

/** Whether an attribute is a directive of a rule whose pattern has `{$sample}`. */
export function usesSample({ name, value, rule }: Attribute): boolean {
  const takesPattern = name === "sub" || (name.startsWith("sub:") && !name.startsWith("sub:class."));
  return rule !== null && takesPattern && (SAMPLE.test(value) || value.search(AS_FALLBACK) !== -1);
}
