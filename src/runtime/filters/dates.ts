import { formatter } from "../data/formatters.js";
import { type Field, isoDay, isoTime, type Moment, momentOf, timeToShow, wallClock } from "../data/moments.js";
import { describeValue } from "../data/text.js";
import { type BuiltIn, type Family, type FilterSettings, textOf } from "./filter.js";
import { relativeText } from "./relative.js";
import { skeletonOptions } from "./skeleton.js";

type Options = Intl.DateTimeFormatOptions;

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

function formatWith(options: Options, { locale, timeZone }: FilterSettings): (value: unknown) => string {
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

function momentFilter(part: keyof Options, usual: string, example: string, iso: (reading: number) => string): BuiltIn {
  const isoNeeds = fieldsShown({ [part]: usual });
  return {
    argument: { is: `one of ${STYLES.join(", ")} and iso, or a skeleton`, example },
    prepare(argument, settings) {
      const style = textOf(argument ?? usual) ?? "";
      if (style === "iso") return (value) => iso(wallClock(inputMoment(value, isoNeeds), settings.timeZone));
      const options = STYLES.includes(style) ? { [part]: style } : skeletonOptions(style);
      return options === undefined ? undefined : formatWith(options, settings);
    },
  };
}

const WHOLE_DATE: readonly Field[] = ["year", "month", "day"];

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

/** The built-in filters that write a date or a time, for the builder's locale and time zone. */
export const DATE_FILTERS: Family = {
  date: momentFilter("dateStyle", "medium", "yMMMd", isoDay),
  time: momentFilter("timeStyle", "short", "Hm", (reading) => isoTime(reading).slice(0, "00:00:00".length)),
  relative: RELATIVE,
};
