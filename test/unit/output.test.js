import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

describe("untouched", () => {
  test.each([
    "<DIV  Class='a'\n data-x=1 a a=2>&copy &#x41; <br /></DIV >",
    '<a @click.stop="go()" :to="x" *ngIf="y">a</a>',
    "<table>{{#rows}}<tr><td>1<td>2{{/rows}}</table>",
    "<tr><td>no table",
    "<b><p>mis</b>nested</p></i></p></br>",
    "<pre>\r\n\r\nx</pre><textarea>\nx</textarea>",
    "<select><option><b>rich</b></select>",
    "<!DOCTYPE html>\n<html><head></head>\n<body></body>\n<script>late()</script></html>\n<!-- end -->",
    "<svg><![CDATA[<p sub=a>]]><path/></svg><?php echo 1 ?></><!>",
    '<script>"<p sub=a>"</script><!-- <p sub="a"></p> -->',
    "a < b <",
    '<li {% if a %}class="b"{% endif %} {{ each x }}>',
    '<iframe src="a" /><p>swallowed</p>',
  ])("%j", (source) => {
    expect(t(source).getHTML()).toBe(source);
  });

  test.each([
    ['<p a=1\n   sub="v"\tb=2 >x</p>', "<p a=1\tb=2 >1</p>"],
    ['<p a=1 sub="v"b=2></p>', "<p a=1 b=2>1</p>"],
    ['<p {% if a %}b{% endif %} sub="v" removeTag="false"></p>', "<p {% if a %}b{% endif %}>1</p>"],
    ['<img src=a if="v"/>', "<img src=a />"],
    ["<img src=a/>", "<img src=a/>"],
    ['<ul><li sub="v">x<li if="no?">y<li>z</ul>', "<ul><li>1<li>z</ul>"],
    ['<svg><text sub="v"/></svg>', "<svg><text>1</text></svg>"],
    [
      '<template><i sub="v"></i></template><noscript><i sub="v"></i></noscript><math><mi sub="v"></mi></math>',
      "<template><i>1</i></template><noscript><i>1</i></noscript><math><mi>1</mi></math>",
    ],
  ])("round the directive in %j", (source, expected) => {
    expect(t(source).render({ v: 1 })).toBe(expected);
  });
});

describe("self-contained", () => {
  const host = t('<template removeTag sub="c"></template>');

  test.each([
    ["<p>open", "<p>open</p>"],
    ["<ul><li>a<li>b", "<ul><li>a<li>b</li></ul>"],
    ["a</div></b>b", "ab"],
    ["a</p>", "a<p></p>"],
    ["<p><b>a</p>b", "<p><b>a</b></p><b>b</b>"],
    ["<b><p>a</b>b</p>", "<b><p>a</b>b</p>"],
    ["a<td>b<body>", "ab"],
    ["<div><form></div>", "<div><form></form></div>"],
    ["<p><span><table></table>", "<p><span></span></p><table></table>"],
    ["<form><object></form><form></form></object>", "<form><object></object></form>"],
    ["<noscript><div>a</noscript>", "<noscript><div>a</div></noscript>"],
    ["<svg><style/></svg>", "<svg><style/></style></svg>"],
    ["<noscript><noscript>a</noscript>", "<noscript>a</noscript>"],
    ["<svg><g>", "<svg><g></g></svg>"],
    ["1 <", "1 &lt;"],
  ])("%j moves as %j, and stays as it is at home", (content, moved) => {
    const source = t(`<section bind="c">${content}</section>`);
    expect(host.render(source)).toBe(moved);
    expect(source.fragment("c").getHTML()).toBe(moved);
    expect(source.getHTML()).toBe(`<section>${content}</section>`);
  });

  test.each([
    ['<body bind="c">a</body><script></script></html>', "a<script></script>"],
    ['<table bind="c"><tr><td>a</tbody></table>', "<tr><td>a</td></tr>"],
    ['<body bind="c"><div>a</body>\n</html>', "<div>a\n</div>"],
    ['<form><div bind="c">a</form></div>', "a"],
    ['<pre bind="c">\na</pre>', "a"],
    ['<ul bind="c"><li>a<li if="no?">b</ul>', "<li>a</li>"],
  ])("the binding of %j is %j", (source, moved) => {
    expect(host.sub(t(source)).getHTML()).toBe(moved);
  });

  test.each([
    ["<div removeTag><p>a</div>b", "<p>a</p>b"],
    ["<p>a<div remove></div>b", "<p>a</p>b"],
    ["<div><template removeTag></div></template>a</div>", "<div>a</div>"],
    ['a <<i removeTag sub="v"></i>>', "a &lt;script>"],
    ["<textarea removeTag><b></textarea>", "&lt;b&gt;"],
  ])("taking tags out of %j opens and closes nothing", (source, expected) => {
    expect(t(source).render({ v: "script" })).toBe(expected);
  });

  test("an insertion comes after children that were left open", () => {
    const list = t('<ul ins="l.x?"><li>a</ul>');
    expect(list.ins("l", { x: "b" }).getHTML()).toBe("<ul><li>a</li>b</ul>");
    expect(list.getHTML()).toBe("<ul><li>a</ul>");
  });
});

