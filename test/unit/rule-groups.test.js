import { TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";
import { failure } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";

const load = (source, rules) => new TemplateBuilder().newTemplate(source, { rules });
const page = (source, rules, data = {}) => pageOf(load(source, rules), { xs: ["a", "b"], ...data });
const each = { each: "x in xs", withNext: 1, sub: "x" };

test("a loop covers the siblings, and keeps their indent", () => {
  const source = "<dl>\n  <dt>k</dt>\n  <dd>v</dd>\n  <dt>j</dt>\n  <dd>w</dd>\n</dl>";
  const html = page(source, { dt: { ...each, dropRest: true, rules: { "+ dd": { sub: "$number" } } } });
  expect(html.replace(/\s+<\/dl>/, "</dl>")).toBe("<dl>\n  <dt>a</dt>\n  <dd>1</dd>\n  <dt>b</dt>\n  <dd>2</dd></dl>");
});

test("a separator can be left out after the last item, and what follows the last sample stays", () => {
  const rules = { a: { ...each, dropRest: true }, i: { if: "not $last" } };
  expect(page("<a>1</a><i>|</i><a>2</a><b>More</b>", rules)).toBe("<a>a</a><i>|</i><a>b</a><b>More</b>");
});

test("a match inside a group belongs to it", () => {
  const source = "<table><tr><td>1<tr><td>note<tr><td>2<tr><td>other</table>";
  const rules = { tr: { each: "x in xs", withNext: 1, dropRest: true, rules: { td: { sub: "x" } } } };
  expect(page(source, rules)).toBe("<table><tr><td>a<tr><td>note</td></tr><tr><td>b<tr><td>note</td></tr></table>");
});

test("a condition covers them, with its let and an else after them", () => {
  const rules = {
    h2: { "let:n": "xs.length", if: "n", withNext: 2, before: "(", after: "<b else>None</b>" },
    u: { sub: "n" },
  };
  const source = "<h2>T</h2>text<p>P</p><u></u><hr>";
  expect(page(source, rules)).toBe("(<h2>T</h2>text<p>P</p><u>2</u><hr>");
  expect(page(source, rules, { xs: [] })).toBe("(<b>None</b><hr>");
});

test("a directive of the file stays with its element", () => {
  expect(page(`<dt if="x == 'b'"></dt><dd>v</dd>`, { dt: each })).toBe("<dd>v</dd><dt>b</dt><dd>v</dd>");
});

test("groups nest, and guard a bind", () => {
  const rules = { h2: { ...each, withNext: 2 }, dt: { if: "x == 'b'", withNext: 1 } };
  expect(page("<h2></h2><dt>k</dt><dd>v</dd>", rules)).toBe("<h2>a</h2><h2>b</h2><dt>k</dt><dd>v</dd>");
  const guarded = load('<h2></h2><p bind="secret">s</p>', { h2: { if: "admin", withNext: 1 } }).fragment("secret");
  expect([true, false].map((admin) => guarded.render({ admin }))).toEqual(["s", ""]);
});

test.each([
  [{ b: { ...each, withNext: 2 } }, "number 1"],
  [{ a: { withNext: 1, sub: "x" } }, "has neither"],
  [{ a: { ...each, withNext: "1" } }, "a count of elements"],
  [{ a: { ...each, withNext: 1.5 } }, "not 1.5"],
  [{ a: each, b: { if: "x", withNext: 1 } }, "ends after them"],
  [{ a: each, "a:first-child": { if: "x", withNext: 1 } }, "Merge the two"],
])("%j is refused", (rules, reason) => {
  expect(failure("bad-template", () => load("<a></a><b></b><i></i>", rules)).message).toContain(reason);
});
