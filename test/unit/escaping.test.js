import { trusted } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

describe("text", () => {
  test("content escapes & < >, and attributes the quote too", () => {
    expect(t("<p title='x' sub:title=v sub=v></p>").render({ v: `&<>"'` })).toBe(
      `<p title="&amp;&lt;&gt;&quot;'">&amp;&lt;&gt;"'</p>`,
    );
  });

  test.each([
    '<pre sub="v"></pre>',
    '<pre sub="v">\nx</pre>',
    '<pre sub="v?">\nx</pre>',
    '<textarea sub="v"></textarea>',
    '<pre><i removeTag sub="v"></i></pre>',
  ])("a leading newline survives in %j", (source) => {
    expect(t(source).sub({ v: "\nx" }).getDocument().body.textContent).toBe("\nx");
  });

  test("markup gives its text in a title, a textarea and an attribute", () => {
    const page = t('<title sub="v"></title><textarea sub="v" sub:title="v"></textarea>').sub(
      t('<p bind="v">A &amp; <b sub="n"></b></p>'),
    );
    expect(page.render({ n: "<" })).toBe(
      '<title>A &amp; &lt;</title><textarea title="A &amp; &lt;">A &amp; &lt;</textarea>',
    );
  });
});

describe("code", () => {
  test.each(["application/json", "application/ld+json", "importmap"])("a script of type %s takes JSON", (type) => {
    expect(t(`<script type="${type}" sub="v"></script>`).render({ v: { a: ["<>&\u2028\u2029"] } })).toContain(
      '>{"a":["\\u003c\\u003e\\u0026\\u2028\\u2029"]}<',
    );
  });

  test.each([
    '<script sub="v"></script>',
    '<script sub="f({v})"></script>',
    '<script type="application/json" sub:type="v" sub="v"></script>',
    '<style sub="v"></style>',
    '<style sub="v | json"></style>',
    '<iframe sub="v"></iframe>',
    '<xmp sub="v"></xmp>',
    '<svg><style sub="v"></style></svg>',
    '<svg><script><g removeTag sub="v"></g></script></svg>',
    '<a sub:ONCLICK="v"></a>',
    '<a sub:onclick="f({v})"></a>',
    '<iframe sub:srcdoc="v"></iframe>',
    '<meta http-equiv="refresh" sub:content="v">',
    '<svg><set sub:attributeName="v"/></svg>',
    '<svg><animate sub:values="v"/></svg>',
  ])("%j takes no data", (source) => {
    expect(failure("unsafe-value", () => t(source).render({ v: "x" })).variable).toBe("v");
  });

  test("it takes trusted(), the json filter, and a binding of its own kind", () => {
    const script = t('<script sub="v"></script>');
    expect(t('<a sub:onclick="v"></a>').render({ v: trusted("f(1<2)") })).toBe('<a onclick="f(1<2)"></a>');
    expect(t('<script sub="f(\\{a:{v | json}\\})"></script>').render({ v: "</script>" })).toBe(
      '<script>f({a:"\\u003c/script\\u003e"})</script>',
    );
    expect(script.render(t('<script bind="v">1<2</script>'))).toBe("<script>1<2</script>");
    failure("unsafe-value", () => script.render(t('<style bind="v">a{}</style>')));
    failure("unsafe-value", () => script.render(t('<p bind="v">f()</p>')));
    failure("bad-template", () => t('<script sub="</script>{v | json}"></script>'));
  });
});

test.each([
  ["width:{v}%", 40, "width:40%"],
  ["color:{v}", "rgb(1, 2, 3)", "color:rgb(1, 2, 3)"],
  ["color:{v};top:0", "red;left:0", "color:;top:0"],
  ["background:{v}", "url(//x.test)", "background:"],
  ["background:{v}", "\\75rl(a)", "background:"],
  ["background:url({v})", "a b).png", "background:url(a%20b%29.png)"],
  ["background:url({v})", "javascript:f", "background:url(about:invalid)"],
  ["v", "color:red;background:url(a);top:0", "color:red;top:0"],
])("style %j with %j is %j", (pattern, v, expected) => {
  expect(t(`<p sub:style="${pattern}"></p>`).render({ v })).toBe(`<p style="${expected}"></p>`);
});

describe("URLs", () => {
  const link = t('<a sub:href="v"></a>', { urlSchemes: ["ftp"] });

  test.each([
    "a/b:c",
    "/a",
    "#a",
    "http://a.test",
    "HTTPS://a.test",
    "mailto:a",
    "tel:1",
    "sms:1",
    "cid:a",
    "ftp://a.test",
  ])("%j passes", (v) => {
    expect(link.render({ v })).toBe(`<a href="${v}"></a>`);
  });

  test.each(["javascript:f", "\x01 JAVA\nscript:f", "vbscript:f", "data:image/png,a", "file:///a", "blob:a"])(
    "%j does not",
    (v) => {
      expect(link.render({ v })).toBe('<a href="about:invalid"></a>');
    },
  );

  test("an image may be raster data", () => {
    const image = t('<img sub:src="v" sub:srcset="{v} 1x, b.png 2x">');
    expect(image.render({ v: "data:image/png;base64,AA" })).toBe(
      '<img src="data:image/png;base64,AA" srcset="data:image/png;base64,AA 1x, b.png 2x">',
    );
    expect(image.render({ v: "data:image/svg+xml,a" })).toBe(
      '<img src="about:invalid" srcset="about:invalid 1x, b.png 2x">',
    );
  });

  test.each([
    ["a pattern", "{a}:{a}", { a: "javascript" }],
    ["a filter", "a | join", { a: "f" }],
    ["a list", "a", { a: ["java", "script:f"] }],
    ["a binding", "a", t('<p bind="a">java<b>script</b>&colon;f</p>')],
  ])("the finished value of %s is judged", (_, directive, data) => {
    const page = t(`<a sub:href="${directive}"></a>`, { filters: { join: (value) => `javascript:${value}` } });
    expect(page.render(data)).toBe('<a href="about:invalid"></a>');
  });
});
