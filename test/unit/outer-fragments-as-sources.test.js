import { expect, test } from "vitest";
import { t } from "../support/helpers.js";

const ROW = '<tr bind="row" sub:id="r{id}"><td sub="id"></td></tr>';

test.each([
  ["in the page", `<table>${ROW}</table>`],
  ["in mock-up", `<table remove>${ROW}</table>`],
  ["under a condition", `<table if="id">${ROW}</table>`],
])("an outer fragment of a bind %s brings its tags to ins() and sub()", (_, source) => {
  const row = t(source).fragment("row", { outer: true });
  const table = t('<table ins="a.row"></table>').ins("a", row.sub({ id: 1 }));
  expect(table.ins("a", row.sub({ id: 2 })).getHTML()).toBe(
    '<table><tr id="r1"><td>1</td></tr><tr id="r2"><td>2</td></tr></table>',
  );
  expect(t('<table sub="row"></table>').render(row.sub({ id: 3 }))).toBe('<table><tr id="r3"><td>3</td></tr></table>');
});

test("a false condition withholds an outer fragment's name", () => {
  const row = t(`<table if="id">${ROW}</table>`).fragment("row", { outer: true });
  expect(t('<div sub="row?">none</div>').render(row.sub({ id: 0 }))).toBe("<div>none</div>");
});

test("each of several outer fragments keeps its tags as they were filled", () => {
  const page = t('<b bind="a" sub:id="x">A</b><i bind="b" sub:id="y">B<u bind="c">C</u></i>');
  const both = page.fragment(["a", "b"], { outer: true }).sub({ x: 1, y: 2 });
  expect(t('<p sub="b"></p><p sub="a"></p><p sub="c"></p>').render(both)).toBe(
    '<p><i id="2">B<u>C</u></i></p><p><b id="1">A</b></p><p>C</p>',
  );
  expect(both.fragment("a", { outer: true }).getHTML()).toBe('<b id="1">A</b>');
});
