import { TemplateBuilder, trusted } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, SAVED_AS, site, t } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";
import { elementsOf, named } from "../support/xml.js";

const xml = (source, files, options) => named("feed.xml", source, files, options);
const shown = (source, data, output) => pageOf(xml(source), data, output);
const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';

describe("reading", () => {
  test.each([
    '<?xml version="1.0" encoding="UTF-8" standalone=\'yes\' ?>\r\n<?xml-stylesheet href="a>b.xsl"?>\r\n<a>\r\n</a >\r\n',
    '\n<!-- <b sub> & --><a  B = \'x > "y"\'\n b="&#x41;&amp;" /><!---->\n',
    "<a><![CDATA[<br> & ]] > ]]><![CDATA[]]>&lt;&#233;😀 ] > <!-- c -->x<?p?>y</a>",
    '<!DOCTYPE a [<!ENTITY co "Tea > Co"> <!-- c -->]><a b="&co;">&co;</a>',
    "<a><link>x</link><br>y</br><title/><script/><style><p/></style><pre>\nx</pre><p><p/></p><tr/><body/><html/></a>",
    '<a><meta charset="latin1"/><textarea>\n<b/></textarea><!--[if mso]><b sub="x"><![endif]--></a>',
    `<a><div ${XHTML}><br/><br></br><script>a &lt; b</script><style><![CDATA[a>b{}]]></style></div></a>`,
    "<dc:creator>A part uses the prefixes of its feed.</dc:creator>",
  ])("%j comes out untouched", (source) => {
    expect(shown(source)).toBe(source);
    expect(pageOf(xml('<x include="part.xml" removeTag=""/>', { "part.xml": source }))).toBe(source);
  });

  test.each([
    ["<feed>\n<title>a^</feed>", "does not end the open <title>"],
    ["<a><B>^</b></a>", "does not end the open <B>"],
    ["<a>\n^<br>\n", "never closed"],
    ["<a>Tea ^& jam</a>\n<!-- ; -->", "&amp;"],
    ['<a href="?a=1^&b=2"/>', "&amp;"],
    ["<a>&nbsp^;</a>", "&#160;"],
    ['<a><b if="n ^< 2"/></a>', "&lt;"],
    ["<a checked^></a>", "in quotes"],
    ["<a b=^c></a>", "in quotes"],
    ['<a b="" b=""^></a>', "duplicate"],
    ["<a/><b^/>", "one element round the rest"],
    ["<a>^\u000b</a>", "control characters"],
    ['<?xml version="1.0"?><a>^<dc:b/></a>', "xmlns:dc"],
    ['<a xmlns="urn:a"><b ^dc:c=""/></a>', "xmlns:dc"],
    ['<a><![CDATA[<p ^sub="x">]]></a>', "CDATA"],
    ['<a ^sub:1x="v"/>', "a name that XML allows"],
    ['<a ^sub:xmlns="v"/>', "write a namespace out"],
    ['<?xml version="1.0"?><a ^each="x in xs"/>', "exactly one root"],
    ['<a><b sub="x" sub="y"/^></a>', "duplicate"],
  ])("%j is refused at its fault", (marked, advice) => {
    const error = failure("bad-template", () => xml(marked.replace("^", "")));
    const lines = marked.split("^")[0].split("\n");
    expect([error.line, error.column], error.message).toEqual([lines.length, lines.at(-1).length + 1]);
    expect(error.message).toContain(advice);
  });

  test("an empty file is refused", () => {
    expect(failure("bad-template", () => xml("")).message).toContain("root element");
  });

  test.each(["a.xml", "a.rss", "a.atom", "A.XML"])("%s is XML, from a file or a string", (name) => {
    const source = '<Feed><link sub="u"/></Feed>';
    for (const template of [site({ [name]: source }).load(name), new TemplateBuilder().newTemplate(source, { name })])
      expect(template.render({ u: "/a" })).toBe("<Feed><link>/a</link></Feed>");
  });

  test.each([
    ...Object.entries(SAVED_AS).map(([name, save]) => [name, name.includes("16") ? "UTF-16" : "utf-8", save]),
    ["ISO-8859-1", "ISO-8859-1", (text) => Buffer.from(text, "latin1")],
  ])("a file saved as %s comes out as UTF-8, and says so", (_, label, save) => {
    const source = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\r\n<a>Thé</a>\r\n`;
    expect(
      site({ "a.xml": save(source(label)) })
        .load("a.xml")
        .render(),
    ).toBe(source("utf-8"));
  });

  test("a file that declares no encoding is UTF-8", () => {
    failure("bad-encoding", () => site({ "a.xml": Buffer.from("<a>Thé</a>", "latin1") }).load("a.xml"));
    const source = '<a><meta charset="koi8-r"/>Thé</a>';
    expect(site({ "a.xml": source }).load("a.xml").render()).toBe(source);
  });
});

describe("directives", () => {
  test("may be bare, and need no namespace", () => {
    const source = `<?xml version="1.0"?><a><b if="no"/><c else/><d remove/><e removeTag>e</e><f sub:*="more" let:n="1" sub:class.w-1="n"/></a>`;
    expect(shown(source, { no: false, more: { isOn: true } })).toBe(
      '<?xml version="1.0"?><a><c/>e<f class="w-1" isOn="true"/></a>',
    );
  });

  test("work with a prefix", () => {
    const template = xml(
      '<a include="x"><b data-if="v" data-sub="v"/><c data-else/></a>',
      {},
      { attributePrefix: "data-" },
    );
    expect(template.render({ v: 1 })).toBe('<a include="x"><b>1</b></a>');
  });

  test("fill an element that closes itself", () => {
    const template = xml('<A><B sub="b" /><C ins="row.c"/><D sub="d?"/><E include="e.xml"/></A>', {
      "e.xml": "<F/><G/>",
    });
    expect(template.ins("row", { c: "1" }).render({ b: "x" })).toBe("<A><B>x</B><C>1</C><D></D><E><F/><G/></E></A>");
  });

  test("keep names apart by their case", () => {
    expect(shown('<a id="1" ID="2" sub:ID="x" sub:Id="y"/>', { x: "x", y: "y" })).toBe('<a id="1" ID="x" Id="y"/>');
  });

  test("read entities in their values as XML does", () => {
    expect(shown('<a><b if="n &lt; 2" sub="{n} &amp;\r\n&#65;"/></a>', { n: 1 })).toBe("<a><b>1 &amp; A</b></a>");
  });

  test("setTag takes any name with the element's own prefix", () => {
    expect(shown('<a><b setTag="name"/></a>', { name: "pubDate" })).toBe("<a><pubDate></pubDate></a>");
    for (const name of ["1a", "a b", "h:script", ""]) failure("bad-value", () => shown('<a setTag="name"/>', { name }));
  });

  test.each(["1a", "a&b", "dc:a", "xmlns", "xmlns:a"])("sub:* refuses the key %s", (key) => {
    failure("bad-value", () => shown('<a sub:*="more"/>', { more: { [key]: "x" } }));
  });
});

describe("data", () => {
  test("is text in attributes and elements that mean something only to HTML", () => {
    const source =
      '<a sub:online="v" sub:style="v" sub:default="none or v" sub:open="no" sub:x="none"><script sub="v"/><style sub="v"/></a>';
    expect(shown(source, { v: "{{;", no: false, none: null })).toBe(
      '<a online="{{;" style="{{;" default="{{;" open="false"><script>{{;</script><style>{{;</style></a>',
    );
  });

  test("is guarded in the namespaces that a browser runs", () => {
    const prefixed = '<a xmlns:h="http://www.w3.org/1999/xhtml"><h:script sub="v"/></a>';
    for (const source of [`<a><p ${XHTML} sub:onclick="v"/></a>`, `<a ${XHTML}><script sub="v"/></a>`, prefixed])
      failure("unsafe-value", () => shown(source, { v: "go()" }));
  });

  test("loses the characters that XML forbids, and keeps its white space", () => {
    const [{ text, attributes }] = elementsOf(shown('<a sub:b="v" sub="v"/>', { v: "a\0\v\ud800\uffff\t\r\n😀]]>" }));
    expect([text, attributes.b]).toEqual(["a\t\r\n😀]]>", "a\t\r\n😀]]>"]);
  });

  test("cannot make ]]> with the text after it", () => {
    expect(shown('<a><b sub="v" removeTag/>></a>', { v: "]]" })).toBe("<a>]]&gt;</a>");
  });

  test("cannot get past a guard by a character that is dropped", () => {
    const v = "java\vscript:go()";
    expect(shown('<a sub:href="v"><b sub:href="{v}#a"/><link sub="v"/></a>', { v })).toBe(
      '<a href="about:invalid"><b href="about:invalid"/><link>about:invalid</link></a>',
    );
    const html = t('<a sub:href="v">a</a>').sub({ v });
    expect(shown('<a sub="html"/>', { html })).toContain("java\ufffdscript:");
  });

  test("HTML is written as text, with its links resolved", () => {
    const html = t('<p bind="p">a&nbsp;<img src="b.png"></p>');
    const files = { "card.html": '<br><b sub="v"></b>' };
    const template = xml('<a><b sub="html"/><c sub="p"/><d include="card"/><e sub="raw"/></a>', files);
    const page = template.render({ html, p: html.fragment("p"), v: "&", raw: trusted("<hr>") }, "https://a.test/");
    const image = 'a&nbsp;<img src="https://a.test/b.png">';
    expect(elementsOf(page).map(({ text }) => text)).toEqual([
      "",
      `<p>${image}</p>`,
      image,
      "<br><b>&amp;</b>",
      "<hr>",
    ]);
  });

  test("HTML gives its text in a title, unless that has the type html", () => {
    expect(shown('<a><title sub="v"/><title type="html" sub="v"/></a>', { v: t("<i>a &amp; b</i>") })).toBe(
      '<a><title>a &amp; b</title><title type="html">&lt;i&gt;a &amp;amp; b&lt;/i&gt;</title></a>',
    );
  });

  test("HTML stays markup inside XHTML", () => {
    expect(shown(`<content type="xhtml"><div ${XHTML} sub="v"/></content>`, { v: trusted("<p>a<br>&copy;") })).toBe(
      `<content type="xhtml"><div ${XHTML}><p>a<br/>&#169;</p></div></content>`,
    );
  });

  test("the strings of a map of bindings are escaped once", () => {
    const strings = new TemplateBuilder().fromMapOfBindingStrings({ v: "a & b" });
    expect(xml('<a sub="v"/>').sub(strings).getHTML()).toBe("<a>a &amp; b</a>");
  });
});

