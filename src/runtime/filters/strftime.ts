// Formats such as %Y/%m/%d: https://pubs.opengroup.org/onlinepubs/9799919799/functions/strftime.html, with GNU's flags.
import { formatter } from "../data/formatters.js";
import { DAY, type Field, isoWeek, MINUTE, type Moment, offsetAt, wallClock } from "../data/moments.js";
import type { FilterSettings } from "./filter.js";

type Options = Intl.DateTimeFormatOptions;

/** A moment as a format sees it. */
interface Reading {
  readonly moment: Moment;
  /** Its UTC fields are what the clocks of the zone show. */
  readonly clock: Date;
}

type Writer = (reading: Reading) => string;

/** A conversion that gives a number, with the width and the character that pad it. */
type Count = readonly [of: (clock: Date) => number, width: number, padding?: string];

const CONVERSION = /%([-_0^]*)(\d?)[EO]?(:z|.?)/gsu;

const SHORTHANDS: Readonly<Record<string, string>> = {
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
};

const CHARACTERS: Readonly<Record<string, string>> = { "%": "%", n: "\n", t: "\t" };

const CONVERSIONS_BY_FIELD: readonly (readonly [Field, string])[] = [
  ["year", "aAcCDFgGjsuUVwWxyY"],
  ["month", "bBhm"],
  ["day", "aAcdDeFgGjsuUVwWx"],
  ["time", "cHIklLMNpPrRSTX"],
];

