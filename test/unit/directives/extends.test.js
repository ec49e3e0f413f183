import { describe, expect, test } from "vitest";
import { failure, site, t } from "../../support/helpers.js";

describe("extends", () => {
  const files = {
    "base.html":
      '<html><head ins="head.more?"><title sub="{title} | Shop"></title><link rel="stylesheet" href="a.css"></head><body><div sub="body"></div><i if="aside?">!</i><u sub="user"></u></body></html>',
    "mid.html":
      '<html extends="base"><head bind="head.more"><script src="m.js"></script></head><body bind="body"><main sub="main"></main></body></html>',
    "d/page.html":
      '<html extends="mid"><head bind="head.more"><link rel="stylesheet" href="../a.css"><script src="../m.js"></script><script src="p.js"></script></head><body><h1 bind="title">T &amp; <b sub="n"></b></h1><div bind="main"><p bind="part" sub="n"></p></div><p bind="row"><b sub="n"></b></p></body></html>',
  };

  test("fills the tags of each layout, adds no asset twice, and leaves the rest open", () => {
    expect(site(files).load("d/page").render({ n: 1, user: "U" }, "/s")).toBe(
      '<html><head><title>T &amp; 1 | Shop</title><link rel="stylesheet" href="/s/a.css"><script src="/s/m.js"></script><script src="/s/d/p.js"></script></head><body><div><main><p>1</p></main></div><u>U</u></body></html>',
    );
  });

  test("the page still offers its binds, and the layout's ins tags take more", () => {
    const page = site(files).load("d/page").sub({ n: 1, user: "U" });
    expect(page.fragment("part").getHTML()).toBe("1");
    expect(page.fragment("row").render({ n: 2 })).toBe("<b>2</b>");
    expect(page.ins("head", t('<head bind="more"><meta></head>')).getHTML()).toContain("<meta></head>");
  });

  test("the layout's title and charset are not written twice", () => {
    const head = '<meta charset="utf-8"><title bind="t">T</title>';
    const builder = site({
      "l.html": '<head ins="h.x"><meta charset="utf-8"><title sub="t"></title></head>',
      "p.html": `<head extends="l" bind="h.x">${head}</head>`,
    });
    expect(builder.load("p").getHTML()).toBe('<head><meta charset="utf-8"><title>T</title></head>');
  });

  test("what a sample or a shadow root has is no repeat", () => {
    const link = '<link rel="stylesheet" href="a.css">';
    const builder = site({
      "l.html": `<head sub="h">${link}</head>`,
      "p.html": `<head extends="l" bind="h">${link}</head>`,
      "m.html": `<head>${link}</head><body sub="b"></body>`,
      "q.html": `<p extends="m" bind="b"><template>${link}</template></p>`,
    });
    expect(builder.load("p").getHTML()).toBe(`<head>${link}</head>`);
    expect(builder.load("q").getHTML()).toContain(`<template>${link}</template>`);
  });

  test("a tag that a misspelt bind left open names the page", () => {
    const builder = site({ "l.html": '<p sub="content"></p>', "p.html": '<p extends="l" bind="contnet"></p>' });
    expect(failure("missing-binding", () => builder.load("p").render()).message).toContain(
      'from p.html:1:4, which gives "contnet"',
    );
  });

  test("a page's content does not capture the layout's loop variables, and cannot become script", () => {
    const builder = site({
      "l.html": '<p each="n in list" sub="c"></p>',
      "s.html": '<script sub="c"></script>',
      "p.html": '<p extends="l" bind="c" sub="n"></p>',
      "q.html": '<p extends="s" bind="c">f()</p>',
    });
    expect(builder.load("p").render({ list: [1], n: "own" })).toBe("<p>own</p>");
    failure("unsafe-value", () => builder.load("q").getHTML());
  });
});
