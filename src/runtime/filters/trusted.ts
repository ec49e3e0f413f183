import { isDOMNode } from "../data/dom.js";
import { isList } from "../data/lists.js";
import { describeValue, scalarText } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { FilledPattern, Wording } from "../model/filled-pattern.js";
import type { Family } from "./filter.js";

// Markup passes as it is. Its text holds data with the escaping undone, and must never be trusted.
function trust(value: unknown): unknown {
  if (isDOMNode(value)) return value;
  if (value instanceof FilledPattern) return withTrustedWords(value);
  const text = scalarText(value);
  if (text !== undefined) return new Trusted(text);
  if (isList(value)) throw new TypeError(`it is ${describeValue(value)}, not text. Join its items first.`);
  return value;
}

// Only what the template wrote is trusted. The pieces are data, and are escaped as ever.
function withTrustedWords({ wording, pieces, count }: FilledPattern): unknown {
  const words = wording.literals.map((literal) => new Trusted(literal));
  if (pieces.length === 0) return words[0];
  const all = words.flatMap((word, index) => (index < pieces.length ? [word, pieces[index]] : [word]));
  return new FilledPattern(new Wording(["", ...all.map(() => "")], wording.isNamed), all, false, count);
}

/** The built-in filter that does what `trusted()` does. */
export const TRUSTED_FILTERS: Family = {
  trusted: { takesMarkup: true, prepare: () => trust },
};
