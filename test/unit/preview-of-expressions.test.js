import { expect, test } from "vitest";
import { previewOf } from "../support/preview.js";

/** Markup, its preview with no data, and its preview with DATA. */
const CASES = [
  [`<p sub="on ? name : 'other'">sample</p>`, "<p>sample</p>", "<p>Tea</p>"],
  ['<p sub="prices[name] ?? none">sample</p>', "<p>sample</p>", "<p>2</p>"],
  ['<p sub="off or name">sample</p>', "<p>sample</p>", "<p>Tea</p>"],
  ['<p each="n in off or list" sub="n">sample</p>', "<p>sample</p>", "<p>1</p><p>2</p><p>3</p>"],
  ['<p let:loud="name | upper" sub="loud">sample</p>', "<p>sample</p>", "<p>TEA</p>"],
  ['<p each="n in list where n > 1" sub="n">sample</p>', "<p>sample</p>", "<p>2</p><p>3</p>"],
  [`<p sub="[name, 'time'] | join">sample</p>`, "<p>sample</p>", "<p>Tea, time</p>"],
  [`<p each="n in [name, 'time']" sub="n">sample</p>`, "<p>sample</p><p>time</p>", "<p>Tea</p><p>time</p>"],
  ['<p each="row in list | batch(2)" sub="row | sum">sample</p>', "<p>sample</p>", "<p>3</p><p>3</p>"],
  ['<p id="own" sub:*="attributes">a</p>', '<p id="own">a</p>', '<p id="new">a</p>'],
  ['<h2 setTag="h{level}">a</h2>', "<h2>a</h2>", "<h3>a</h3>"],
  [`<a setTag="off ? 'a'">a</a>`, "<a>a</a>", "a"],
  ['<p include="blocks/{kind}">sample</p>', "<p>one</p>", "<p>two</p>"],
  ['<link once href="/a"><link once href="/a">', '<link href="/a">', '<link href="/a">'],
];
const DATA = {
  on: true,
  off: false,
  name: "Tea",
  prices: { Tea: 2 },
  list: [1, 2, 3],
  attributes: { id: "new" },
  level: 3,
  kind: "two",
};

test("the preview shows the sample of each form until there is data", async () => {
  const source = CASES.map(([markup]) => markup).join("<hr>");
  const { html } = await previewOf({
    "bare.html": source,
    "filled.html": source,
    "filled.data.json": JSON.stringify(DATA),
    "blocks/one.html": "one",
    "blocks/two.html": "two",
  });
  expect((await html("/bare.html")).split("<hr>")).toEqual(CASES.map(([, bare]) => bare));
  expect((await html("/filled.html")).split("<hr>")).toEqual(CASES.map(([, , filled]) => filled));
});
