import { formatter } from "../data/formatters.js";
import { inputNumber } from "./filter.js";

/** The CLDR category, such as `one` or `few`, of a number as the `number` filter writes it. */
export function pluralCategory(value: unknown, locale: string, type: "cardinal" | "ordinal"): string {
  const number = inputNumber(value);
  return formatter(Intl.PluralRules, locale, { type }).select(typeof number === "number" ? number : standIn(number));
}

// Intl picks a category for a double. Rules look only at a number's last digits, so a long one can lose its first.
function standIn(number: bigint | `${number}`): number {
  const digits = formatter(Intl.NumberFormat, "en-US", { useGrouping: false, signDisplay: "never" }).format(number);
  const [whole = "", fraction = ""] = digits.split(".");
  return Number(`${whole.length > 9 ? `1${whole.slice(-9)}` : whole}.${fraction}`);
}
