// What docs/from-other-engines.md offers in place of each engine's idioms.
import { readFileSync } from "node:fs";
import { paginate, TemplateBuilder, trusted } from "html-splicer";
import { describe, expect, test } from "vitest";
import { PROJECT } from "../support/helpers.js";

const FIXTURES = `${PROJECT}/test/fixtures/other-engines`;

const expected = (name) => readFileSync(`${FIXTURES}/${name}.expected.html`, "utf8");
const withoutBlankLines = (html) => html.replace(/^\s*\n/gm, "");

describe("the idioms of Nunjucks, JSX and EJS", () => {
  const builder = new TemplateBuilder({
    roots: new Map([
      ["nav", "<a>Home</a>"],
      ["layout", '<main sub="content"></main>'],
      ["card", '<div props="tea"><b sub="tea.id"></b><p sub="content"></p></div>'],
    ]),
    components: { "x-card": "card" },
    filters: { money: (price) => `${price} EUR` },
  });
  const LOOP = '<i each="tea in teas" sub="tea"></i><b else>None</b>';

  test.each([
    ['<p sub="name"></p>', { name: "<Ann>" }, "<p>&lt;Ann&gt;</p>"],
    ['<a sub:href="/p/{id}"></a>', { id: "a b" }, '<a href="/p/a%20b"></a>'],
    ['<p sub="html | trusted"></p>', { html: "<b>Hot</b>" }, "<p><b>Hot</b></p>"],
    ['<i if="a">A</i><i else-if="b">B</i><i else>C</i>', { a: [], b: true }, "<i>B</i>"],
    [LOOP, { teas: ["Assam", "Sencha"] }, "<i>Assam</i><i>Sencha</i>"],
    [LOOP, { teas: [] }, "<b>None</b>"],
    ['<i each="n in ns" sub="{$number} {$index} {$last}"></i>', { ns: [7, 8] }, "<i>1 0 false</i><i>2 1 true</i>"],
    ['<template if="a"><i>A</i><b>B</b></template>', { a: true }, "<i>A</i><b>B</b>"],
    ['<template each="tea in teas"><i sub="tea"></i><br></template>', { teas: [1, 2] }, "<i>1</i><br><i>2</i><br>"],
    ['<p let:id="tea.id" sub="id"></p>', { tea: { id: 7 } }, "<p>7</p>"],
    [`<p sub="open ? 'Close' : 'Open'"></p>`, { open: false }, "<p>Open</p>"],
    ['<p sub="nick ?? name"></p>', { name: "Ann" }, "<p>Ann</p>"],
    ['<p sub="price | money"></p>', { price: 4 }, "<p>4 EUR</p>"],
    ['<p class="tab" sub:class.on="on"></p>', { on: true }, '<p class="tab on"></p>'],
    ['<p sub:*="attributes"></p>', { attributes: { id: "a", hidden: true } }, '<p id="a" hidden></p>'],
    ['<nav include="nav"></nav>', {}, "<nav><a>Home</a></nav>"],
    ['<div extends="layout" bind="content">Tea</div>', {}, "<main>Tea</main>"],
    ['<x-card sub:tea="tea"/>', { tea: { id: 7 } }, "<div><b>7</b><p></p></div>"],
    ['<x-card sub:tea="tea">Hot</x-card>', { tea: { id: 7 } }, "<div><b>7</b><p>Hot</p></div>"],
    ["<p>Tea<template remove>note</template></p>", {}, "<p>Tea</p>"],
    ['<p if="flash?">Saved</p>', {}, ""],
  ])("%s with %j", (source, data, html) => {
    expect(builder.newTemplate(source).render(data)).toBe(html);
  });
});

test("rules do what the actions of HTML::Blitz do", () => {
  const team = { size: 2, lead: "Ann Lee", names: ["Ann", "Bo"], photo: "ann.jpg", bio: trusted("<i>Taster</i>") };
  const html = new TemplateBuilder({ roots: FIXTURES }).load("team").render({ ...team, member: true });
  expect(withoutBlankLines(html)).toBe(expected("team"));
});

test("rules do what a specification of Template::Flute does", () => {
  const words = new Map([["Your cart", "Your basket"]]);
  const html = new TemplateBuilder({ roots: FIXTURES, translate: (text) => words.get(text) }).load("cart").render({
    customer: { name: "Ann" },
    postNote: "free",
    wrapNote: "",
    trail: ["Shop", "Tea"],
    items: [
      { sku: "T1", price: 4.5, reduced: true },
      { sku: "T2", price: 6 },
    ],
    pager: paginate({ total: 4, size: 2, page: 1 }),
    order: { code: "TEA", ship: "Courier" },
    ways: ["Post", "Courier"],
    locked: true,
  });
  expect(withoutBlankLines(html)).toBe(expected("cart"));
});
