import { text } from "node:stream/consumers";
import { inspect } from "node:util";
import { HTMLSplicerException, HTMLTemplate, TemplateBuilder } from "html-splicer";
import { describe, expect, test, vi } from "vitest";
import { failure, site, t } from "../support/helpers.js";

const reasonOf = (code, action) => failure(code, action).message.split("\n")[0];
const missing = (action) => reasonOf("missing-binding", action);

describe("a template describes itself", () => {
  const cart = () =>
    site({
      "cart.html": '<p bind="sum"><b sub="cart.total"></b><b sub="cart.total"></b></p><ul ins="cart.row?"></ul>',
    }).load("cart");
  const shown = (template) => inspect(template, { breakLength: Infinity });

  test("with its name, open tags and offers", () => {
    expect(shown(cart())).toBe(
      "HTMLTemplate { name: 'cart.html', open: [ 'sub cart.total', 'ins cart.row?' ], offers: [ 'sum' ] }",
    );
  });

  test("as calls leave it", () => {
    expect(shown(cart().sub("cart", { total: 1 }).insComplete())).toContain("open: []");
    expect(shown({ part: cart().fragment("sum") })).toContain("fragment: [ 'sum' ], open: [ 'sub cart.total' ]");
  });
});

describe("a missing name", () => {
  test("says which call looked for what, and where", () => {
    const news = site({ "news.html": '<h1 bind="page.title"></h1><p bind="content"></p>' }).load("news");
    const reason = missing(() => t('<p sub="page.title"></p>').sub("page", news, { a: 1 }));
    expect(reason).toContain(
      'sub("page", …) looked for "title" in news.html, which offers "page.title" and "content", and in an object, which has "a".',
    );
    expect(reason).toContain("leave it out of this call");
    expect(missing(() => t('<p sub="a"></p>').render())).toContain('render() looked for "a" but got no source.');
  });

  const page = () => t('<p sub="a"></p><p sub="b | upper"></p><a sub:href="/{c}/{d.e}" sub:title="f?"></a>');
  test.each(["sub", "render", "renderBytes"])("lists the others that %s() lacks", (call) => {
    expect(missing(() => page()[call]({ c: 1, d: {} }))).toContain('The same call also lacks "b" and "d.e".');
  });

  test("lists the others that ins() lacks", () => {
    const list = t('<p ins="l.a"></p><p ins="l.b"></p><p ins="l.c?"></p><p ins="l.d"></p><p ins="m.e"></p>');
    expect(missing(() => list.ins("l", { d: 1 }))).toMatch(/ins\("l", …\) looked for "a".* also lacks "l\.b"\.$/);
  });

  test("lists them in a stream, where a promise may still bring one", async () => {
    await expect(text(page().stream({ c: 1, d: Promise.resolve({ e: 1 }) }))).rejects.toThrow('also lacks "b".');
  });

  test("lists none that the call does not cover, that has a default, or that may not be shown", () => {
    const source = `<p sub="p.a"></p><p sub="q.b"></p><p sub="p.c"></p><p sub="p.d"></p><p if="p.e?" sub="p.f"></p>
      <p each="x in p.list" sub="p.g"></p><p sub="p.h ?? p.i"></p><p sub="p.j | default('-')"></p>`;
    const template = t(source, { globals: { c: 1, p: { d: 1 } } });
    expect(missing(() => template.sub("p", { list: [], h: 1 }))).not.toContain("also lacks");
  });

  test("lists those that stand under no condition, also in spliced content", () => {
    const template = t('<div if="on"><p sub="a"></p><p sub="b"></p></div><p else sub="c"></p><p sub="x.part"></p>');
    const spliced = template.sub("x", { part: t('<i sub="d"></i>') });
    expect(missing(() => spliced.render({ on: true }))).toContain('also lacks "d".');
  });

  test("runs no getter or filter for that list", () => {
    const [getter, filter] = [vi.fn(() => ({ name: "A" })), vi.fn(String)];
    const data = Object.defineProperties({}, { user: { get: getter }, later: { get: getter } });
    const source = '<p sub="user.name | f"></p><p sub="a"></p><p sub="later.name | f"></p><p sub="b"></p>';
    expect(missing(() => t(source, { filters: { f: filter } }).render(data))).toContain('also lacks "b".');
    expect([getter.mock.calls.length, filter.mock.calls.length]).toEqual([1, 1]);
  });

  test("names only the first few of many", () => {
    const names = Array.from({ length: 100 }, (_, index) => `name${index}`);
    const template = t(names.map((name) => `<p sub="${name}"></p>`).join(""));
    expect(missing(() => template.render(names.map(() => ({ z: 1 }))))).toMatch(/in 96 more\..*"name8" and 91 more\.$/);
  });
});

