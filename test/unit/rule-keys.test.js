import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, site, t } from "../support/helpers.js";
import { matchedBy, numbered } from "../support/selectors.js";

const DATA = { v: "<1 2>", xs: ["a", "b"] };
const ruled = (source, rules, options) => new TemplateBuilder(options).newTemplate(source, { rules });
const rendered = (source, rules, options) => ruled(source, rules, options).render(DATA);
const V = "&lt;1 2&gt;";

describe("rule sets", () => {
  test("stack in the builder, a file and the call, in that order", () => {
    const add = (name) => [{ p: { addClass: `${name}1` } }, { p: { addClass: `${name}2` } }];
    const builder = site({ "p.html": "<p></p>", "p.rules.json": JSON.stringify(add("f")) }, { rules: add("b") });
    expect(builder.load("p", { rules: add("c") }).getHTML()).toBe('<p class="b1 b2 f1 f2 c1 c2"></p>');
  });

  test("hold only objects", () => {
    failure("bad-argument", () => ruled("<p></p>", [{}, "p"]));
    failure("bad-argument", () => new TemplateBuilder({ rules: [null] }));
  });

  test("share a cached template only if they are equal at every depth", () => {
    const builder = site({ "p.html": '<p><b id="i">a</b></p>' });
    const load = (b) => builder.load("p", { rules: [{ p: { rules: { b } } }] });
    const edits = [(b) => b.setText("f"), (b) => b.setText("g")];
    const actions = [...edits, { replace: { a: "1" } }, { replace: { a: "2" } }, { attributes: { id: null } }];
    expect(new Set(actions.map((action) => load(action).getHTML())).size).toBe(5);
    expect(load({ replace: { a: "1" } })).toBe(load({ replace: { a: "1" } }));
    failure("bad-template", () => load({ attributes: { id: Number.NaN } }));
  });

  test("cannot hold themselves, or nest without end", () => {
    const rules = { p: {} };
    rules.p.rules = rules;
    const deep = `${'{"p":{"rules":'.repeat(3000)}{}${"}}".repeat(3000)}`;
    const builder = site({ "p.html": "<p></p>", "q.html": "<p></p>", "q.rules.json": deep });
    expect(failure("bad-template", () => builder.load("p", { rules })).message).toContain("too deeply");
    expect(failure("bad-template", () => builder.load("q")).message).toContain("too deeply");
  });
});

describe("nested rules", () => {
  const html = numbered("<b></b><div><b></b><div><b></b></div></div><b></b>");

  test.each([
    ["b", "2 4"],
    ["div b", "4"],
    ["> div, + b", "3 5"],
    [":scope > b", "2 4"],
    ["&", "1 3"],
    ["b + &", "1 3"],
  ])("%j starts at each match, and acts once on an element", (selector, expected) => {
    expect(matchedBy(html, "div", selector).join(" ")).toBe(expected);
  });

  test("must match in a kept match, unless they are the builder's", () => {
    const rules = { li: { dropRest: true, rules: { b: { remove: true } } } };
    const source = "<li>1</li><li><b></b></li>";
    expect(failure("unmatched-rule", () => ruled(source, rules)).message).toContain('"b" inside the rule "li"');
    expect(t(source, { rules }).getHTML()).toBe("<li>1</li>");
  });
});

test("dropRest keeps the first match of each parent", () => {
  expect(rendered("<p><i>1</i><b></b><i>2</i></p><p><i>3</i><i>4</i></p>", { i: { dropRest: true, text: "x" } })).toBe(
    "<p><i>x</i><b></b></p><p><i>x</i></p>",
  );
});

