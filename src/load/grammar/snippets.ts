// `name?key=value&id={item.id}`.
import type { FilterSettings } from "../../runtime/filters/filter.js";
import type { Value } from "./nodes.js";
import { parsePattern } from "./patterns.js";
import { parseName } from "./references.js";
import { GrammarError } from "./scanner.js";

/** What a `snippet` says. */
export interface WrittenSnippet {
  readonly name: string;
  readonly params: ReadonlyMap<string, Value>;
}

// It stands for a piece while the query is taken apart. No text is decoded to a noncharacter by chance.
const PIECE = "\ufdd0";
const OBJECT_LITERAL = /\{\s*(?:["'}]|\w+\s*:)/;

/** A snippet's name and its parameters, each a pattern. */
export function parseSnippet(written: string, settings: FilterSettings): WrittenSnippet {
  const [name = "", ...rest] = written.trim().split("?");
  const { literals, references } = patternOf(rest.join("?"), settings);
  const params = new Map<string, Value>();
  let next = 0;
  for (const [key, text] of new URLSearchParams(literals?.join(PIECE))) {
    if (references.length > 0 && key.includes(PIECE))
      throw new SyntaxError("The name of a parameter cannot come from data.");
    const between = references.length === 0 ? [text] : text.split(PIECE);
    const first = next;
    next += between.length - 1;
    params.set(key, { written: text, literals: between, references: references.slice(first, next) });
  }
  return { name: parseName(name), params };
}

// Braces that are no pieces, such as those of JSON, are the parameter's own text.
function patternOf(query: string, settings: FilterSettings): Value {
  const fixed = { written: query, references: [], literals: [query] };
  try {
    const pattern = OBJECT_LITERAL.test(query) ? fixed : parsePattern(query, settings);
    return pattern.references.length === 0 ? fixed : pattern;
  } catch (error) {
    if (error instanceof GrammarError) return fixed;
    throw error;
  }
}
