import { describe, expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { filtered, pageOf } from "../../support/ways.js";

const at = new Date("2031-03-04T23:30:05.042Z");
const berlin = { timeZone: "Europe/Berlin" };
const text = (value, data, options) => pageOf(t(`<p removeTag sub="${value}"></p>`, options), data);

describe("datetime", () => {
  test.each(["en-US", "ja", "ar-EG", "th", "fa"])("gives the formats of feeds in %s", (locale) => {
    expect(filtered("datetime:iso", at, { locale, ...berlin })).toBe("2031-03-04T23:30:05Z");
    expect(filtered("datetime:rfc822", at, { locale, ...berlin })).toBe("Tue, 04 Mar 2031 23:30:05 +0000");
  });

  test.each([
    ["datetime('iso', 'Asia/Kolkata')", at, "2031-03-05T05:00:05+05:30"],
    ["datetime('rfc822', 'America/St_Johns')", at, "Tue, 04 Mar 2031 20:00:05 -0330"],
    ["datetime('iso', 'Europe/Berlin')", "1850-01-01T00:00Z", "1850-01-01T00:53:00+00:53"],
    ["datetime:iso", "2031-03-04 10:00:00+02", "2031-03-04T08:00:00Z"],
    ["datetime:iso", "2031-03-04", "2031-03-04T00:00:00+01:00"],
    ["datetime:rfc822", "2031-07-04 10:00", "Fri, 04 Jul 2031 10:00:00 +0200"],
    ["datetime:iso", "2031-03-30T02:30", "2031-03-30T02:30:00+01:00"],
    ["datetime:iso", "2031-03-30T03:30", "2031-03-30T03:30:00+02:00"],
    ["datetime:iso", "2031-10-26T02:30", "2031-10-26T02:30:00+02:00"],
    ["datetime:iso", null, ""],
  ])("%s of %s", (filter, value, expected) => {
    expect(filtered(filter, value, berlin)).toBe(expected);
  });

  test("has the locale's styles too", () => {
    expect(filtered("datetime", at, { locale: "de", ...berlin })).toBe("05.03.2031, 00:30");
  });

  test.each(["10:00", "2031-03", "soon"])("refuses %s, which has no day", (value) => {
    failure("bad-value", () => filtered("datetime:iso", value));
  });
});

describe("a format with %", () => {
  test.each([
    ["%Y/%m/%d %H:%M:%S", "2031/03/04 23:30:05"],
    ["%a %A %b %h %B", "Tue Tuesday Mar Mar March"],
    ["%C %y %j %u %w %U %W %V %G %g", "20 31 063 2 2 09 09 10 2031 31"],
    ["%e,%-d,%_m,%0e,%^b,%4d", " 4,4, 3,04,MAR,0004"],
    ["%I %l %k %p %P", "11 11 23 PM pm"],
    ["%D %F %R %T %r", "03/04/31 2031-03-04 23:30 23:30:05 11:30:05 PM"],
    ["%L %3N %N %s", "042 042 042000000 1930433405"],
    ["%z %:z %Z", "+0000 +00:00 UTC"],
    ["%x %Ey %Od", "3/4/31 31 04"],
    ["100%%d%t%n$1", "100%d\t\n$1"],
  ])("%s", (format, expected) => {
    expect(filtered(`date('${format}')`, at)).toBe(expected);
  });

  test("counts weeks across a new year", () => {
    expect(filtered("date('%G-%V %U %W %j')", "2027-01-03")).toBe("2026-53 01 00 003");
  });

  test.each([
    ["ar-EG", "%Y-%m-%d", "2031-03-04"],
    ["fa", "%Y %B", "2031 مارس"],
    ["de", "%A, %-d. %B", "Dienstag, 4. März"],
    ["pl", "%-d %B", "4 marca"],
    ["pl", "%B %Y", "marzec 2031"],
    ["ja", "%B%-d日", "3月4日"],
  ])("has the names of %s, and Western digits", (locale, format, expected) => {
    expect(filtered(`date('${format}')`, at, { locale })).toBe(expected);
  });

  test("shifts an instant, and no other value", () => {
    const west = { timeZone: "America/Los_Angeles" };
    expect(filtered("time:%F %R %z %Z", at, west)).toBe("2031-03-04 15:30 -0800 PST");
    expect(filtered("date:%F %s", "1970-01-01", west)).toBe("1970-01-01 28800");
    expect(filtered("time:%l %p", "00:10", west)).toBe("12 AM");
  });

  test("is refused for a conversion that does not exist, or a field that the value lacks", () => {
    expect(failure("bad-template", () => filtered("date('%Y %Q')", at)).message).toContain('"%Q"');
    failure("bad-template", () => filtered("date('%Y%')", at));
    expect(failure("bad-value", () => filtered("date('%d')", "2031-03")).message).toContain("no day");
  });
});

describe("a second argument", () => {
  test("is the zone of one value", () => {
    const value = "{at | date('long', zone)} {at | time('Hm', zone)} {at | date('iso', zone)} {at | time('%R', zone)}";
    expect(text(value, { at, zone: "Asia/Tokyo" })).toBe("March 5, 2031 08:30 2031-03-05 08:30");
    expect(text(value, { at, zone: null }, berlin)).toBe("March 5, 2031 00:30 2031-03-05 00:30");
    expect(filtered("date('long', 'Pacific/Honolulu')", "2031-03-04")).toBe("March 4, 2031");
  });

  test("is the decimals of an amount", () => {
    const value = "{n | currency('EUR', 0)} {n | currency:EUR} {n | currency('JPY', places)}";
    expect(text(value, { n: 12, places: 3 })).toBe("€12 €12.00 ¥12.000");
  });

  test("is refused if it is neither", () => {
    expect(failure("bad-template", () => filtered("date('long', 'Asia/Tokio')", at)).message).toContain("time zone");
    failure("bad-value", () => text("at | date('iso', zone)", { at, zone: "Mars" }));
    failure("bad-template", () => filtered("currency('EUR', -1)", 1));
  });
});
