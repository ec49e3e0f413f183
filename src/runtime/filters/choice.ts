// What plurals and choices compile to. No template can name these filters, since a name has no question mark.

import { areEqual } from "../data/compare.js";
import { formatter } from "../data/formatters.js";
import { rememberingSmallNumbers } from "../support/small-numbers.js";
import { ANY_TEXT, type Family, inputNumber, inputText } from "./filter.js";

// The CLDR category, such as `one` or `few`, of a number as the `number` filter writes it.
function pluralCategory(value: unknown, rules: Intl.PluralRules): string {
  const number = inputNumber(value);
  return rules.select(typeof number === "number" ? number : standIn(number));
}

let plainDigits: Intl.NumberFormat | undefined;

// Intl picks a category for a double. Rules look only at a number's last digits, so a long one can lose its first.
function standIn(number: bigint | `${number}`): number {
  plainDigits ??= new Intl.NumberFormat("en-US", { useGrouping: false, signDisplay: "never" });
  const [whole = "", fraction = ""] = plainDigits.format(number).split(".");
  return Number(`${whole.length > 9 ? `1${whole.slice(-9)}` : whole}.${fraction}`);
}

/** The kind of a choice, and the keys of its branches. It travels as JSON in a filter's argument. */
export interface ChoiceKeys {
  readonly kind: "plural" | "selectordinal" | "select";
  readonly offset: number;
  readonly keys: readonly string[];
}

function selectKey(value: unknown): string {
  return value === null ? "other" : inputText(value);
}

function pluralKeys({ kind, offset, keys }: ChoiceKeys, locale: string): (value: unknown) => string {
  const rules = formatter(Intl.PluralRules, locale, { type: kind === "plural" ? "cardinal" : "ordinal" });
  const exactKeys = keys.filter((key) => key.startsWith("="));
  return rememberingSmallNumbers((value) => {
    if (value === null) return "";
    const number = inputNumber(value);
    const exact = exactKeys.find((key) => areEqual(Number(key.slice(1)), number));
    return exact ?? pluralCategory(less(number, offset), rules);
  });
}

function less(value: unknown, offset: number): unknown {
  return offset === 0 ? value : Number(inputNumber(value)) - offset;
}

/** The filters behind `{n, plural, …}` and its kin. */
export const CHOICE_FILTERS: Family = {
  "choice?": {
    argument: ANY_TEXT,
    takesNull: true,
    prepare(json, { locale }) {
      const choice = JSON.parse(String(json)) as ChoiceKeys;
      return choice.kind === "select" ? selectKey : pluralKeys(choice, locale);
    },
  },
  "offset?": { argument: ANY_TEXT, prepare: (offset) => (value) => less(value, Number(offset)) },
};
