import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CURSOR, Editor } from "../support/editor.js";
import { write } from "../support/helpers.js";

const FILES = {
  "html-splicer.config.js": `module.exports = {
    roots: "site",
    components: { "x-*": "parts/*", "tea-cup": "cup" },
    filters: { shout: (text) => text + "!" },
    globals: { shop: { name: "Corner" } },
  };`,
  "site/outer.html": '<html props="theme?"><title sub="title">T</title><body sub="body"></body></html>',
  "site/layout.html":
    '<div extends="outer" props="menu?" bind="body">\n<main sub="content"></main><p if="shop">\n<aside sub="side?"></aside></div>',
  "site/cup.html": '<b sub="tea.name"></b>',
  "site/nav.html": '<nav>\n<ul bind="menu"></ul></nav>',
  "site/blocks/text.html": "<p>Text</p>",
  "site/blocks/quote.html": "<q>Quote</q>",
  "site/parts/field.html": `<label props="label error? kind='text'" sub="{label} {error?} {kind}"></label>`,
  "site/parts/list.html":
    '<ul props="items footer?">\n<li each="item in items" sub="row"></li><li sub="footer?"></li></ul>',
  "site/teas.html":
    '<div extends="layout" bind="content">\n<x-list sub:items="teas"><b bind="row">a</b></x-list><p include="blocks/{kind}"></p></div>',
  "site/teas.data.json": '{ "teas": [{ "origin": "Assam" }] }',
  "site/blocks/page.html": '<p include="../nav#menu"></p><x-list items=""><b bind="row"></b></x-list>',
  "site/feed.xml": "<rss/>",
  "site/feed.data.json": '{ "posts": [{ "url": "/a" }] }',
  "site/page.html": "",
  "site/page.data.json": JSON.stringify({
    user: { name: "Ada", address: { city: "Cork" } },
    teas: [{ name: "Sencha", price: 4 }],
    prices: { small: { net: 2 } },
    "first name": "Ada",
    "this and that": 1,
  }),
  "site/page.empty.data.js": "module.exports = { notice: 'None', teas: [{ stock: 0 }] };",
};

let editor;
beforeAll(async () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "html-splicer-")));
  write(root, FILES);
  editor = await Editor.start(root);
});
afterAll(async () => {
  await editor.quit();
  rmSync(editor.root, { recursive: true });
});

const ask = (feature, text, name = "page") => editor.ask(feature, `site/${name}.html`, text);
const labels = async (text, name) => (await ask("completion", text, name)).map(({ label }) => label);
const hover = async (text) => (await ask("hover", text))?.contents.value;
const places = async (feature, text, name) =>
  (await ask(feature, text, name)).map(
    ({ uri, range: { start } }) => `${editor.nameOf(uri).slice("site/".length)}:${start.line}:${start.character}`,
  );

