import { symlinkSync } from "node:fs";
import { TemplateBuilder, trusted } from "html-splicer";
import { renderEmail } from "html-splicer/email";
import nodemailer from "nodemailer";
import PostalMime from "postal-mime";
import { describe, expect, test } from "vitest";
import { builders } from "../../../docs/examples/shop/builders.ts";
import { orderEmail } from "../../../docs/examples/shop/email.ts";
import { failure, folder, SAVED_AS, site } from "../../support/helpers.js";

const mail = (page, options, files) => renderEmail(site({ "mail/m.html": page, ...files }), "mail/m", options);
const inlined = (page, files, options) => mail(page, { inlineCSS: true, ...options }, files).html;

test("each option is true or false", () => {
  expect(failure("bad-argument", () => mail("", { subject: "Hello" })).message).toContain("subject");
  expect(mail("<title>a</title>", { subject: false, text: false })).toEqual({
    html: "<title>a</title>",
    attachments: [],
  });
});

describe("subject", () => {
  test("is the page's title on one line, whatever the data holds", () => {
    const page = '<svg><title>Logo</title></svg><title sub=" For {name} "></title>';
    const data = { name: "<Tom> & Jo\r\nBcc: x@shop.test\u2028\u0085." };
    expect(mail(page, { subject: true, data }).subject).toBe("For <Tom> & Jo Bcc: x@shop.test .");
  });

  test("needs a title", () => {
    expect(failure("bad-template", () => mail("<p>a</p>", { subject: true })).message).toContain("<title>");
  });
});

describe("text", () => {
  const options = { text: true, baseURL: "https://shop.test", data: { name: "Tom & <Jo>" } };

  test("is what a reader sees, with links and merge tags", () => {
    const page = `<title>T</title><style>p{}</style><div style="display:none">Preheader</div><h1>Hi {{first_name}}</h1>
      <table><tr><td>Tea</td><td sub="name"></td></tr><tr><td><img src="https://a.test/i.png" alt="Logo"></td></tr></table>
      <p>&nbsp;</p><!--[if mso]><p>Outlook</p><![endif]--><p><a href="../o?a=1&amp;b=2">Order</a> <a href="*|UNSUB|*">Leave</a></p>`;
    expect(mail(page, options).text).toBe(
      "Hi {{first_name}}\n\nTea Tom & <Jo>\nLogo\n\nOrder [https://shop.test/o?a=1&b=2] Leave [*|UNSUB|*]",
    );
  });

  test.each([
    ["<details><summary>a</summary>b</details><figure>c</figure>d", "a b c d"],
    ["a<fieldset><legend>b</legend>c</fieldset><dl>d</dl><select><option>e<option>f</select>", "a b c d e f"],
    ["<html><head><title>T</title></head><body><p>a</p></body>b</html>", "a b"],
    ["<head><title>T</title><p>a", "a"],
    ["a<textarea>&lt;b&gt; &amp;amp; <i></textarea>c", "a <b> &amp; <i> c"],
  ])("keeps the words of %s, and keeps them apart", (page, words) => {
    expect(mail(page, options).text.replace(/\s+/g, " ")).toBe(words);
  });

  test("comes from NAME.text.html, whose images are not attached", () => {
    const files = {
      "mail/m.text.html": '<pre sub="a\n  {name}"></pre><img src="i.png"><a href="x">b</a>',
      "mail/i.png": "",
    };
    const builder = site({ "mail/m.html": "<p>Page</p>", ...files });
    for (const name of ["mail/m", "mail/m.html"]) {
      expect(renderEmail(builder, name, options)).toEqual({
        html: "<p>Page</p>",
        text: "a\n  Tom & <Jo>\n\nb [https://shop.test/mail/x]",
        attachments: [],
      });
    }
  });
});

