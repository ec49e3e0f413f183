import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";

test.each([
  ["sub replaces the sample", '<p sub="a">x</p>', "<p>A</p>"],
  ["names of directives have any case", '<p SUB="a" RemoveTAG>x</p>', "A"],
  ["names are trimmed", '<p sub=" a ? ">x</p>', "<p>A</p>"],
  ["a name may hold spaces", '<p sub="first name"></p>', "<p>F</p>"],
  ["an optional sample stays", '<p sub="z?">x<b sub="a"></b></p>', "<p>x<b>A</b></p>"],
  ["a replaced sample needs nothing", '<p sub="a?"><b sub="z"></b></p>', "<p>A</p>"],
  ["removeTag can be off", '<i removeTag="false">!</i>', "<i>!</i>"],
  ["mock-up goes and needs nothing", '<i remove><b sub="z" ins="l.z"></b></i>!', "!"],
  [
    "a wrapper in a table",
    '<table><template removeTag><tr><td sub="a"></td></tr></template></table>',
    "<table><tr><td>A</td></tr></table>",
  ],
  [
    "a wrapper in a select",
    '<select><template removeTag><option sub="a"></option></template></select>',
    "<select><option>A</option></select>",
  ],
  [
    "a wrapper in the head",
    '<head><template removeTag><title sub="a"></title></template></head>',
    "<head><title>A</title></head>",
  ],
])("%s", (_, source, expected) => {
  expect(t(source).render({ a: "A", "first name": "F" })).toBe(expected);
});

test("with attributePrefix only prefixed directives count", () => {
  const options = { attributePrefix: "data-splice-" };
  const page = t('<a data-splice-sub="a" data-splice-sub:id="a" data-splice-sub-title="a" if="x">x</a>', options);
  expect(page.render({ a: 1 })).toBe('<a id="1" title="1" if="x">1</a>');
  expect(failure("bad-template", () => t('<a data-splice-bnid="a"></a>', options)).message).toContain('"bind"');
});
