import { formatter } from "../data/formatters.js";
import {
  type Field,
  isoDay,
  isoTime,
  isTimeZone,
  MINUTE,
  type Moment,
  momentOf,
  offsetAt,
  timeToShow,
  wallClock,
} from "../data/moments.js";
import { describeValue } from "../data/text.js";
import { type BuiltIn, type Family, type FilterSettings, textOf } from "./filter.js";
import { relativeText } from "./relative.js";
import { skeletonOptions } from "./skeleton.js";
import { offsetText, strftime } from "./strftime.js";

type Options = Intl.DateTimeFormatOptions;
type Format = (value: unknown) => string;

const STYLES = ["short", "medium", "long", "full"];

const SHOWN_BY: readonly (readonly [Field, readonly (keyof Options)[]])[] = [
  ["year", ["dateStyle", "era", "year", "weekday"]],
  ["month", ["dateStyle", "month"]],
  ["day", ["dateStyle", "day", "weekday"]],
  ["time", ["timeStyle", "dayPeriod", "hour", "minute", "second", "fractionalSecondDigits"]],
];

function fieldsShown(options: Options): Field[] {
  return SHOWN_BY.filter(([, keys]) => keys.some((key) => key in options)).map(([field]) => field);
}

function inputMoment(value: unknown, needs: readonly Field[]): Moment {
  const moment = momentOf(value);
  if (moment === undefined) {
    if (typeof value !== "string") throw new TypeError(`it is ${describeValue(value)}, not a valid date.`);
    throw new TypeError("it is text that is not a real ISO 8601 date, such as 2031-03-04.");
  }
  for (const field of needs) if (!moment.fields.includes(field)) throw new TypeError(`it has no ${field} to show.`);
  return moment;
}

function formatWith(options: Options, { locale, timeZone }: FilterSettings): Format {
  const needs = fieldsShown(options);
  const inZone = formatter(Intl.DateTimeFormat, locale, { ...options, timeZone });
  // A time with no zone is not shifted, and names none, as the two long styles would.
  const timeStyle = options.timeStyle === "long" || options.timeStyle === "full" ? "medium" : options.timeStyle;
  const unzoned = { ...options, timeStyle, timeZoneName: undefined, timeZone: "UTC" };
  const asWritten = formatter(Intl.DateTimeFormat, locale, unzoned);
  return (value) => {
    const instant = value instanceof Date ? value.getTime() : Number.NaN;
    if (!Number.isNaN(instant)) return inZone.format(instant);
    const moment = inputMoment(value, needs);
    return (moment.hasZone ? inZone : asWritten).format(timeToShow(moment));
  };
}

/** What one of the filters makes of the name of a style; `undefined` for any other. `zone` is the value's own, if any. */
type NamedFormat = (style: string, settings: FilterSettings, zone: string | null) => Format | undefined;

function momentFilter(names: string, usual: string, example: string, named: NamedFormat): BuiltIn {
  return {
    argument: { is: `one of ${STYLES.join(", ")}${names}, a skeleton, or a format with strftime's %`, example },
    second: { is: "a time zone", example: "'long', 'Asia/Tokyo'" },
    prepare(argument, shared, givenZone) {
      const style = textOf(argument ?? usual) ?? "";
      const zone = textOf(givenZone ?? "");
      if (zone === undefined || (zone !== "" && !isTimeZone(zone))) return undefined;
      const settings = zone === "" ? shared : { ...shared, timeZone: zone };
      return named(style, settings, zone || null) ?? spelledFormat(style, settings);
    },
  };
}

function spelledFormat(style: string, settings: FilterSettings): Format | undefined {
  if (!style.includes("%")) {
    const options = skeletonOptions(style);
    return options && formatWith(options, settings);
  }
  const { needs, write } = strftime(style, settings);
  return (value) => write(inputMoment(value, needs));
}

function partFormat(part: keyof Options, iso: (reading: number) => string): NamedFormat {
  const needs = fieldsShown({ [part]: "short" });
  return (style, settings) => {
    if (style === "iso") return (value) => iso(wallClock(inputMoment(value, needs), settings.timeZone));
    return STYLES.includes(style) ? formatWith({ [part]: style }, settings) : undefined;
  };
}

const WHOLE_DATE: readonly Field[] = ["year", "month", "day"];

const dateAndTime: NamedFormat = (style, settings, zone) => {
  if (STYLES.includes(style)) return formatWith({ dateStyle: style as "long", timeStyle: "short" }, settings);
  if (style !== "iso" && style !== "rfc822") return undefined;
  return (value) => {
    const moment = inputMoment(value, WHOLE_DATE);
    // A day with no zone keeps its date, which it might not in UTC.
    return timestamp(style, moment, zone ?? (moment.hasZone ? "UTC" : settings.timeZone));
  };
};

// Both standards have offsets of whole minutes, whereas local mean times before 1900 have seconds.
function timestamp(style: "iso" | "rfc822", moment: Moment, timeZone: string): string {
  const offset = Math.trunc(offsetAt(moment, timeZone) / MINUTE) * MINUTE;
  const reading = moment.hasZone ? moment.time + offset : moment.time;
  if (style === "rfc822") return new Date(reading).toUTCString().replace("GMT", offsetText(offset, ""));
  return `${isoDay(reading)}T${wholeSeconds(reading)}${offset === 0 ? "Z" : offsetText(offset, ":")}`;
}

function wholeSeconds(reading: number): string {
  return isoTime(reading).slice(0, "00:00:00".length);
}

// A day with no time is read as its midnight, but is not "15 hours ago" in the afternoon.
function hasClock(value: unknown, { hasZone }: Moment): boolean {
  return hasZone || textOf(value)?.includes(":") === true;
}

const RELATIVE: BuiltIn = {
  argument: { is: "the date to count from", example: "2031-03-04", isRequired: true },
  prepare(argument, settings) {
    const now = momentOf(argument);
    if (now === undefined || !WHOLE_DATE.every((field) => now.fields.includes(field))) return undefined;
    return (value) => {
      const then = inputMoment(value, WHOLE_DATE);
      return relativeText(then, now, hasClock(value, then) && hasClock(argument, now), settings);
    };
  },
};

/** The filter `date`. */
export const DATE: BuiltIn = momentFilter(" and iso", "medium", "yMMMd", partFormat("dateStyle", isoDay));

/** The built-in filters that write a date or a time, for the builder's locale and time zone. */
export const DATE_FILTERS: Family = {
  date: DATE,
  time: momentFilter(" and iso", "short", "Hm", partFormat("timeStyle", wholeSeconds)),
  datetime: momentFilter(", iso and rfc822", "medium", "iso", dateAndTime),
  relative: RELATIVE,
};
