import { describe, expect, test } from "vitest";
import { failure, site } from "../../support/helpers.js";
import { pageOf } from "../../support/ways.js";

function using(component, page, options, files) {
  const components = { "x-c": "parts/c", "x-d": "parts/d" };
  return site({ "parts/c.html": component, "p.html": page, ...files }, { components, ...options }).load("p");
}

describe("other attributes", () => {
  test("replace their namesakes, and keep the names of where they were written", () => {
    const page = using(
      '<a props="id?" type=a sub:lang="id?" title="t"></a>',
      `<x-c each="id in ids" type='b' lang="de" sub:title="{id}!" hx-get="/a"></x-c>`,
    );
    expect(pageOf(page, { ids: [1] })).toBe(`<a type='b' title="1!" lang="de" hx-get="/a"></a>`);
  });

  test.each([
    ['class="a"', 'class="b"', 'class="a b"'],
    ["", 'class="b"', 'class="b"'],
    ['class="a" sub:class.on="yes"', 'class="b"', 'class="a b on"'],
    ["class='a'", 'sub:class="list"', 'class="a x y"'],
    ['sub:class="no"', 'sub:class.on="yes" sub:class.off="no"', 'class="on"'],
    ['class="a"', 'sub:class="no"', 'class="a"'],
    ['style="top:0"', 'style="left:0"', 'style="top:0; left:0"'],
    ['style="background:url(a.png);"', 'sub:style="css"', 'style="background:url(/s/parts/a.png); color:red"'],
    ['sub:style="color:{word}"', 'style="mask:url(b.png)"', 'style="color:red; mask:url(/s/b.png)"'],
  ])("%s and %s are added up", (own, forwarded, expected) => {
    const data = { yes: true, no: false, list: ["x", "y"], css: "color:red", word: "red" };
    expect(
      pageOf(using(`<p props="" ${own}></p>`, `<x-c ${forwarded}></x-c>`), data, "/s")
        .replace(/ +>/, ">")
        .replace("  ", " "),
    ).toBe(`<p ${expected}></p>`);
  });

  test("are guarded and resolved for where they end up", () => {
    const image = using('<p props=""><img forward></p>', '<x-c src="a.png" sub:srcset="u"></x-c>');
    expect(pageOf(image, { u: "javascript:1" }, "/s")).toBe('<p><img src="/s/a.png" srcset="about:invalid"></p>');
    failure("unsafe-value", () => using('<p props=""></p>', '<x-c sub:onclick="u"></x-c>').render({ u: "f()" }));
    failure("unsafe-value", () =>
      using('<meta props="" http-equiv="refresh">', '<x-c sub:content="u"></x-c>').render({ u: "0" }),
    );
  });

  test("make a control that a form fills", () => {
    const page = using(
      '<label props=""><input forward></label>',
      '<form fields="f"><x-c name="day" type="date"></x-c></form>',
    );
    expect(pageOf(page, { f: { day: new Date(0) } })).toBe(
      '<form><label><input name="day" type="date" value="1970-01-01"></label></form>',
    );
  });

  test("pass through one component to another", () => {
    const files = { "parts/d.html": '<b props="label" class="d" sub="label"></b>' };
    const page = using(
      '<x-d props="" sub:class="own"></x-d>',
      '<x-c sub:label="text" sub:class="more" id="i"></x-c>',
      {},
      files,
    );
    expect(pageOf(page, { text: "T", own: "c", more: "p" })).toBe('<b class="d c p" id="i">T</b>');
  });

  test("with nowhere to go are refused", () => {
    expect(
      failure("bad-template", () => using('<template removeTag props=""></template>', '<x-c id="a"></x-c>')).message,
    ).toContain("forward");
    failure("bad-template", () => using("<p></p>", '<x-c sub:class.a="b"></x-c>'));
  });
});

describe("a forwarded attribute", () => {
  test("goes to whichever branch stands for the element with props", () => {
    const component = '<a props="to?" if="to" sub:href="to"></a><button else></button>';
    expect(pageOf(using(component, '<x-c id="a" to="/"></x-c><x-c id="b"></x-c>'))).toBe(
      '<a href="/" id="a"></a><button id="b"></button>',
    );
  });

  test("named value is the text of a textarea", () => {
    const page = using("<textarea props>Sample</textarea>", '<x-c sub:value="content">child</x-c>');
    expect(pageOf(page, { content: "<" })).toBe("<textarea>&lt;</textarea>");
  });

  test("comes from the page, also where the element has a snippet", async () => {
    const snippets = { s: () => ({ id: "the snippet's" }) };
    const page = using('<p props snippet="s" sub="id"></p>', '<x-c sub:id="id"></x-c>', { snippets });
    expect((await page.sub({ id: "own" }).runSnippets()).getHTML()).toBe(`<p id="own">the snippet's</p>`);
  });
});