describe("eachInside", () => {
  const eachInside = "x in xs";

  test.each([
    ["<p>\n <i>s</i>,</p>", { rules: { i: { sub: "x" } } }, "<p>\n <i>a</i>,\n <i>b</i>,</p>"],
    ["<pre>\ns</pre>", {}, "<pre>\nss</pre>"],
    ["<p>s</p>", { sub: "{x};", prepend: "[", append: "]" }, "<p>[a;b;]</p>"],
    ["<select></select>", { html: '<option sub="x">' }, "<select><option>a</option><option>b</option></select>"],
    ["<p>s</p>", { each: "y in xs", replace: { s: "{y}{x}" } }, "<p>aaab</p><p>babb</p>"],
  ])("on %j with %j", (source, keys, expected) => {
    expect(rendered(source, { ":root": { eachInside, ...keys } })).toBe(expected);
  });

  test("keeps the element for an empty list", () => {
    expect(ruled("<dl><dt>a</dl>", { dl: { eachInside } }).render({ xs: [] })).toBe("<dl></dl>");
  });

  test.each([
    ["<br>", { br: { eachInside } }, "no content"],
    ["<div/>a", { div: { eachInside } }, "does not close"],
    ["<div>a", { div: { eachInside } }, "no end tag"],
    ["<p></p>", { p: { eachInside: "xs" } }, 'the rule "p"'],
    ["<p></p>", { p: { eachInside }, "*": { eachInside: "y in xs" } }, "conflicts"],
  ])("is refused on %j with %j", (source, rules, detail) => {
    expect(failure("bad-template", () => ruled(source, rules)).message).toContain(detail);
  });
});

describe("edits", () => {
  test("fixed ones act in one order, however they are written", () => {
    const keys = { append: "]", prepend: "[", text: "<", addClass: "a c c", removeClass: "a", before: "(", after: ")" };
    expect(rendered("<p id=i>s</p>", { p: { ...keys, attributes: { class: "a b", ID: null } } })).toBe(
      '(<p class="b a c">[&lt;]</p>)',
    );
  });

  test("a function reads those made before it", () => {
    const first = { p: { html: "<b>&amp;</b>", prepend: "[", append: "]", attributes: { id: "i" } } };
    const second = { p: (p) => p.setText(p.text + p.getAttribute("id")) };
    expect(rendered("<p>s</p>", [first, second])).toBe('<p id="i">[&amp;]i</p>');
  });

  test("what is added at either end stays beside the value of a sub", () => {
    expect(rendered("<a>s</a>", { a: { sub: "v", prepend: "<i></i>" } })).toBe(`<a><i></i>${V}</a>`);
    expect(rendered('<title x-sub="v">s</title>', { title: { append: " & co" } }, { attributePrefix: "x-" })).toBe(
      `<title>${V} &amp; co</title>`,
    );
  });
});

describe("{$sample}", () => {
  test.each([
    ["<p>{a} &amp; <b>\\{b</b></p>", { sub: "{$sample}{v}" }, `<p>{a} &amp; \\{b${V}</p>`],
    ["<p>a</p>", { sub: "{ $sample }, {$sample}!" }, "<p>a, a!</p>"],
    ["<p>&auml;<b></b></p>", { sub: "{$sample}" }, "<p>&auml;<b></b></p>"],
    ["<p> a </p>", { sub: "{$sample | trim | upper}{v}" }, `<p>A${V}</p>`],
    ["<p>a</p>", { sub: "\\{$sample\\}" }, "<p>{$sample}</p>"],
    ["<p>a</p>", { text: "b", sub: "{$sample}{v}", append: "." }, `<p>b${V}.</p>`],
    ["<p title='v'></p>", { "sub:title": "{$sample}" }, "<p title='v'></p>"],
    ["<p></p>", { "sub:title": "{$sample}{v}" }, `<p title="${V}"></p>`],
    ["<a rel=a></a>", { "sub:rel": "{$sample} b" }, '<a rel="a b"></a>'],
    ["<a href='?a=1&amp;b='></a>", { "sub:href": "{$sample}{v}" }, '<a href="?a=1&amp;b=%3C1%202%3E"></a>'],
  ])("in %j with %j", (source, keys, expected) => {
    expect(rendered(source, { ":root": keys })).toBe(expected);
  });

  test("counts once when two rules agree, and is refused when they do not", () => {
    expect(rendered("<p>a</p>", { p: { sub: "{$sample}!" }, "*": { sub: "{$sample}!" } })).toBe("<p>a!</p>");
    failure("bad-template", () => ruled('<p sub="v">a</p>', { p: { sub: "{$sample}!" } }));
  });

  test.each(["{$sample}{v}", "{$sample.a}", "{$sample | nl2br}", "{$sample | number}"])("%s is refused here", (sub) => {
    expect(failure("bad-template", () => ruled("<p>a\\</p>", { p: { sub } })).message).toContain('the rule "p"');
  });
});

