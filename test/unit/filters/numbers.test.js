import { Decimal128, ObjectId } from "bson";
import Decimal from "decimal.js";
import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { filtered, pageOf } from "../../support/ways.js";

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

test("what is remembered of small numbers stays with its own format and locale", () => {
  const formats = {
    number: {},
    "number:2": { minimumFractionDigits: 2 },
    percent: { style: "percent" },
    "percent:2": { style: "percent", minimumFractionDigits: 2 },
    "currency:EUR": { style: "currency", currency: "EUR" },
    "currency:JPY": { style: "currency", currency: "JPY" },
  };
  for (const locale of ["en-US", "de-DE", "ar-EG"]) {
    for (const [filter, options] of Object.entries(formats)) {
      const { format } = new Intl.NumberFormat(locale, options);
      for (const v of [0, 1, 1.5, -1, 1000, 1001]) expect(filtered(filter, v, { locale })).toBe(format(v));
    }
  }
});

test("what is remembered of plurals stays with its own tag and locale", () => {
  const source = `<p sub="{n, plural, =5 {five} one {one} few {few} other {other}}
    {n, plural, offset:1 one {one} other {other}} {n, selectordinal, two {two} other {other}}"></p>`;
  const wordsOf = (locale) => {
    const page = t(source, { locale });
    return [1, 2, 5, 2].map((n) => pageOf(page, { n }).slice(3, -4).split(/\s+/).join(" "));
  };
  expect(wordsOf("en")).toEqual(["one other other", "other one two", "five other other", "other one two"]);
  expect(wordsOf("pl")).toEqual(["one other other", "few one other", "five other other", "few one other"]);
});
