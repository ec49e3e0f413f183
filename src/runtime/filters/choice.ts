// What plurals and choices compile to. No template can name these filters, since a name has no question mark.

import { areEqual } from "../data/compare.js";
import { formatter } from "../data/formatters.js";
import { EncodedPiece } from "../data/url-piece.js";
import { encodePiece } from "../escape/url.js";
import { type Family, inputNumber, inputText } from "./filter.js";

// The CLDR category, such as `one` or `few`, of a number as the `number` filter writes it.
function pluralCategory(value: unknown, locale: string, type: "cardinal" | "ordinal"): string {
  const number = inputNumber(value);
  return formatter(Intl.PluralRules, locale, { type }).select(typeof number === "number" ? number : standIn(number));
}

// Intl picks a category for a double. Rules look only at a number's last digits, so a long one can lose its first.
function standIn(number: bigint | `${number}`): number {
  const digits = formatter(Intl.NumberFormat, "en-US", { useGrouping: false, signDisplay: "never" }).format(number);
  const [whole = "", fraction = ""] = digits.split(".");
  return Number(`${whole.length > 9 ? `1${whole.slice(-9)}` : whole}.${fraction}`);
}

/** The kind of a choice, and the keys of its branches. It travels as JSON in a filter's argument. */
export interface ChoiceKeys {
  readonly kind: "plural" | "selectordinal" | "select";
  readonly offset: number;
  readonly keys: readonly string[];
}

function keyFor(value: unknown, { kind, offset, keys }: ChoiceKeys, locale: string): string {
  if (value === null) return kind === "select" ? "other" : "";
  if (kind === "select") return inputText(value);
  const number = inputNumber(value);
  const exact = keys.find((key) => key.startsWith("=") && areEqual(Number(key.slice(1)), number));
  return exact ?? pluralCategory(less(number, offset), locale, kind === "plural" ? "cardinal" : "ordinal");
}

function less(value: unknown, offset: number): unknown {
  return offset === 0 ? value : Number(inputNumber(value)) - offset;
}

const ANY_TEXT = { is: "text", example: "text" };

/** The filters behind `{n, plural, …}` and its kin. */
export const CHOICE_FILTERS: Family = {
  "choice?": {
    argument: ANY_TEXT,
    takesNull: true,
    prepare(json, { locale }) {
      const choice = JSON.parse(String(json)) as ChoiceKeys;
      return (value) => keyFor(value, choice, locale);
    },
  },
  "offset?": { argument: ANY_TEXT, prepare: (offset) => (value) => less(value, Number(offset)) },
  // In a URL, the pieces of a branch are encoded and its text is not.
  "encode?": { prepare: () => (value) => (value instanceof EncodedPiece ? value : encodePiece(inputText(value))) },
  "encoded?": { prepare: () => (value) => new EncodedPiece(inputText(value)) },
};
