// Templates and calls that would lose content, or show the wrong data, with no error.
import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { refusalOf, withParts } from "../support/ways.js";

const files = (sources, options) =>
  new TemplateBuilder({ roots: new Map(Object.entries(sources)), components: { "x-*": "x/*" }, ...options });

describe("a page's bind inside another bind", () => {
  const page = '<div extends="l" bind="c"><b bind="user">Row</b></div>';
  const render = (layout, more) =>
    files({ l: `${layout}<main sub="c"></main>`, p: page, ...more })
      .load("p")
      .render({ user: null, users: ["a"] })
      .replace("<main><b>Row</b></main>", "");

  test.each([
    ['<a if="user">Out</a><a else>In</a>', "<a>In</a>"],
    ['<a sub:class.on="user" sub:hidden="user"></a>', "<a></a>"],
    [`<a sub="user ? 'Out' : 'In'"></a>`, "<a>In</a>"],
    ['<a if="user"></a><i each="user in users" sub="user"></i>', "<i>a</i>"],
    ['<a if="user"></a><i remove sub="user"></i>', ""],
    ['<nav include="nav"></nav>', "<nav></nav>"],
    ['<x-nav sub:user="user"></x-nav>', ""],
  ])("does not answer %s", (layout, expected) => {
    const nav = '<a if="user">Out</a>';
    expect(render(layout, { nav, "x/nav": nav })).toBe(expected);
  });

  test.each([
    ['<a if="user" sub="user"></a>', "<a>Row</a>"],
    ['<a sub="{user}!"></a>', "<a>Row!</a>"],
    ['<a sub:title="user | upper"></a>', '<a title="ROW"></a>'],
    ['<nav include="nav"></nav>', "<nav><a>Row</a></nav>"],
  ])("fills %s", (layout, expected) => {
    expect(render(layout, { nav: '<a sub="user"></a>' })).toBe(expected);
  });

  test("fills the layout of its layout, but is no prop that is only tested", () => {
    const through = (outer) => files({ outer, l: '<p extends="outer" bind="d" sub="c"></p>', p: page }).load("p");
    expect(through('<a sub="user"></a>').getHTML()).toBe("<a>Row</a>");
    expect(through('<p props="user?"><a if="user">Out</a></p>').getHTML()).toBe("<p></p>");
  });

  test("an outermost bind still answers a condition", () => {
    const builder = files({ l: '<a if="wide">Wide</a>', p: '<div extends="l"><b bind="wide">yes</b></div>' });
    expect(builder.load("p").getHTML()).toBe("<a>Wide</a>");
  });
});

test.each([
  ["<title>Site</title>", "<title>Page</title>", "Page"],
  ["<title>Site</title>", '<title if="yes">Page</title>', "Page"],
  ["<title>Site</title>", '<title if="no">Page</title>', "Site"],
  ['<title sub="name"></title>', "<title>Page</title>", "Data"],
])("a layout with %s and a page with %s have the title %s", (layout, page, expected) => {
  const builder = files({
    l: `<html><head ins="h.more?">${layout}</head></html>`,
    p: `<html extends="l"><head bind="h.more">${page}</head></html>`,
  });
  const html = builder.load("p").render({ yes: true, no: false, name: "Data" });
  expect(html.match(/<title>.*<\/title>/)[0]).toBe(`<title>${expected}</title>`);
});

test.each([
  ['<template if="a">A</template><template else>B</template>', "A"],
  ['<template if="not a">A</template><template else-if="a">B</template>', "B"],
  [
    '<table><template each="x in xs" let:y="x"><tr><td sub="y"></template></table>',
    "<table><tr><td>1</td></tr></table>",
  ],
  ['<template if="a" removeTag="false">A</template>', "<template>A</template>"],
  ['<template if="a" x-if="open">A</template>', '<template x-if="open">A</template>'],
  ['<template each="x in xs" sub:id="x">A</template>', '<template id="1">A</template>'],
  ['<template let:y="a">A</template>', "<template>A</template>"],
])("%s gives %s", (source, expected) => {
  expect(t(source).render({ a: true, xs: [1] })).toBe(expected);
});