describe("replace", () => {
  test.each([
    ["<p>1 <b title=1>1</b><!--1-->&#49;</p>", { 1: "{v}" }, `<p>${V} <b title=1>${V}</b><!--1-->${V}</p>`],
    ["<p>&copy2019&nbsp;\r\n&#x1F600;x&amp</p>", { 2019: "A", x: "B" }, "<p>©A&nbsp;\r\n&#x1F600;B&amp</p>"],
    ["<p>(Jo\r\n  M&uuml;ller)</p>", { "Jo Müller": "{v}" }, `<p>(${V})</p>`],
    ["<p>12 123 $1.</p>", { 12: "123", 123: "12", "$1.": "$&" }, "<p>123 12 $&amp;</p>"],
    ["<p>{a} b</p>", { b: "{$sample | upper}: {v}" }, `<p>{a} B: ${V}</p>`],
    ["<p>a<style>a{}</style></p>", { a: "" }, "<p><style>a{}</style></p>"],
    ["<script>f(&amp, 1)</script>", { 1: "{xs | json}" }, '<script>f(&amp, ["a","b"])</script>'],
    ["<title>a & b</title>", { b: "{v}" }, `<title>a & ${V}</title>`],
    ["<svg><![CDATA[<a]]></svg>", { a: "{v}" }, `<svg>&lt;${V}</svg>`],
  ])("in %j with %j", (source, replace, expected) => {
    expect(rendered(source, { ":root": { replace } })).toBe(expected);
  });

  test("acts once on text inside two matches, and rules add up", () => {
    const rules = [
      { div: { replace: { a: "aa" }, "replace:id": { x: "{v}" } } },
      { div: { replace: { b: "{v}" }, "replace:ID": { y: "x" } } },
    ];
    expect(rendered('<div><div id="{x y}">a b</div></div>', rules)).toBe(`<div><div id="{${V} x}">aa ${V}</div></div>`);
  });

  test("data is guarded where it lands", () => {
    expect(ruled('<a href="#"></a>', { a: { "replace:href": { "#": "{v}" } } }).render({ v: "javascript:f()" })).toBe(
      '<a href="about:invalid"></a>',
    );
    failure("unsafe-value", () => rendered("<script>f(1)</script>", { script: { replace: { 1: "{v}" } } }));
    failure("unsafe-value", () => rendered('<a onclick="f(1)"></a>', { a: { "replace:onclick": { 1: "{v}" } } }));
    expect(ruled("<p>a <1</p>", { p: { replace: { 1: "{v}" } } }).render({ v: "b" })).toBe("<p>a &lt;b</p>");
  });

  test("a form picks an option by its new text", () => {
    const rules = { form: { fields: "form" }, option: { each: "x in xs", replace: { 1: "{x}" } } };
    const page = ruled("<form><select name=s><option> No. 1 </option></select></form>", rules);
    expect(page.render({ ...DATA, form: { s: "No. b" } })).toContain(
      "<option> No. a </option><option selected> No. b <",
    );
  });

  test("text that no match has is unmatched-rule, unless the rule is the builder's", () => {
    for (const keys of [{ replace: { a: "", ab: "" } }, { "replace:id": { a: "" } }]) {
      failure("unmatched-rule", () => ruled("<p>a<b>b</b></p>", { p: keys }));
      expect(t("<p>c</p>", { rules: { p: keys } }).getHTML()).toBe("<p>c</p>");
    }
    expect(rendered("<p>a</p><p>b</p>", { p: { replace: { a: "c" } } })).toBe("<p>c</p><p>b</p>");
  });

  test("a flood of finds meets a limit", () => {
    failure("limit-exceeded", () =>
      ruled(`<p>${"a".repeat(1e6)}</p>`, { p: { replace: { a: "b" } } }, { limits: { items: 1000 } }),
    );
  });

  test("a missing value is reported at the text", () => {
    const page = ruled("<p>\n&amp; 1</p>", { p: { replace: { 1: "{id}" } } });
    expect(failure("missing-binding", () => page.render())).toMatchObject({ line: 2, column: 7, variable: "id" });
  });
});

