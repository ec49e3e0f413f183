// Dates and times, from every form that data has them in.
import { BoundedCache } from "../support/bounded-cache.js";
import { instantOf, tagOf } from "./kinds.js";
import { scalarText } from "./text.js";

/** A part of the calendar that a value may not have. A day with no time of day is at its midnight. */
export type Field = "year" | "month" | "day" | "time";

/** A date, a time, or both. */
export interface Moment {
  /** Milliseconds since 1970. Without a zone, the reading of the calendar and clock as if it were in UTC. */
  readonly time: number;
  /** Whether it is one instant everywhere. If not, no time zone may shift it. */
  readonly hasZone: boolean;
  readonly fields: readonly Field[];
}

const EVERY_FIELD: readonly Field[] = ["year", "month", "day", "time"];

/** The milliseconds of a minute. */
export const MINUTE = 60_000;

/** The milliseconds of a day. */
export const DAY = 86_400_000;

// ISO 8601, with the space and short offset of SQL and the bracketed notes of RFC 9557.
const DATE_AND_TIME =
  /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|([+-]\d\d)(?::?(\d\d))?)?)?(\[.+\])?$/i;
const TIME_OF_DAY = /^\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?$/i;

/** Reads a `Date`, milliseconds, ISO text, or a value of Day.js, Luxon or Temporal; `undefined` if it is no valid date. */
export function momentOf(value: unknown): Moment | undefined {
  if (typeof value === "string") return parseMoment(value);
  if (typeof value === "number") return moment(new Date(value).getTime(), true, EVERY_FIELD);
  if (typeof value !== "object" || value === null) return undefined;
  const instant = instantOf(value);
  if (instant !== undefined) return moment(instant, true, EVERY_FIELD);
  const text = scalarText(value);
  if (text === undefined) return undefined;
  const tag = tagOf(value);
  // In a calendar other than ISO's these two are written as a whole date, whose other fields mean nothing.
  if (tag === "Temporal.PlainMonthDay") return unzoned(`1972-${text}T00:00`, ["month", "day"]);
  return tag === "Temporal.PlainYearMonth" && text.includes("[") ? undefined : parseMoment(text);
}

function parseMoment(text: string): Moment | undefined {
  if (TIME_OF_DAY.test(text)) {
    const onFirstDay = parseMoment(`1970-01-01T${text}`);
    return onFirstDay && { ...onFirstDay, fields: ["time"] };
  }
  if (/^\d{4}-\d\d$/.test(text)) return unzoned(`${text}-01T00:00`, ["year", "month"]);
  const [, day, clock = "00:00", zone, hours = "+00", minutes = "00", notes] = DATE_AND_TIME.exec(text) ?? [];
  // Date would quietly turn 30 February into 2 March.
  if (day === undefined || new Date(`${day}T00:00Z`).getUTCDate() !== Number(day.slice(-2))) return undefined;
  if (zone === undefined && notes !== undefined && !notes.startsWith("[u-ca=")) return undefined;
  return moment(Date.parse(`${day}T${clock}${hours}:${minutes}`), zone !== undefined, EVERY_FIELD);
}

function unzoned(text: string, fields: readonly Field[]): Moment | undefined {
  return /^[\d:.T-]+$/.test(text) ? moment(Date.parse(`${text}Z`), false, fields) : undefined;
}

function moment(time: number, hasZone: boolean, fields: readonly Field[]): Moment | undefined {
  return Number.isNaN(time) ? undefined : { time, hasZone, fields };
}

/** The time at which to show a moment. A time of day with an offset is taken today, as Postgres does, for summer time. */
export function timeToShow({ time, hasZone, fields }: Moment): number {
  return hasZone && !fields.includes("day") ? time + Math.floor(Date.now() / DAY) * DAY : time;
}

/** What calendars and clocks in a zone read at a moment, as milliseconds in UTC. */
export function wallClock(moment: Moment, timeZone: string): number {
  if (!moment.hasZone) return moment.time;
  const reading = readingAt(timeToShow(moment), timeZone);
  return moment.fields.includes("day") ? reading : reading % DAY;
}

