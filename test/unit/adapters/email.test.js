import { symlinkSync } from "node:fs";
import { TemplateBuilder } from "html-splicer";
import { renderEmail } from "html-splicer/email";
import nodemailer from "nodemailer";
import PostalMime from "postal-mime";
import { describe, expect, test } from "vitest";
import { failure, folder, site } from "../../support/helpers.js";

test("local images arrive as inline attachments, each once", async () => {
  const builder = site({
    "mail/order.html":
      '<a href="../shop"><img src="../img/a b.png?v=1"></a><p style="background:url(bg.gif)" sub="name"></p><img sub:src="image"><img src="https://a.test/c.png">',
    "img/a b.png": "PNG",
    "mail/bg.gif": "GIF",
  });
  const email = renderEmail(builder, "mail/order", {
    data: { name: "Zoë", image: "img/a b.png" },
    baseURL: "https://shop.test",
  });
  const transport = nodemailer.createTransport({ streamTransport: true, buffer: true });
  const { message } = await transport.sendMail({ from: "a@shop.test", to: "b@shop.test", subject: "Order", ...email });

  const { html, attachments } = await PostalMime.parse(message);
  expect(
    attachments.map(({ filename, mimeType, content, related }) => [
      filename,
      mimeType,
      Buffer.from(content).toString(),
      related,
    ]),
  ).toEqual([
    ["a b.png", "image/png", "PNG", true],
    ["bg.gif", "image/gif", "GIF", true],
  ]);
  const [png, gif] = attachments.map(({ contentId }) => `cid:${contentId.slice(1, -1)}`);
  expect(html.trim()).toBe(
    `<a href="https://shop.test/shop"><img src="${png}"></a><p style="background:url(${gif})">Zoë</p><img src="${png}"><img src="https://a.test/c.png">`,
  );
});

test("only images inside the roots are attached, whatever the data says", () => {
  const root = folder({
    "site/mail.html": '<img sub:src="v">',
    "site/keys.json": "",
    "site/.git/a.png": "",
    "secret.png": "",
  });
  symlinkSync(`${root}/secret.png`, `${root}/site/out.png`);
  symlinkSync(`${root}/site/keys.json`, `${root}/site/keys.png`);
  const builder = new TemplateBuilder({ roots: `${root}/site` });
  for (const v of [
    "../secret.png",
    "..%2Fsecret.png",
    "..\\secret.png",
    `${root}/secret.png`,
    `file://${root}/secret.png`,
    "out.png",
    "keys.json",
    "keys.png",
    ".git/a.png",
  ]) {
    expect(renderEmail(builder, "mail", { data: { v }, baseURL: "https://shop.test" }).attachments, v).toEqual([]);
  }
  failure("not-found", () => renderEmail(builder, "mail", { data: { v: "../secret.png" } }));
});

describe("a template's own <base href>", () => {
  const IMAGES = { "logo.png": "root", "mail/logo.png": "beside", "img/logo.png": "img" };

  /** The links of a mail with that head, each `cid:` replaced by the content of its attachment. */
  function linksOf(head, baseURL) {
    const builder = site({
      ...IMAGES,
      "mail/a.html": `<head>${head}</head><img src="logo.png"><a sub:href="link"></a><a href="#top"></a>`,
    });
    const { html, attachments } = renderEmail(builder, "mail/a", { data: { link: "account" }, baseURL });
    const contents = new Map(attachments.map(({ cid, content }) => [`cid:${cid}`, String(content)]));
    const links = [...html.split("</head>")[1].matchAll(/="([^"]*)"/g)].map(([, url]) => contents.get(url) ?? url);
    expect(links.pop()).toBe("#top");
    return links;
  }

  test.each([
    ['<base href="https://cdn.test/x/">', "https://cdn.test/x/logo.png", "https://cdn.test/x/account"],
    ['<base href="https://cdn.test/x/page?a/b">', "https://cdn.test/x/logo.png", "https://cdn.test/x/account"],
    ['<base href="https://cdn.test" keepURL>', "https://cdn.test/logo.png", "https://cdn.test/account"],
    ['<base href="//cdn.test/x/">', "//cdn.test/x/logo.png", "//cdn.test/x/account"],
    ['<base target="_blank"><base href="../img/"><base href="..">', "img", "https://shop.test/img/account"],
    ['<base href="..">', "root", "https://shop.test/account"],
    ['<base href="/img/">', "img", "https://shop.test/img/account"],
    ['<base href="https://shop.test/img/">', "img", "https://shop.test/img/account"],
    ['<base href="{{site}}">', "logo.png", "account"],
    ['<template><base href="https://cdn.test/"></template>', "beside", "https://shop.test/account"],
  ])("%s", (head, image, link) => {
    expect(linksOf(head, "https://shop.test")).toEqual([image, link]);
  });

  test("needs no baseURL if it has a host, and covers the links before it", () => {
    failure("bad-argument", () => linksOf('<base href="../img/">'));
    const builder = site({
      ...IMAGES,
      "a.html": '<style>p{background:url(logo.png)}</style><base href="https://cdn.test/">',
    });
    expect(renderEmail(builder, "a")).toEqual({
      html: '<style>p{background:url(https://cdn.test/logo.png)}</style><base href="https://cdn.test/">',
      attachments: [],
    });
  });
});
