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
    expect(holds("null != a", {})).toBe(false);
    expect(holds("user and user.age > 17", { user: null })).toBe(false);
    expect(holds("not user or user.age > 17", {})).toBe(true);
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

test("not, and, or and brackets bind in that order", () => {
  expect(holds("not a == 2", { a: 1 })).toBe(true);
  expect(holds("a or b and c", { a: 1 })).toBe(true);
  expect(holds("(a or b) and c", { a: 1 })).toBe(false);
  expect(holds("not(not a)", { a: 1 })).toBe(true);
});

test.each([
  ["a === b", 3, "Write =="],
  ["a && b", 3, "Write and"],
  ["a || b", 4, "Write or"],
  ["a + 1 > b", 3, "no arithmetic"],
  ["user.isAdmin()", 13, "no calls"],
  ["a == paid now", 11, "quotes"],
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

describe("attributes that are on or off", () => {
  test("take a condition", () => {
    const page = t('<a sub:hidden="not a" sub:aria-current="n | get(k) == 2" sub:class.on="n.x > 1"></a>');
    expect(pageOf(page, { a: 0, n: { x: 2 }, k: "x" })).toBe('<a hidden aria-current="true" class="on"></a>');
    expect(pageOf(page, { a: 1, n: { x: 1 }, k: "x" })).toBe('<a aria-current="false"></a>');
    expect(page.variables.map(({ name }) => name)).toEqual(["a", "n", "k", "n.x"]);
  });

  test("any other takes a condition as true or false", () => {
    expect(t('<a sub:title="a == 1" sub:data-on="a != 1"></a>').render({ a: 1 })).toBe('<a title data-on="false"></a>');
  });
});

describe("else", () => {
  const chain = '<p if="n == 1">a</p> <!-- c --><b remove>x</b> <p else-if="n == 2">b</p>\n<p else sub="word"></p>.';

  test("shows one branch, and all that stands between them", () => {
    const pages = [1, 2, 3].map((n) => pageOf(t(chain), n === 3 ? { n, word: "c" } : { n }));
    expect(pages).toEqual(["<p>a</p> <!-- c --> \n.", " <!-- c --> <p>b</p>\n.", " <!-- c --> \n<p>c</p>."]);
  });

  test("reads each condition once, however long the chain", () => {
    const branches = Array.from({ length: 3000 }, (_, n) => `\n<i else-if="n == ${n}">${n}</i>`).join("");
    let reads = 0;
    const data = {
      n: 2999,
      get first() {
        reads++;
        return false;
      },
    };
    expect(t(`<i if="first"></i>${branches}`).render(data).trim()).toBe("<i>2999</i>");
    expect(reads).toBe(1);
  });

  test("follows a loop that writes no copy", () => {
    const list = t('<li each="x in xs?" sub="x"></li>\n<li else>None</li>');
    expect([[], null, undefined, new Set([1])].map((xs) => pageOf(list, { xs }).trim())).toEqual([
      "<li>None</li>",
      "<li>None</li>",
      "<li>None</li>",
      "<li>1</li>",
    ]);
    expect(list.sub({}).render({ xs: [1] })).toBe("<li>1</li>\n");
    expect(pageOf(t('<i each="k, v in o"></i><b else></b>'), { o: {} })).toBe("<b></b>");
    const filtered = t('<i each="x in xs" if="x > 1" sub="x"></i><b else></b>');
    expect([[1], [1, 2]].map((xs) => pageOf(filtered, { xs }))).toEqual(["<b></b>", "<i>2</i>"]);
  });

  test("keeps its bind waiting with an optional loop", () => {
    const list = t('<i each="x in xs?"></i><b else bind="none">None</b>');
    const waiting = t('<p sub="list.none?">Some</p>').sub("list", list).sub({});
    expect([[1], []].map((xs) => waiting.render({ xs }))).toEqual(["<p>Some</p>", "<p>None</p>"]);
  });

  test("may have a loop or an if of its own", () => {
    const page = t('<i if="a"></i><b else if="b"></b><u else each="x in xs"></u><s else></s>');
    const pages = [{ a: 1 }, { b: 1 }, { xs: [1, 2] }, { xs: [] }].map((data) => pageOf(page, data));
    expect(pages).toEqual(["<i></i>", "<b></b>", "<u></u><u></u>", "<s></s>"]);
  });

  test("works from rules, with a prefix, and where end tags are left out", () => {
    const rules = { i: { if: "a" }, b: { else: true } };
    expect(t("<i></i><b></b>", { rules }).render({})).toBe("<b></b>");
    const options = { attributePrefix: "data-splice-" };
    expect(t('<i data-splice-if="a"></i><b data-splice-else else></b>', options).render({})).toBe("<b else></b>");
    expect(failure("bad-template", () => t("<b data-splice-else></b>", options)).message).toContain("straight after");
    expect(pageOf(t('<ul><li if="a">a<li else>b<li>c</ul>'), {})).toBe("<ul><li>b<li>c</ul>");
  });

  test.each([
    ["<table>", "<thead %><tr><th>a</thead>", "<tr %><td>b</td></tr>", "</table>"],
    ["<table>", "<tr %><td>a</td></tr>", "<tfoot %><tr><td>b</tfoot>", "</table>"],
    ["<table>", "<col %>", "<td %>b</td>", "</table>"],
    ["<table><tbody>", "<td %>a</td>", "<tr %><td>b</tr>", "</table>"],
    ["<!doctype html>", "<title %>a</title>", "<p %>b</p>", ""],
    ["<p><b>x</p>", "<div %>a</div>", "<i %>b</i>", ""],
  ])("reaches past a tag that only the parser supplies: %s%s%s", (before, first, second, after) => {
    const written = (branch, directive = "") => branch.replace(" %", directive);
    for (const directive of [' if="xs"', ' each="x in xs"', ' each="x in xs" if="x"', ' each="k, x in xs"']) {
      const page = t(before + written(first, directive) + written(second, " else") + after);
      const [some, none] = directive.includes("k, x") ? [{ k: 1 }, {}] : [[1], []];
      expect(pageOf(page, { xs: some })).toBe(before + written(first) + after);
      expect(pageOf(page, { xs: none })).toBe(before + written(second) + after);
    }
  });

  test("follows a loop of components in a table with no tbody", () => {
    const options = { roots: new Map([["row", "<tr><td>Row</td></tr>"]]), components: { "x-row": "row" } };
    const page = t('<table><x-row each="x in xs?"></x-row><tr else bind="none"><td>None</td></tr></table>', options);
    expect(pageOf(page, { xs: [1] })).toBe("<table><tr><td>Row</td></tr></table>");
    expect(pageOf(page, {})).toBe("<table><tr><td>None</td></tr></table>");
    expect(page.sub({}).render({ xs: [1] })).toBe("<table><tr><td>Row</td></tr></table>");
    expect([[1], []].map((xs) => page.fragment("none").render({ xs }))).toEqual(["", "<td>None</td>"]);
  });

  test.each([
    '<table><tr if="a"><td></td></tr></tbody><tr else><td></td></tr></table>',
    '<table><thead if="a"></thead><tr></tr><tr else></tr></table>',
    '<i if="a"></i></p><b else></b>',
    '<i if="a"></i></br><b else></b>',
    '<i if="a"></i><!--[if mso]><b else sub:title="a?"></b><![endif]-->',
  ])("does not reach past a tag that is written: %s", (source) => expect(t(source).render({})).toContain(" else"));

  test("with a value is refused", () => {
    expect(failure("bad-template", () => t('<i if="a"></i><b else="b"></b>')).message).toContain("else-if");
  });
});

describe("what 0.1 accepted means the same", () => {
  test.each([
    '<p v-if="a"></p><p else else-if="b"></p>',
    "<p></p><p else></p><textarea><p else></textarea>",
    '<astro-island props="{&quot;a&quot;:1}" forward></astro-island><x-a props="b"></x-a>',
  ])("%s is untouched", (source) => expect(t(source).getHTML()).toBe(source));

  test("an else after text or another element is an attribute", () => {
    expect(t('<i if="a"></i>or<b else></b><i if="a"></i><br><b else></b>').render({})).toBe(
      "or<b else></b><br><b else></b>",
    );
  });

  test("names with spaces, brackets and commas, and words that spell literals", () => {
    const data = { "a (b)": 1, "not ok": "x", "x[0]": 2, x: [9], "a, select, b": 3, true: false, 0: true };
    const page = t('<p sub:hidden="not ok" sub="{a (b)} {x[0]} {a, select, b}"></p><i if="true"></i><b if="0"></b>');
    expect(pageOf(page, data)).toBe('<p hidden="x">1 2 3</p><b></b>');
  });

  test("a bar in a title, a filter's argument, and one's own filters", () => {
    const filters = { default: () => "own", "f(x)": () => "odd", wrap: (value, text) => value + text };
    const page = t('<title sub="{a} | Shop"></title><p sub="{a | default} {a | f(x)} {a | wrap:(b, c)}"></p>', {
      filters,
    });
    expect(page.render({ a: "A" })).toBe("<title>A | Shop</title><p>own odd A(b, c)</p>");
    failure("missing-binding", () => t('<p sub="a | default"></p>', { filters }).render({}));
  });
});

test("a side of a comparison may stand in brackets", () => {
  expect(["TEA", "milk"].map((x) => holds("((x | lower)) == ('tea') and (y)", { x, y: 1 }))).toEqual([true, false]);
  expect([true, false].map((c) => holds("(a or b) == c", { b: 1, c }))).toEqual([true, false]);
  failure("bad-template", () => holds("a == (b", {}));
});
