import Decimal from "decimal.js";
import { describe, expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { filtered, pageOf } from "../../support/ways.js";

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

test.each([
  ["first", ["a", "b"], "a"],
  ["last", new Set(["a", "b"]), "b"],
  ["first", [0], "0"],
  ["last | default:none", [], "none"],
  ["first | get:name", [{ name: "Ann" }], "Ann"],
  ["get(-1)", ["a", "b", "c"], "c"],
  ["get:-3", new Set(["a", "b", "c"]), "a"],
  ["get(-4)", ["a", "b", "c"], ""],
  ["get(-1)", { "-1": "key" }, "key"],
  [
    "get(-1)",
    new Map([
      [-1, "key"],
      [0, "last"],
    ]),
    "key",
  ],
  ["get(-1)", new Map([[0, "last"]]), ""],
])("%s picks from %o", (filter, v, expected) => {
  expect(filtered(filter, v)).toBe(expected);
});

describe("sort", () => {
  test.each([
    [[10, "9", 1n, new Decimal("-0.5")], "-0.5, 1, 9, 10"],
    [["9007199254740993", "9007199254740992"], "9007199254740992, 9007199254740993"],
    [["b", "Zoë", "Äpfel", "a"], "a, Äpfel, b, Zoë"],
    [["2031-03-04T10:00Z", "2031-03-04T11:00+05:00"], "2031-03-04T11:00+05:00, 2031-03-04T10:00Z"],
    [["x", "2031-03-04", 3], "3, 2031-03-04, x"],
  ])("%o, which stays as it is", (v, expected) => {
    expect(filtered("sort | join", Object.freeze(v))).toBe(expected);
  });

  test("follows the alphabet of the locale", () => {
    expect(filtered("sort | join", ["ä", "z"], { locale: "sv" })).toBe("z, ä");
  });

  test("by a path keeps equal items in order, and puts those without it last", () => {
    const rows = [{ id: "a" }, { id: "b", by: { n: 2 } }, { id: "c", by: { n: 1 } }, { id: "d", by: { n: 2 } }];
    const page = t('<i each="row in rows | sort(key)" sub="row.id" removeTag></i>');
    expect(pageOf(page, { rows, key: "by.n" })).toBe("cbda");
  });

  test("orders a Map by its keys", () => {
    const page = t('<i each="key, n in counts | sort" sub="{key}{n}" removeTag></i>');
    expect(pageOf(page, { counts: new Map(Object.entries({ b: 1, a: 2 })) })).toBe("a2b1");
  });

  test.each([
    ["sort", "text", "not a list"],
    ["sort", [{}, {}], "sort:name"],
    ["sort", [1, Number.NaN], "NaN"],
    ["sort:nmae", [{ name: "a" }], 'Did you mean "name"?'],
  ])("%s refuses %o", (filter, v, advice) => {
    expect(failure("bad-value", () => filtered(filter, v)).message).toContain(advice);
  });
});

describe("range", () => {
  test.each([
    [3, "1, 2, 3"],
    ["2", "1, 2"],
    [1n, "1"],
    [0, ""],
    [-2, ""],
  ])("of %o", (v, expected) => {
    expect(filtered("range | join", v)).toBe(expected);
  });

  test.each([[1.5], ["many"], [Infinity], [[1]]])("refuses %o", (v) => {
    failure("bad-value", () => filtered("range", v));
  });

  test("stops at the limit on items, also in loops inside loops", () => {
    failure("limit-exceeded", () => filtered("range", 1e12));
    const grid = t('<p each="a in n | range"><i each="b in n | range"></i></p>', { limits: { items: 100 } });
    failure("limit-exceeded", () => grid.render({ n: 100 }));
  });
});