describe("inlineCSS", () => {
  test.each([
    ["#i{color:red} p{color:blue;margin:0}", "<P id=i>", '<P id=i style="margin: 0; color: red;">'],
    ["p:first-child{color:red} .a{color:blue}", "<p class=a>", '<p class=a style="color: red;">'],
    [".a{margin-top:1px} p{margin:0}", "<p class=a >", '<p class=a style="margin: 0; margin-top: 1px;" >'],
    ["p{color:red;top:0}", "<p STYLE='color:{{a && b}}'>", "<p style='top: 0; color:{{a && b}}'>"],
    ["p{top:0}", "<p style=left:0>", '<p style="top: 0; left:0">'],
    ["p{color:red;color:oklch(0 0 0)}", "<p>", '<p style="color: red; color: oklch(0 0 0);">'],
    [`p{font-family:"O'Neil & Co"}`, "<p>", `<p style="font-family: &quot;O'Neil &amp; Co&quot;;">`],
    [".sm\\:a,\n.w-1\\/2{top:0}", '<p class="sm:a w-1/2">', '<p class="sm:a w-1/2" style="top: 0;">'],
    ["br,a{top:0}", "<br/><a title=/>", '<br style="top: 0;"/><a title=/ style="top: 0;">'],
    ["tbody>tr{top:0}", "<table>{{#each}}<tr {% if a %}>", '<table>{{#each}}<tr {% if a %} style="top: 0;">'],
    [".\\32xl{top:0} p{top:1px}", "<p class=2xl>", '<p class=2xl style="top: 0;">'],
    [".\\32 xl{top:0} div p{top:1px}", "<p class=2xl>", '<p class=2xl style="top: 0;">'],
    ["#i{top:0} [id=i][id]{top:1px}", "<p id=i>", '<p id=i style="top: 0;">'],
    ["p:not(#x){top:0} .a.a{top:1px}", "<p class=a>", '<p class=a style="top: 0;">'],
    ["p{top:0} div *{top:1px} p{left:0} div>*{left:1px}", "<p>", '<p style="top: 1px; left: 1px;">'],
    ["body img{top:0}", "<noscript><img></noscript>", '<noscript><img style="top: 0;"></noscript>'],
    ["p{top:0}", "<template><p></template><p style>", '<template><p></template><p style="top: 0;">'],
    [
      "<!-- /* a{} */ p/**/,/*,*/i{;TOP:/*;*/0;;*zoom:1} -->",
      "<p><i>",
      '<p style="top: 0; *zoom: 1;"><i style="top: 0; *zoom: 1;">',
    ],
    ["p{background:url(data:a;b,c);content:'};'}", "<p>", `<p style="background: url(data:a;b,c); content: '};';">`],
    ["p[title='a,{']{top:calc(1px", "<p title='a,{'>", `<p title='a,{' style="top: calc(1px);">`],
    ["p{top:0", "<p>", '<p style="top: 0;">'],
  ])("%s on %s", (css, markup, expected) => {
    expect(inlined(`<style>${css}</style><div>${markup}`)).toBe(`<div>${expected}`);
  });

  test.each([
    "<style>@media print{p{top:0}} @font-face{font-family:a} @supports (top:0){p{top:0}}</style>",
    "<style>p:hover{top:0} p::before{content:'a'} p:is(.a, p){top:0} #outlook a{top:0} p!{top:0}</style>",
    "<style>p{color:{{brand}};top:0}</style>",
    "<style>p{top:0;*|BRAND|*} p{top:0;b{top:1px}} @layer a,b; {{more}}</style>",
    "<style>body{margin:0}</style>",
    '<style media="print">p{top:0}</style>',
    "<style data-embed>p{top:0}</style>",
    "<!--[if mso]><style>p{top:0}</style><![endif]-->",
    "<!--[if !mso]><!--><style>p{top:0}</style><!--<![endif]-->",
    "<template><style>p{top:0}</style></template>",
    '<link rel="stylesheet" href="https://cdn.test/a.css">',
    "<style>@import url(https://cdn.test/a.css);</style>",
  ])("leaves %s", (head) => {
    expect(inlined(`${head}<p>a</p>`)).toBe(`${head}<p>a</p>`);
  });

  test("gives no style to the head", () => {
    const head = '<head><meta charset="utf-8"><title>T</title>';
    expect(inlined(`<html>${head}<style>*{top:0}</style></head><body></body></html>`)).toBe(
      `<html style="top: 0;">${head}</head><body style="top: 0;"></body></html>`,
    );
  });

  test("keeps a rule for what Outlook alone sees, and one that is important", () => {
    const outlook = "<!--[if mso]><b></b><![endif]-->";
    expect(
      inlined(`<style>b,i{top:0}u{top:0!important;left:0}</style>${outlook}<b></b><i></i><u style="top:1px"></u>`),
    ).toBe(
      `<style>b{top:0}u{top:0!important}</style>${outlook}<b style="top: 0;"></b><i style="top: 0;"></i><u style="left: 0; top:1px; top: 0;"></u>`,
    );
  });

  test("follows links and imports in the roots, and attaches the images that are left", () => {
    const files = {
      "css/a.css": '@charset "utf-8";@import "more/b.css";@import url(c.css) print;p{background:url(i.png)}',
      "css/more/b.css": '@import "../a.css";p{top:0;background:url(../old.png)}@font-face{src:url(f.woff)}',
      "css/c.css": 'p::after{content:"</style>"}',
      "css/i.png": "new",
      "css/old.png": "old",
    };
    const options = { inlineCSS: true, baseURL: "https://shop.test" };
    const { html, attachments } = mail('<link rel="stylesheet" href="../css/a.css?v=1"><p></p>', options, files);
    expect(attachments.map(({ filename }) => filename)).toEqual(["i.png"]);
    expect(html).toContain(`<p style="top: 0; background: url(cid:${attachments[0].cid});">`);
    expect(html).toContain("src:url(https://shop.test/css/more/f.woff)");
    expect(html).toMatch(/@media print\s*\{\s*p::after\{content:"\\3c \/style>"\}/);
    expect(inlined('<style>@import "a.css";</style><p></p>', { "mail/a.css": "p{top:0}" })).toBe(
      '<p style="top: 0;"></p>',
    );
  });

  test("closes what an imported sheet leaves open, and keeps a remote import on top", () => {
    const page = '<style>@import "a.css";@import "b.css" print;@import "//cdn.test/c.css";p{top:0}</style><p></p>';
    expect(inlined(page, { "mail/a.css": "@media print{i{top:0", "mail/b.css": "b{top:0}/* end" })).toBe(
      '<style>@import "//cdn.test/c.css";@media print{i{top:0}}@media print {b{top:0}}</style><p style="top: 0;"></p>',
    );
  });

  test.each([...Object.entries(SAVED_AS), ["@charset", (css) => Buffer.from(`@charset "latin1";${css}`, "latin1")]])(
    "reads a stylesheet saved as %s",
    (_, save) => {
      const files = { "mail/a.css": save("p{font-family:\r\nCafé}") };
      expect(inlined('<link rel="stylesheet" href="a.css"><p></p>', files)).toBe('<p style="font-family: Café;"></p>');
    },
  );

  test("refuses a stylesheet that is missing, outside the roots or not CSS", () => {
    const root = folder({ "site/keys.json": "{}", "out.css": "" });
    symlinkSync(`${root}/site/keys.json`, `${root}/site/keys.css`);
    const builder = new TemplateBuilder({ roots: `${root}/site` });
    for (const href of ["gone.css", "../out.css", "keys.json", "keys.css"]) {
      const page = builder.newTemplate(`<link rel="stylesheet" href="${href}">`);
      expect(failure("not-found", () => renderEmail(builder, page, { inlineCSS: true })).message).toContain(href);
    }
  });

  test.each([
    ['<link rel="stylesheet" sub:href="v">', "/own.css"],
    ['<link rel="stylesheet" sub:href="/{v}.css">', "own"],
    ['<div sub="v"></div>', trusted('<link rel="stylesheet" href="own.css"><style>@import "own.css";</style>')],
    ['<link rel="stylesheet" href="../a.css"><link rel="stylesheet" sub:href="v">', "/base/a.css"],
  ])("lets no data pick a file: %s", (head, v) => {
    const secret = "p{--secret:1}";
    const builder = site({ "mail/m.html": `${head}<p></p>`, "own.css": secret, "base/a.css": secret, "a.css": "" });
    const options = { inlineCSS: true, baseURL: "https://shop.test/base" };
    for (const email of [
      renderEmail(builder, "mail/m", { ...options, data: { v } }),
      renderEmail(builder, builder.load("mail/m").sub({ v }), options),
      renderEmail(
        builder,
        builder.newTemplate('<p sub="m"></p>').sub({ m: builder.load("mail/m").sub({ v }) }),
        options,
      ),
      renderEmail(builder.withOptions({ globals: { v } }), "mail/m", options),
    ])
      expect(email.html).not.toContain("secret");
  });
});

test.each([
  [
    "en",
    "Your order at Corner Shop",
    "Corner Shop\n\nThank you, Zoë\n\n2 × Assam €9.00\nTotal €9.00\nDelivery to: Ireland",
  ],
  [
    "de",
    "Ihre Bestellung bei Corner Shop",
    "Corner Shop\n\nVielen Dank, Zoë\n\n2 × Assam 9,00\u00a0€\nSumme 9,00\u00a0€\nLieferland: Irland",
  ],
])("the shop's order email arrives whole in %s", async (language, subject, text) => {
  const lines = [{ quantity: 2, product: { name: "Assam" }, sum: 9 }];
  const order = { name: "Zoë", country: "IE", isGift: false, note: "", lines, total: 9 };
  const transport = nodemailer.createTransport({ streamTransport: true, buffer: true });
  const sent = await transport.sendMail({
    from: "a@shop.test",
    to: "b@shop.test",
    ...orderEmail(builders[language], order),
  });

  const received = await PostalMime.parse(sent.message);
  expect(received.subject).toBe(subject);
  expect(received.text.trim()).toBe(text);
  expect(received.html).toContain('<tr class="total" style="font-weight: bold;">');
  expect(received.html).toContain("@media");
  expect(received.html).not.toContain("email.css");
  expect(received.attachments.map(({ contentId }) => received.html.includes(`cid:${contentId.slice(1, -1)}`))).toEqual([
    true,
  ]);
});
