import { expect, test } from "vitest";
import { failure } from "../support/helpers.js";
import { namesOf, pageOf, withParts } from "../support/ways.js";

const builder = withParts({
  "parts/list.html": '<ul props="items"><li each="item in items" let:loud="item | upper" sub="row?">own</li></ul>',
  "parts/panel.html": '<div props=""><p if="content" sub="content"></p><i else>empty</i></div>',
  "parts/note.html": '<div props="" sub="content?">sample</div>',
});
const page = (source, data) => pageOf(builder.newTemplate(source), data);
const list = (slot) => `<x-list sub:items="words">${slot}</x-list>`;

test("a bind with props sees the component's loop variable, let and prop", () => {
  const source = list('<b bind="row" props="item loud items" sub="{item} {loud} {items.length}"></b>');
  expect(page(source, { words: ["a", "b"] })).toBe("<ul><li>a A 2</li><li>b B 2</li></ul>");
  expect(namesOf(builder.newTemplate(source))).toEqual(["words"]);
});

test("any other name is the caller's", () => {
  const source = `<div each="loud in outer">${list('<b bind="row" props="item" sub="{item} {loud} {items}"></b>')}</div>`;
  expect(page(source, { words: ["a"], outer: [1], items: "data" })).toBe("<div><ul><li>a 1 data</li></ul></div>");
  expect(page(list('<b bind="row" sub="item"></b>'), { words: ["a"], item: "data" })).toBe("<ul><li>data</li></ul>");
});

test("the bind's own condition may read its props", () => {
  const source = list(`<b bind="row" props="item" if="item != 'b'" sub="item"></b>`);
  expect(page(source, { words: ["a", "b"] })).toBe("<ul><li>a</li><li>own</li></ul>");
});

test("a prop that the component does not have there is refused, unless it is optional", () => {
  const source = (props) => list(`<b bind="row" props="${props}" sub="{entry?}"></b>`);
  expect(failure("bad-template", () => builder.newTemplate(source("entry"))).message).toContain("entry");
  expect(page(source("entry?"), { words: ["a"], entry: "data" })).toBe("<ul><li></li></ul>");
});

test.each([
  ['<b if="no"></b>', false],
  ['\n <b if="no"></b>\n <b each="n in none"></b>\n', false],
  ['<b each="n in list" if="no"></b>', false],
  ['<b each="n in list where no"></b>', false],
  ['<b if="no"></b><b else-if="no"></b>', false],
  ['<b if="no"></b><b else></b>', true],
  ['<b if="no"></b>text', true],
  ['<b each="n in list"></b>', true],
  ['<b><b if="no"></b></b>', true],
])("%j counts as given: %j", (content, isGiven) => {
  const data = { no: false, none: [], list: [1] };
  expect(page(`<x-panel>${content}</x-panel>`, data).includes("empty")).toBe(!isGiven);
  expect(page(`<x-note>${content}</x-note>`, data).includes("sample")).toBe(!isGiven);
});
