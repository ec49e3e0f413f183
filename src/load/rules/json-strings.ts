// Replacements in a JSON script. A pattern must hold the quotes round a piece to know that the piece is part of a string.
import { withoutMarkup } from "../../runtime/escape/json.js";
import { findJSONStrings } from "../../runtime/escape/script-strings.js";
import { fixedTextOf, patternOf } from "./patterns.js";
import type { Passage } from "./search.js";

/** The same passages, or one for the whole text if a piece stands between quotes. */
export function withWholeStrings(passages: readonly Passage[]): readonly Passage[] {
  const text = passages.map((passage) => passage.text).join("");
  const strings = findJSONStrings(text);
  let offset = 0;
  const hasQuotedPiece = passages.some(({ text: { length }, pattern }) => {
    const from = offset;
    offset += length;
    const hasPiece = pattern !== null && fixedTextOf(pattern) === null;
    return (
      hasPiece && strings.some(({ start, end }) => (start < from && from < end) || (start < offset && offset < end))
    );
  });
  if (!hasQuotedPiece) return passages;
  // The designer's strings may hold "</p>", which a pattern in a script may not.
  const safe = passages.map((passage) => ({ ...passage, text: passage.text.replace(/<(?=[/!])/g, withoutMarkup) }));
  return [{ text, pattern: patternOf(safe) }];
}
