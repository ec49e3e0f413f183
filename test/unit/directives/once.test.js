import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { pageOf, shown, withParts } from "../../support/ways.js";

test.each([
  '<link href="a.css"@>',
  "<script@>f()</script>",
  "<style@>a{}</style>",
  "<svg@></svg>",
  "<template@>a</template>",
])("a component brings %s the first time", (asset) => {
  const builder = withParts({ "parts/tab.html": `${asset.replace("@", " once")}<b></b>` });
  const page = builder.newTemplate('<x-tab each="n in list"/><x-tab/>');
  const written = asset.replace("@", "");
  expect(pageOf(page, { list: [1, 2] })).toBe(`${written}<b></b><b></b><b></b>`);
  expect(pageOf(page, { list: [] })).toBe(`${written}<b></b>`);
});

test("another with the same link counts, whether that is written or from data", () => {
  const source =
    '<script once src="a.js"></script><script once src="./a.js" defer></script><script once each="src in list" sub:src="src"></script>';
  expect(shown(source, { list: ["a.js", "b.js", "b.js"] })).toBe(
    '<script src="a.js"></script><script src="b.js"></script>',
  );
});

test("links that are spelled alike in two folders are two links", () => {
  const script = '<script once src="a.js"></script>';
  const page = withParts({ "parts/tab.html": script }).newTemplate(`${script}<x-tab/>`);
  expect(pageOf(page, {}, "/s")).toBe('<script src="/s/a.js"></script><script src="/s/parts/a.js"></script>');
});

test("two with no link are both written", () => {
  expect(shown("<style once>a{}</style><style once>b{}</style>")).toBe("<style>a{}</style><style>b{}</style>");
});

test("so are two from templates that have no name", () => {
  const parts = [t("<style once>a{}</style>"), t("<style once>b{}</style>")];
  expect(shown('<p sub="parts"></p>', { parts: [...parts, ...parts] })).toBe(
    "<p><style>a{}</style><style>b{}</style></p>",
  );
});

test("one that a condition drops does not count", () => {
  const page = t('<link once if="a.on" href="a" id="1"><link once if="b.on" href="a" id="2">');
  expect(page.sub("b", { on: true }).sub("a", { on: false }).getHTML()).toBe('<link href="a" id="2">');
  expect(page.sub("b", { on: true }).sub("a", { on: true }).getHTML()).toBe('<link href="a" id="1">');
});

test("rows that are filled apart share it, and each page starts afresh", () => {
  const row = t('<p bind="row"><script once src="a.js"></script><b sub="n"></b></p>');
  const page = t('<div ins="list.row"></div>')
    .ins("list", row.sub({ n: 1 }))
    .ins("list", row.sub({ n: 2 }));
  expect(pageOf(page)).toBe('<div><script src="a.js"></script><b>1</b><b>2</b></div>');
});

test("a fragment has it, though its page has it further up", () => {
  const page = t('<link once href="a"><p bind="part"><link once href="a"></p>');
  expect([pageOf(page), page.sub({}).fragment("part").getHTML()]).toEqual([
    '<link href="a"><p></p>',
    '<link href="a">',
  ]);
});

test("content that is only tested, or used as text, does not use it up", () => {
  const part = t('<link once href="a">x');
  expect(shown('<p if="part" sub:title="part" sub="part"></p>', { part })).toBe('<p title="x"><link href="a">x</p>');
});

test("in rules, with a prefix, and switched off", () => {
  const twice = '<link href="a"><link href="a">';
  expect(pageOf(withParts({}).newTemplate(twice, { rules: { link: { once: true } } }))).toBe('<link href="a">');
  expect(shown(twice.replaceAll(">", " data-s-once>"), {}, { attributePrefix: "data-s-" })).toBe('<link href="a">');
  expect(shown(twice.replaceAll(">", ' once="false">'))).toBe(twice);
});

test("on any other element it is an ordinary attribute", () => {
  expect(shown("<x-chart once></x-chart>")).toBe("<x-chart once></x-chart>");
});

test("a link that takes its attributes from a record is refused, since its href cannot be told", () => {
  expect(failure("bad-template", () => t('<link once each="a in links" sub:*="a">')).message).toContain("sub:href");
});

test.each(['href="a.js"', 'sub:href="file"'])("a hint with %s does not stand in for its asset", (link) => {
  const hint = `<link once rel="modulepreload" ${link}>`;
  expect(shown(`${hint}${hint}<script once src="a.js"></script>`, { file: "a.js" })).toBe(
    '<link rel="modulepreload" href="a.js"><script src="a.js"></script>',
  );
});

test.each([
  ["<template>", "</template>"],
  ["<noscript>", "</noscript>"],
  ["<!--[if mso]>", "<![endif]-->"],
])("a copy in %s, which a browser may leave unloaded, does not count", (start, end) => {
  const [source, written] = [
    '<link once if="on" rel="stylesheet" href="a.css">',
    '<link rel="stylesheet" href="a.css">',
  ];
  expect(shown(`<p></p>${start}${source}${end}${source}${source}`, { on: true })).toBe(
    `<p></p>${start}${written}${end}${written}`,
  );
});
