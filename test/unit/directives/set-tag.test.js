import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { namesOf, pageOf, refusalOf, shown, withParts } from "../../support/ways.js";

test("renames both tags, and keeps the attributes", () => {
  expect(shown('<h2 class=a setTag="h{level}" sub="text"></h2>', { level: 3, text: "T" })).toBe("<h3 class=a>T</h3>");
});

test.each([null, false])("%j leaves the tags out, so their attributes need no bindings", (tag) => {
  expect(shown('<a setTag="tag" sub:href="gone" sub:*="gone">text</a>', { tag })).toBe("text");
});

test("a wrapper under a condition", () => {
  const source = `<a setTag="href? ? 'a'" sub:href="href"><b>text</b></a>`;
  expect([shown(source, { href: "/a" }), shown(source)]).toEqual(['<a href="/a"><b>text</b></a>', "<b>text</b>"]);
});

test("an optional name that is unbound keeps the written tag", () => {
  expect(shown('<h2 setTag="tag?">a</h2>')).toBe("<h2>a</h2>");
  failure("missing-binding", () => shown('<h2 setTag="tag">a</h2>'));
});

test("each copy has its own name, and an end tag even where the source has none", () => {
  expect(shown('<ul><li each="tag in tags" setTag="tag">a</ul>', { tags: ["dt", "DD"] })).toBe(
    "<ul><dt>a</dt><dd>a</dd></ul>",
  );
});

test.each(["script", "img", "textarea", "iframe", "svg", "x-card", "h7", "a b", ""])("%j is unsafe", (tag) => {
  expect(failure("unsafe-value", () => shown('<div setTag="tag"></div>', { tag })).column).toBe(6);
});

test("a link is guarded and resolved under its new name", () => {
  const page = t(`<span setTag="tag" sub:href="link" sub:formaction="link"></span>`);
  expect(pageOf(page, { tag: "a", link: "javascript:f()" })).toBe(
    '<a href="about:invalid" formaction="about:invalid"></a>',
  );
  expect(pageOf(page, { tag: "a", link: "b" }, "/base")).toBe('<a href="/base/b" formaction="/base/b"></a>');
});

test("an outer fragment has the new name", () => {
  const page = t('<h2 bind="head" setTag="h{level}">a</h2>');
  expect(pageOf(page.fragment("head", { outer: true }), { level: 4 })).toBe("<h4>a</h4>");
  expect(page.sub({ level: 4 }).fragment("head", { outer: true }).getHTML()).toBe("<h4>a</h4>");
  expect(namesOf(page)).toEqual(["level"]);
});

test("the name is no part of the element's text", () => {
  const text = t('<p bind="text"><b setTag="tag">a</b></p>').sub({ tag: "i" });
  expect(pageOf(t('<p sub:title="text"></p>'), text)).toBe('<p title="a"></p>');
});

test("from a prop, in rules, and with a prefix", () => {
  const builder = withParts({ "parts/head.html": '<h2 props="level=2" setTag="h{level}" sub="content"></h2>' });
  expect(pageOf(builder.newTemplate('<x-head>a</x-head><x-head level="3" id="b">b</x-head>'))).toBe(
    '<h2>a</h2><h3 id="b">b</h3>',
  );
  expect(pageOf(builder.newTemplate("<b>a</b>", { rules: { b: { setTag: "tag" } } }), { tag: "i" })).toBe("<i>a</i>");
  expect(shown('<b data-s-settag="tag">a</b>', { tag: "i" }, { attributePrefix: "data-s-" })).toBe("<i>a</i>");
});

test.each([
  '<img ^setTag="a">',
  '<script ^setTag="a"></script>',
  '<svg><a ^setTag="a"></a></svg>',
  '<p ^setTag="a" removeTag></p>',
  '<x-head ^setTag="a"></x-head>',
  '<p setTag="a ^+ b"></p>',
])("%s is refused at the mark", (source) => void refusalOf(source, withParts({ "parts/head.html": "<h2></h2>" })));

test.each(["div", "pre"])("a value's first newline survives by the new name of a <%s>", (own) => {
  const source = `<${own} setTag="tag" sub="text"></${own}>`;
  expect(shown(source, { tag: "pre", text: "\nx" })).toBe("<pre>\n\nx</pre>");
  expect(shown(source, { tag: "p", text: "\nx" })).toBe("<p>\nx</p>");
  expect(shown(source, { tag: null, text: "\nx" })).toBe("\nx");
});
