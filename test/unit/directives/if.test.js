import { describe, expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { pageOf } from "../../support/ways.js";

const holds = (condition, data, options) => pageOf(t(`<i if="${condition}"></i>`, options), data) !== "";

test("not, and, or and brackets bind in that order", () => {
  expect(holds("not a == 2", { a: 1 })).toBe(true);
  expect(holds("a or b and c", { a: 1 })).toBe(true);
  expect(holds("(a or b) and c", { a: 1, c: 0 })).toBe(false);
  expect(holds("not(not a)", { a: 1 })).toBe(true);
});

test.each([
  ["a === b", 3, "Write =="],
  ["a && b", 3, "Write and"],
  ["a || b", 4, "Write or"],
  ["a + 1 > b", 3, "no arithmetic"],
  ["user.isAdmin()", 13, "no calls"],
  ["a == paid 'now'", 11, "quotes"],
  ["a < b < c", 7, "two sides"],
  ["(a or b", 1, "not closed"],
  ["a == 'x", 6, "not closed"],
  ["a &lt; b &amp;&amp; c", 10, "Write and"],
  ["'x'", 1, "no condition"],
  [`${"(".repeat(33)}a${")".repeat(33)}`, 34, "nested more than 32"],
])("the error for %s points at its column", (condition, column, advice) => {
  const error = failure("bad-template", () => t(`<i if="${condition}"></i>`));
  expect([error.column - '<i if="'.length, error.message]).toEqual([column, expect.stringContaining(advice)]);
});

describe("if", () => {
  const page = t('<i if="v">y</i>');

  test.each([[undefined], [null], [false], [0], [""], [[]], [new Set()]])("%j is false", (v) => {
    expect(page.render({ v })).toBe("");
  });

  test("not binds before and, and that before or", () => {
    const logic = t('<i if="a? and not b? or c?">y</i>');
    expect([{ a: 1 }, { a: 1, b: 1 }, { b: 1, c: 1 }, {}].map((data) => logic.render(data) !== "")).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });

  test("what it drops needs no bindings, also while it is undecided", () => {
    const guarded = t('<p if="a.on?"><i sub="b.name"></i></p>');
    expect(guarded.getHTML()).toBe("");
    expect(guarded.sub("b", {}).sub("a", { on: false }).getHTML()).toBe("");
    failure("missing-binding", () => guarded.sub("b", {}).sub("a", { on: true }).getHTML());
  });
});