describe("URLs", () => {
  test.each([
    ['<link sub="https://a.test/{v}?q={v}&amp;b"/>', "a/b &", "https://a.test/a%2Fb%20%26?q=a%2Fb%20%26&b"],
    ['<loc sub="p/{v}"/>', "é", "https://shop.test/x/p/%C3%A9"],
    ['<uri sub="v"/>', "/me?a&b", "https://shop.test/me?a&b"],
    ['<image:loc sub="v"/>', new URL("https://b.test/a.png"), "https://b.test/a.png"],
    [`<link sub="v ? '/a/{v}' : '/b'"/>`, "?", "https://shop.test/a/%3F"],
    ['<link let:url="/a/{v}" sub="url"/>', "?", "https://shop.test/a/%3F"],
    ["<link>\n about?a&amp;b </link>", "", "\n https://shop.test/x/about?a&b "],
    ['<link sub="none?">about</link>', "", "https://shop.test/x/about"],
    ['<link keepURL sub="v"/>', "about", "about"],
    ["<link keepURL>about</link>", "", "about"],
    ['<link sub="v"/>', "javascript:go()", "about:invalid"],
    ['<link sub="https://a.test{v}"/>', ".evil.test", "about:invalid"],
    ['<link sub="v"/>', trusted("urn:a&b"), "urn:a&b"],
    ['<link sub="v"/>', null, ""],
  ])("%s", (source, v, url) => {
    const page = shown(`<a xmlns:image="urn:i">${source}</a>`, { v }, "https://shop.test/x/");
    expect(elementsOf(page)[1].text).toBe(url);
  });

  test("attributes are resolved as in HTML, and assetsOnly leaves links to pages alone", () => {
    const template = xml('<a><link href="a"/><link>b</link><enclosure sub:url="{v}.mp3"/></a>');
    expect(template.render({ v: "c" }, { baseURL: "//cdn.test", assetsOnly: true })).toBe(
      '<a><link href="a"/><link>b</link><enclosure url="//cdn.test/c.mp3"/></a>',
    );
    expect(template.render({ v: "c" }, "/s")).toContain('<link href="/s/a"/><link>/s/b</link>');
  });

  test("urlSchemes and rewriteURL count", () => {
    const template = xml('<uri sub="v"/>', {}, { urlSchemes: ["urn"] });
    expect(template.render({ v: "urn:a" }, { rewriteURL: (url, { tag }) => `${url}:${tag}` })).toBe(
      "<uri>urn:a:uri</uri>",
    );
  });
});

