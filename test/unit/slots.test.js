import { describe, expect, test } from "vitest";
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

describe("content that may come to nothing", () => {
  const streamed = (template, data) => new Response(template.stream(data)).text();

  test.each(["note", "panel"])("a list that the data lacks is an error in a %s, and not an empty list", (part) => {
    const template = builder.newTemplate(`<x-${part}><b each="word in wrods">b</b></x-${part}>`);
    expect(failure("missing-binding", () => template.render({ words: [] })).variable).toBe("wrods");
    expect(template.variables).toMatchObject([{ name: "wrods", kind: "each", optional: false }]);
  });

  test.each([0, false, ""])("%j is no list, and so no empty one", (words) => {
    failure("bad-value", () => page('<x-note><b each="word in words">b</b></x-note>', { words }));
  });

  test.each([
    '<x-note><b each="word in wrods"></b><i else bind="content">none</i></x-note>',
    '<div extends="parts/note"><b each="word in wrods"></b><i else bind="content">none</i></div>',
  ])("nor does the else after it show in %s", (source) => {
    expect(failure("missing-binding", () => builder.newTemplate(source).render({ words: [] })).variable).toBe("wrods");
  });

  test("each turn of a loop round the tag asks again", () => {
    const template = withParts({ "parts/note.html": '<p props="" sub="content?">-</p>' }).newTemplate(
      '<x-note each="n in ns"><b if="n">b</b></x-note>',
    );
    expect(template.render({ ns: [0, 1, 0] })).toBe("<p>-</p><p><b>b</b></p><p>-</p>");
  });

  test.each(['each="row in rows"', 'each="row in rows" if="row.on"', 'each="row in rows where row.on"'])(
    "asking about <b %s> leaves a long cursor for the page",
    async (directives) => {
      async function* rows() {
        for (let index = 0; index < 3000; index++) yield { on: index >= 1500 };
      }
      const html = await streamed(builder.newTemplate(`<x-panel><b ${directives}>b</b></x-panel>`), { rows: rows() });
      expect(html.match(/<b>/g)).toHaveLength(directives.includes("row.on") ? 1500 : 3000);
    },
  );
});
