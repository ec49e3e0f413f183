import { Decimal128, ObjectId } from "bson";
import dayjs from "dayjs";
import Decimal from "decimal.js";
import fc from "fast-check";
import { DateTime } from "luxon";
import { Temporal } from "temporal-polyfill";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

// Versions of ICU differ in the space before AM and PM.
function filtered(filter, v, options) {
  const html = t(`<p sub="v | ${filter}"></p>`, options).render({ v });
  return html.slice("<p>".length, -"</p>".length).replaceAll("\u202f", " ");
}

describe("numbers", () => {
  test.each([
    ["currency:USD", new Decimal("12345678901234567890.12"), "$12,345,678,901,234,567,890.12"],
    ["currency:USD", Decimal128.fromString("9007199254740993.10"), "$9,007,199,254,740,993.10"],
    ["number", new Decimal("1234567890123456789012345"), "1,234,567,890,123,456,789,012,345"],
    ["number", Decimal128.fromString("1.5E+3"), "1,500"],
    ["number:9", new Decimal("0.00000001"), "0.000000010"],
    ["number", Decimal128.fromString("-1E-6000"), "0"],
    ["currency:USD", -0.001, "$0.00"],
    ["currency:USD", "-0.005", "-$0.01"],
    ["number", -0, "0"],
    ["percent", 0.256, "26%"],
    ["percent", -0.001, "0%"],
    ["percent:1", new Decimal("0.256"), "25.6%"],
  ])("%s of %o", (filter, v, expected) => {
    expect(filtered(filter, v)).toBe(expected);
  });

  test.each([[new Decimal(NaN)], [new Decimal("1e400")], [new ObjectId("f".repeat(24))], [new Date(0)], ["."], [true]])(
    "%o is no number",
    (v) => {
      failure("bad-value", () => filtered("number", v));
    },
  );
});

describe("dates", () => {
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
});

describe("lists", () => {
  test.each([
    ["join", ["a", "<b>", 3], "a, &lt;b&gt;, 3"],
    ["join:' / '", new Set(["a", null, new Decimal(2)]), "a / 2"],
    ["join:''", ["a", "b"], "ab"],
    ["limit:2 | join", ["a", "b", "c"].values(), "a, b"],
    ["limit:9 | join", ["a"], "a"],
    ["limit:0 | join", ["a"], ""],
    ["limit:1 | json", new Map(Object.entries({ a: 1, b: 2 })), '{"a":1}'],
  ])("%s", (filter, v, expected) => {
    expect(filtered(filter, v).replaceAll("&quot;", '"')).toBe(expected);
  });

  test.each([
    ["join", "text"],
    ["join", [{}]],
    ["join", [Promise.resolve("a")]],
    ["limit:1", "text"],
  ])("%s refuses %o", (filter, v) => {
    failure("bad-value", () => filtered(filter, v));
  });

  test("join stops at the limit on output", () => {
    const page = t('<p sub="v | join | truncate:1"></p>', { limits: { outputSize: 100 } });
    failure("limit-exceeded", () => page.render({ v: Array(50).fill("abc") }));
  });
});

test("truncate counts characters as a reader does", () => {
  const characters = fc.array(fc.constantFrom("a", " ", "e\u0301", "👨‍👩‍👧", "🇩🇪", "👍🏽", "𝒳"), { maxLength: 12 });
  const counts = fc.property(characters, fc.integer({ min: 1, max: 8 }), (all, most) => {
    const expected = all.length <= most ? all : [...all.slice(0, most - 1), "…"];
    expect(filtered(`truncate:${most}`, all.join(""))).toBe(expected.join(""));
  });
  fc.assert(counts, { seed: 1, numRuns: 500 });
});

test.each(["join", "limit:1", "truncate:1", "percent", "date:iso", "time:Hm"])("%s lets null stay empty", (filter) => {
  expect(filtered(filter, null)).toBe("");
});

test.each([
  ["limit", "limit:5"],
  ["limit:-1", "limit:5"],
  ["truncate:0", "truncate:80"],
  ["percent:21", "percent:2"],
  ["upper:x", "no argument"],
  ["date:yyyy-MM-dd", "date:yMMMd"],
  ["date:yyyymmdd", "date:yMMMd"],
  ["date:MMMMMM", "date:yMMMd"],
  ["time:z", "time:Hm"],
])("%s is refused at load, with the right form", (filter, form) => {
  expect(failure("bad-template", () => t(`<p sub="v | ${filter}"></p>`)).message).toContain(form);
});

test("a filter of your own beats a built-in one", () => {
  const filters = { truncate: (text, ending) => `${text[0]}${ending}` };
  expect(filtered("truncate:more", "tea", { filters })).toBe("tmore");
});
