import { describe, expect, test } from "vitest";
import { site } from "../support/helpers.js";

const meta = (content, more = "") => `<meta name="description" content="${content}"${more}>`;
const layout = (head) => `<html><head ins="h.more?">${head}</head><body sub="b?"></body></html>`;
const page = (head, parent = "l") => `<html extends="${parent}"><head bind="h.more">${head}</head></html>`;
const headOf = (html) => /<head>(.*)<\/head>/s.exec(html)[1];

function head(inLayout, inPage, data = {}, files = {}, options = {}) {
  const builder = site({ "l.html": layout(inLayout), "p.html": page(inPage), ...files }, options);
  const template = builder.load("p");
  const html = template.render(data);
  expect(template.sub(data).getHTML()).toBe(html);
  return headOf(html);
}

test.each([
  [meta("Site"), "<META NAME=Description content=Page>"],
  [
    '<meta property="og:image" content="a"><meta property="og:image" content="b">',
    '<meta property="og:image" content="c"><meta property="og:image" content="d">',
  ],
  ['<meta name="image" property="og:image" content="a">', '<meta property="og:image" content="c">'],
  ['<link rel="canonical" href="/a">', '<link rel="canonical" href="/b">'],
  ['<link rel="shortcut icon" href="a.ico"><link rel="icon" href="a.svg">', '<link rel="ICON" href="b.svg">'],
  ['<meta name="description" sub:content="neverGiven">', meta("Page")],
  [`<template removeTag>${meta("Site", ' if="not x?"')}</template>`, meta("Page")],
])("%s is replaced by %s", (inLayout, inPage) => {
  expect(head(inLayout, inPage)).toBe(inPage);
});

test.each([
  [meta("Site"), '<meta name="author" content="A"><meta property="description" content="B">'],
  [
    '<link rel="alternate" href="a"><link rel="apple-touch-icon" href="a">',
    '<link rel="alternate" href="b"><link rel="icon" href="b">',
  ],
  [meta("Site"), `<template>${meta("Page")}</template><noscript>${meta("Page")}</noscript>`],
  [meta("One") + meta("Two"), ""],
])("%s stays beside %s", (inLayout, inPage) => {
  expect(head(inLayout, inPage)).toBe(inLayout + inPage);
});

test("a tag that never lands in the head replaces nothing", () => {
  const files = {
    "l.html": layout(meta("Site")),
    "mock.html": page(meta("Page", " remove")),
    "unbound.html": `<html extends="l"><head>${meta("Page")}</head></html>`,
    "body.html": `<html extends="l"><body bind="b">${meta("Page")}</body></html>`,
  };
  for (const name of ["mock", "unbound", "body"]) expect(headOf(site(files).load(name).render())).toBe(meta("Site"));
});

test("a name from data is not taken for its sample", () => {
  expect(head(meta("Site"), meta("Page", ' sub:name="n"'), { n: "author" })).toContain(meta("Site"));
});

test("the layout's tag shows exactly when the page's does not", () => {
  const inPage = `<template removeTag if="a or b">${meta("One", ' if="not c and d"')}</template>${meta("Two", ' if="e"')}`;
  const template = site({ "l.html": layout(meta("Site")), "p.html": page(inPage) }).load("p");
  for (let bits = 0; bits < 32; bits++) {
    const [a, b, c, d, e] = [1, 2, 4, 8, 16].map((bit) => (bits & bit) !== 0);
    const own = ((a || b) && !c && d ? meta("One") : "") + (e ? meta("Two") : "");
    expect(headOf(template.render({ a, b, c, d, e }))).toBe(own || meta("Site"));
  }
  expect(headOf(template.render({ a: null, b: null, e: null }))).toBe(meta("Site"));
});

test("a condition on the bind counts", () => {
  const files = { "p.html": `<html extends="l"><head bind="h.more" if="own">${meta("Page")}</head></html>` };
  expect(head(meta("Site"), "", { own: true }, files)).toBe(meta("Page"));
  expect(head(meta("Site"), "", { own: false }, files)).toBe(meta("Site"));
});

test("a list replaces the layout's tag unless it is empty", () => {
  const inPage = '<meta name="description" each="text in texts?" sub:content="text">';
  expect(head(meta("Site"), inPage, { texts: ["a", "b"] })).toBe(meta("a") + meta("b"));
  expect(head(meta("Site"), inPage, { texts: [] })).toBe(meta("Site"));
  expect(head(meta("Site"), inPage, {})).toBe(meta("Site"));
});

