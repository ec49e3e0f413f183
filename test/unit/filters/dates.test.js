import dayjs from "dayjs";
import fc from "fast-check";
import { DateTime } from "luxon";
import { Temporal } from "temporal-polyfill";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { filtered } from "../../support/ways.js";

const TOKYO = { timeZone: "Asia/Tokyo" };
const AT = "2031-03-04T20:00:00Z";
const isoOf = (v, options) => `${filtered("date:iso", v, options)} ${filtered("time:iso", v, options)}`;

test.each([
  [new Date(AT)],
  [Date.parse(AT)],
  [AT],
  ["2031-03-04 20:00:00+00"],
  ["2031-03-04 15:00:00.123456-05"],
  ["2031-03-05 01:30:00 +0530"],
  ["2031-03-04 20:00:00 UTC"],
  ["2031-03-04T21:00:00+01:00[Europe/Berlin]"],
  [dayjs(AT)],
  [DateTime.fromISO(AT, { zone: "America/Lima" })],
  [Temporal.Instant.from(AT)],
  [Temporal.Instant.from(AT).toZonedDateTimeISO("Europe/Berlin")],
])("%o is shown in the builder's zone", (v) => {
  expect(isoOf(v, TOKYO)).toBe("2031-03-05 05:00:00");
  expect(filtered("date:long", v, TOKYO)).toBe("March 5, 2031");
  expect(filtered("time:long", v, TOKYO)).toBe("5:00:00 AM GMT+9");
});

test.each([["2031-03-04 20:00"], [Temporal.PlainDateTime.from("2031-03-04T20:00")]])("%o is given no zone", (v) => {
  expect(isoOf(v, TOKYO)).toBe("2031-03-04 20:00:00");
  expect(filtered("time:full", v, TOKYO)).toBe("8:00:00 PM");
  expect(filtered("time:Hmz", v, TOKYO)).toBe("20:00");
});

test("iso agrees with Temporal in any zone and year", () => {
  const zones = fc.constantFrom("America/St_Johns", "Europe/Berlin", "Asia/Kathmandu", "Pacific/Apia");
  const dates = fc.date({ min: new Date("1880-01-01"), max: new Date("2100-01-01"), noInvalidDate: true });
  const agrees = fc.property(zones, dates, (timeZone, date) => {
    const there = Temporal.Instant.from(date.toISOString()).toZonedDateTimeISO(timeZone);
    expect(isoOf(date, { timeZone })).toBe(there.toString().slice(0, 19).replace("T", " "));
  });
  fc.assert(agrees, { seed: 1, numRuns: 100 });
});

test.each([
  ["date:yMMMd", AT, "Mar 4, 2031"],
  ["date:yMMMMEEEEd", AT, "Tuesday, March 4, 2031"],
  ["date:yyMMdd", AT, "03/04/31"],
  ["date:MMMdjm", AT, "Mar 4, 8:00 PM"],
  ["time:Hms", AT, "20:00:00"],
  ["time:hmaz", AT, "8:00 PM UTC"],
  ["date", Temporal.PlainDate.from("2031-03-04"), "Mar 4, 2031"],
  ["date", "2031-03-04[u-ca=hebrew]", "Mar 4, 2031"],
  ["time", Temporal.PlainTime.from("20:00"), "8:00 PM"],
  ["date:yMMM", Temporal.PlainYearMonth.from("2031-03"), "Mar 2031"],
  ["date:MMMd", Temporal.PlainMonthDay.from("02-29"), "Feb 29"],
])("%s of %o", (filter, v, expected) => {
  expect(filtered(filter, v)).toBe(expected);
});

test.each([
  ["date", "2031-02-30"],
  ["date", "2031-03-04 25:00"],
  ["date", "4 March 2031"],
  ["date", dayjs("never")],
  ["date", DateTime.fromISO("never")],
  ["date", Temporal.Duration.from("P1D")],
  ["date", { epochMilliseconds: 0, isLuxonDateTime: true }],
  ["date:iso", "20:00"],
  ["date", Temporal.PlainYearMonth.from("2031-03")],
  ["date:MMMEd", Temporal.PlainMonthDay.from("03-04")],
  ["time", "2031-03"],
])("%s refuses %o, and invents nothing", (filter, v) => {
  failure("bad-value", () => filtered(filter, v));
});

describe("relative", () => {
  test.each([
    [AT, "now"],
    ["2031-03-04T19:59:01Z", "59 seconds ago"],
    [Date.parse("2031-03-04T20:59:59Z"), "in 59 minutes"],
    [dayjs("2031-03-03T20:00:01Z"), "23 hours ago"],
    ["2031-03-03T10:00:00Z", "yesterday"],
    ["2031-03-02T23:00:00Z", "2 days ago"],
    ["2031-03-04", "today"],
    [Temporal.PlainDate.from("2031-03-05"), "tomorrow"],
    ["2031-02-05", "3 weeks ago"],
    ["2031-02-04", "1 month ago"],
    ["2032-03-03", "in 11 months"],
    ["2029-03-04", "2 years ago"],
    [null, ""],
  ])("%o is %s", (v, expected) => {
    expect(filtered("relative(now)", v, {}, { now: new Date(AT) })).toBe(expected);
  });

  test("counts days in the builder's zone, and writes its language", () => {
    expect(filtered("relative(now)", "2031-03-04", { ...TOKYO, locale: "de" }, { now: AT })).toBe("gestern");
  });

  test.each([
    ["20:00", AT],
    ["2031-03", AT],
    [AT, "soon"],
    [AT, null],
  ])("refuses %o from %o", (v, now) => {
    failure("bad-value", () => filtered("relative(now)", v, {}, { now }));
  });
});

describe("a time of day with an offset", () => {
  const shown = (source, at, timeZone) => t(source, { timeZone, locale: "de" }).render({ at });

  test.each([
    ["10:00:00+02", "08:00:00"],
    ["10:00:00.123456-03:30", "13:30:00"],
    ["01:00+0200", "23:00:00"],
    ["10:00:00Z", "10:00:00"],
  ])("%s is shown in the builder's zone", (at, inUTC) => {
    expect(shown('<p sub="{at | time:iso} {at | time:medium}"></p>', at)).toBe(`<p>${inUTC} ${inUTC}</p>`);
  });

  test.each([
    ["2031-07-01", "10:00"],
    ["2031-01-01", "09:00"],
  ])("is read with the offset that the zone has on %s, by filters, inputs and comparisons", (today, time) => {
    vi.setSystemTime(today);
    onTestFinished(() => void vi.useRealTimers());
    const source = `<p if="at >= '${time}' and at <= '${time}'" sub="at | time"></p><input type="time" sub:value="at">`;
    expect(shown(source, "10:00:00+02", "Europe/Berlin")).toBe(`<p>${time}</p><input type="time" value="${time}">`);
  });

  test("has no date, and must be a real time", () => {
    failure("bad-value", () => shown('<p sub="at | date"></p>', "10:00:00+02"));
    for (const at of ["25:00:00+02", "10:00:00+99"]) failure("bad-value", () => shown('<p sub="at | time"></p>', at));
  });
});
