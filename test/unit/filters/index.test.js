import { describe, expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { filtered } from "../../support/ways.js";

test.each([
  "join",
  "limit:1",
  "truncate:1",
  "percent",
  "date:iso",
  "time:Hm",
  "capitalize",
  "first",
  "sort",
  "range",
  "plus:1",
  "trusted",
])("%s lets null stay empty", (filter) => {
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
  ["plus:one", "plus:1"],
  ["relative", "the date to count from"],
])("%s is refused at load, with the right form", (filter, form) => {
  expect(failure("bad-template", () => t(`<p sub="v | ${filter}"></p>`)).message).toContain(form);
});

test("a filter of your own beats a built-in one", () => {
  const filters = { truncate: (text, ending) => `${text[0]}${ending}` };
  expect(filtered("truncate:more", "tea", { filters })).toBe("tmore");
});

test.each("trusted capitalize first last sort range plus minus relative".split(" "))(
  "a filter of your own named %s beats the built-in one",
  (name) => {
    const filters = { [name]: (text, a, b) => `<${text}${a ?? ""}${b ?? ""}` };
    expect(filtered(name, "x", { filters })).toBe("&lt;x");
    expect(filtered(`${name}(1, 2)`, "x", { filters })).toBe("&lt;x12");
  },
);

describe("the built-in filters", () => {
  const filter = (name, v, options) =>
    t(`<p removeTag sub="v | ${name}"></p>`, options)
      .render({ v })
      .replace(/\u202f/g, " ");

  test.each([
    ["upper", "a<", "A&lt;"],
    ["trim | lower", " A ", "a"],
    ["slug", "Crème & Tea!", "creme-tea"],
    ["nl2br", "<\r\nb", "&lt;<br>\nb"],
    ["nbsp", "", "\u00a0"],
    ["json", { a: 1 }, '{"a":1}'],
    ["number", 1234.5, "1,234.5"],
    ["number:2", "1234.5", "1,234.50"],
    ["currency:EUR", 5n, "€5.00"],
    ["date:long", new Date(0), "January 1, 1970"],
    ["time:short", "2031-03-04T15:04Z", "3:04 PM"],
    ["country", "de", "Germany"],
    ["language", "fr", "French"],
    ["number", null, ""],
  ])("%s", (name, v, expected) => {
    expect(filter(name, v)).toBe(expected);
  });

  test("follow the locale and the time zone, but a date with no time keeps its day", () => {
    const options = { locale: "de-DE", timeZone: "America/Los_Angeles" };
    expect(filter("date:long", "2031-03-04T01:00Z", options)).toBe("3. März 2031");
    expect(filter("date:long", "2031-03-04", options)).toBe("4. März 2031");
  });

  test.each([
    ["number", "abc"],
    ["number", Number.NaN],
    ["currency:EUR", ""],
    ["date", "soon"],
    ["date", "2031-02-30"],
    ["country", "?"],
    ["upper", {}],
  ])("%s cannot take %j", (name, v) => {
    expect(failure("bad-value", () => filter(name, v))).toMatchObject({ line: 1, column: 14, variable: "v" });
  });

  test("one of your own gets its argument, is escaped, and keeps its error as the cause", () => {
    const cause = new Error("no");
    const filters = {
      join: (list, glue) => list.join(glue),
      fail: () => {
        throw cause;
      },
    };
    expect(filter("join:' <|'", [1, 2], { filters })).toBe("1 &lt;|2");
    expect(failure("bad-value", () => filter("fail", 1, { filters })).cause).toBe(cause);
  });
});