test.each([
  ["bad-template", '[{}, { "p": { "rules": { "b": {\n  "dropRset": true } } } }]', 'Did you mean "dropRest"?'],
  ["bad-template", '{ "p": {\n  "sbu:href": "a" } }', 'Did you mean "sub:href"?'],
  ["bad-template", '{ "p": {\n  "setText": "a" } }', 'Did you mean "text"?'],
  ["bad-template", '{ "p": {\n  ".price": {} } }', 'go under "rules"'],
  ["bad-template", '{ "p": { "attributes": {\n  "id": 1 } } }', "takes a string"],
  ["bad-template", '{ "p": { "replace": { "a": "",\n  "a": "" } } }', "twice"],
  ["unmatched-rule", '{ "p": { "replace": { "a": "",\n  "z": "" } } }', '"z" is not in the text'],
  ["unmatched-rule", '{ "p": { "rules": {\n  "i": {} } } }', '"i" inside the rule "p" in p.rules.json'],
])("%s for %j points at the key", (code, rules, detail) => {
  const error = failure(code, () => site({ "p.html": "<p><b>a</b></p>", "p.rules.json": rules }).load("p"));
  expect(error).toMatchObject({ template: "p.rules.json", line: 2, column: 3 });
  expect(error.message).toContain(detail);
});

describe("a component in markup that a rule adds", () => {
  const page = (rule) =>
    site({ "icon.html": '<i props="name" sub:class="name"></i>' }, { components: { "x-*": "*" } })
      .newTemplate('<ul><li each="x in xs">x</li></ul>', { rules: { ul: rule } })
      .render({ xs: [] });

  test.each([
    [{ append: '<x-icon name="a"/>b' }, '<ul><i class="a"></i>b</ul>'],
    [{ append: '<li else><x-icon name="a"/>b' }, '<ul><li><i class="a"></i>b</li></ul>'],
    [(list) => list.replaceWith('<x-icon name="a"/>b'), '<i class="a"></i>b'],
  ])("may close itself: %j", (rule, html) => expect(page(rule)).toBe(html));
});

describe("$sample as a fallback", () => {
  const source = `<a title="It's {here} \\">Tea &amp; Co</a>`;

  test.each(["v | default($sample)", "v ?? $sample", "v? ? v : $sample", "{v | default($sample)}"])("%s", (value) => {
    const link = ruled(source, { a: { sub: value, "sub:title": value } });
    expect(link.render({})).toBe(t('<a sub:title="a" sub="b"></a>').render({ a: "It's {here} \\", b: "Tea & Co" }));
    expect(link.render({ v: "x" })).toBe('<a title="x">x</a>');
  });

  test.each(["no? ? no : '{$sample}!'", "no ?? '{$sample}!'", "{no | default('{$sample}')}!", "{v ? '{$sample}'}!"])(
    "keeps its apostrophe inside the quotes of %s",
    (sub) => expect(rendered("<p>It's {a}</p>", { p: { sub } })).toBe(t('<p sub="a"></p>').render({ a: "It's {a}!" })),
  );

  test("is not read between quotes", () => {
    expect(rendered("<p>Tea</p>", { p: { sub: "no ?? 'a ?? $sample'" } })).toBe("<p>a ?? $sample</p>");
  });
});

test.each([
  ["<input>", "disabled"],
  ["<a x-data='{ open: false }'></a>", "x-data"],
  ['<p style="background:url(a.png)"></p>', "style"],
  ['<img src="data:image/svg+xml,%3Csvg/%3E">', "src"],
])("as the last resort of an attribute, $sample leaves %s as it is", (source, name) => {
  for (const value of ["v | default($sample)", "v ?? $sample"]) {
    const page = ruled(source, { ":root": { [`sub:${name}`]: value } });
    for (const data of [{}, { v: null }]) expect(page.render(data)).toBe(source);
    expect(page.render({ v: 7 })).not.toBe(source);
    expect(page.variables.map((variable) => variable.name)).toEqual(["v"]);
  }
});
