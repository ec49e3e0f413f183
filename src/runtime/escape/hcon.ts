// HCON, the notation of htmx 4 for settings: `timeout:500 headers.X-Name:'Earl Grey'`. Its quotes have no escapes.
import { JSONText } from "../data/json-text.js";
import { Trusted } from "../data/trusted.js";
import { joinPattern, pieceText } from "./pattern.js";
import { ALL_BUT_WORDS, quoted, requoted } from "./script-strings.js";
import { cachedByLiterals, skeletonOf, stretchesOf } from "./stretches.js";

const QUOTED = `"[^"]*"|'[^']*'`;
const PAIR = new RegExp(String.raw`(?:${QUOTED}|[^\s,:]+)(?:\s*:\s*(${QUOTED}|<.+?/>|[^\s,]+))?(?=[\s,]|$)`, "gs");
const DELIMITED = /^(?:"[^"]*"|'[^']*'|<.+\/>)$/s;
// An appended value can land in its ancestor's JavaScript, so a bare one must be no call there either.
const STAYS_BARE = /^[\p{L}\p{N}_.$#%+-]*$/u;
// htmx trims a value, strips braces when it appends, and then tries to read the value as JSON.
const CHANGED_IN_QUOTES = /["\\{}\p{Cc}\u2028\u2029]|^[\s[]|\s$/u;

const stretchesByValue = cachedByLiterals((literals) => {
  const values = [...skeletonOf(literals).matchAll(PAIR)].flatMap(({ 0: pair, 1: value, index }) =>
    value === undefined ? [] : { start: index + pair.length - value.length, end: index + pair.length },
  );
  return stretchesOf(literals, values);
});

/** An HCON pattern in which no piece can leave its value. `inKey` gives what is written for a piece outside all values. */
export function joinHCONPattern(
  literals: readonly string[],
  values: readonly unknown[],
  inKey: (value: unknown, index: number) => unknown,
): string {
  const texts = stretchesByValue(literals).map(({ literals: own, first, isInside }) => {
    const pieces = values.slice(first, first + own.length - 1);
    if (isInside) return joinValue(own, pieces);
    const keys = pieces.map((piece, index) => inKey(piece, first + index));
    return joinPattern(own, keys);
  });
  return texts.join("");
}

function joinValue(literals: readonly string[], pieces: readonly unknown[]): string {
  const written = joinPattern(literals, pieces);
  const skeleton = skeletonOf(literals);
  const isDelimited = DELIMITED.test(skeleton);
  // After a colon with nothing behind it, htmx would take the next key for the value.
  if (written === "") return '""';
  const isBareText = skeleton.length === 1 && typeof pieces[0] === "string";
  if (!isBareText && pieces.every((piece) => piece instanceof Trusted || STAYS_BARE.test(pieceText(piece))))
    return written;
  if (!isDelimited && pieces[0] instanceof JSONText && written === pieceText(pieces[0]))
    return `'${requoted(written, ALL_BUT_WORDS)}'`;
  const text = isDelimited ? written.slice(1, skeleton.startsWith("<") ? -2 : -1) : written;
  // A JSON string between single quotes is the one spelling that can hold any text.
  return CHANGED_IN_QUOTES.test(text) ? `'${quoted(text, ALL_BUT_WORDS)}'` : `"${text}"`;
}