describe("the children of a component's tag", () => {
  const CARD = '<div props="title?"><p sub="content"></p><p if="footer?" sub="footer"></p></div>';
  const load = (children, card) =>
    files({ "x/card": card, "x/frame": '<div props="side?"><p sub="side?"></p></div>' }).newTemplate(
      `<x-card>\n${children}</x-card>`,
    );

  test.each([
    ['<b bind="fotoer">Tea</b>', CARD, 'Did you mean "footer"?', 2],
    ['<b bind="list">Tea</b>', CARD, "put an element round this one", 2],
    ["Tea", "<p><slot></slot> <b>!</b> </p>", 'sub="content"', 1],
    ['<p><b sub="name"></b></p>', "<hr>", "does not show the children", 1],
    ['<b sub="name"></b>', '<hr if="content">', "does not show the children", 1],
    ['<b sub="name"></b>', '<p remove sub="content"></p>', "does not show the children", 1],
  ])("%s is refused by %s", (children, card, advice, line) => {
    expect(failure("bad-template", () => load(children, card))).toMatchObject({
      line,
      message: expect.stringContaining(advice),
    });
  });

  test.each([
    ['<b bind="footer">Tea</b>', CARD],
    ['<b bind="content">Tea</b>', CARD],
    ['<template removeTag><b bind="list">Tea</b></template>', CARD],
    ['<b bind="card.more">Tea</b>', '<p ins="card.more?"></p>'],
    ['<b bind="note">Tea</b>', '<x-frame><b bind="side" sub="note"></b></x-frame>'],
    ['<b bind="row" props="tea" sub="tea"></b>', '<p each="tea in teas" sub="row"></p>'],
    ['<b bind="title">Unused</b>', '<p props="title?">Tea</p>'],
    ['A sample <b remove sub="name"></b>', "<p>Tea</p>"],
  ])("%s is accepted by %s", (children, card) => {
    expect(load(children, card).render({ teas: ["Tea"] })).toContain("Tea");
  });
});

describe("a component that reads the page's data", () => {
  const parts = {
    "x/title": '<h2 sub="post.title"></h2>',
    "x/outer": "<x-title></x-title>",
    "x/fetched": '<div snippet="latest"><h2 sub="post.title"></h2></div>',
    "x/list": '<p each="post in posts" sub="content"></p>',
  };
  const load = (page) =>
    files(parts, { snippets: { latest: () => ({ post: { title: "Latest" } }) } }).newTemplate(page);
  const data = { post: { title: "Main" }, posts: [{ title: "Other" }] };

  test.each([
    '<x-title each="post in posts"></x-title>',
    '<p let:post="posts | first"><x-title></x-title></p>',
    '<x-outer each="post in posts"></x-outer>',
    '<p snippet="latest"><x-title each="post in posts"></x-title></p>',
  ])("is refused in %s", (page) => {
    expect(failure("bad-template", () => load(page)).message).toMatch(/x\/title.html:1:5.*sub:post="post"/);
  });

  test.each([
    ['<x-title each="post in posts" sub:post="post"></x-title>', "Other"],
    ['<x-title each="other in posts"></x-title>', "Main"],
    ["<x-list><x-title></x-title></x-list>", "Main"],
    ['<x-fetched each="post in posts"></x-fetched>', "Latest"],
  ])("%s shows %s", async (page, title) => {
    expect((await load(page).sub(data).runSnippets()).getHTML()).toContain(`<h2>${title}</h2>`);
  });
});

