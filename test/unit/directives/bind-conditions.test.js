import { describe, expect, test } from "vitest";
import { failure, site, t } from "../../support/helpers.js";
import { pageOf } from "../../support/ways.js";

const GUARDED = {
  "on it": '<aside bind="side" if="admin">Tools</aside>',
  "round it": '<div if="admin"><p><b bind="side">Tools</b></p></div>',
  "by else": '<p if="not admin"></p><div else><aside bind="side">Tools</aside></div>',
  "by a comparison": '<div if="admin == true"><aside bind="side">Tools</aside></div>',
};
const LAYOUT = '<p sub="side?" sub:title="side?" title="t">Default</p><i sub="side"></i><b if="side">!</b>';
const SHOWN = '<p title="Tools">Tools</p><i>Tools</i><b>!</b>';
const HIDDEN = '<p title="t">Default</p><i></i>';

const WAYS = {
  extends: (source, data) =>
    pageOf(site({ "l.html": LAYOUT, "p.html": `<div extends="l">${source}</div>` }).load("p"), data),
  "two layouts": (source, data) =>
    pageOf(
      site({
        "l.html": LAYOUT,
        "m.html": '<div extends="l"></div>',
        "p.html": `<div extends="m">${source}</div>`,
      }).load("p"),
      data,
    ),
  "a source that has its data": (source, data) => t(LAYOUT).sub(t(source).sub(data)).getHTML(),
  "a source that gets it later": (source, data) => pageOf(t(LAYOUT).sub(t(source)), data),
  "a source beside its data": (source, data) => pageOf(t(LAYOUT), [t(source), data]),
  "a global": (source, data) => pageOf(t(LAYOUT, { globals: t(source) }), data),
};

describe.each(Object.entries(GUARDED))("a condition %s", (_, source) => {
  test.each(Object.entries(WAYS))("guards a bind in %s", (_, way) => {
    expect([true, false].map((admin) => way(source, { admin }))).toEqual([SHOWN, HIDDEN]);
  });

  test("guards a fragment, an insertion and an include", () => {
    const builder = site({
      "s.html": source,
      "i.html": '<p include="s#side"></p>',
      "l.html": "<hr>",
      "e.html": `<div extends="l">${source}</div>`,
    });
    const [page, extending, list] = [builder.load("s"), builder.load("e"), t('<p ins="a.side"></p>')];
    for (const admin of [true, false]) {
      const content = admin ? "Tools" : "";
      for (const template of [page, extending]) {
        expect(pageOf(template.fragment("side"), { admin })).toBe(content);
        expect(template.sub({ admin }).fragment("side").getHTML()).toBe(content);
        expect(template.fragment("side", { outer: true }).render({ admin }) !== "").toBe(admin);
      }
      expect(list.ins("a", page.sub({ admin })).getHTML()).toBe(`<p>${content}</p>`);
      expect(list.ins("a", page).render({ admin })).toBe(`<p>${content}</p>`);
      expect(pageOf(builder.load("i"), { admin })).toBe(`<p>${content}</p>`);
    }
  });
});

test("the first bind whose conditions hold wins, wherever it is used", () => {
  const binds =
    '<p bind="c" if="n == 1">one</p><p bind="c" else-if="n == 2">two</p><p bind="c">many</p><p bind="c">never</p>';
  const files = { "l.html": '<b sub="c"></b>', "p.html": `<div extends="l">${binds}</div>`, "s.html": binds };
  const builder = site(
    { ...files, "i.html": '<b include="s#c"></b>', "x.html": `<x-l>${binds}</x-l>` },
    { components: { "x-l": "l" } },
  );
  for (const [n, word] of Object.entries({ 1: "one", 2: "two", 3: "many" })) {
    for (const name of ["p", "i", "x"]) expect(pageOf(builder.load(name), { n })).toBe(`<b>${word}</b>`);
    for (const name of ["p", "s"]) {
      expect(builder.load(name).fragment("c").render({ n })).toBe(word);
      expect(builder.load(name).sub({ n }).fragment("c").getHTML()).toBe(word);
    }
  }
  expect(builder.load("s").bindings).toEqual(["c"]);
});

test("a bind that is not offered gives way to the next source, and to a global", () => {
  const page = t('<p bind="c" if="on">page</p>');
  expect(
    t('<b sub="c"></b>')
      .sub(page.sub({ on: false }), { c: "data" })
      .getHTML(),
  ).toBe("<b>data</b>");
  const files = { "l.html": '<b sub="c"></b>', "p.html": '<div extends="l"><p bind="c" if="on">page</p></div>' };
  expect(pageOf(site(files, { globals: { c: "global" } }).load("p"), { on: false })).toBe("<b>global</b>");
});

