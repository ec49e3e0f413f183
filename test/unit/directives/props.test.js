import { describe, expect, test } from "vitest";
import { failure, site } from "../../support/helpers.js";
import { pageOf, withParts } from "../../support/ways.js";

function using(component, page, options, files) {
  const components = { "x-c": "parts/c", "x-d": "parts/d" };
  return site({ "parts/c.html": component, "p.html": page, ...files }, { components, ...options }).load("p");
}

describe("props", () => {
  test("come from the tag alone, whatever the data and the globals have", () => {
    const component =
      '<p props="kind? user?" sub:id="kind?"><b if="user.name" sub="user.name"></b><i sub="site"></i></p>';
    const leaks = { kind: "k", user: { name: "N" }, site: "S" };
    const page = using(component, "<x-c></x-c>", { globals: { kind: "g" } });
    expect(pageOf(page, leaks)).toBe("<p><i>S</i></p>");
    expect(page.variables.map(({ name }) => name)).toEqual(["site"]);
    expect(pageOf(using(component, '<x-c sub:user="user" sub:kind="gone?"></x-c>'), leaks)).toBe(
      "<p><b>N</b><i>S</i></p>",
    );
  });

  test("may be written in any case, be children, or be conditions", () => {
    const component = '<p props="itemCount title disabled" sub:hidden="disabled" sub="{itemCount} {title}"></p>';
    const page = using(component, '<x-c itemcount="2" sub:disabled="n > 1"><b bind="title"><i>T</i></b></x-c>');
    expect([1, 2].map((n) => pageOf(page, { n }))).toEqual(["<p>2 <i>T</i></p>", "<p hidden>2 <i>T</i></p>"]);
  });

  test.each([
    ['<a props="to" sub:href="to"></a>', '<a href="/s/a%26b%2Fc"></a>'],
    ['<a props="to" sub:href="{to}/edit"></a>', '<a href="/s/a%26b%2Fc/edit"></a>'],
    ['<a props="to" sub:hx-get="to"></a>', '<a hx-get="/s/a%26b%2Fc"></a>'],
    ['<x-d props="to" sub:target="to"></x-d>', '<a href="/s/a%26b%2Fc"></a>'],
    ['<x-d props="to" target="/" sub:ping="to"></x-d>', '<a href="/" ping="/s/a%26b%2Fc"></a>'],
    ['<p props="to" include="parts/link"></p>', '<p><a href="/s/a%26b%2Fc"></a></p>'],
    ['<a props="to" sub:href="/go?to={to}"></a>', '<a href="/go?to=%2Fs%2Fa%26b%2Fc"></a>'],
    ['<a props="to" sub:title="to"></a>', '<a title="/s/a&amp;b/c"></a>'],
  ])("that are patterns are encoded if the component makes a URL of them: %s", (component, expected) => {
    const files = {
      "parts/d.html": '<a props="target" sub:href="target"></a>',
      "parts/link.html": '<a sub:href="to"></a>',
    };
    expect(pageOf(using(component, '<x-c sub:to="/s/{q}"></x-c>', {}, files), { q: "a&b/c" })).toBe(expected);
  });

  test("that a tag lacks are a load error there", () => {
    const error = failure("bad-template", () => using('<p props="label"></p>', '\n <x-c lable="a"></x-c>'));
    expect(error).toMatchObject({
      template: "p.html",
      line: 2,
      column: 2,
      message: expect.stringMatching(/"label".*"lable"/),
    });
  });

  test("are translated where they are shown, and only there", () => {
    const component = `<p props="label kind hint" sub:class="kind" sub:title="hint"><b if="label == 'Go'" sub="label"></b></p>`;
    const messages = { Go: "Los", big: "groß", "{n} left": "noch {n}" };
    const page = using(component, '<x-c label="Go" kind="big" sub:hint="{n} left" aria-label="Go"></x-c>', {
      messages,
    });
    expect(pageOf(page, { n: 1 })).toBe('<p class="big" title="noch 1" aria-label="Los"><b>Los</b></p>');
  });

  test("leave no trace when the file is loaded by itself", () => {
    expect(site({ "l.html": '<p props="a?" sub="a?">x</p>' }).load("l").render({ a: 1 })).toBe("<p>1</p>");
  });

  test("work from rules, and with a prefix", () => {
    const rules = { "parts/c.rules.json": '{ "p": { "props": "a" }, "b": { "forward": true, "sub": "a" } }' };
    expect(using("<p><b></b></p>", '<x-c a="1" id="i"></x-c>', {}, rules).getHTML()).toBe('<p><b id="i">1</b></p>');
    const page = using('<p data-x-props="a" props="b" data-x-sub="a"></p>', '<x-c a="1"></x-c>', {
      attributePrefix: "data-x-",
    });
    expect(page.getHTML()).toBe('<p props="b">1</p>');
  });
});

describe("a layout's props", () => {
  const layout = `<html props="menu title?"><head><title sub="title?">Shop</title></head><body><a sub:class.on="menu == 'a'"></a><main sub="c"></main></body></html>`;
  const load = (page, files) => site({ "l.html": layout, "p.html": page, ...files }).load("p");
  const html = (title, on) =>
    `<html><head><title>${title}</title></head><body><a${on ? ' class="on"' : ""}></a><main>x</main></body></html>`;

  test("are written or from data", () => {
    expect(pageOf(load('<p extends="l" menu="a" bind="c">x</p>'), { title: "leak" })).toBe(html("Shop", true));
    const page = load('<p extends="l" sub:menu="m" sub:title="{m}!" bind="c">x</p>');
    expect(pageOf(page, { m: "b" })).toBe(html("b!", false));
    expect(page.fragment("c").getHTML()).toBe("x");
  });

  test("reach the layout of a layout, and must be given", () => {
    expect(pageOf(load('<p extends="m" menu="a" bind="c">x</p>', { "m.html": '<p extends="l" title="T"></p>' }))).toBe(
      html("T", true),
    );
    expect(failure("bad-template", () => load('<p extends="l" bind="c">x</p>')).message).toContain('"menu"');
  });
});

test("a component that is loaded by itself or included keeps its defaults", () => {
  const builder = site({
    "b.html": `<b props="label size=2 open=true" if="open" sub:class="s{size}" sub="label"></b>`,
  });
  expect(builder.load("b").render({ label: "A" })).toBe('<b class="s2">A</b>');
  expect(builder.load("b").sub({ label: "A", size: 3 }).getHTML()).toBe('<b class="s3">A</b>');
  expect(builder.load("b").render({ open: false })).toBe("");
  expect(builder.newTemplate('<p include="b"></p>').render({ label: "A" })).toBe('<p><b class="s2">A</b></p>');
});

test("the default of a layout in between holds for the outer layout too", () => {
  const builder = withParts({
    "outer.html": `<div props="menu='outer'" sub:class="menu"><main sub="body"></main></div>`,
    "middle.html": `<div extends="outer" props="menu='middle'"><p bind="body" sub="menu"></p></div>`,
  });
  const pageWith = (given) => pageOf(builder.newTemplate(`<div extends="middle"${given}></div>`));
  expect(pageWith("")).toBe('<div class="middle"><main>middle</main></div>');
  expect(pageWith(' menu="page"')).toBe('<div class="page"><main>page</main></div>');
});
