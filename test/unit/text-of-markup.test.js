import { trusted } from "html-splicer";
import { renderEmail } from "html-splicer/email";
import { describe, expect, test } from "vitest";
import { failure, site, t } from "../support/helpers.js";
import { filtered, pageOf, shown, withParts } from "../support/ways.js";

const HTML = '<h1 title="a > b">Tea &amp; <em>jam</em></h1>\n<p>caf&eacute;<br>&lt;3</p><script>a</script>';
const TEXT = "Tea &amp; jam café &lt;3";

describe.each([
  ["trusted", "v", trusted(HTML)],
  ["trusted by a filter", "v | trusted", HTML],
  ["sanitised", "v | sanitize", HTML],
])("markup that is %s gives its text", (_name, value, v) => {
  test.each([
    ['<title sub="V"></title>', `<title>${TEXT}</title>`],
    ['<title sub="{V} - Shop"></title>', `<title>${TEXT} - Shop</title>`],
    ['<meta name="description" sub:content="V">', `<meta name="description" content="${TEXT}">`],
    ['<img sub:alt="V" sub:aria-label="On {V}">', `<img alt="${TEXT}" aria-label="On ${TEXT}">`],
    ['<p sub="V | text"></p>', `<p>${TEXT}</p>`],
    ['<p sub="V | truncate(8)"></p>', "<p>Tea &amp; j…</p>"],
    ['<p sub="V | slug"></p>', "<p>tea-jam-cafe-3</p>"],
  ])("in %s", (source, expected) => expect(shown(source.replaceAll("V", value), { v })).toBe(expected));
});

test("trusted markup gives its text from a list, a record and a pattern", () => {
  const v = trusted("<b>a</b> ");
  expect(shown('<p sub:title="l" sub="l | join(\'+\')"></p>', { l: [v, "b"] })).toBe('<p title="a b">a +b</p>');
  expect(shown('<p sub:*="r"></p>', { r: { title: v } })).toBe('<p title="a "></p>');
  expect(shown("<p sub=\"'{v}b' | upper\"></p>", { v })).toBe("<p>A B</p>");
});

test("trusted markup stays as it is in a textarea, in other attributes and for a filter of the builder's", () => {
  const v = trusted("<b>a</b>");
  expect(shown('<textarea sub="v" sub:data-html="v"></textarea>', { v })).toBe(
    '<textarea data-html="<b>a</b>"><b>a</b></textarea>',
  );
  expect(filtered("own", v, { filters: { own: (html) => trusted(`${html}!`) } })).toBe("<b>a</b>!");
});

test("text parts the blocks of a template and of a DOM node, and leaves a string alone", () => {
  const v = t('<p>&hearts;</p><p sub="a"></p>').sub({ a: "<b>" });
  expect(filtered("text", v)).toBe("♥ &lt;b&gt;");
  expect(filtered("text", v.getDocument().body)).toBe("♥ &lt;b&gt;");
  expect(filtered("text", "<b>&amp;")).toBe("&lt;b&gt;&amp;amp;");
});

test("the text of markup never becomes trusted", () => {
  const html = "<b>&lt;script&gt;</b>";
  expect(filtered("trim | trusted", trusted(` ${html} `))).toBe(html);
  expect(filtered("join('') | trusted", [trusted(html)])).toBe(html);
  expect(filtered("sanitize | trusted", trusted(html))).toBe(html);
  expect(filtered("first | trusted", [t(html)])).toBe(html);
  failure("unsafe-value", () => filtered("sanitize | truncate(80) | trusted", html));
  failure("unsafe-value", () => filtered("text | trusted", t(html)));
});

describe("the text of markup does not become trusted on a longer way", () => {
  const html = "&lt;script&gt;";
  const builder = withParts({
    "parts/raw": '<p props="x" sub="x | trusted"></p>',
    "parts/deep": `<x-deep props="x, v?" if="v?" sub:x="v | trim"></x-deep><p else sub="x | trusted"></p>`,
  });

  test.each([
    '<p let:x="v | trim" sub="x | trusted"></p>',
    '<b removeTag let:x="v | trim"><p let:y="x" sub="y | trim | trusted"></p></b>',
    '<x-raw sub:x="v | trim"></x-raw>',
    '<x-deep x="" sub:v="v"></x-deep>',
    '<p each="x in [v | trim]" sub="x | trusted"></p>',
    `<p sub="['{v}'] | join | trusted"></p>`,
    '<p sub="(none? ?? v | trim) | trusted"></p>',
    `<p sub="'{v | trim}' | trim | trusted"></p>`,
  ])("%s", (source) => {
    const template = builder.newTemplate(source);
    expect(pageOf(template, { v: trusted(html) })).toBe(`<p>${html}</p>`);
    failure("unsafe-value", () => template.render({ v: t(html) }));
  });

  test("a piece of a trusted pattern, or a test, still gets the text", () => {
    const source = `<p let:x="v | trim" sub="(x ? '<b>{x}</b>' : '') | trusted"></p>`;
    expect(shown(source, { v: t(`<i>${html}</i>`) })).toBe(`<p><b>${html}</b></p>`);
  });
});

describe("rich text in an email", () => {
  const builder = () => site({ "mail/post.html": '<div sub="v"></div>', "pot.png": "png" });
  const send = (html, baseURL) => renderEmail(builder(), "mail/post", { data: { v: trusted(html) }, baseURL });

  test.each([
    ["<A class=b HREF=post?a=1&amp;b>", '<A class=b HREF="https://shop.test/post?a=1&amp;b">'],
    ["<td background='/a.png'>", '<td background="https://shop.test/a.png">'],
    ["<style>b{background:url(a.png)}</style>", "<style>b{background:url(https://shop.test/a.png)}</style>"],
    ["<a href='#top' title='/a'>href=/a</a><b ", "<a href='#top' title='/a'>href=/a</a><b "],
  ])("resolves the links of %s", (html, expected) => {
    expect(send(html, "https://shop.test").html).toBe(`<div>${expected}</div>`);
  });

  test("attaches its images, and refuses a dead link", () => {
    const { html, attachments } = send('<img src="pot.png">');
    expect(html).toBe(`<div><img src="cid:${attachments[0].cid}"></div>`);
    failure("bad-argument", () => send('<a href="/post">a</a>'));
  });
});