test("through several layouts, the nearest that is written wins", () => {
  const files = {
    "m.html": page(meta("Section", ' if="m?"')),
    "p.html": page(meta("", ' if="p?" sub:content="p"'), "m"),
  };
  expect(head(meta("Site"), "", { m: true, p: "Page" }, files)).toBe(meta("Page"));
  expect(head(meta("Site"), "", { m: true }, files)).toBe(meta("Section"));
  expect(head(meta("Site"), "", {}, files)).toBe(meta("Site"));
});

test("parts and components count for the file that uses them", () => {
  const files = { "site.html": meta("Site"), "seo.html": '<meta name="description" if="text" sub:content="text">' };
  const inLayout = '<template removeTag include="site"></template>';
  const inPage = '<template removeTag><x-seo sub:text="summary"></x-seo></template>';
  const options = { components: { "x-seo": "seo" } };
  expect(head(inLayout, inPage, { summary: "Page" }, files, options)).toBe(meta("Page"));
  expect(head(inLayout, inPage, { summary: "" }, files, options)).toBe(meta("Site"));
});

test("the page's tag may come first", () => {
  const files = { "l.html": `<head><template removeTag ins="h.more"></template>${meta("Site")}</head>` };
  expect(head("", meta("Page"), {}, files)).toBe(meta("Page"));
});

test("an optional loop replaces the layout's tag", () => {
  const inPage = meta("Page", ' each="x in xs?"');
  const template = site({ "l.html": layout(meta("Site")), "p.html": page(inPage) }).load("p");
  expect(headOf(template.sub({ xs: [1] }).getHTML())).toBe(meta("Page"));
  expect(headOf(template.sub({}).render({}))).toBe(meta("Site"));
});

test("the page's title with sub replaces a layout's that has no directive", () => {
  expect(head("<title>Site</title>", '<title sub="name">Sample</title>', { name: "Tea" })).toBe("<title>Tea</title>");
});

test.each(['<script src="a.js"></script>', '<link rel="stylesheet" href="a.css">'])(
  "a page may repeat %s, which its layout has at the end of the body",
  (asset) => {
    const builder = site({
      "l.html": `<html><body><main sub="main"></main>${asset}</body></html>`,
      "p.html": `<html extends="l"><body bind="main"><p>Page</p>${asset}</body></html>`,
    });
    expect(builder.load("p").getHTML()).toBe(`<html><body><main><p>Page</p></main>${asset}</body></html>`);
  },
);

test("a stylesheet whose media comes from data stands in only for one with the same media", () => {
  const link = (more = "") => `<link rel="stylesheet" href="/a.css"${more}>`;
  const [fromData, forPrint] = [link(' sub:media="m"'), link(' media="print"')];
  expect(head(fromData, link(), { m: "print" })).toBe(forPrint + link());
  expect(head(fromData, fromData, { m: "print" })).toBe(forPrint);
});

describe("a script that the layout has at the end of its body", () => {
  const LIBRARY = '<script src="lib.js"></script>';
  const pageWith = (content, data) =>
    site({
      "l.html": `<main sub="main"></main>${LIBRARY}<script>start()</script>`,
      "p.html": `<div extends="l" bind="main">${content}</div>`,
    })
      .load("p")
      .render(data);

  test.each(['<script src="plugin.js"></script>', "<script>use()</script>"])("stays before the page's %s", (own) => {
    expect(pageWith(LIBRARY + own)).toBe(`<main>${LIBRARY}${own}</main><script>start()</script>`);
  });

  test("is written in both places if the page needs it earlier only under a condition", () => {
    const page = (on) => pageWith(`<p if="on">${LIBRARY}<script>use()</script></p>`, { on });
    expect(page(true)).toBe(`<main><p>${LIBRARY}<script>use()</script></p></main>${LIBRARY}<script>start()</script>`);
    expect(page(false)).toBe(`<main></main>${LIBRARY}<script>start()</script>`);
  });

  test.each([
    '<script src="lib.js" data-slot="mid"></script>',
    '<script src="lib.js" defer></script>',
    "<script>start()</script><script>start()</script>",
  ])("is not repeated by %s", (own) => {
    expect(pageWith(own)).toBe(`<main>${own}</main>${LIBRARY}<script>start()</script>`);
  });

  test.each([LIBRARY, '<link rel="stylesheet" href="a.css">'])("gives way to %s in the page's head", (asset) => {
    const builder = site({
      "l.html": `<html><head ins="head.more?"></head><body>${asset}</body></html>`,
      "p.html": `<html extends="l"><head bind="head.more">${asset}</head></html>`,
    });
    expect(builder.load("p").getHTML()).toBe(`<html><head>${asset}</head><body></body></html>`);
  });

  test("is written once if the page's has once", () => {
    expect(pageWith('<script once src="lib.js"></script>')).toBe(`<main></main>${LIBRARY}<script>start()</script>`);
  });

  test("leaves the same code in a loop of the page alone", () => {
    const page = pageWith('<p each="n in ns"><script>start()</script></p>', { ns: [1, 2] });
    expect(page.match(/start/g)).toHaveLength(3);
  });
});

