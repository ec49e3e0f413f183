import { describeType } from "../errors/errors.js";
import { BoundedCache } from "../support/bounded-cache.js";
import { type BuiltIn, inputText, noArgument, unlessNull } from "./filter.js";

// Making a formatter takes a hundred times as long as using one.
const formatters = new BoundedCache<unknown>(256);

function cached<Options, Formatter>(
  Kind: new (locale: string, options: Options) => Formatter,
  locale: string,
  options: Options,
): Formatter {
  return formatters.get(
    `${Kind.name} ${locale} ${JSON.stringify(options)}`,
    () => new Kind(locale, options),
  ) as Formatter;
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,2})?$/i;

// A decimal string, as databases give money, is formatted exactly and never rounded to a double.
function inputNumber(value: unknown): number | bigint | `${number}` {
  if (typeof value === "bigint" || (typeof value === "number" && Number.isFinite(value))) return value;
  if (typeof value === "string" && DECIMAL.test(value.trim()) && Number.isFinite(Number(value)))
    return value as `${number}`;
  throw new TypeError(`it is ${describeType(value)} that is not a finite number.`);
}

function numberFilter(options: Intl.NumberFormatOptions, locale: string): (value: unknown) => unknown {
  const format = cached(Intl.NumberFormat, locale, options);
  return unlessNull((value) => format.format(inputNumber(value)));
}

const STYLES = ["short", "medium", "long", "full"] as const;
const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i;
const TIME_OF_DAY = /^\d\d:\d\d(?::\d\d(?:\.\d+)?)?$/;

/** A moment, and whether it is a reading of the calendar or clock that no time zone may shift. */
function inputMoment(value: unknown, part: "dateStyle" | "timeStyle"): [moment: Date, isWallClock: boolean] {
  if (value instanceof Date || typeof value === "number") return [validDate(new Date(value)), false];
  if (typeof value !== "string") throw new TypeError(`it is ${describeType(value)}, not a date.`);
  const match = ISO_MOMENT.exec(part === "timeStyle" && TIME_OF_DAY.test(value) ? `1970-01-01T${value}` : value);
  if (match === null) throw new TypeError("it is text that is not an ISO 8601 date, such as 2031-03-04.");
  const [, day, time = "00:00", zone] = match;
  // Date would quietly turn 30 February into 2 March.
  if (
    !validDate(new Date(`${day}T00:00Z`))
      .toISOString()
      .startsWith(`${day}`)
  )
    throw new RangeError("there is no such day.");
  return [validDate(new Date(`${day}T${time}${zone ?? "Z"}`)), zone === undefined];
}

function validDate(date: Date): Date {
  if (Number.isNaN(date.getTime())) throw new RangeError("it is not a valid date.");
  return date;
}

function momentFilter(part: "dateStyle" | "timeStyle", defaultStyle: string): BuiltIn {
  return (argument, { locale, timeZone }) => {
    const style = STYLES.find((known) => known === (argument ?? defaultStyle));
    if (style === undefined) throw new TypeError(`its style is one of ${STYLES.join(", ")}.`);
    const inZone = cached(Intl.DateTimeFormat, locale, { [part]: style, timeZone });
    const unshifted = cached(Intl.DateTimeFormat, locale, { [part]: style, timeZone: "UTC" });
    return unlessNull((value) => {
      const [moment, isWallClock] = inputMoment(value, part);
      return (isWallClock ? unshifted : inZone).format(moment);
    });
  };
}

function nameFilter(type: "region" | "language", example: string): BuiltIn {
  return (argument, { locale }) => {
    noArgument(argument);
    const names = cached<Intl.DisplayNamesOptions, Intl.DisplayNames>(Intl.DisplayNames, locale, {
      type,
      fallback: "none",
    });
    return unlessNull((value) => {
      const code = inputText(value);
      const name = displayName(names, type === "region" ? code.toUpperCase() : code.replaceAll("_", "-"));
      if (name === undefined) throw new RangeError(`it is not a known code, such as "${example}".`);
      return name;
    });
  };
}

function displayName(names: Intl.DisplayNames, code: string): string | undefined {
  try {
    return names.of(code);
  } catch {
    return undefined;
  }
}

/** The built-in filters that format for the builder's locale. */
export const INTL_FILTERS: Readonly<Record<string, BuiltIn>> = {
  number: (decimals, { locale }) => {
    if (decimals === undefined) return numberFilter({}, locale);
    if (!/^(1?\d|20)$/.test(decimals)) throw new TypeError("its argument is a count of decimals, as in number:2.");
    return numberFilter({ minimumFractionDigits: Number(decimals), maximumFractionDigits: Number(decimals) }, locale);
  },
  currency: (currency, { locale }) => {
    if (!/^[a-z]{3}$/i.test(currency ?? "")) throw new TypeError("it needs a three-letter code, as in currency:EUR.");
    return numberFilter({ style: "currency", currency }, locale);
  },
  date: momentFilter("dateStyle", "medium"),
  time: momentFilter("timeStyle", "short"),
  country: nameFilter("region", "DE"),
  language: nameFilter("language", "de"),
};
