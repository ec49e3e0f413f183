import { serialize, TemplateBuilder } from "html-splicer";
import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";

const parse = (html) => new JSDOM(html).window.document;
const nodesOf = (html) => JSDOM.fragment(html);
const nodeOf = (html) => nodesOf(html).firstChild;
const shown = (v, output) => pageOf(t('<div sub="v" removeTag></div>'), { v }, output);

const AWKWARD = [
  '<a href="/x?a=1&amp;b=2" title="&quot;">a &lt; b</a>',
  "<pre>\n\nindented</pre><textarea>\n\n&lt;/textarea&gt;</textarea>",
  '<select><option selected="">a</option></select>',
  '<form><input name="attributes"><input name="nodeType"></form>',
  "<script>if (a < b) c('&amp;')</script><style>a > b {}</style>",
  "<script><!-- <script></script> --></script>",
  '<svg viewBox="0 0 1 1"><style>a &gt; b {}</style><foreignObject><br></foreignObject></svg>',
  "<template><tr><td>a</td></tr></template><!-- note -->",
  '<p title="a&#13;b">a&#13;b</p>',
];

describe("a node as a value", () => {
  test.each(AWKWARD)("%j is written as its markup", (html) => {
    expect(shown(nodesOf(html))).toBe(html);
    expect(shown(nodesOf(html).childNodes)).toBe(html);
  });

  test("a document stands for what is in its body", () => {
    expect(shown(parse("<title>a</title><p>b"))).toBe("<p>b</p>");
  });

  test("it may be a piece of a pattern, or a prop", () => {
    const v = nodeOf("<b>a</b>");
    expect(pageOf(t('<p sub="See {v}."></p>'), { v })).toBe("<p>See <b>a</b>.</p>");
    const options = { roots: new Map([["box", '<p props="body" sub="body"></p>']]), components: { "x-box": "box" } };
    expect(pageOf(t('<x-box sub:body="v"></x-box>', options), { v })).toBe("<p><b>a</b></p>");
  });

  test("its links are resolved at output", () => {
    const v = nodeOf('<img src="a.png" srcset="b.png 2x" style="background: url(c.png)">');
    expect(shown(v, "/s")).toBe('<img src="/s/a.png" srcset="/s/b.png 2x" style="background: url(/s/c.png)">');
  });

  test("its directives are not live", () => {
    const page = t('<div sub="v"></div>').sub({ v: nodeOf('<b sub="name">a</b>') });
    expect(page.render({ name: "b" })).toBe('<div><b sub="name">a</b></div>');
  });

  test("a later change to it does not show, wherever it was kept", () => {
    const v = nodeOf("<b>a</b>");
    const pages = [
      t('<p sub="v"></p>').sub({ v }),
      t('<p ins="row.v"></p>').ins("row", { v }),
      t('<p sub="row.list | limit(later.n)"></p>').sub("row", { list: [v] }),
      new TemplateBuilder({ globals: { v } }).newTemplate('<p sub="v"></p>'),
    ];
    v.textContent = "changed";
    for (const page of pages) expect(page.render({ later: { n: 1 } })).toBe("<p><b>a</b></p>");
  });

  test("a shadow root can be kept too", () => {
    const v = nodeOf("<div></div>").attachShadow({ mode: "open" });
    v.innerHTML = "<b>a</b>";
    expect(t('<p sub="v"></p>', { globals: { v } }).render()).toBe("<p><b>a</b></p>");
  });

  test("an attribute, a title and a built-in filter get its text", () => {
    const v = nodeOf('<a href="/x">"a" <b>&lt;</b></a>');
    const source = '<title sub="v"></title><p sub:title="v" sub="v | upper"></p>';
    expect(pageOf(t(source), { v })).toBe(t(source).render({ v: '"a" <' }));
  });

  test("its text is guarded as data is", () => {
    const v = nodeOf("<b>javascript:go()</b>");
    expect(pageOf(t('<a sub:href="v"></a>'), { v })).toBe(t('<a sub:href="v"></a>').render({ v: v.textContent }));
    failure("unsafe-value", () => t('<p sub:onclick="v"></p>').render({ v }));
    failure("unsafe-value", () => t('<script sub="v"></script>').render({ v }));
  });

  test("a path and a filter of your own get the node itself", () => {
    const page = t('<p sub="{v.id} {v | tag}"></p>', { filters: { tag: (node) => node.localName } });
    expect(pageOf(page, { v: nodeOf('<b id="x"></b>') })).toBe("<p>x b</p>");
  });

  test("JSON cannot forge one", () => {
    const forged = '{ "nodeType": 8, "nodeValue": "x", "isEqualNode": true, "__proto__": { "isEqualNode": true } }';
    failure("bad-value", () => shown(JSON.parse(forged)));
    failure("bad-value", () => shown(Object.assign({}, JSON.parse(forged))));
  });
});

describe("getNodes", () => {
  test("keeps rows that stand in no table, and resolves links", () => {
    const nodes = t('<tr><td><a href="a">a</a></td></tr>').getNodes("/s");
    expect(nodes.nodeName).toBe("#document-fragment");
    expect(serialize(nodes)).toBe('<tr><td><a href="/s/a">a</a></td></tr>');
  });

  test("gives new nodes each time", () => {
    const page = t("<p>a</p>");
    page.getNodes().firstChild.remove();
    expect(page.getNodes().textContent).toBe("a");
  });

  test("refuses a page with an open tag", () => {
    failure("missing-binding", () => t('<p sub="a"></p>').getNodes());
  });
});

describe("serialize", () => {
  test.each(AWKWARD)("%j comes back as an equal tree", (html) => {
    const page = t("<!DOCTYPE html>").getDocument();
    page.body.innerHTML = html;
    const again = parse(serialize(page));
    expect(again.documentElement.outerHTML).toBe(page.documentElement.outerHTML);
    expect(again.isEqualNode(page)).toBe(true);
  });

  test.each([
    "<!DOCTYPE html>",
    '<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN" "http://www.w3.org/TR/html4/strict.dtd">',
    "",
  ])("a document keeps the doctype %j", (doctype) => {
    expect(serialize(parse(doctype))).toBe(`${doctype}<html><head></head><body></body></html>`);
  });

  test.each([["<p>"], [null], [{}]])("%o is no node", (value) => {
    failure("bad-argument", () => serialize(value));
  });
});

test.each([
  ["<script></script>", "</script><p>"],
  ["<script></script>", "<!--<script>"],
  ["<style></style>", "</STYLE >"],
  ["<!---->", "-->"],
])("%s with the text %j cannot be written", (html, text) => {
  const node = nodeOf(html);
  node.textContent = text;
  expect(failure("bad-value", () => shown(node)).message).toContain('"v"');
  failure("bad-argument", () => serialize(node));
});
