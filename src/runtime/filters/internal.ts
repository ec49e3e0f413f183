// Steps that the compiler adds to an expression.

import { JSONText } from "../data/json-text.js";
import { HTMLSplicerError } from "../errors/errors.js";
import { joinJSONString } from "../escape/json-pattern.js";
import { joinURLPattern } from "../escape/url-pattern.js";
import { FilledPattern } from "../model/filled-pattern.js";
import { ANY_TEXT, type Family } from "./filter.js";

/** The filters that no template can name. */
export const INTERNAL_FILTERS: Family = {
  // Filters pass an unbound name by, so this one is true for all else.
  "bound?": { takesNull: true, takesMarkup: true, prepare: () => () => true },
  "jsonString?": {
    title: "This JSON string",
    argument: ANY_TEXT,
    prepare(json) {
      const literals = JSON.parse(String(json)) as string[];
      return (pieces) => new JSONText(joinJSONString(literals, pieces as unknown[]));
    },
  },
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
