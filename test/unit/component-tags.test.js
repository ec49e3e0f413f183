import { expect, test } from "vitest";
import { failure } from "../support/helpers.js";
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
