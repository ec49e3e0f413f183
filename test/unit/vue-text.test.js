import { trusted } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { pageOf, refusalOf, shown, withParts } from "../support/ways.js";

describe("braces in text from data", () => {
  test.each([
    ['<p sub="v"></p>', "{{ a }}", "<p>{<!---->{ a }}</p>"],
    ['<p sub="v"></p>', "{{{<", "<p>{<!---->{<!---->{&lt;</p>"],
    ['<p sub="v"></p>', '{"a":{"b":1}}', '<p>{"a":{"b":1}}</p>'],
    ['<p sub="{v}{v}"></p>', "{", "<p>{<!---->{<!----></p>"],
    ['<p sub="v"></p>', ["a{", "{b"], "<p>a{<!---->{b</p>"],
    ['<p sub="v"></p>', new URL("https://a.test/?{{"), "<p>https://a.test/?{<!---->{<!----></p>"],
    ['<p sub="v | nl2br"></p>', "{{a\n", "<p>{<!---->{a<br>\n</p>"],
    ['<p sub="\\{{v}\\}"></p>', "{a}", "<p>{<!---->{a}}</p>"],
    ['<p sub="\\{{v}\\}"></p>', "a", "<p>{a}</p>"],
    ['<p sub="\\{{v}\\}"></p>', ["{a}"], "<p>{<!---->{a}}</p>"],
    ['<p sub="\\{{none?}{v}\\}"></p>', "{a}", "<p>{<!---->{a}}</p>"],
    ['<p>{<i removeTag sub="v"></i></p>', "{a}}", "<p>{<!---->{a}}</p>"],
    ['<p>{<i removeTag if="v" sub="v | nl2br"></i></p>', "{a\n", "<p>{<!---->{a<br>\n</p>"],
    ['<p>{<i removeTag sub="v | sanitize"></i></p>', "{a}}", "<p>{<!---->{a}}</p>"],
    ['<p sub="\\{{v.n, plural, other {{v.a}}}"></p>', { n: 1, a: "{a}}" }, "<p>{<!---->{a}}</p>"],
    ['<p><i removeTag each="x in v" sub="x"></i></p>', [trusted("{"), "{a}}"], "<p>{<!---->{a}}</p>"],
    ['<!--[if mso]>{<i removeTag sub="v"></i><![endif]-->', "{a", "<!--[if mso]>{{a<![endif]-->"],
    ['<svg><text sub="v"/></svg>', "{{a", "<svg><text>{<!---->{a</text></svg>"],
    ['<p sub="v"></p>', trusted("{{ a }}"), "<p>{{ a }}</p>"],
    ['<p sub="\\{\\{ a \\}\\} {v}"></p>', 1, "<p>{{ a }} 1</p>"],
    ['<title sub="v"></title>', "{{a{", "<title>{{a{</title>"],
    ['<textarea sub="v"></textarea>', "{{a{", "<textarea>{{a{</textarea>"],
    ['<p sub:title="v"></p>', "{{a{", '<p title="{{a{"></p>'],
    ['<!--[if mso]><p sub="v"></p><![endif]-->', "{{a{", "<!--[if mso]><p>{{a{</p><![endif]-->"],
  ])("%s with %j is %s", async (source, v, page) => {
    expect(shown(source, { v })).toBe(page);
    expect(await new Response(t(source).stream({ v })).text()).toBe(page);
  });

  test("long text is the same as a string and as bytes", () => {
    const v = "a{b{{".repeat(9000);
    expect(shown('<p sub="v"></p>', { v })).toBe(`<p>${"a{b{<!---->{".repeat(9000)}<!----></p>`);
  });

  test("text that moves gets the comment only where one can stand", () => {
    const page = t('<title sub="a"></title><p sub="b" sub:title="a"></p>');
    const source = t('<b bind="a" sub="v"></b><textarea bind="b" sub="v"></textarea>').sub({ v: "{{a" });
    expect(pageOf(page, source)).toBe('<title>{{a</title><p title="{{a">{<!---->{a</p>');
  });

  test("rows that are inserted one after another do not meet", () => {
    const list = t('<p ins="l.row"></p>').ins("l", { row: "{" }).ins("l", { row: "{a" });
    expect(list.getHTML()).toBe("<p>{<!---->{a</p>");
  });

  test("a brace that a stream has sent already does not meet one that arrives later", async () => {
    const v = new Promise((resolve) => setTimeout(resolve, 5, "{a}}"));
    const stream = t('<p>{<i removeTag sub="v"></i></p>').stream({ v });
    expect(await new Response(stream).text()).toBe("<p>{<!---->{a}}</p>");
  });

  test("a brace of an SVG file does not meet one from data", () => {
    const image = withParts({ "a.svg": '<svg>{<g removeTag sub="v"/></svg>' }).load("a.svg");
    expect(pageOf(image, { v: "{a}}" })).toBe("<svg>{<!---->{a}}</svg>");
  });

  test("a prop that the template wrote keeps its braces", () => {
    const builder = withParts({ "parts/a": '<b props="label" sub="label"></b>' });
    expect(pageOf(builder.newTemplate('<x-a label="{{ n }}"></x-a>'))).toBe("<b>{{ n }}</b>");
  });
});

describe("a textarea that Vue may compile", () => {
  test.each([
    '<p v-if="a"></p><b></b>^<textarea sub="v"></textarea>',
    '^<textarea sub:value="v"></textarea><p sub:v-if="{v}"></p>',
    '^<textarea ins="l.v"></textarea><p @click="a"></p>',
    '<form fields="f" v-cloak>^<textarea name="a"></textarea></form>',
  ])("is refused in %s", (source) => {
    expect(refusalOf(source).message).toContain("Add v-pre");
  });

  test("is refused in a component that stands inside Vue's element", () => {
    const builder = withParts({ "parts/a": '<textarea props="v" sub="v"></textarea>' });
    failure("bad-template", () => builder.newTemplate('<p v-if="a"><x-a sub:v="v"></x-a></p>'));
  });

  test.each([
    '<p v-if="a"></p><textarea v-pre sub="v"></textarea>',
    '<p v-pre><textarea sub="v"></textarea></p>',
    '<p x-data @click="a"><textarea sub="v"></textarea></p>',
    '<p>Write v-if="a"</p><textarea sub="v"></textarea>',
    '<textarea v-model="a">{{a</textarea>',
  ])("is filled in %s", (source) => {
    expect(shown(source, { v: "{{a" })).toContain(">{{a</textarea>");
  });
});

test("a piece of a pattern that is passed on keeps its final brace apart", () => {
  expect(t('<p let:text="{v}x" sub="none ?? text"></p>').render({ v: "{" })).toBe("<p>{<!---->x</p>");
});