test.each([
  ['<div><div sub="x"/><p>a</p></div>', "Write <div></div>"],
  ['<table><span bind="x"><tr><td></td></tr></span></table>', "<template removeTag>"],
  ['<p sub="x"><div></div></p>', "ends this <p> early"],
  ['<div><tr sub="x"></tr></div>', "drops this <tr>"],
  ['<p sub:class.w-1/2="x"></p>', "ends an attribute's name at the slash"],
  ['<p sub:class.data-[open=true]:block="x"></p>', `ends an attribute's name at the "="`],
  ['<p sub:class.[&>b]:block="x"></p>', `ends an attribute's name at the ">"`],
  ['<form><form if="x"></form>', "drops this <form>"],
  ['<p>a</p><body bind="x">', "already begun"],
  ['<p><b sub:id="x">a</p>b</b>', "duplicates this <b>"],
  ['<div><span sub="x">a</div>', "Add </span>"],
  ['<b><p sub="x">a</b></p>', "Nest the two"],
  ['<p sub="x" SUB="x"></p>', "given twice"],
  ['<input sub="x">', "sub:value"],
  ['<br ins="a.x">', "no content"],
  ['<title><b sub="x"></b></title>', "only text"],
  ['<textarea><b if="x"></b></textarea>', "only text"],
  ['<p></p sub="x">', "start tag"],
  ['<p bind="a?"></p>', 'bind="name"'],
  ['<p sub=""></p>', "name is missing"],
  ['<p class="a', "inside a tag"],
  ["<!-- a", "inside a comment"],
  ["<plaintext>a", "inside <plaintext>"],
  ['<iframe/><p sub="x"></p>', "only text"],
  ["<script>a", "inside <script>"],
])("%j is refused at load", (source, advice) => {
  const error = failure("bad-template", () => t(`\n${source}`));
  expect(error.message).toContain(advice);
  expect(error.line).toBe(2);
});

test("both ways to a class with a slash that the refusal advises work", () => {
  const { message } = failure("bad-template", () => t('<p class="card" sub:class.w-1/2="isHalf"></p>'));
  const directive = /sub:class="[^"]*"/.exec(message)[0];
  const rules = JSON.parse(/\{ ".*\}/.exec(message)[0]);
  expect(t(`<p ${directive}></p>`).render({ width: "w-1/2" })).toBe('<p class="card w-1/2"></p>');
  expect(t('<p class="card"></p>', { rules }).render({ isHalf: true })).toBe('<p class="card w-1/2"></p>');
});

test("an object that a table cuts short is ended when it moves, so that formatting round it stays behind", () => {
  const content = t('<body bind="c"><template><a><table><object><col>');
  expect(t('<div sub="c"></div>').render(content)).toBe(
    "<div><template><a><table><object></object><col></table></a></template></div>",
  );
});

describe("output and inspection", () => {
  test("getDocument gives a new, inert Document each time", () => {
    const page = t('<!doctype html><title sub="t"></title><script>document.title = "ran"</script>').sub({ t: "T" });
    page.getDocument().title = "changed";
    expect(page.getDocument().title).toBe("T");
  });

  test("bytes are UTF-8 in a buffer of their own", () => {
    const page = t('<p sub="v"></p>');
    const bytes = page.renderBytes({ v: "é😀" });
    page.renderBytes({ v: "other" });
    expect(new TextDecoder().decode(bytes.buffer)).toBe("<p>é😀</p>");
  });

  test("outputSize counts bytes, also for a string", () => {
    const page = t("<i sub=a></i>", { limits: { outputSize: 8 } });
    expect(page.render({ a: "e" })).toBe("<i>e</i>");
    failure("limit-exceeded", () => page.render({ a: "é" }));
    failure("limit-exceeded", () => page.renderBytes({ a: "é" }));
  });

  test("a getter or filter may render while bytes are written", () => {
    const inner = (v) => new TextDecoder().decode(t('<b sub="v"></b>').renderBytes({ v }));
    const page = t('<p sub="a"></p><p sub="b | inner"></p>', { filters: { inner } });
    const bytes = page.renderBytes({
      get a() {
        return inner("x".repeat(70_000)).length;
      },
      b: 1,
    });
    expect(Buffer.from(bytes).toString()).toBe("<p>70007</p><p>&lt;b&gt;1&lt;/b&gt;</p>");
  });

  test("a fragment needs no other data, and still offers its name", () => {
    const fragment = t('<h1 sub="z"></h1><p bind="c"><i bind="d" sub="n"></i></p>').fragment("c");
    expect(fragment.bindings).toEqual(["c", "d"]);
    expect(t('<b sub="c"></b>').render(fragment.sub({ n: 1 }))).toBe("<b><i>1</i></b>");
  });

  test("variables lists the open tags, read-only", () => {
    const { variables } = new TemplateBuilder().newTemplate('<p sub="a"></p>\n<p ins="l.b?"></p>', { name: "home" });
    expect(variables).toEqual([
      { name: "a", kind: "sub", optional: false, position: { template: "home", line: 1, column: 4 } },
      { name: "l.b", kind: "ins", optional: true, position: { template: "home", line: 2, column: 4 } },
    ]);
    expect(() => variables.push({})).toThrow(TypeError);
  });
});

test("short and long text is encoded alike, at each edge of UTF-8", () => {
  const page = t('<p sub:title="v" sub="v"></p>');
  for (const character of ["\x7f", "\x80", "\u07ff", "\u0800", "\ud7ff", "\ue000", "\uffff", "\u{10000}"]) {
    for (const start of ["", "a", "a".repeat(60)]) {
      const expected = `<p title="${start}${character}&amp;&quot;&lt;">${start}${character}&amp;"&lt;</p>`;
      expect(Buffer.from(page.renderBytes({ v: `${start}${character}&"<` }))).toEqual(Buffer.from(expected));
    }
  }
});
