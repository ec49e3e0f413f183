// Steps that the compiler adds to an expression.

import { JSONText } from "../data/json-text.js";
import { Trusted } from "../data/trusted.js";
import { HTMLSplicerError } from "../errors/errors.js";
import { BRACE_BREAK } from "../escape/html.js";
import { joinJSONString } from "../escape/json-pattern.js";
import { joinURLPattern } from "../escape/url-pattern.js";
import { FixedContent } from "../model/content.js";
import { FilledPattern } from "../model/filled-pattern.js";
import { tagMarkup } from "../model/markup.js";
import type { Family } from "./filter.js";

const JSON_ARGUMENT = { is: "JSON", example: "[]" };
const BREAK = new FixedContent(tagMarkup(BRACE_BREAK));

// The text of a list or of markup is not known until it is written.
function mayStartWithBrace(value: unknown): boolean {
  return typeof value === "string" ? value.startsWith("{") : typeof value === "object" && !(value instanceof Trusted);
}

/** The filters that no template can name. */
export const INTERNAL_FILTERS: Family = {
  // Filters pass an unbound name by, so this one is true for all else.
  "bound?": { takesNull: true, takesMarkup: true, prepare: () => () => true },
  "jsonString?": {
    title: "This JSON string",
    argument: JSON_ARGUMENT,
    prepare(json) {
      const literals = JSON.parse(String(json)) as string[];
      return (pieces) => new JSONText(joinJSONString(literals, pieces as unknown[]));
    },
  },
  // The pattern's own brace stands before this piece, and must not meet one from data.
  "afterBrace?": { takesMarkup: true, prepare: () => (value) => (mayStartWithBrace(value) ? [BREAK, value] : value) },
  "inScriptString?": {
    title: "A string in a script",
    takesMarkup: true,
    prepare: () => (value) => {
      if (!(value instanceof JSONText)) return value;
      throw new HTMLSplicerError("unsafe-value", "it is JSON, which is a whole value. Write it without the quotes.");
    },
  },
  // A filter gets the text of a pattern. If that is a path on the way to a link, its pieces are encoded first.
  "link?": {
    takesMarkup: true,
    prepare: () => (value) =>
      value instanceof FilledPattern && value.isPlain && value.wording.literals.some((literal) => /[/?]/.test(literal))
        ? joinURLPattern(value.wording.literals, value.pieces, 0)
        : value,
  },
};
