// Text with pieces in braces.
import type { FilterSettings } from "../../runtime/filters/filter.js";
import { readChoice } from "./choices.js";
import { IN_PATTERN } from "./filters.js";
import type { Reference, Value } from "./nodes.js";
import { afterReference, parseReference, readReference } from "./references.js";
import { Scanner } from "./scanner.js";

const TEXT = /\\[{}]|[^{}\\]+|\\/y;
const TEXT_IN_PLURAL = /\\[{}#]|[^{}\\#]+|\\/y;

/** A reference, or a pattern such as `{n} items`. In a pattern `\{` and `\}` are the braces themselves. */
export function parseValue(written: string, settings: FilterSettings): Value {
  return /[{}]/.test(written)
    ? parsePattern(written, settings)
    : { written, references: [parseReference(written, settings)], literals: null };
}

/** A pattern, which may have no piece at all once it is translated. */
export function parsePattern(written: string, settings: FilterSettings): Value {
  const scanner = new Scanner(written, settings);
  const pattern = readPattern(scanner, null);
  if (!scanner.isAtEnd) throw scanner.fault("A } was not opened.");
  return pattern;
}

/** Reads up to the end, or to a `}` that it has not opened. Inside a plural, `#` stands for `count`. */
export function readPattern(scanner: Scanner, count: Reference | null): Value {
  const start = scanner.index;
  const references: Reference[] = [];
  const literals = [readText(scanner, count)];
  for (let mark = scanner.take(/[{#]/y); mark !== null; mark = scanner.take(/[{#]/y)) {
    references.push(mark[0] === "#" ? (count as Reference) : readPiece(scanner, count, mark.index === start));
    literals.push(readText(scanner, count));
  }
  return { written: scanner.text.slice(start, scanner.index), references, literals };
}

function readText(scanner: Scanner, count: Reference | null): string {
  const expression = count === null ? TEXT : TEXT_IN_PLURAL;
  let text = "";
  for (let token = scanner.take(expression); token !== null; token = scanner.take(expression)) {
    text += token[0].startsWith("\\") ? token[0].slice(-1) : token[0];
  }
  return text;
}

function readPiece(scanner: Scanner, count: Reference | null, opensPattern: boolean): Reference {
  const opening = scanner.index - 1;
  const reference = readChoice(scanner, count, opensPattern) ?? readReference(scanner, IN_PATTERN);
  if (scanner.skip("}")) return reference;
  if (scanner.isAtEnd || scanner.next === "{") throw scanner.fault("A { is not closed.", opening);
  throw afterReference(scanner, reference);
}
