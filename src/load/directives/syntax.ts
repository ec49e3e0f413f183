// The small language of directive values. Each function throws a SyntaxError, to which the caller adds the place.
import { bindFilter } from "../../runtime/filters/bind.js";
import type { FilterSettings } from "../../runtime/filters/filter.js";
import type { Condition, FilterCall } from "../../runtime/model/terms.js";

/** A variable with its filters. */
export interface Reference {
  readonly name: string;
  readonly optional: boolean;
  readonly filters: readonly FilterCall[];
}

/** One reference alone, or a pattern: references between `literals`. */
export interface Value {
  readonly written: string;
  readonly references: readonly Reference[];
  readonly literals: readonly string[] | null;
}

/** A condition, whose tests index `names`. */
export interface Test {
  readonly names: readonly string[];
  readonly condition: Condition;
}

/** The name of a variable or binding. */
export function parseName(written: string): string {
  const name = written.trim();
  if (name === "") throw new SyntaxError("A name is missing.");
  if (/[{}|?]/.test(name)) throw new SyntaxError("A name cannot hold any of { } | ?.");
  return name;
}

// A filter's argument may be quoted, to hold a bar or spaces at its ends.
const FILTER = /\|([^|:]*)(?::\s*(?:"([^"]*)"\s*(?=\||$)|'([^']*)'\s*(?=\||$)|([^|]*)))?/gy;

/** `name`, `name?` or `name | filter:argument`. */
export function parseReference(written: string, settings: FilterSettings): Reference {
  const bar = written.indexOf("|");
  const head = (bar === -1 ? written : written.slice(0, bar)).trim();
  const optional = head.endsWith("?");
  const filters = Array.from(bar === -1 ? [] : written.slice(bar).matchAll(FILTER), (match) => {
    const name = (match[1] as string).trim();
    if (name === "") throw new SyntaxError("A filter's name is missing after |.");
    if (name.endsWith("?")) throw new SyntaxError("The ? goes after the name, before the filters.");
    return bindFilter(name, match[2] ?? match[3] ?? match[4]?.trim(), settings);
  });
  return { name: parseName(optional ? head.slice(0, -1) : head), optional, filters };
}

/** A reference, or a pattern such as `{n} items`. In a pattern `\{` and `\}` are the braces themselves. */
export function parseValue(written: string, settings: FilterSettings): Value {
  return /[{}]/.test(written)
    ? parsePattern(written, settings)
    : { written, references: [parseReference(written, settings)], literals: null };
}

/** A pattern, which may have no piece at all once it is translated. */
export function parsePattern(written: string, settings: FilterSettings): Value {
  const references: Reference[] = [];
  const literals: string[] = [];
  let literal = "";
  for (const [token, inside] of written.matchAll(/\\[{}]|\{([^{}]*)\}|[^{}\\]+|./gs)) {
    if (token === "{") throw new SyntaxError("A { is not closed.");
    if (token === "}") throw new SyntaxError("A } was not opened.");
    if (inside === undefined) {
      literal += token.startsWith("\\") ? token.slice(-1) : token;
      continue;
    }
    literals.push(literal);
    references.push(parseReference(inside, settings));
    literal = "";
  }
  return { written, references, literals: [...literals, literal] };
}

/** `item in items`. */
export function parseLoop(written: string, settings: FilterSettings): { item: string; list: Reference } {
  const [, item, list] = /^(\S+)\s+in\s(.*)$/s.exec(written.trim()) ?? [];
  if (item === undefined || list === undefined)
    throw new SyntaxError("It needs a name for the item, then in, then the list.");
  if (/^\$|[.,(){}|?]/.test(item)) throw new SyntaxError("The item's name is one plain word.");
  return { item, list: parseReference(list, settings) };
}

const KEYWORDS: readonly string[] = ["and", "or", "not"];

/** Names joined by `not`, `and` and `or`, which bind in that order. */
export function parseTest(written: string): Test {
  const names: string[] = [];
  const condition: { term: number; negated: boolean }[][] = [[]];
  const words = written.trim().split(/\s+/);
  for (let index = 0; ; index++) {
    const negated = words[index] === "not";
    if (negated) index++;
    condition.at(-1)?.push({ term: names.length, negated });
    names.push(parseOperand(words[index] ?? ""));

    const joiner = words[++index];
    if (joiner === undefined) return { names, condition };
    if (joiner === "or") condition.push([]);
    else if (joiner !== "and") throw new SyntaxError(NO_EXPRESSIONS);
  }
}

const NO_EXPRESSIONS = "A condition has only names, not, and, or. Work anything else out in the program.";

function parseOperand(word: string): string {
  if (KEYWORDS.includes(word)) throw new SyntaxError(`A name is missing before "${word}".`);
  if (/[=!<>&|()'"]/.test(word)) throw new SyntaxError(NO_EXPRESSIONS);
  return parseName(word.endsWith("?") ? word.slice(0, -1) : word);
}

/** `prefix.name` or `prefix.name?`. */
export function parseInsertion(written: string, settings: FilterSettings): Reference {
  const reference = parseReference(written, settings);
  if (reference.filters.length > 0) throw new SyntaxError("It takes no filters.");
  if (!reference.name.slice(1, -1).includes("."))
    throw new SyntaxError("ins() always has a prefix, so a name with no dot can never match.");
  return reference;
}

/** `file` or `file#binding`. */
export function parseTarget(written: string): { file: string; binding: string | null } {
  const hash = written.indexOf("#");
  const file = (hash === -1 ? written : written.slice(0, hash)).trim();
  if (file === "") throw new SyntaxError("A file name is missing.");
  if (/[{}]/.test(file)) throw new SyntaxError("A file name cannot come from data.");
  return { file, binding: hash === -1 ? null : parseName(written.slice(hash + 1)) };
}

/** `name` or `name?key=value`. */
export function parseSnippet(written: string): { name: string; params: Record<string, string> } {
  const [name = "", ...query] = written.trim().split("?");
  return { name: parseName(name), params: Object.fromEntries(new URLSearchParams(query.join("?"))) };
}

/** The value of a directive that is on unless it says `false`. */
export function parseSwitch(written: string): boolean {
  return written.trim().toLowerCase() !== "false";
}