const offsetFormats = new BoundedCache<Intl.DateTimeFormat>(64);

function offsetFormatFor(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
}

function readingAt(time: number, timeZone: string): number {
  if (timeZone === "UTC") return time;
  const named = offsetFormats.get(timeZone, offsetFormatFor).format(time);
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+−-])(\d\d):(\d\d)(?::(\d\d))?/.exec(named) ?? [];
  const offset = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return sign === "+" ? time + offset : time - offset;
}

/** How many milliseconds the clocks of a zone are ahead of UTC at a moment. One with no zone is read on those clocks. */
export function offsetAt(moment: Moment, timeZone: string): number {
  const offsetOf = (time: number): number => readingAt(time, timeZone) - time;
  if (moment.hasZone) return offsetOf(timeToShow(moment));
  // Where the clocks change, a reading that comes twice or never gets the earlier offset, as in Date and Temporal.
  const [before, after] = [offsetOf(moment.time - DAY), offsetOf(moment.time + DAY)];
  return offsetOf(moment.time - before) !== before && offsetOf(moment.time - after) === after ? after : before;
}

/** Whether `Intl` knows a time zone. */
export function isTimeZone(name: string): boolean {
  try {
    offsetFormats.get(name, offsetFormatFor);
    return true;
  } catch {
    return false;
  }
}

/** The day of a {@link wallClock} reading: `2031-03-04`. */
export function isoDay(reading: number): string {
  return new Date(reading).toISOString().slice(0, -"T00:00:00.000Z".length);
}

/** The time of a {@link wallClock} reading: `10:00:00.000`. */
export function isoTime(reading: number): string {
  return new Date(reading).toISOString().slice(-"00:00:00.000Z".length, -1);
}

function shortTime(reading: number): string {
  return isoTime(reading).replace(/(?::00)?\.000$/, "");
}

/** The week of a {@link wallClock} reading: `2031-W10`. A week belongs to the year that has its Thursday. */
export function isoWeek(reading: number): string {
  const thursday = reading + (4 - (new Date(reading).getUTCDay() || 7)) * DAY;
  const newYear = new Date(thursday).setUTCMonth(0, 1);
  const week = Math.floor((thursday - newYear) / (7 * DAY)) + 1;
  return `${isoDay(thursday).slice(0, -"-01-01".length)}-W${String(week).padStart(2, "0")}`;
}

type InputFormat = readonly [submitted: RegExp, needs: readonly Field[], write: (reading: number) => string];

// https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#dates-and-times
const INPUT_FORMATS = new Map<string, InputFormat>([
  ["date", [/^\d{4,}-\d\d-\d\d$/, ["year", "day"], isoDay]],
  ["month", [/^\d{4,}-\d\d$/, ["year"], (reading) => isoDay(reading).slice(0, -"-01".length)]],
  ["week", [/^\d{4,}-W\d\d$/, ["year", "day"], isoWeek]],
  ["time", [/^\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?$/, ["time"], shortTime]],
  [
    "datetime-local",
    [
      /^\d{4,}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?$/,
      EVERY_FIELD,
      (reading) => `${isoDay(reading)}T${shortTime(reading)}`,
    ],
  ],
]);

/** Whether an `<input>` of that type, in lower case, holds a date or a time. */
export function takesDates(type: string): boolean {
  return INPUT_FORMATS.has(type);
}

/**
 * A date as the value of an `<input>` of that type, read in that zone and cut to `precision` milliseconds.
 * Text that such an input submits stays as it is.
 * `undefined` if the type takes no dates, or the value is no date or lacks a part that the type needs.
 */
export function dateForInput(value: unknown, type: string, timeZone: string, precision: number): string | undefined {
  const format = INPUT_FORMATS.get(type);
  if (format === undefined) return undefined;
  const [submitted, needs, write] = format;
  if (typeof value === "string" && submitted.test(value)) return value;
  const given = momentOf(value);
  if (given === undefined || !needs.every((field) => given.fields.includes(field))) return undefined;
  // HTML writes a year past 9999 with no sign.
  return write(Math.floor(wallClock(given, timeZone) / precision) * precision).replace(/^\+0*/, "");
}
