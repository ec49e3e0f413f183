import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { pageOf } from "../../support/ways.js";

const text = (value, data, options) => pageOf(t(`<p sub="${value}"></p>`, options), data).slice(3, -4);

test("default stands in for nothing, and leaves the name open", () => {
  const page = t(
    '<p sub="a.b | upper | default(other)" sub:title="a.b | default(\'t\')">sample <b sub="never"></b></p>',
  );
  for (const a of [undefined, null, { b: null }, { b: "" }])
    expect(pageOf(page, { a, other: "-" })).toBe('<p title="t">-</p>');
  expect(page.sub({ other: "-" }).render({ a: { b: "x" } })).toBe('<p title="x">X</p>');
  expect([0, false].map((a) => text("a | default('-')", { a }))).toEqual(["0", "false"]);
  expect(text("a | default(b?)", { a: "A" })).toBe("A");
  expect(text("a | default(b)", { a: "A" })).toBe("A");
  failure("missing-binding", () => text("a | default(b)", {}));
  expect(page.variables[0].optional).toBe(true);
});

test("NaN is refused, and neither shown nor replaced", () => {
  failure("bad-value", () => t('<p sub="n | default(0)"></p>').render({ n: Number.NaN }));
});

test("an optional argument that a later call lacks gives nothing, as it does in one call", () => {
  const page = t('<p let:text="a.text | default(b.text?)" sub="text">sample</p>');
  expect(page.render({ a: { text: "" }, b: {} })).toBe("<p></p>");
  expect(page.sub("a", { text: "" }).sub("b", {}).getHTML()).toBe("<p></p>");
});
