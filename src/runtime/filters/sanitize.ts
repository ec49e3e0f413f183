import { Trusted } from "../data/trusted.js";
import { FixedContent } from "../model/content.js";
import { type Family, inputText } from "./filter.js";

/** What a builder allows in rich text beyond ordinary content. Names are in lower case. */
export interface Allowance {
  readonly elements: readonly string[];
  /** By the name of their element, or by `*`. */
  readonly attributes: Readonly<Record<string, readonly string[]>>;
  /** The attributes that the builder's `urlAttributes` makes links. */
  readonly declaredLinks: readonly string[];
  readonly schemes: readonly string[];
}

/** The built-in filter for HTML that visitors have written. */
export const SANITIZE_FILTERS: Family = {
  sanitize: {
    takesHTML: true,
    prepare: (_, { sanitizer }) =>
      sanitizer &&
      ((value) => new FixedContent(sanitizer(value instanceof Trusted ? value.toString() : inputText(value)))),
  },
};
