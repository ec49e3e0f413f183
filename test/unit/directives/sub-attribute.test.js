import { describe, expect, test } from "vitest";
import { t } from "../../support/helpers.js";
import { pageOf } from "../../support/ways.js";

describe("attributes that are on or off", () => {
  test("take a condition", () => {
    const page = t('<a sub:hidden="not a" sub:aria-current="n | get(k) == 2" sub:class.on="n.x > 1"></a>');
    expect(pageOf(page, { a: 0, n: { x: 2 }, k: "x" })).toBe('<a hidden aria-current="true" class="on"></a>');
    expect(pageOf(page, { a: 1, n: { x: 1 }, k: "x" })).toBe('<a aria-current="false"></a>');
    expect(page.variables.map(({ name }) => name)).toEqual(["a", "n", "k", "n.x"]);
  });

  test("any other takes a condition as true or false", () => {
    expect(t('<a sub:title="a == 1" sub:data-on="a != 1"></a>').render({ a: 1 })).toBe('<a title data-on="false"></a>');
  });
});

test.each([
  ['<a b="1" c sub:b="v" sub:D="v" e>', "x", '<a b="x" c D="x" e>'],
  ["<a b='1' sub:b='z?'>", "x", "<a b='1'>"],
  ['<a b="1" b="2" sub:b="v">', null, "<a>"],
  ['<a hidden sub:hidden="v">', false, "<a>"],
  ['<a sub:hidden="v">', true, "<a hidden>"],
  [
    '<a sub:aria-busy="v" sub:data-a="v" sub:value="v" sub:draggable="v">',
    false,
    '<a aria-busy="false" data-a="false" value="false" draggable="false">',
  ],
  ['<a class="a on" sub:class.on="not v" sub:class.isNew="v">', 1, '<a class="a isNew">'],
  ['<a sub:class="v" sub:class.on="v">', ["a", null, "b"], '<a class="a b on">'],
  ['<a sub:title="{v} of {z?}.">', 1, '<a title="1 of .">'],
  ['<a sub:href="/p/{v}?q={v}">', "a/b c&", '<a href="/p/a%2Fb%20c%26?q=a%2Fb%20c%26">'],
  ['<a sub:href="/{z?}/{v}">', "host.test", '<a href="/.//host.test">'],
  ['<a sub:href="{v}/p">', "https://a.test", '<a href="https://a.test/p">'],
])("the attributes of %j with %j", (source, v, expected) => {
  expect(t(source).render({ v })).toBe(expected);
});

test.each([
  ["0", "<input>"],
  ["false", "<input>"],
  ["1", "<input checked disabled>"],
])("the text %j in a boolean attribute gives %s", (v, html) => {
  expect(t('<input sub:checked="v" sub:disabled="{v}">').render({ v })).toBe(html);
});
