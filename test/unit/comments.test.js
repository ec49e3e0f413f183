import { trusted } from "html-splicer";
import { expect, test } from "vitest";
import { failure, site, t } from "../support/helpers.js";

const mso = (markup) => `<!--[if mso]>${markup}<![endif]-->`;
const data = { url: "go?a=1&b=2", label: "Buy <now>", width: 600, list: [1, 2], no: false };

test.each([
  [
    '<v:roundrect href="#" sub:href="url"><w:anchorlock/><center sub="label">x</center></v:roundrect>',
    '<v:roundrect href="go?a=1&amp;b=2"><w:anchorlock/><center>Buy &lt;now&gt;</center></v:roundrect>',
  ],
  ['<v:rect><v:fill sub:color="width" /><v:textbox inset="0">', '<v:rect><v:fill color="600" /><v:textbox inset="0">'],
  ['<table sub:width="width"><tr><td sub:style="width:{width}px">', '<table width="600"><tr><td style="width:600px">'],
  ['</td></tr></table></div><div><td sub:width="width">', '</td></tr></table></div><div><td width="600">'],
  ['<tr><td each="n in list" sub="n"></td><td if="no">x</td><td remove></td>', "<tr><td>1</td><td>2</td>"],
  ['<html sub:lang="width"><body sub:class.wide="width">', '<html lang="600"><body class="wide">'],
  ['<xml><o:PixelsPerInch sub="width">96</o:PixelsPerInch></xml>', "<xml><o:PixelsPerInch>600</o:PixelsPerInch></xml>"],
  ["<![if !vml]><b removeTag>a &amp; b</b><![endif]><br>", "<![if !vml]>a &amp; b<![endif]><br>"],
  [
    '<pre sub:id="width">\na</pre><style>/*<p sub="x">*/</style>',
    '<pre id="600">\na</pre><style>/*<p sub="x">*/</style>',
  ],
])("%s is live, also once it has moved", (source, expected) => {
  expect(t(mso(source)).render(data)).toBe(mso(expected));
  const moved = t(`<div bind="c">${mso(source)}</div>`).sub(data);
  expect(t('<p sub="c"></p>').render(moved)).toBe(`<p>${mso(expected)}</p>`);
});

test.each([
  "<!--[if (gte mso 9)|(IE)]>\r\n@\r\n<![endif]-->",
  "<!-- [IF mso] >@<![ENDIF] -->",
  "<!--[if mso]>@<!-->",
  "<!--[if mso]>@<!-- -->",
  "<!--[if !mso]><!-->@<!--<![endif]-->",
  "<!--[if !mso]><!-- -->@<!--<![endif]-->",
  "<![if !mso]>@<![endif]>",
  "<!doctype html><!--[if IE]>@<![endif]--><html><body></body></html><!--[if IE]>@<![endif]-->",
  "<table><!--[if mso]>@<![endif]--><tr><td></table>",
])("the form %j", (form) => {
  const template = t(form.replaceAll("@", '<a sub:id="width">a</a>'), { keepComments: false });
  expect(template.render(data)).toBe(form.replaceAll("@", '<a id="600">a</a>'));
});

test.each([
  '<!-- <p sub="x"></p> -->',
  '<!-- [if you like] <p sub="x"></p> -->',
  mso("<TD a = b></p><b><style>"),
  mso("<a b='"),
])("%s is only text", (source) => expect(t(source).getHTML()).toBe(source));

test("links are resolved and guarded, and missing names are loud", () => {
  const template = t(`\n${mso('<v:fill src="a.png" /><a sub:href="url">')}`);
  expect(template.render({ url: "b" }, "/s")).toBe(`\n${mso('<v:fill src="/s/a.png" /><a href="/s/b">')}`);
  expect(template.render({ url: "javascript:f()" })).toContain('href="about:invalid"');
  expect(failure("missing-binding", () => template.render({}))).toMatchObject({ line: 2, column: 39 });
  failure("unsafe-value", () => t(mso('<style sub="label"></style>')).render(data));
});

test("loop variables reach into a comment", () => {
  const source = `<div each="n in list">${mso('<td sub:id="n">')}a${mso("</td>")}</div>`;
  expect(t(source).render(data)).toBe(
    [1, 2].map((n) => `<div>${mso(`<td id="${n}">`)}a${mso("</td>")}</div>`).join(""),
  );
});

test.each(['if="a"', 'each="a in b"', 'sub="a"', "remove", "removeTag", 'bind="a"'])(
  "%s is refused on a tag that a later comment closes",
  (directive) => {
    const { message } = failure("bad-template", () => t(`${mso(`<td ${directive}>`)}a${mso("</td>")}`));
    expect(message).toContain("has no end tag in its comment");
  },
);

test("a bind in a comment is on offer if its tags pair up", () => {
  expect(t(mso('<div bind="a"><b>x</b></div>')).fragment("a").getHTML()).toBe("<b>x</b>");
  failure("bad-template", () => t(mso('<div bind="a"><i></td></i></div>')));
});

test("a part or component in a comment brings no comment of its own", () => {
  const files = {
    "a.html": mso("<x-b></x-b>"),
    "b.html": "<!-- note --><b>b</b>",
    "c.html": mso('<p include="a"></p>'),
  };
  const builder = site(files, { components: { "x-b": "b" } });
  expect(builder.load("a").getHTML()).toBe(mso("<b>b</b>"));
  expect(failure("bad-template", () => builder.load("c")).message).toContain("comments do not nest");
});

test("a body or base in a comment is not the page's", () => {
  const page = t(`${mso('<base href="b/" remove><body sub:id="width">')}<body><img src="a"></body>`);
  expect(t('<p sub="c"></p>').render({ c: page.sub(data) }, "/s")).toBe('<p><img src="/s/a"></p>');
});

test("rules match nothing in a comment", () => {
  const source = `${mso('<a sub:id="width">x</a>')}<a>y</a>`;
  expect(t(source, { rules: { a: { sub: "width" } } }).render(data)).toBe(`${mso('<a id="600">x</a>')}<a>600</a>`);
});

test.each([
  ['<b sub="v"></b>', "--><i>"],
  ['<b sub="v"></b>', trusted("--><i>")],
  ['<b sub="v"></b>', trusted("--!><i>")],
  ['<b sub="v"></b>', [trusted("-"), trusted("-"), trusted("><i>")]],
  ['<b sub="v"></b>', t("<!-- note --><i></i>")],
  ['<b sub="v" removeTag></b>><i>', "--"],
  ['<b sub:title="v"><i>', trusted("-->")],
  ['<style sub="v"></style><i>', trusted("-->")],
])("no value ends the comment (%#)", (source, v) => {
  const template = t(mso(source));
  const pages = [
    template.render({ v }),
    template.sub({ v }).getHTML(),
    Buffer.from(template.renderBytes({ v })).toString(),
  ];
  for (const html of pages) expect(html.search(/--!?>/), html).toBe(html.length - "-->".length);
});

test("what a comment holds is no part of the text round it", () => {
  const page = t(`<p bind="c">a${mso('<b sub="label"></b>x')}</p>`).sub(data);
  expect(t('<title sub="c"></title>').render(page)).toBe("<title>a</title>");
});
