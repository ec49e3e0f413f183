import { expect, test } from "vitest";
import { COMMAND, folder } from "../support/helpers.js";
import { warmNode } from "../support/warm-node.js";

const node = warmNode();
const CARD = '<div props="title?"><p sub="content"></p><p if="footer?" sub="footer"></p></div>';

async function problemsOf(page, card = CARD) {
  const cwd = folder({
    "page.html": page,
    "parts/card.html": card,
    "parts/frame.html": '<div props="side?"><p sub="side?"></p></div>',
    "config.mjs": 'export default { components: { "x-*": "parts/*" } };',
  });
  const { stdout } = await node([COMMAND, "check", ".", "--json", "--config", "config.mjs"], { cwd });
  return JSON.parse(stdout).problems.map(({ line, column, code, message }) => `${line}:${column} ${code}: ${message}`);
}

test("check warns of a child that was meant as a fragment", async () => {
  expect(await problemsOf('<x-card>\n<b bind="list">Teas</b></x-card>')).toEqual([
    '2:4 dropped-slot: <x-card> has no slot "list", so this element is left out. To keep it in the content and use it as a fragment, put an element round it.',
  ]);
});

test("check suggests the slot for a misspelt one", async () => {
  expect(await problemsOf('<x-card><b bind="fotoer">Teas</b></x-card>')).toEqual([
    expect.stringMatching(/dropped-slot: .* Did you mean "footer"\?$/),
  ]);
});

test.each([
  ["a slot", '<b bind="footer">Teas</b>', CARD],
  ["the content", '<b bind="content">Teas</b>', CARD],
  ["a declared prop", '<b bind="title">Teas</b>', CARD],
  ["a bind further in", '<template removeTag><b bind="list">Teas</b></template>', CARD],
  ["a slot that is an ins", '<b bind="card.more">Teas</b>', '<p ins="card.more?"></p>'],
  ["a slot that is passed on", '<b bind="note">Teas</b>', '<x-frame><b bind="side" sub="note"></b></x-frame>'],
  ["a slot with props", '<b bind="row" props="tea" sub="tea"></b>', '<p each="tea in teas" sub="row"></p>'],
])("check accepts %s", async (_, child, card) => {
  expect(await problemsOf(`<x-card>${child}</x-card>`, card)).toEqual([]);
});
