// The pattern of a JSON script. A piece is a whole value, unless it stands between quotes.
import { Trusted } from "../data/trusted.js";
import { withoutMarkup } from "./json.js";
import { joinPattern, pieceText } from "./pattern.js";
import { findJSONStrings } from "./script-strings.js";
import { type Stretch, skeletonOf, stretchesOf } from "./stretches.js";

/** Cuts such a pattern round each string that holds a piece. Those stretches have their quotes, and `isInside`. */
export function jsonStretchesOf(literals: readonly string[]): Stretch[] {
  const strings = findJSONStrings(skeletonOf(literals));
  const inStrings = stretchesOf(literals, strings).filter(({ isInside }) => isInside);
  const withPieces = strings.filter((_, index) => (inStrings[index] as Stretch).literals.length > 1);
  return stretchesOf(literals, withPieces);
}

/** One of those strings as JSON, with the text of each piece in it. In an import map it has yet to pass `guardJSON`. */
export function joinJSONString(literals: readonly string[], values: readonly unknown[]): string {
  // A piece could turn a "<" before it into the start of an end tag.
  const fixed = literals.map((literal) => literal.replace(/<$/, withoutMarkup));
  const texts = values.map((value) =>
    value instanceof Trusted ? value : withoutMarkup(JSON.stringify(pieceText(value)).slice(1, -1)),
  );
  return joinPattern(fixed, texts);
}