describe("several files", () => {
  const DECLARATION = '<?xml version="1.0"?>';

  test("an included or spliced file leaves its declaration behind", () => {
    const item = `${DECLARATION}<item><link sub="v"/><dc:x/></item>`;
    const feed = xml(`${DECLARATION}<a xmlns:dc="urn:dc"><b include="item.xml"/><c sub="c"/></a>`, {
      "item.xml": item,
    });
    expect(feed.render({ v: "/v", c: xml(`${DECLARATION}<d/>`) })).toBe(
      `${DECLARATION}<a xmlns:dc="urn:dc"><b><item><link>/v</link><dc:x/></item></b><c><d/></c></a>`,
    );
  });

  test("a layout, a component and an include that data picks", () => {
    const files = {
      "layout.xml": `${DECLARATION}<rss><title sub="title"/><channel sub="items"/></rss>`,
      "parts/item.xml": '<item props="id"><link sub="/p/{id}"/><text sub="content"/></item>',
      "kinds/a.xml": "<A/>",
    };
    const source = `${DECLARATION}<rss extends="layout.xml"><title bind="title">T</title><channel bind="items"><x-item id="1"><B/></x-item><k include="kinds/{kind}.xml"/></channel></rss>`;
    expect(pageOf(xml(source, files, { components: { "x-*": "parts/*.xml" } }), { kind: "a" })).toBe(
      `${DECLARATION}<rss><title>T</title><channel><item><link>/p/1</link><text><B/></text></item><k><A/></k></channel></rss>`,
    );
  });

  test("a layout is in the language of its page, and HTML includes no XML", () => {
    failure("bad-template", () => xml('<a extends="layout"/>', { "layout.html": "<p></p>" }));
    failure("bad-template", () => named("a.html", '<p extends="b.xml"></p>', { "b.xml": "<b/>" }));
    failure("bad-template", () => named("a.html", '<p include="b.xml"></p>', { "b.xml": "<b/>" }));
  });

  test("fragments are rows", () => {
    const feed = xml('<a><b ins="row.item"><item bind="item" remove><link sub="v"/></item></b></a>');
    const [inner, outer] = [false, true].map((outer) => feed.fragment("item", { outer }).sub({ v: "/a" }));
    expect(feed.ins("row", { item: inner }).ins("row", { item: outer }).getHTML()).toBe(
      "<a><b><link>/a</link><item><link>/a</link></item></b></a>",
    );
  });

  test("rules match by case, add XML, and replace text in CDATA and in URLs", () => {
    const rules = {
      pubDate: { sub: "v", attributes: { isUTC: "1" } },
      "[isPermaLink]": { html: "<link>/a</link><X/>" },
      text: { replace: { NAME: "{v}" } },
      loc: { replace: { NAME: "{v}" } },
    };
    const source =
      '<a><pubDate/><pubdate/><guid isPermaLink="x"/><text><![CDATA[<b>NAME]]></text><loc>/p/NAME</loc></a>';
    expect(xml(source, { "feed.rules.json": JSON.stringify(rules) }).render({ v: "&" })).toBe(
      '<a><pubDate isUTC="1">&amp;</pubDate><pubdate/><guid isPermaLink="x"><link>/a</link><X/></guid><text>&lt;b&gt;&amp;</text><loc>/p/%26</loc></a>',
    );
  });

  test("a feed does not take the rules of the page with its name", () => {
    const files = { "feed.html": "<p></p>", "feed.rules.json": '{ "p": { "text": "page" } }' };
    expect(xml("<p/>", files).render()).toBe("<p/>");
    expect(xml("<p/>", { ...files, "feed.xml.rules.json": '{ "p": { "text": "feed" } }' }).render()).toBe(
      "<p>feed</p>",
    );
  });

  test("text is translated, and URLs are not", () => {
    const template = xml("<a><title>Tea</title><link>Tea</link></a>", {}, { messages: { Tea: "Thé & co" } });
    expect(template.render()).toBe("<a><title>Thé &amp; co</title><link>Tea</link></a>");
  });
});

