import Decimal from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { filtered, pageOf } from "../../support/ways.js";

test.each([
  ["plus(1)", 2, "3"],
  ["plus(0.2)", 0.1, "0.3"],
  ["minus:0.5", "19.90", "19.40"],
  ["minus:0.1", "0.1", "0.0"],
  ["minus(3)", 1n, "-2"],
  ["plus(2)", Number.MAX_SAFE_INTEGER, "9007199254740993"],
  ["plus:1", "1e3", "1001"],
  ["plus:.5", "-.25", "0.25"],
  ["plus:0.01 | currency:USD", new Decimal("12345678901234567890.12"), "$12,345,678,901,234,567,890.13"],
])("%s of %o", (filter, v, expected) => {
  expect(filtered(filter, v)).toBe(expected);
});

test("a number stays one, so that zero is false", () => {
  expect(pageOf(t('<p if="n | minus(1)">more</p>'), { n: 1 })).toBe("");
});

test("sums and differences agree with decimal.js", () => {
  const Exact = Decimal.clone({ precision: 100 });
  const decimals = fc.stringMatching(/^-?\d{1,25}(\.\d{1,25})?$/);
  const agrees = fc.property(decimals, decimals, fc.constantFrom("plus", "minus"), (v, n, name) => {
    expect(new Exact(v)[name](n).equals(filtered(`${name}(n)`, v, {}, { n }))).toBe(true);
  });
  fc.assert(agrees, { seed: 1, numRuns: 200 });
});

test.each([
  ["one", 1],
  [1, "one"],
  [1, null],
  [true, 1],
  ["1e-999999999", 1],
])("%o plus %o is refused", (v, n) => {
  failure("bad-value", () => filtered("plus(n)", v, {}, { n }));
});
