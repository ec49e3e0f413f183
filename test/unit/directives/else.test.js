import { describe, expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { pageOf } from "../../support/ways.js";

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
    expect(list.sub({}).render({ xs: [1] })).toBe("\n<li>None</li>");
    expect(pageOf(t('<i each="k, v in o"></i><b else></b>'), { o: {} })).toBe("<b></b>");
    const filtered = t('<i each="x in xs" if="x > 1" sub="x"></i><b else></b>');
    expect([[1], [1, 2]].map((xs) => pageOf(filtered, { xs }))).toEqual(["<b></b>", "<i>2</i>"]);
  });

  test("keeps its bind waiting with an optional loop", () => {
    const list = t('<i each="x in xs?"></i><b else bind="none">None</b>');
    const waiting = t('<p sub="list.none?">Some</p>').sub("list", list);
    expect([[1], []].map((xs) => waiting.render({ xs }))).toEqual(["<p>Some</p>", "<p>None</p>"]);
  });

  test("may have a loop or an if of its own", () => {
    const page = t('<i if="a?"></i><b else if="b?"></b><u else each="x in xs"></u><s else></s>');
    const pages = [{ a: 1 }, { b: 1 }, { xs: [1, 2] }, { xs: [] }].map((data) => pageOf(page, data));
    expect(pages).toEqual(["<i></i>", "<b></b>", "<u></u><u></u>", "<s></s>"]);
  });

  test("works from rules, with a prefix, and where end tags are left out", () => {
    const rules = { i: { if: "a?" }, b: { else: true } };
    expect(t("<i></i><b></b>", { rules }).render({})).toBe("<b></b>");
    const options = { attributePrefix: "data-splice-" };
    expect(t('<i data-splice-if="a?"></i><b data-splice-else else></b>', options).render({})).toBe("<b else></b>");
    expect(failure("bad-template", () => t("<b data-splice-else></b>", options)).message).toContain("straight after");
    expect(pageOf(t('<ul><li if="a?">a<li else>b<li>c</ul>'), {})).toBe("<ul><li>b<li>c</ul>");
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
    expect(page.sub({ xs: [1] }).getHTML()).toBe("<table><tr><td>Row</td></tr></table>");
    expect([[1], []].map((xs) => page.fragment("none").render({ xs }))).toEqual(["", "<td>None</td>"]);
  });

  test.each([
    '<table><tr if="a?"><td></td></tr></tbody><tr else><td></td></tr></table>',
    '<table><thead if="a?"></thead><tr></tr><tr else></tr></table>',
    '<i if="a?"></i></p><b else></b>',
    '<i if="a?"></i></br><b else></b>',
    '<i if="a?"></i><!--[if mso]><b else sub:title="a?"></b><![endif]-->',
  ])("does not reach past a tag that is written: %s", (source) => expect(t(source).render({})).toContain(" else"));

  test("with a value is refused", () => {
    expect(failure("bad-template", () => t('<i if="a?"></i><b else="b"></b>')).message).toContain("else-if");
  });
});

test.each([
  '<p v-if="a"></p><p else else-if="b"></p>',
  "<p></p><p else></p><textarea><p else></textarea>",
  '<astro-island props="{&quot;a&quot;:1}" forward></astro-island><x-a props="b"></x-a>',
])("%s is untouched", (source) => expect(t(source).getHTML()).toBe(source));

test("an else after text or another element is an attribute", () => {
  expect(t('<i if="a?"></i>or<b else></b><i if="a?"></i><br><b else></b>').render({})).toBe(
    "or<b else></b><br><b else></b>",
  );
});
