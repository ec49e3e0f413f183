import { describe, expect, test } from "vitest";
import { failure, site } from "../support/helpers.js";
import { pageOf, withParts } from "../support/ways.js";

const builder = withParts({
  "parts/icon.html": '<i props="name" sub="name"></i>\n',
  "parts/button.html": `<b props="label kind='a b' size=2 on=true" sub="{label} {kind} {size | plus(1)} {on}"></b>`,
  "parts/meta.html": '<meta props="" name="a">',
  "parts/row.html": '<tr props=""><td sub="content"></td></tr>',
  "parts/option.html": '<option props="" sub="content"></option>',
  "parts/forms/field.html": "<input>",
});
const page = (source, data) => pageOf(builder.newTemplate(source), data);

test("a prop has its default unless the tag gives a value, which may be false", () => {
  expect(page('<x-button label="L"/>')).toBe("<b>L a b 3 true</b>");
  expect(page('<x-button label="L" kind="" size="5" sub:on="false"/>')).toBe("<b>L  6 false</b>");
  expect(page('<x-button label="L" sub:kind="gone?"/>', { size: 9 })).toBe("<b>L a b 3 true</b>");
});

test("a default is a literal", () => {
  const load = () => withParts({ "parts/a.html": '<b props="kind=name"></b>' }).newTemplate("<x-a/>");
  expect(failure("bad-template", load)).toMatchObject({ template: "parts/a.html", column: 16 });
});

test("a tag may hold what HTML allows only in a table", () => {
  const table = withParts({ "parts/table.html": '<table><tbody sub="content"></tbody></table>' });
  const source = '<div><x-table><tr each="n in ns"><td sub="n"></td></tr><tr><td>z</td></tr></x-table></div>';
  expect(pageOf(table.newTemplate(source), { ns: [1] })).toBe(
    "<div><table><tbody><tr><td>1</td></tr><tr><td>z</td></tr></tbody></table></div>",
  );
});

test("a tag may close itself", () => {
  expect(page('<p><x-icon name="a"/><x-icon name="b" /> <b>c</b></p>')).toBe("<p><i>a</i>\n<i>b</i>\n <b>c</b></p>");
});

test.each([
  [
    "<html><head><x-meta/><title>T</title></head><body></body></html>",
    '<html><head><meta name="a"><title>T</title></head><body></body></html>',
  ],
  ['<table><x-row each="n in list"><b sub="n"></b></x-row></table>', "<table><tr><td><b>1</b></td></tr></table>"],
  ['<select><x-option value="a">A</x-option></select>', '<select><option value="a">A</option></select>'],
])("a tag may stand in %s", (source, expected) => {
  expect(page(source, { list: [1] })).toBe(expected);
});

test("text straight after a tag follows with no line break", () => {
  expect(page('<x-icon name="a"/>, <x-icon name="b"></x-icon> c')).toBe("<i>a</i>, <i>b</i>\n c");
});

test("a tag that is named alone, or a longer start, goes before a folder", () => {
  const components = { "x-*": "parts/*", "x-form-*": "parts/forms/*", "x-icon": "parts/meta" };
  const other = builder.withOptions({ components });
  expect(pageOf(other.newTemplate("<x-form-field/><x-icon/>"))).toBe('<input><meta name="a">');
});

test("a tag with no file in the folder is an error", () => {
  expect(failure("not-found", () => builder.newTemplate("<x-icno/>")).column).toBe(1);
});

describe("components", () => {
  const render = (page, card, data) =>
    site({ "p.html": page, "card.html": card }, { components: { "x-card": "card" } })
      .load("p")
      .render(data);

  test("attributes and bind children are bindings, and the rest is content", () => {
    const page =
      '<x-card each="i in list" topTitle="A &amp; B" sub:item="i" sub:href="/p/{i.id}" wide><b bind="foot" sub="i.id"></b>rest</x-card>';
    const card =
      '<a sub:href="href" sub:class.wide="wide" sub="{topTitle}: {item.id}"></a><p sub="content"></p><i sub="foot"></i>';
    expect(render(page, card, { list: [{ id: "a/b" }] })).toBe(
      '<a href="/p/a%2Fb" class="wide">A &amp; B: a/b</a><p>rest</p><i>a/b</i>',
    );
  });

  test("names mean what they meant where they were written", () => {
    const card = '<p each="n in own" removeTag><i sub="content"></i></p><b sub="x"></b>';
    expect(
      render('<x-card each="y in list"><u sub="n"></u></x-card>', card, { list: [1], own: [2], n: "n", x: "x" }),
    ).toBe("<i><u>n</u></i><b>x</b>");
  });

  test("they nest, and an empty tag keeps the default content", () => {
    expect(
      render("<x-card><x-card> </x-card></x-card>", '<div sub="content?">none</div>', { content: "not this" }),
    ).toBe("<div><div>none</div></div>");
  });

  test("a link on the tag is relative to the tag's file", () => {
    const builder = site(
      { "d/p.html": '<x-a href="b"></x-a>', "e/a.html": '<a sub:href="href"></a>' },
      { components: { "x-a": "e/a" } },
    );
    expect(builder.load("d/p").getHTML("/s")).toBe('<a href="/s/d/b"></a>');
  });

  test("an attribute is guarded where it lands", () => {
    expect(render('<x-card sub:to="v"></x-card>', '<a sub:href="to"></a>', { v: "javascript:f" })).toBe(
      '<a href="about:invalid"></a>',
    );
  });

  test("missing data, an unclosed tag and a circle are loud", () => {
    failure("missing-binding", () => render('<x-card sub:a="nothing"></x-card>', '<p sub="a?"></p>'));
    failure("bad-template", () => render("<div><x-card></div>", ""));
    failure("cycle", () => render("<x-card></x-card>", "<x-card></x-card>"));
  });
});
