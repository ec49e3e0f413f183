// Replacements in a JSON script. A pattern must hold the quotes round a piece to know that the piece is part of a string.
import { withoutMarkup } from "../../runtime/escape/json.js";
import { findJSONStrings } from "../../runtime/escape/script-strings.js";
import { fixedTextOf, patternOf } from "./patterns.js";
import type { Stretch } from "./search.js";

/** The same stretches, or one for the whole text if a piece stands between quotes. */
export function withWholeStrings(stretches: readonly Stretch[]): readonly Stretch[] {
  const text = stretches.map((stretch) => stretch.text).join("");
  const strings = findJSONStrings(text);
  let offset = 0;
  const hasQuotedPiece = stretches.some(({ text: { length }, pattern }) => {
    const from = offset;
    offset += length;
    const hasPiece = pattern !== null && fixedTextOf(pattern) === null;
    return (
      hasPiece && strings.some(({ start, end }) => (start < from && from < end) || (start < offset && offset < end))
    );
  });
  if (!hasQuotedPiece) return stretches;
  // The designer's strings may hold "</p>", which a pattern in a script may not.
  const safe = stretches.map((stretch) => ({ ...stretch, text: stretch.text.replace(/<(?=[/!])/g, withoutMarkup) }));
  return [{ text, pattern: patternOf(safe) }];
}