describe("a page's title that no bind brings", () => {
  const titleOf = (inLayout, inPage, data = {}) => {
    const files = {
      "l.html": `<html><head>${inLayout}</head><body sub="b"></body></html>`,
      "p.html": `<html extends="l" let:unit="'kg'"><head>${inPage}</head><body bind="b"></body></html>`,
    };
    return headOf(site(files).load("p").render(data));
  };

  test.each([
    ["<title>Page</title>", "<title>Page</title>"],
    ['<title bind="name">Page</title>', "<title>Page</title>"],
    ['<title sub="{n} {unit}">Sample</title>', "<title>2 kg</title>"],
    ['<title if="n > 1">Page</title>', "<title>Page</title>"],
    ['<title if="n > 2">Page</title>', "<title>Site</title>"],
    ["<title remove>Sample</title>", "<title>Site</title>"],
    ["<title remove>Sample</title><title>Page</title>", "<title>Page</title>"],
    ['<title if="n > 2">A</title><title else>B</title>', "<title>B</title>"],
    ["<title></title>", "<title>Site</title>"],
    ["", "<title>Site</title>"],
  ])("%s gives %s in the place of a fixed one", (inPage, expected) => {
    expect(titleOf("<title>Site</title>", inPage, { n: 2 })).toBe(expected);
  });

  test("gives way to one that a bind brings", () => {
    const own = '<title>Sample</title><template bind="h.more"><title sub="n"></title></template>';
    const files = { "l.html": layout("<title>Site</title>"), "p.html": `<html extends="l"><head>${own}</head></html>` };
    expect(headOf(site(files).load("p").render({ n: 2 }))).toBe("<title>2</title>");
  });

  test("leaves a title with a directive alone", () => {
    expect(titleOf('<title sub="n"></title>', "<title>Page</title>", { n: 2 })).toBe("<title>2</title>");
  });
});

describe("a page's tag replaces the layout's only if it is written", () => {
  const [shared, own] = [`<title>Site</title>${meta("L")}`, `<title>Page</title>${meta("P")}`];

  test("inside a snippet", async () => {
    const files = { "l.html": layout(shared), "p.html": page(`<template removeTag snippet="s">${own}</template>`) };
    const template = site(files, { snippets: { s: ({ context }) => context } }).load("p");
    expect(headOf((await template.runSnippets({})).getHTML())).toBe(own);
    expect(headOf((await template.runSnippets(null)).getHTML())).toBe(shared);
    expect(headOf((await template.runSnippets("")).getHTML())).toBe(shared);
  });

  test("and the snippet is still given all of its content", async () => {
    const inPage =
      '<template removeTag snippet="s"><meta name="description" sub:content="t"><script src="a.js"></script></template>';
    const snippets = { s: ({ content }) => content.sub({ t: "P" }) };
    const template = site({ "l.html": layout(meta("L")), "p.html": page(inPage) }, { snippets }).load("p");
    expect((await template.runSnippets()).getHTML()).toContain(`${meta("P")}<script src="a.js"></script>`);
  });

  test("with a snippet of its own", async () => {
    const files = { "l.html": layout("<title>Site</title>"), "p.html": page('<title snippet="s" sub="name"></title>') };
    const template = site(files, { snippets: { s: ({ context }) => context } }).load("p");
    expect(headOf((await template.runSnippets({ name: "Post" })).getHTML())).toBe("<title>Post</title>");
    expect(headOf((await template.runSnippets(null)).getHTML())).toBe("<title>Site</title>");
  });

  test("inside a sample", () => {
    const sample = `<template removeTag sub="other?">${own}</template>`;
    expect(head(shared, sample)).toBe(own);
    expect(head(shared, sample, { other: "" })).toBe(shared);
  });
});