test("a layout's ins gets the bind only if it is offered", () => {
  const page = site({
    "l.html": '<ul ins="m.item"><li>a</li></ul>',
    "p.html": '<div extends="l"><ul if="on" bind="m.item"><li>b</li></ul></div>',
  }).load("p");
  expect([true, false].map((on) => pageOf(page, { on }))).toEqual([
    "<ul><li>a</li><li>b</li></ul>",
    "<ul><li>a</li></ul>",
  ]);
});

test("with strict: false, each condition whose name is absent hides the bind", () => {
  const options = { strict: false };
  const page = t('<div if="admin"><ul if="count" bind="row"><li sub="n"></li></ul></div>', options);
  for (const data of [{}, { admin: true }, { count: 1 }])
    expect(pageOf(page.fragment("row"), { ...data, n: 1 })).toBe("");
  expect(pageOf(page.fragment("row"), { admin: true, count: 1, n: 1 })).toBe("<li>1</li>");
  expect(pageOf(site({ "s.html": GUARDED["on it"] }, options).newTemplate('<p include="s#side"></p>'))).toBe("<p></p>");
});

test("a bind in the else of a loop needs that loop's list", () => {
  const empty = t('<p each="row in rows"></p><p else bind="none">None</p>').fragment("none");
  expect([[], [1]].map((rows) => pageOf(empty, { rows }))).toEqual(["None", ""]);
  failure("missing-binding", () => empty.render({}));
});

test("a bind is on offer if the layout shows it in any of its places", () => {
  const layout = '<main if="wide" sub="c"></main><div if="narrow" sub="c"></div>';
  const page = site({ "l.html": layout, "p.html": '<div extends="l"><p bind="c" if="admin">x</p></div>' }).load("p");
  for (const [narrow, admin] of [
    [true, true],
    [true, false],
    [false, true],
  ]) {
    const data = { wide: false, narrow, admin };
    expect(page.fragment("c").render(data)).toBe(narrow && admin ? "x" : "");
    expect(page.sub(data).fragment("c").getHTML()).toBe(narrow && admin ? "x" : "");
  }
});

test("a bind in mock-up stays as written", () => {
  const page = t('<div if="admin"><div remove><p bind="c">x</p></div></div>');
  expect(page.sub({ admin: false }).fragment("c").getHTML()).toBe("x");
});

test("what a false condition drops needs no bindings", () => {
  const page = t('<p bind="c" if="user"><b sub="user.name"></b></p>');
  expect(t('<main sub="c"></main>').sub(page).render({ user: null })).toBe("<main></main>");
  failure("missing-binding", () =>
    t('<main sub="c"></main>')
      .sub(page)
      .render({ user: { id: 1 } }),
  );
});

describe("a fragment with its own tags", () => {
  const row =
    '<table><tr each="o in os" bind="row" class=a sub:id="o{o.id}"><td sub="o.id"></table><b bind="n" sub="n"></b>';
  const files = { "l.html": '<main sub="row"></main>', "p.html": row, "e.html": `<div extends="l">${row}</div>` };
  const expected = '<tr class=a id="o1"><td>1</td></tr>';

  test.each(["p", "e"])("is one copy, before or after %s has its data", (name) => {
    const page = site(files).load(name);
    expect(pageOf(page.fragment("row", { outer: true }), { o: { id: 1 } })).toBe(expected);
    expect(
      page
        .sub({ os: [{ id: 1 }, { id: 2 }], n: 2 })
        .fragment("row", { outer: true })
        .getHTML(),
    ).toBe(expected);
  });

  test("comes with others in the order asked, and still offers their names", () => {
    const both = t(row).fragment(["n", "row"], { outer: true });
    expect(pageOf(both, { o: { id: 1 }, n: 2 })).toBe(`<b>2</b>${expected}`);
    expect(both.bindings).toEqual(["row", "n"]);
    expect(pageOf(t(row).fragment(["n", "n"]), { n: 2 })).toBe("22");
  });

  test("has its links resolved, and its snippet run", async () => {
    expect(t('<a bind="a" href="b.html">x</a>').fragment("a", { outer: true }).getHTML("/s")).toBe(
      '<a href="/s/b.html">x</a>',
    );
    const page = t('<p bind="a" snippet="s" sub:id="id" sub="id"></p>', { snippets: { s: () => ({ id: 7 }) } });
    expect((await page.fragment("a", { outer: true }).runSnippets()).getHTML()).toBe('<p id="7">7</p>');
  });

  test("refuses what it cannot give", () => {
    expect(failure("missing-binding", () => t(row).fragment(["n", "rwo"])).message).toContain('"row"');
    failure("bad-argument", () => t(row).fragment([]));
    failure("bad-argument", () => t(row).fragment("n", { outter: true }));
  });
});