const dayOfYear = (clock: Date): number => (clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / DAY;
const daysSinceMonday = (clock: Date): number => (clock.getUTCDay() + 6) % 7;
const hourOfTwelve = (clock: Date): number => clock.getUTCHours() % 12 || 12;
const yearOfWeek = (clock: Date): number => Number.parseInt(isoWeek(clock.getTime()), 10);

const COUNTS: Readonly<Record<string, Count>> = {
  C: [(clock) => Math.floor(clock.getUTCFullYear() / 100), 2],
  Y: [(clock) => clock.getUTCFullYear(), 4],
  y: [(clock) => Math.abs(clock.getUTCFullYear() % 100), 2],
  G: [yearOfWeek, 4],
  g: [(clock) => Math.abs(yearOfWeek(clock) % 100), 2],
  m: [(clock) => clock.getUTCMonth() + 1, 2],
  U: [(clock) => Math.floor((dayOfYear(clock) + 7 - clock.getUTCDay()) / 7), 2],
  W: [(clock) => Math.floor((dayOfYear(clock) + 7 - daysSinceMonday(clock)) / 7), 2],
  V: [(clock) => Number(isoWeek(clock.getTime()).slice(-2)), 2],
  j: [(clock) => dayOfYear(clock) + 1, 3],
  d: [(clock) => clock.getUTCDate(), 2],
  e: [(clock) => clock.getUTCDate(), 2, " "],
  u: [(clock) => daysSinceMonday(clock) + 1, 1],
  w: [(clock) => clock.getUTCDay(), 1],
  H: [(clock) => clock.getUTCHours(), 2],
  k: [(clock) => clock.getUTCHours(), 2, " "],
  I: [hourOfTwelve, 2],
  l: [hourOfTwelve, 2, " "],
  M: [(clock) => clock.getUTCMinutes(), 2],
  S: [(clock) => clock.getUTCSeconds(), 2],
  L: [(clock) => clock.getUTCMilliseconds(), 3],
};

const IN_LOCALE: Readonly<Record<string, Options>> = {
  a: { weekday: "short" },
  A: { weekday: "long" },
  b: { month: "short" },
  h: { month: "short" },
  B: { month: "long" },
  c: { dateStyle: "medium", timeStyle: "medium" },
  x: { dateStyle: "short" },
  X: { timeStyle: "medium" },
};

/** A format that is ready for use. */
interface Strftime {
  /** The fields that a value must have. */
  readonly needs: readonly Field[];
  readonly write: (moment: Moment) => string;
}

/** Reads a format. Throws for a conversion that it does not know. */
export function strftime(format: string, settings: FilterSettings): Strftime {
  const letters = Array.from(format.matchAll(CONVERSION), (match) => match[3] as string);
  const needs = CONVERSIONS_BY_FIELD.filter(([, known]) => letters.some((letter) => known.includes(letter)));
  const write = formatWriter(format, settings, letters.includes("d") || letters.includes("e"));
  return {
    needs: needs.map(([field]) => field),
    write: (moment) => write({ moment, clock: new Date(wallClock(moment, settings.timeZone)) }),
  };
}

function formatWriter(format: string, settings: FilterSettings, hasDay: boolean): Writer {
  const writers = new Map<string, Writer>();
  for (const [written, flags = "", width = "", letter = ""] of format.matchAll(CONVERSION)) {
    const count = COUNTS[letter];
    const write = count === undefined ? textWriter(letter, width, settings, hasDay) : countWriter(count, flags, width);
    if (write === undefined) throw new TypeError(`strftime has no "${written}". Write %% for a percent sign.`);
    writers.set(written, flags.includes("^") ? (reading) => write(reading).toLocaleUpperCase(settings.locale) : write);
  }
  return (reading) => format.replace(CONVERSION, (written) => (writers.get(written) as Writer)(reading));
}

function countWriter([of, usualWidth, usualPadding = "0"]: Count, flags: string, width: string): Writer {
  const length = flags.includes("-") ? 0 : Number(width || usualWidth);
  const padding = flags.includes("_") ? " " : flags.includes("0") ? "0" : usualPadding;
  return ({ clock }) => {
    const count = of(clock);
    return count < 0 ? `${count}` : `${count}`.padStart(length, padding);
  };
}

function textWriter(letter: string, width: string, settings: FilterSettings, hasDay: boolean): Writer | undefined {
  const { locale, timeZone } = settings;
  const instantOf = ({ moment, clock }: Reading): number => clock.getTime() - offsetAt(moment, timeZone);
  const dayPeriod: Writer = ({ clock }) =>
    partOf(western(locale, { hour: "numeric", hour12: true }), clock, "dayPeriod");
  switch (letter) {
    case "N":
      return ({ clock }) =>
        `${clock.getUTCMilliseconds()}`
          .padStart(3, "0")
          .padEnd(9, "0")
          .slice(0, Number(width || 9));
    case "p":
      return dayPeriod;
    case "P":
      return (reading) => dayPeriod(reading).toLocaleLowerCase(locale);
    case "s":
      return (reading) => `${Math.floor(instantOf(reading) / 1000)}`;
    case "z":
    case ":z":
      return ({ moment }) => offsetText(offsetAt(moment, timeZone), letter === "z" ? "" : ":");
    case "Z":
      return (reading) =>
        partOf(western(locale, { timeZone, timeZoneName: "short" }), instantOf(reading), "timeZoneName");
  }
  const [character, shorthand, options] = [CHARACTERS[letter], SHORTHANDS[letter], IN_LOCALE[letter]];
  if (character !== undefined) return () => character;
  return shorthand === undefined
    ? options && localeWriter(options, locale, hasDay)
    : formatWriter(shorthand, settings, hasDay);
}

function localeWriter(options: Options, locale: string, hasDay: boolean): Writer {
  const alone = western(locale, options);
  if (options.month === undefined || !hasDay) return ({ clock }) => alone.format(clock);
  // Beside a day, Polish and Russian inflect the month. Japanese has only its number there.
  const withDay = western(locale, { ...options, day: "numeric" });
  return ({ clock }) => {
    const name = partOf(withDay, clock, "month");
    return /\p{L}/u.test(name) ? name : alone.format(clock);
  };
}

function western(locale: string, options: Options): Intl.DateTimeFormat {
  return formatter(Intl.DateTimeFormat, locale, {
    timeZone: "UTC",
    ...options,
    calendar: "gregory",
    numberingSystem: "latn",
  });
}

function partOf(format: Intl.DateTimeFormat, time: Date | number, type: Intl.DateTimeFormatPartTypes): string {
  return format.formatToParts(time).find((part) => part.type === type)?.value ?? "";
}

/** An offset from UTC in hours and minutes, with a separator between them: `+05:30`. */
export function offsetText(offset: number, separator: string): string {
  const minutes = Math.trunc(Math.abs(offset) / MINUTE);
  const digits = [Math.trunc(minutes / 60), minutes % 60].map((count) => `${count}`.padStart(2, "0"));
  return `${offset < 0 ? "-" : "+"}${digits.join(separator)}`;
}