test.each([
  ["the tag's name as the prefix", "bad-argument", (list) => list.ins("list.row", t("<li></li>")).getHTML()],
  ["a row with no name", "missing-binding", (list) => list.ins("list", t("<li></li>"))],
  ["text with no name", "bad-argument", (list) => list.ins("list.row", "Tea")],
])("ins() with %s is shown the right call", (_, code, mistake) => {
  expect(reasonOf(code, () => mistake(t('<ul ins="list.row"></ul>')))).toMatch(/"list".* \{ row: /);
});

describe("the way to an error", () => {
  const files = {
    "layout.html": '<main sub="content"></main>\n<p sub="footer"></p>',
    "page.html": '<div extends="layout">\n<div bind="content" include="list"></div></div>',
    "list.html": '<x-price sub:p="first"></x-price>\n<x-price each="tea in teas" sub:p="tea.price"></x-price>',
    "price.html": '<b props="p" sub="p.amount | number"></b>',
  };
  const load = (changed) => site({ ...files, ...changed }, { components: { "x-price": "price" } }).load("page");
  const price = { amount: 1 };

  test.each([
    ["missing-binding", {}],
    ["bad-value", { amount: "free" }],
  ])("has the callers, the prop's expression and the row: %s", (code, bad) => {
    const data = { first: price, teas: [{ price }, { price: bad }], footer: "" };
    for (const write of [() => load().render(data), () => load().sub(data).getHTML()]) {
      const reason = reasonOf(code, write);
      expect(reason).toMatch(/^price\.html:1:14: /);
      expect(reason).toContain('It is used from list.html:2:1, from page.html:2:21. There "p" is "tea.price".');
      expect(reason).toContain('item 2 of 2 of "teas" (index 1)');
    }
  });

  test("has the page of a layout", () => {
    expect(missing(() => load().render({ first: price, teas: [] }))).toMatch(
      /^layout\.html:2:4: .* from page\.html:1:6/,
    );
  });

  test("has the callers of a file that does not load", () => {
    const reason = reasonOf("bad-template", () => load({ "price.html": '<b each="x"></b>' }));
    expect(reason).toContain("It is used from list.html:1:1, from page.html:2:21.");
  });

  test("has the row of each loop, also in a stream", async () => {
    const table = t('<p each="row in rows"><i each="cell in row" sub="cell.n"></i></p>');
    const rows = [[], [], [{ n: 1 }, {}]];
    expect(missing(() => table.render({ rows }))).toContain('"row" (index 1), in item 3 of 3 of "rows" (index 2).');
    async function* cursor() {
      yield* rows;
    }
    await expect(text(table.stream({ rows: cursor() }))).rejects.toThrow('item 3 of "rows" (index 2)');
  });
});

test.each([
  [{ strict: "yes" }, 'strict must be true or false, but it is the string "yes".'],
  [{ messages: 5 }, "but it is 5."],
  [{ filters: { a: String, b: null } }, 'but its "b" is null.'],
  [{ urlSchemes: ["ftp", "a b"] }, 'but its item at index 1 is the string "a b".'],
])("a wrong option is told what is wrong with it: %o", (options, reason) => {
  expect(reasonOf("bad-argument", () => new TemplateBuilder(options))).toContain(reason);
});

test.each([
  ['{ "a": "b",\n}', "Remove the trailing comma on line 1"],
  ["{ 'a': 'b' }", "double quotes"],
  ['{ // note\n"a": "b" }', "it has a comment"],
  ['{ "a": "C:\\x" }', "Write \\\\ for one"],
  ['{ "a": "b\n" }', "does not end on its line"],
])("broken JSON is told what to write: %j", (json, advice) => {
  expect(reasonOf("bad-template", () => site({ "p.html": "", "p.rules.json": json }).load("p"))).toContain(advice);
});

const LONG = "x".repeat(5000);

test.each([
  ["not-found", () => site({}).load(LONG)],
  ["missing-binding", () => t("<p></p>").fragment(LONG)],
  ["missing-binding", () => t('<p sub="a"></p>').render({ [LONG]: 1 })],
  ["bad-argument", () => t("<p></p>").getHTML(`data:${LONG}`)],
  ["bad-argument", () => t("", { timeZone: LONG })],
  ["bad-argument", () => t("", { messages: { [LONG]: 1 } })],
  ["bad-template", () => t('<p sub="Hi {a}"></p>', { messages: { "Hi {a}": LONG } })],
  ["bad-value", () => t('<p sub="a | number"></p>').render({ a: LONG })],
  ["unsafe-value", () => t('<p setTag="a"></p>').render({ a: LONG })],
  ["dummy-content", () => t(LONG, { dummyMarker: /x+/ })],
])("a message quotes only the start of a long value: %s %#", (code, action) => {
  expect(failure(code, action).message.length).toBeLessThan(600);
});

test("an error has its place, its source line and a suggestion", () => {
  const page = new TemplateBuilder().newTemplate('<p>\r\n  <i sub="titel">x</i></p>', { name: "home" });
  const error = failure("missing-binding", () => page.sub({ title: "T" }));
  expect(error).toBeInstanceOf(HTMLSplicerException);
  expect(error).toMatchObject({ template: "home", line: 2, column: 6, variable: "titel" });
  expect(error.message).toBe(
    'home:2:6: Nothing is bound to "titel". Did you mean "title"? sub() looked for "titel" in an object, which has "title".\n\n  2 |   <i sub="titel">x</i></p>\n    |      ^',
  );
  failure("bad-argument", () => new HTMLTemplate("<p></p>"));
});

test("a missing name says which step of it is undefined, and that a prefix does not cover its own name", () => {
  const row = t('<p sub="post.title"></p>');
  expect(() => row.render({ post: undefined })).toThrow('"post" is undefined');
  expect(() => t('<i sub="post | json"></i>').sub("post", {}).getHTML()).toThrow('A call with a prefix, even "post"');
});