describe("completion", () => {
  test.each([
    ["<p ‸>", ["each", "sub", "sub:href", "else-if"]],
    ["<p su‸", ["sub"]],
    ["<div><p su‸\n</div>", ["sub"]],
    ["<‸", ["x-field", "x-list", "tea-cup"]],
    ["<div><x-‸</div>", ["x-field"]],
    ["<table><tr><x-f‸>", ["x-field"]],
    ["<x-field ‸/>", ["label", "sub:label", "error", "sub:kind"]],
    ["<tea-cup ‸>", ["sub:tea"]],
    ['<div extends="layout" ‸>', ["menu", "sub:theme"]],
    ['<p sub="a | ‸">', ["upper", "default", "shout"]],
    ['<p sub="{a | trim | up‸', ["upper"]],
    ['<p if="(a | ‸', ["first"]],
    ['<p include="‸">', ["nav", "parts/field"]],
    ['<p include="./bl‸', ["./blocks/text"]],
    ['<div extends="la‸">', ["layout"]],
    ['<p sub="‸">', ["user", "teas", "notice", "shop"]],
    ['<p sub="us‸\n<p class="a">b</p>', ["user"]],
    ["<p sub='Hi {us‸", ["user"]],
    [`<p sub="a ? 'Hi {us‸`, ["user"]],
    ['<p sub="{n, plural, one {{us‸}} other {#}}">', ["user"]],
    ['<p if="a &lt; b or (c and us‸', ["user"]],
    ['<p sub="a | plus(us‸">', ["user"]],
    ['<p include="blocks/{‸}">', ["user"]],
    ['<p sub="‸" each="k, tea in teas" let:n="1">', ["k", "tea", "n", "$index"]],
    ['<p each="tea in teas where ‸">', ["tea"]],
    ['<p props="size"><b sub="‸">', ["size"]],
    ['<p sub="‸"></p><p if="unsampled.flag">', ["unsampled"]],
    ['<p sub="‸"></p><script>', ["user"]],
    ['<!--[if mso]><p sub="‸"></p><![endif]-->', ["user"]],
  ])("%j offers %j", async (text, expected) => {
    expect(await labels(text)).toEqual(expect.arrayContaining(expected));
  });

  test.each([
    ['<p sub="user.‸">', ["name", "address"]],
    ['<p>😀</p>\r\n<p title="😀" sub="user.address.c‸', ["city"]],
    ['<p sub="shop.‸">', ["name"]],
    ['<p each="tea in teas | reverse2"></p><p sub="teas[0].‸">', ["name", "price", "stock"]],
    ['<p each="tea in teas | limit(3)"><b sub="tea.‸">', ["name", "price", "stock"]],
    ['<p each="size, price in prices" sub="price.‸">', ["net"]],
    ['<p let:home="user.address ?? other" sub="home.‸">', ["city"]],
    ['<p sub="(teas | first).‸">', ["name", "price", "stock"]],
    ['<x-list sub:items="teas"><b bind="row" props="item" sub="item.‸">', ["name", "price", "stock"]],
    ['<x-list><b bind="row" props="‸">', ["item", "items", "footer"]],
    ['<x-list><b bind="‸">', ["row", "footer"]],
    ['<div extends="layout"><p bind="‸">', ["title", "content", "side"]],
    ['<p include="nav#‸">', ["menu"]],
    ['<p sub="first n‸">', ["first name"]],
    ['<p class="‸">', []],
    ["<p>us‸</p>", []],
    ['<p sub="Hello us‸ {a}">', []],
    [`<p if="a == 'us‸'">`, []],
    ['<!-- <p sub="‸"> -->', []],
  ])("%j offers just %j", async (text, expected) => {
    expect(await labels(text)).toEqual(expected);
  });

  test.each([
    ['<p each="tea in ‸">', "tea"],
    ['<p each="tea in teas" sub="tea"></p><p sub="‸">', "tea"],
    ['<p let:a="‸" let:b="1">', "b"],
    ['<p sub="‸">', "$index"],
    ['<x-field label="a" ‸>', "label"],
  ])("%j does not offer %j", async (text, label) => {
    const offered = await labels(text);
    expect(offered).not.toEqual([]);
    expect(offered).not.toContain(label);
  });

  test.each([
    ["<p ea‸>", "each", '<p each="$1">'],
    ['<p ea‸="a">', "each", '<p each="a">'],
    ["<x-field sub:la‸>", "sub:label", '<x-field sub:label="$1">'],
    ['<p title="😀" sub="user.n‸me">', "name", '<p title="😀" sub="user.name">'],
    ['<p sub="first n‸">', "first name", '<p sub="first name">'],
    ['<p if="th‸">', "this and that", '<p if="`this and that`">'],
    ['<p include="parts/f‸">', "parts/field", '<p include="parts/field">'],
  ])("%j with %j becomes %j", async (text, label, expected) => {
    const { range, newText } = (await ask("completion", text)).find((item) => item.label === label).textEdit;
    const typed = text.replace(CURSOR, "");
    expect(typed.slice(0, range.start.character) + newText + typed.slice(range.end.character)).toBe(expected);
  });

  test("a prop has the members of what the component's users pass", async () => {
    await editor.type("site/page.html", "");
    expect(await labels('<ul props="items"><li each="item in items" sub="item.‸">', "parts/list")).toEqual(["origin"]);
    await editor.close("site/parts/list.html");
  });

  test("every filter is explained", async () => {
    const filters = await ask("completion", '<p sub="a | ‸">');
    expect(filters.length).toBeGreaterThan(25);
    expect(filters.filter(({ documentation }) => documentation.value === "").map(({ label }) => label)).toEqual([]);
  });
});