test.each([
  ['<div extends="l" if="a" bind="c"></div>', "if cannot stand beside extends"],
  ['<div each="a in b" extends="l" bind="c"></div>', "each cannot stand beside extends"],
  ['<p sub:data-{key}="v"></p>', 'sub:*="record"'],
  ['<p sub:class.is-{kind}="v"></p>', 'sub:class="a-{kind}"'],
])("%s is refused", (p, advice) => {
  expect(failure("bad-template", () => files({ l: '<p sub="c"></p>', p }).load("p")).message).toContain(advice);
});

test("ins() refuses copies of one template, and takes the first of unlike ones", () => {
  const list = t('<div ins="l.row"></div>');
  const row = t('<p bind="row" sub="n"></p>');
  for (const rows of [
    [row.sub({ n: 1 }), row.sub({ n: 2 })],
    [row.fragment("row").sub({ n: 1 }), {}, [row.fragment("row").sub({ n: 2 })]],
  ])
    expect(failure("bad-argument", () => list.ins("l", ...rows)).message).toContain("once for each row");
  expect(list.ins("l", row.sub({ n: 1 }), t('<p bind="row">Default</p>')).getHTML()).toBe("<div>1</div>");
});

describe.each([
  ["<table><tbody SLOT></tbody></table>", "<table><tr BIND><td>1</td></tr></table>", "<tr><td>1</td></tr>"],
  ["<ol><template removeTag SLOT></template></ol>", "<ul><li BIND>1</li></ul>", "<li>1</li>"],
  ["<select SLOT></select>", "<select><option BIND>1</option></select>", "<option>1</option>"],
])("in %s, the inside of %s", (holder, item, whole) => {
  const holderWith = (slot) => holder.replace("SLOT", slot);
  const source = item.replace("BIND", 'bind="row"');
  const page = t(source);
  const guarded = t(item.replace("BIND", 'if="shown" bind="row"'));

  test.each([
    ["ins()", () => t(holderWith('ins="l.row"')).ins("l", page)],
    ["ins() of a fragment", () => t(holderWith('ins="l.row"')).ins("l", { row: page.fragment("row") })],
    ["sub()", () => t(holderWith('sub="row"')).sub(page)],
    ["a later sub()", () => t(holderWith('sub="a.row"')).sub("b", {}).sub("a", page)],
    ["a pattern", () => t(holderWith('sub="{row}{row}"')).sub(page)],
    ["a list", () => t(holderWith('sub="rows"')).sub({ rows: [page.fragment("row")] })],
    ["a bind under a condition", () => t(holderWith('sub="row"')).sub(guarded)],
    ["a layout", () => files({ l: holderWith('sub="row"'), p: `<div extends="l">${source}</div>` }).load("p")],
    ["an include", () => files({ p: holderWith('include="rows#row"'), rows: source }).load("p")],
  ])("is refused through %s", (_, make) => {
    expect(failure("bad-value", () => make().render({ shown: true })).message).toContain("outer: true");
  });

  test("is accepted with its tags, or in an ordinary element", () => {
    const outer = page.fragment("row", { outer: true });
    expect(t(holderWith('ins="l.row"')).ins("l", outer).getHTML()).toContain(whole);
    expect(t(holderWith('sub="row"')).render({ row: outer })).toContain(whole);
    expect(t('<ul><li sub="row"></li></ul>').render(page)).toContain("1");
  });
});

test.each([
  ["{n ?? $sample}", "it's 60"],
  ["{n | default($sample)}", "it's 60"],
  ["{n ? n : $sample}", "it's 60"],
  ["Kim's {n ?? $sample} or Al's ?? $sample", "Kim's it's 60 or Al's ?? $sample"],
])("in a rule's replace, %s has the text that was found", (pattern, expected) => {
  const replace = { "it's 60": pattern };
  const rules = { p: { replace, "replace:title": replace } };
  const page = new TemplateBuilder().newTemplate(`<p title="(it's 60)">(it's 60)</p>`, { rules });
  const { title, textContent } = page.sub({ n: null }).getNodes().firstChild;
  expect([title, textContent]).toEqual([`(${expected})`, `(${expected})`]);
});