test("getDocument() and getNodes() read XML", () => {
  const feed = xml('<?xml version="1.0"?><Feed><link sub="v"/></Feed>').sub({ v: "/a" });
  expect(feed.getDocument().querySelector("Feed > link").textContent).toBe("/a");
  expect(feed.getNodes().firstChild.nodeName).toBe("Feed");
});

test("a stream sends entries as they come", async () => {
  async function* items() {
    yield "a";
    await new Promise(() => {});
  }
  const reader = xml('<a><b each="v in items" sub="v"/></a>').stream({ items: items() }).getReader();
  let sent = "";
  while (!sent.endsWith("</b>")) sent += Buffer.from((await reader.read()).value);
  expect(sent).toBe("<a><b>a</b>");
  await reader.cancel();
});

test("a value that is too large is refused, also inside a tag", () => {
  for (const source of ['<a sub="v"/>', '<a sub:b="v"/>']) {
    const template = xml(source, {}, { limits: { outputSize: 100_000 } });
    failure("limit-exceeded", () => template.render({ v: "&".repeat(1_000_000) }));
  }
});

describe("XHTML and SVG", () => {
  const inXHTML = (body, data, files) =>
    pageOf(named("a.xhtml", `<div ${XHTML}>${body}</div>`, files), data).slice(
      `<div ${XHTML}>`.length,
      -"</div>".length,
    );

  test.each([
    ["<p>a<br>b<img src=a.png alt>", '<p>a<br/>b<img src="a.png" alt=""/></p>'],
    ["<ul><li>a<LI>b</UL></div></html>", "<ul><li>a</li><LI>b</LI></ul>"],
    ["a < b && c&nbsp;&zzz;&#1;]]>", "a &lt; b &amp;&amp; c&#160;&amp;zzz;\ufffd]]&gt;"],
    ['<b a="<" a="2" @c="3"d>', '<b a="&lt;" d=""></b>'],
    ["<!-- a -- b ---><!DOCTYPE html><?php a>", "<!-- a - - b - --><!--?php a-->"],
    ["<script>a<b&&c</script>", "<script>/*<![CDATA[*/a<b&&c/*]]>*/</script>"],
    ['<use xlink:href="#a"/>', '<use xlink:href="#a" xmlns:xlink="http://www.w3.org/1999/xlink"/>'],
    ['<a href="', '&lt;a href="'],
  ])("trusted %j is made well-formed", (html, expected) => {
    expect(inXHTML('<i sub="v"></i>', { v: trusted(html) })).toBe(`<i>${expected}</i>`);
  });

  test("boolean attributes, forms and included HTML are too", () => {
    const source = '<form fields="form"><input type="checkbox" name="a" sub:disabled="on"/></form><p include="b"></p>';
    const page = inXHTML(source, { on: true, form: { a: "on" } }, { "b.html": "<hr class=a>&mdash;" });
    expect(elementsOf(`<a>${page}</a>`)[2].attributes).toEqual({
      type: "checkbox",
      name: "a",
      disabled: "",
      checked: "",
    });
    expect(page).toContain('<hr class="a"/>&#8212;');
  });

  test("the entities that a doctype brings stay", () => {
    const page = `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "x.dtd"><html ${XHTML}><body>&nbsp;</body></html>`;
    expect(named("a.xhtml", page).render()).toBe(page);
  });

  test("an SVG loses forbidden characters as a file of its own, and is HTML inside a page", () => {
    const files = { "a.svg": '<svg><text sub="v"/></svg>' };
    expect(named("a.svg", "", files).render({ v: "a\vb" })).toBe("<svg><text>ab</text></svg>");
    expect(named("b.html", '<p include="a.svg"></p>', files).render({ v: "c" })).toBe(
      "<p><svg><text>c</text></svg></p>",
    );
  });
});

describe("where a feed's reader expects HTML, no text beside or out of rich text becomes markup", () => {
  const data = { name: "<i>", body: "<p>Write &lt;b&gt;</p>" };

  test.each([
    ['<summary type="html" sub="body | sanitize | truncate(80)"/>', "Write &amp;lt;b&amp;gt;"],
    ['<description sub="body? | sanitize | text"/>', "Write &amp;lt;b&amp;gt;"],
    ['<description sub="none? | sanitize">Sample</description>', "Sample"],
    ['<description sub="{name}{body | sanitize}"/>', "&amp;lt;i&amp;gt;&lt;p&gt;Write &amp;lt;b&amp;gt;&lt;/p&gt;"],
    ['<summary sub="body | sanitize | text"/>', "Write &lt;b&gt;"],
  ])("%s", (source, expected) => {
    expect(/>(.*)</.exec(shown(source, data))[1]).toBe(expected);
  });
});