test("null part-way along a path is an answer, so that condition guards", () => {
  const tools = (condition) => t(`<div if="${condition}"><p bind="side">Tools</p></div>`).fragment("side");
  expect(pageOf(tools("user.isAdmin"), { user: null })).toBe("");
  expect(pageOf(tools("user.role? == 'admin'"), { user: null })).toBe("");
  failure("missing-binding", () => tools("user.role == 'admin'").render({ user: null }));
  failure("missing-binding", () => tools("user.isAdmin").render({}));
});

test("an outer fragment keeps the first newline of a pre or a textarea", () => {
  const page = t(
    '<pre bind="a" sub="v"></pre><textarea bind="b" sub:id="id" sub="v"></textarea><pre bind="c">\nc</pre>',
  );
  expect(pageOf(page.fragment(["a", "b", "c"], { outer: true }), { v: "\nv", id: 1 })).toBe(
    '<pre>\n\nv</pre><textarea id="1">\n\nv</textarea><pre>\nc</pre>',
  );
});

test("a textarea as an outer fragment is filled by its form", () => {
  const note = t('<form fields="f"><textarea name="n" bind="note">Sample</textarea></form>').fragment("note", {
    outer: true,
  });
  expect(pageOf(note, { f: { n: "<" } })).toBe('<textarea name="n">&lt;</textarea>');
  expect(pageOf(note, { f: {} })).toBe('<textarea name="n">Sample</textarea>');
});

test("a textarea that sub() has filled keeps its text as a fragment", () => {
  const form = t('<form fields="f"><textarea name="n" bind="note">Sample</textarea></form>').sub({ f: { n: "\n<" } });
  expect(form.fragment("note", { outer: true }).getHTML()).toBe('<textarea name="n">\n\n&lt;</textarea>');
  expect(form.fragment("note").getHTML()).toBe("\n&lt;");
});

test("a call that does not cover a condition leaves it for later calls", () => {
  const page = t('<h1 sub="site.name"></h1><div if="user.isAdmin"><p bind="tools">Tools</p></div>').sub("site", {
    name: "S",
  });
  const host = t('<aside sub="tools?">Default</aside>').sub(page);
  for (const [data, isShown] of [
    [{ user: { isAdmin: false } }, false],
    [{ user: { isAdmin: true } }, true],
  ]) {
    expect(pageOf(page.fragment("tools"), data)).toBe(isShown ? "Tools" : "");
    expect(pageOf(host, data)).toBe(`<aside>${isShown ? "Tools" : "Default"}</aside>`);
  }
});

test("a bind whose condition reads that same bind is refused", () => {
  const source = t('<div bind="a" if="a">s</div>');
  failure("limit-exceeded", () => t('<p sub:title="a"></p>').sub(source).render({}));
});

test.each([
  '<p each="row in rows" if="user.isAdmin" bind="side">Tools</p>',
  '<p each="row in rows where user.isAdmin" bind="side">Tools</p>',
  '<div each="row in rows where user.isAdmin"><p bind="side">Tools</p></div>',
])("the condition of the loop in %s guards its bind everywhere", (source) => {
  const builder = site({
    "p.html": source,
    "layout.html": '<i sub="side?"></i>',
    "page.html": `<div extends="layout">${source}</div>`,
  });
  for (const isAdmin of [false, true]) {
    const [data, text] = [{ rows: [1], user: { isAdmin } }, isAdmin ? "Tools" : ""];
    expect(pageOf(builder.load("p").fragment("side"), data)).toBe(text);
    expect(builder.load("p").sub(data).fragment("side").getHTML()).toBe(text);
    expect(pageOf(builder.newTemplate('<i include="p#side"></i>'), data)).toBe(`<i>${text}</i>`);
    expect(pageOf(builder.load("page"), data)).toBe(`<i>${text}</i>`);
  }
});

test("a condition that has met its keys is settled by the calls that follow", () => {
  const page = t('<div extends="l"><p if="a.n > b.n" bind="unused">More</p></div>', {
    roots: new Map([["l", "<i></i>"]]),
  });
  expect(page.sub("a", { n: 2 }).sub("b", { n: 1 }).fragment("unused").getHTML()).toBe("More");
});