test.each([
  ["<x-fi‸eld>", ["parts/field.html:0:0"]],
  ["<tea-cup></tea-c‸up>", ["cup.html:0:0"]],
  ['<x-field sub:err‸or="a">', ["parts/field.html:0:20"]],
  ['<div extends="layout" the‸me="a">', ["outer.html:0:13"]],
  ['<p include="n‸av">', ["nav.html:0:0"]],
  ['<p include="nav#me‸nu">', ["nav.html:1:0"]],
  ['<p include="bl‸ocks/t{kind}">', ["blocks/text.html:0:0"]],
  ['<div extends="lay‸out">', ["layout.html:0:0"]],
  ['<div extends="layout"><p bind="con‸tent">', ["layout.html:1:6"]],
  ['<div extends="layout"><p bind="ti‸tle">', ["outer.html:0:28"]],
  ['<x-list><p bind="r‸ow">', ["parts/list.html:1:25"]],
  ['<x-list><p bind="row" props="it‸em">', ["parts/list.html:1:10"]],
  ['<p let:a="1">\r\n<b title="😀" let:a="2" sub="{‸a}">', ["page.html:1:18"]],
  ['<p let:a="1"><b let:a="‸a">', ["page.html:0:7"]],
  ['<p each="key, e in teas" sub="‸e.name">', ["page.html:0:14"]],
  [`<p props="kind='size' size?" sub="si‸ze">`, ["page.html:0:22"]],
  ['<p sub="us‸er">', []],
  ["<x-no‸ne>", []],
])("the definition for %j is at %j", async (text, expected) => {
  expect(await places("definition", text)).toEqual(expected);
});

describe("hover", () => {
  test.each([
    ['<p ea‸ch="a in b">', "once for each item"],
    ['<p sub:data-an‸y="a">', "Sets the attribute"],
    ['<p sub:class.o‸n="a">', "Adds the class"],
    ['<p sub="a | trun‸cate:8">', "truncate(80)"],
    ['<p sub="a | sh‸out">', "builder's own"],
    ["<x-fie‸ld>", "- `label`: mandatory\n- `error?`: optional\n- `kind='text'`: optional"],
    ["<tea-c‸up>", "reads `tea.name`"],
    ['<x-field ki‸nd="a">', "`kind='text'` is a prop"],
    ['<p sub="user.na‸me">', "'Ada'"],
    ['<p sub="user.add‸ress.city">', "{ city: 'Cork' }"],
    ['<p sub="fi‸rst name">', "'Ada'"],
    ['<p each="tea in teas" sub="tea.pr‸ice | number">', "```js\n4\n```"],
    ['<p let:loud="user.name | shout" sub="lo‸ud">', "'Ada!'"],
  ])("%j says %j", async (text, expected) => {
    expect(await hover(text)).toContain(expected);
  });

  test.each(['<p cla‸ss="a">', '<p sub="not‸ice">', "<p el‸se>", "<‸p>"])("%j says nothing", async (text) => {
    expect(await hover(text)).toBeUndefined();
  });
});

describe("references", () => {
  test.each([
    ["<x-li‸st>", ["blocks/page.html:0:30", "page.html:0:1", "teas.html:1:1"]],
    ['<div extends="lay‸out">', ["page.html:0:14", "teas.html:0:14"]],
    ['<p include="n‸av">', ["blocks/page.html:0:12", "page.html:0:12"]],
  ])("for %j are %j", async (text, expected) => {
    expect(await places("references", text)).toEqual(expected);
  });

  test("anywhere else in a file are its own uses, also where data picks it", async () => {
    expect(await places("references", "<q>Qu‸ote</q>", "blocks/quote")).toEqual(["teas.html:1:65"]);
  });
});

describe("in XML", () => {
  const START = '<?xml version="1.0"?>\n<rss><title>News</title>\n<item each="post in posts"><link sub="';

  test.each([
    ["that is well-formed", 'url"/></item></rss>'],
    ["that is half typed", "\n</item></rss>"],
    ["that ends at the cursor", ""],
  ])("%s, a loop's variable has members and a definition", async (_, rest) => {
    expect(await editor.ask("completion", "site/feed.xml", `${START}post.‸${rest}`)).toMatchObject([{ label: "url" }]);
    expect(await editor.ask("definition", "site/feed.xml", `${START}po‸st.${rest}`)).toMatchObject([
      { uri: editor.uriOf("site/feed.xml"), range: { start: { line: 2, character: 12 } } },
    ]);
  });

  test("a fault of the syntax is a problem", async () => {
    expect(await editor.type("site/feed.xml", "<rss><link></rss>")).toMatchObject([{ code: "bad-template" }]);
  });
});

test("every request is answered at every stage of typing a page", async () => {
  const page = `<div extends="layout"><x-list bind="content" sub:items="teas | sort('name')"><!-- a -->
<b bind="row" props="item" if="not (a[b] or \`c\`)" sub='{item.name} &amp; {n, plural, other {#}}'></b></x-list><style>`;
  for (let length = 0; length <= page.length; length += 5) {
    for (const feature of ["completion", "hover", "definition"]) await ask(feature, page.slice(0, length) + CURSOR);
  }
  expect([editor.log, editor.errors]).toEqual(["", []]);
});
