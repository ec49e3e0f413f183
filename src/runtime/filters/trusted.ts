import { isDOMNode } from "../data/dom.js";
import { isList } from "../data/lists.js";
import { describeValue, scalarText } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import type { Family } from "./filter.js";

// Markup passes as it is. Its text holds data with the escaping undone, and must never be trusted.
function trust(value: unknown): unknown {
  if (isDOMNode(value)) return value;
  const text = scalarText(value);
  if (text !== undefined) return new Trusted(text);
  if (isList(value)) throw new TypeError(`it is ${describeValue(value)}, not text. Join its items first.`);
  return value;
}

/** The built-in filter that does what `trusted()` does. */
export const TRUSTED_FILTERS: Family = {
  trusted: { takes: "any", prepare: () => trust },
};