describe("fields with a list", () => {
  const f = { tags: ["a", "b"] };

  test.each([
    '<form fields="f"><input name="tags"></form>',
    '<form fields="f"><textarea name="tags[]"></textarea></form>',
    '<form fields="f"><input name="tags"><input if="more" name="tags"></form>',
    '<form fields="f"><p fields="f"><input name="tags"></p><input name="tags"><input name="tags"></form>',
  ])("that is too long for %s is refused", async (source) => {
    const [page, data] = [t(source), { f, more: false }];
    expect(failure("bad-value", () => page.render(data)).message).toMatch(/2 items.* 1 text control .*join/);
    failure("bad-value", () => page.sub(data).getHTML());
    await expect(new Response(page.stream(data)).text()).rejects.toMatchObject({ code: "bad-value" });
  });

  test("fills as many controls as a loop makes", () => {
    expect(t('<form fields="f"><input each="tag in f.tags" name="tags"></form>').render({ f })).toBe(
      '<form><input name="tags" value="a"><input name="tags" value="b"></form>',
    );
  });

  test("leaves the hidden input beside a multiple select alone", () => {
    const hidden = '<input type="hidden" name="tags[]" value="">';
    const page = t(`<form fields="f">${hidden}<select multiple name="tags[]"><option>a<option>b</select></form>`);
    expect(page.render({ f })).toBe(
      `<form>${hidden}<select multiple name="tags[]"><option selected>a<option selected>b</select></form>`,
    );
  });

  test("a name that a visitor repeats in a query does not take the page down", () => {
    const page = t('<form fields="f"><input name="q"></form>');
    const data = { f: new URLSearchParams("q=a&q=b") };
    for (const html of [page.render(data), page.sub(data).getHTML()])
      expect(html).toBe('<form><input name="q" value="a"></form>');
  });
});

test("sort refuses a key that no item has, but not one whose values are empty", () => {
  const sort = (key, items) => t(`<p each="item in items | sort:${key}"></p>`).render({ items });
  failure("bad-value", () => sort("date", [{ when: 2 }, null, { when: 1 }]));
  failure("bad-value", () => sort("author.age", [{ author: { name: "Kim" } }]));
  expect(sort("date", [])).toBe("");
  expect(sort("date", [{ date: undefined }, {}])).toBe("<p></p><p></p>");
  expect(sort("author.name", [{ author: null }])).toBe("<p></p>");
});

test.each([
  ['^<x-card><template bind="content">A</template><p sub="note"></p></x-card>', "other children"],
  ["^<x-box><x-card></x-card></x-box>", "does not show the children"],
  ['^<x-row each="p in ps"></x-row>', 'sub:$odd="$odd"'],
])("%s is refused", (source, advice) => {
  const parts = {
    "parts/card.html": '<div sub="content"></div>',
    "parts/box.html": "<div>Box</div>",
    "parts/row.html": '<b sub:class.odd="$odd?"></b>',
  };
  expect(refusalOf(source, withParts(parts)).message).toContain(advice);
});

test("a fact about a loop can be passed as a prop", () => {
  const builder = withParts({ "parts/row.html": '<b sub="$number"></b>' });
  const rows = builder.newTemplate('<x-row each="p in ps" sub:$number="$number"></x-row>');
  expect(rows.render({ ps: [7, 8] })).toBe("<b>1</b><b>2</b>");
});

test("a variable that one component is given, and does not pass on, is a fault of the inner tag", () => {
  const builder = withParts({
    "parts/outer.html": '<p props="post"><x-inner></x-inner></p>',
    "parts/inner.html": '<b sub="post.title"></b>',
  });
  const error = failure("bad-template", () => builder.newTemplate('<x-outer each="post in posts" sub:post="post"/>'));
  expect([error.template, error.column]).toEqual(["parts/outer.html", 17]);
});
