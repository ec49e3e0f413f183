import { BoundedCache } from "../support/bounded-cache.js";
import { rememberingSmallNumbers } from "../support/small-numbers.js";
import { type BuiltIn, countBetween, type Family, inputNumber, textOf } from "./filter.js";

type Format = (value: unknown) => string;

// Tags share a format and what it remembers. One whose currency comes from data looks it up for each value.
const formats = new BoundedCache<Format>(256);

function formatWith(options: Intl.NumberFormatOptions, locale: string): Format {
  return formats.get(`${locale} ${options.style} ${options.currency} ${options.maximumFractionDigits}`, () => {
    // "negative" gives no sign to an amount that rounds to zero.
    const { format } = new Intl.NumberFormat(locale, { ...options, signDisplay: "negative" });
    return rememberingSmallNumbers((value) => format(inputNumber(value)));
  });
}

const DECIMALS = "a count of decimals up to 20";

function formatWithDecimals(options: Intl.NumberFormatOptions, count: unknown, locale: string): Format | undefined {
  if (count === undefined || count === null) return formatWith(options, locale);
  const decimals = countBetween(count, 0, 20);
  if (decimals === undefined) return undefined;
  return formatWith({ ...options, minimumFractionDigits: decimals, maximumFractionDigits: decimals }, locale);
}

function withDecimals(style: "decimal" | "percent"): BuiltIn {
  return {
    argument: { is: DECIMALS, example: "2" },
    prepare: (decimals, { locale }) => formatWithDecimals({ style }, decimals, locale),
  };
}

/** The built-in filters that write a number for the builder's locale. */
export const NUMBER_FILTERS: Family = {
  number: withDecimals("decimal"),
  percent: withDecimals("percent"),
  currency: {
    argument: { is: "a three-letter code", example: "EUR", isRequired: true },
    second: { is: DECIMALS, example: "'EUR', 0" },
    prepare(argument, { locale }, decimals) {
      const currency = textOf(argument) ?? "";
      return /^[a-z]{3}$/i.test(currency)
        ? formatWithDecimals({ style: "currency", currency }, decimals, locale)
        : undefined;
    },
  },
};
