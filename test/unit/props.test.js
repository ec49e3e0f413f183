import { describe, expect, test } from "vitest";
import { failure, site } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";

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
    ['<a props="to" sub:hx-get="to"></a>', '<a hx-get="/s/a%26b/c"></a>'],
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

describe("a component inside itself", () => {
  test("translates a pattern at every depth, also if it shows that only after its own tag", () => {
    const tree = `<p props="node note"><x-c each="kid in node.kids" sub:node="kid" sub:note="Under {node.id}"></x-c><i sub="note"></i></p>`;
    const page = using(tree, '<x-c sub:node="a" note="-"></x-c>', {
      messages: { "Under {node.id}": "Unter {node.id}" },
    });
    const a = { id: 1, kids: [{ id: 2, kids: [{ id: 3, kids: [{ kids: [] }] }] }] };
    expect(pageOf(page, { a }).match(/U\w+ \d/g)).toEqual(["Unter 3", "Unter 2", "Unter 1"]);
  });

  const TREE = `<li props="node"><b sub="{node.name}{t.mark}"></b><i sub="content?"></i><ul if="node.children"><x-c each="child in node.children" sub:node="child" sub:id="n{child.name}{$index}"><u sub="node.name"></u></x-c></ul></li>`;
  const node = (name, ...children) => ({ name, children });
  const root = node("a", node("b", node("c"), node("d", node("e"))));
  const item = (name, index, parent, inside = "") =>
    `<li id="n${name}${index}"><b>${name}!</b><i><u>${parent}</u></i>${inside && `<ul>${inside}</ul>`}</li>`;
  const expected = `<li><b>a!</b><i></i><ul>${item("b", 0, "a", item("c", 0, "b") + item("d", 1, "b", item("e", 0, "d")))}</ul></li>`;

  test("encodes a prop that is a URL at each depth", () => {
    const link = '<a sub:href="to"></a>';
    const children = '<x-c each="c in node.children" sub:node="c" sub:to="{to}/{c.name}"></x-c>';
    const data = { root: node("", node("a?", node("b?", node("c?")))) };
    const links = ["/", "/a%3F", "/a%3F/b%3F", "/a%3F/b%3F/c%3F"].map((path) => `/top${path}`.replace(/\/$/, ""));
    for (const inside of [link + children, children + link]) {
      const page = using(`<p props="node to" removeTag>${inside}</p>`, '<x-c sub:node="root" to="/top"></x-c>');
      expect(
        pageOf(page, data)
          .match(/(?<=href=")[^"]*/g)
          .sort(),
      ).toEqual(links);
    }
  });

  test("translates a prop that it shows at each depth", () => {
    const children = '<x-c each="c in node.children" sub:node="c" sub:label="in {c.name}"></x-c>';
    const component = `<p props="node label" removeTag><b sub="label"></b>${children}</p>`;
    const page = using(component, '<x-c sub:node="root" label="top"></x-c>', {
      messages: { "in {c.name}": "dans {c.name}" },
    });
    expect(pageOf(page, { root: node("", node("a", node("b"))) })).toBe("<b>top</b><b>dans a</b><b>dans b</b>");
  });

  test("has its own props, content and attributes at each depth, in any order of calls", () => {
    const page = using(TREE, '<x-c sub:node="d.root"></x-c>');
    const [d, t] = [{ root }, { mark: "!" }];
    expect(pageOf(page, { d, t })).toBe(expected);
    expect(page.sub("d", d).sub("t", t).getHTML()).toBe(expected);
    expect(page.sub("t", t).sub("d", d).getHTML()).toBe(expected);
    expect(page.variables.map(({ name }) => name)).toEqual(["d.root", "t.mark"]);
  });

  test("may go by way of another, and from two tags", () => {
    const files = { "parts/d.html": '<x-c props="n" if="n" sub:n="n"></x-c>' };
    const page = using(
      '<p props="n" removeTag>(<x-d sub:n="n.l?"></x-d><b removeTag sub="n.v"></b><x-d sub:n="n.r?"></x-d>)</p>',
      '<x-c sub:n="n"></x-c>',
      {},
      files,
    );
    expect(pageOf(page, { n: { v: 2, l: { v: 1, r: { v: 5, l: { v: 6 } } }, r: { v: 3 } } })).toBe("((1((6)5))2(3))");
  });

  test("goes as deep as spliceDepth, and needs a condition", () => {
    const page = using(TREE, '<x-c sub:node="root"></x-c>');
    const chain = (depth) => Array.from({ length: depth }).reduce((child) => node("n", child), node("n"));
    expect(pageOf(page, { root: chain(1000), t: { mark: "" } }).match(/<li/g)).toHaveLength(1001);
    failure("limit-exceeded", () => page.render({ root: chain(1100), t: { mark: "" } }));
    failure("cycle", () => using('<p props=""><x-c></x-c></p>', "<x-c></x-c>"));
    failure("cycle", () => using('<p if="a"><x-c></x-c></p>', "<x-c></x-c>"));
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

test("a component that is loaded by itself or included keeps its defaults", () => {
  const builder = site({
    "b.html": `<b props="label size=2 open=true" if="open" sub:class="s{size}" sub="label"></b>`,
  });
  expect(builder.load("b").render({ label: "A" })).toBe('<b class="s2">A</b>');
  expect(builder.load("b").sub({ label: "A", size: 3 }).getHTML()).toBe('<b class="s3">A</b>');
  expect(builder.load("b").render({ open: false })).toBe("");
  expect(builder.newTemplate('<p include="b"></p>').render({ label: "A" })).toBe('<p><b class="s2">A</b></p>');
});
