import { Wording } from "../../runtime/model/filled-pattern.js";
import type { Subject } from "../../runtime/model/site.js";
import { type Expression, expressionOf, Kind } from "../expression/expression.js";
import { parseName } from "../syntax/names.js";
import { GrammarError, orFault, type Writing } from "../syntax/scanner.js";
import { parsePattern } from "../syntax/values.js";
import type { Directive } from "./directive.js";

/** What a `snippet` says: a name, and a pattern for each parameter. */
interface WrittenSnippet extends Subject {
  readonly params: ReadonlyMap<string, Expression>;
}

// This character stands for a piece while the query is taken apart. No text is decoded to a noncharacter by chance.
const PIECE = "\ufdd0";
const OBJECT_LITERAL = /\{\s*(?:["'}]|\w+\s*:)/;

/** `snippet="name?key=value&id={item.id}"`. */
export const SNIPPET: Directive<WrittenSnippet> = {
  name: "snippet",
  form: 'snippet="cart/summary?limit=3"',
  explanation: "Has `runSnippets()` call the builder's function of that name for this element's data.",
  traits: ["fills", "drops"],
  parse(text, writing) {
    const [name = "", ...rest] = text.trim().split("?");
    return { name: parseName(name), place: writing.place, params: paramsOf(rest.join("?"), writing) };
  },
  layer: "tag",
  lower({ name, place, params }, to) {
    const texts = expressionOf(
      Kind.List,
      "texts",
      { name, place },
      [...params.values()].map((pattern) => to.resolve(pattern)),
    );
    to.tag.snippet = { name, place, params: [...params.keys()], texts, id: to.id, variable: to.variables.next() };
  },
};

function paramsOf(query: string, writing: Writing): Map<string, Expression> {
  // Braces that are no pieces, such as those of JSON, are the parameter's own text.
  const pattern = OBJECT_LITERAL.test(query) ? null : orFault(() => parsePattern(query, writing));
  const isFixed = pattern === null || pattern instanceof GrammarError || pattern.operands.length === 0;
  const pieces = isFixed ? [] : [...pattern.operands];
  const params = new Map<string, Expression>();
  for (const [key, text] of new URLSearchParams(isFixed ? query : (pattern.detail as Wording).literals.join(PIECE))) {
    if (!isFixed && key.includes(PIECE)) throw new SyntaxError("The name of a parameter cannot come from data.");
    const literals = isFixed ? [text] : text.split(PIECE);
    const subject = { name: key, place: writing.place };
    params.set(key, expressionOf(Kind.Pattern, new Wording(literals), subject, pieces.splice(0, literals.length - 1)));
  }
  return params;
}
