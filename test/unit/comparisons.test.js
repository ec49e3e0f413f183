import dayjs from "dayjs";
import Decimal from "decimal.js";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";

const holds = (condition, data, options) => pageOf(t(`<i if="${condition}"></i>`, options), data) !== "";
const noon = new Date("2031-03-04T12:00Z");

describe("comparisons", () => {
  test.each([
    [3, "3.00", true],
    [10n ** 21n, new Decimal("1e21"), true],
    [12345678901234567891n, "12345678901234567890", false],
    [noon, dayjs(noon), true],
    ["2031-03-04", new Date("2031-03-04"), true],
    ["007", "7", false],
    [0, "", false],
    [0, false, false],
    ["true", true, false],
    [{}, null, false],
  ])("%s == %s is %s", (a, b, equal) => {
    expect([holds("a == b", { a, b }), holds("a != b", { a, b })]).toEqual([equal, !equal]);
  });

  test.each([
    ["9", "10"],
    [-1.5, 1n],
    [new Decimal("0.1"), "0.11"],
    [new Date(0), noon],
    ["2031-03-03", noon],
  ])("%s comes before %s", (a, b) => {
    const outcomes = ["a < b", "a <= b", "a > b", "a >= b", "a <= a"].map((condition) => holds(condition, { a, b }));
    expect(outcomes).toEqual([true, true, false, false, true]);
  });

  test("null has no order, and other values are refused", () => {
    expect(["a < 1", "a >= 1"].map((condition) => holds(condition, { a: null }))).toEqual([false, false]);
    for (const a of ["tea", Number.NaN, [1], {}, true, noon]) {
      expect(failure("bad-value", () => holds("a < 1", { a })).variable).toBe("a");
    }
  });

  test.each([
    ["a == 'it\\'s'", "it's"],
    ["a == &quot;x or y&quot;", "x or y"],
    ["a=='(b)'", "(b)"],
    ["-2.5 == a", -2.5],
    ["a == true", true],
    ["a == null", null],
    ["a == 9007199254740993", 9007199254740993n],
    ["a.length > 2", "tea"],
    ["a[1] == 'y'", ["x", "y"]],
    ["a | date:iso == '2031-03-04'", noon],
    ["a | default(1) == 1", undefined],
  ])("%s holds", (condition, a) => expect(holds(condition, { a })).toBe(true));

  test("an unbound side is loud, unless it is optional, compared with null, or not reached", () => {
    expect(failure("missing-binding", () => holds("stauts == 'paid'", { status: "paid" })).message).toContain(
      '"status"',
    );
    expect(holds("a? != 1", {})).toBe(true);
    expect(holds("null != a?", {})).toBe(false);
    expect(holds("user and user.age > 17", { user: null })).toBe(false);
    expect(holds("not user? or user.age > 17", {})).toBe(true);
  });

  test("the sides may come from two calls, which keep what they were given", () => {
    const page = t('<i if="a.on and a.day == b.day">y</i>');
    const day = new Date(5);
    const half = page.sub("a", { on: true, day });
    day.setTime(6);
    expect(half.variables.map(({ name, kind, optional }) => [name, kind, optional])).toEqual([["b.day", "if", false]]);
    expect(half.sub("b", { day: new Date(5) }).getHTML()).toBe("<i>y</i>");
    expect(page.sub("a", { on: false }).getHTML()).toBe("");
  });
});

test("a side of a comparison may stand in brackets", () => {
  expect(["TEA", "milk"].map((x) => holds("((x | lower)) == ('tea') and (y)", { x, y: 1 }))).toEqual([true, false]);
  expect([true, false].map((c) => holds("(a or b) == c", { a: null, b: true, c }))).toEqual([true, false]);
  failure("bad-template", () => holds("a == (b", {}));
});
