// How far a date is from another, in words.
import { formatter } from "../data/formatters.js";
import { DAY, MINUTE, type Moment, wallClock } from "../data/moments.js";
import type { FilterSettings } from "./filter.js";

type Distance = readonly [count: number, unit: Intl.RelativeTimeFormatUnit];

const SECOND = 1000;
const HOUR = 60 * MINUTE;

/** The distance in its largest whole unit, such as "3 days ago". Without `hasClock`, the smallest unit is a day. */
export function relativeText(then: Moment, now: Moment, hasClock: boolean, settings: FilterSettings): string {
  const [from, to] = [wallClock(now, settings.timeZone), wallClock(then, settings.timeZone)];
  const elapsed = then.hasZone && now.hasZone ? then.time - now.time : to - from;
  const [count, unit] = hasClock && Math.abs(elapsed) < DAY ? onClock(elapsed) : onCalendar(from, to);
  // "Yesterday" is true of one calendar day back, but "last month" need not be true of one whole month back.
  const numeric = unit === "day" || count === 0 ? "auto" : "always";
  return formatter(Intl.RelativeTimeFormat, settings.locale, { numeric }).format(count, unit);
}

function onClock(elapsed: number): Distance {
  if (Math.abs(elapsed) < MINUTE) return [Math.trunc(elapsed / SECOND), "second"];
  return Math.abs(elapsed) < HOUR ? [Math.trunc(elapsed / MINUTE), "minute"] : [Math.trunc(elapsed / HOUR), "hour"];
}

function onCalendar(from: number, to: number): Distance {
  const days = Math.floor(to / DAY) - Math.floor(from / DAY);
  if (Math.abs(days) < 7) return [days, "day"];
  const months = days < 0 ? -wholeMonths(new Date(to), new Date(from)) : wholeMonths(new Date(from), new Date(to));
  if (months === 0) return [Math.trunc(days / 7), "week"];
  return Math.abs(months) < 12 ? [months, "month"] : [Math.trunc(months / 12), "year"];
}

function wholeMonths(earlier: Date, later: Date): number {
  const months = (later.getUTCFullYear() - earlier.getUTCFullYear()) * 12 + later.getUTCMonth() - earlier.getUTCMonth();
  return later.getUTCDate() < earlier.getUTCDate() ? months - 1 : months;
}
