import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";

test("bind offers the children, and the first in the file wins", () => {
  const source = t('<p bind="a"><b bind="a">1</b></p><p bind="a">2</p>');
  expect(t('<i sub="a"></i>').render(source)).toBe("<i><b>1</b></i>");
});

test("bind with sub offers what was substituted", () => {
  expect(t('<i sub="a"></i>').render(t('<p bind="a" sub="b">x</p>').sub({ b: "B" }))).toBe("<i>B</i>");
});

test("a bind in mock-up is offered as written, whatever the operations", () => {
  const page = t('<p sub="n"><b bind="row"><i sub="n"></i></b></p>').sub({ n: 1 });
  expect(page.fragment("row").render({ n: 2 })).toBe("<i>2</i>");
});

test("a template offers only the binds of its own source", () => {
  const page = t('<p bind="own" sub="c"></p>').sub(t('<p bind="c"><i bind="inner">x</i></p>'));
  expect(page.bindings).toEqual(["own"]);
  failure("missing-binding", () => page.fragment("inner"));
});
