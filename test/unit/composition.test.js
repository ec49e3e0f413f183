import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, folder, site, t, write } from "../support/helpers.js";

describe("include", () => {
  test("takes a body or a binding, from the roots or from its own folder, with its links", () => {
    const builder = site({
      "a/p.html": '<p include="./q">mock</p><p include="../b/r#pic"></p>',
      "a/q.html": '<!doctype html><title>no</title><body><i include="b/r"></i></body>',
      "b/r.html": '<b bind="pic"><img src="i"></b><u>',
    });
    expect(builder.load("a/p").getHTML("/s")).toBe(
      '<p><i><b><img src="/s/b/i"></b><u></u></i></p><p><img src="/s/b/i"></p>',
    );
    expect(builder.load("a/p").bindings).toEqual([]);
  });

  test("sees enclosing loops and forms, and has its own rules file", () => {
    const builder = site({
      "p.html": '<form each="x in list" fields="x" include="q"></form>',
      "q.html": '<input name="a"><i></i>',
      "q.rules.json": '{ "i": { "sub": "x.a" } }',
    });
    expect(builder.load("p").render({ list: [{ a: 1 }] })).toBe('<form><input name="a" value="1"><i>1</i></form>');
  });

  test("an error keeps the file where it was written, at any depth", () => {
    const builder = site({
      "p.html": '<p include="q"></p>',
      "q.html": '<i include="d/r"></i>',
      "d/r.html": '\n<b sub="x"></b>',
    });
    expect(failure("missing-binding", () => builder.load("p").render())).toMatchObject({
      template: "d/r.html",
      line: 2,
      column: 4,
    });
  });

  test.each([
    ["not-found", '<p include="nowhere"></p>'],
    ["not-found", '<p include="../p"></p>'],
    ["missing-binding", '<p include="q#nothing"></p>'],
    ["bad-template", '<script include="q"></script>'],
    ["bad-template", '<p include="q" sub="a"></p>'],
    ["bad-template", '<p><i extends="q"></i></p>'],
  ])("%s for %j", (code, source) => {
    expect(failure(code, () => site({ "p.html": source, "q.html": "q" }).load("p"))).toMatchObject({
      template: "p.html",
      line: 1,
    });
  });

  test("a circle lists its files, but a file may include a binding of its own", () => {
    const builder = site({
      "a.html": '<p include="b"></p>',
      "b.html": '<p extends="a"></p>',
      "c.html": '<p bind="x">1</p><p include="c#x"></p>',
    });
    expect(failure("cycle", () => builder.load("a")).message).toContain("a.html → b.html → a.html");
    expect(builder.load("c").getHTML()).toBe("<p>1</p><p>1</p>");
  });
});

describe("extends", () => {
  const files = {
    "base.html":
      '<html><head ins="head.more?"><title sub="{title} | Shop"></title><link rel="stylesheet" href="a.css"></head><body><div sub="body"></div><i if="aside">!</i><u sub="user"></u></body></html>',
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

describe("components", () => {
  const render = (page, card, data) =>
    site({ "p.html": page, "card.html": card }, { components: { "x-card": "card" } })
      .load("p")
      .render(data);

  test("attributes and bind children are bindings, and the rest is content", () => {
    const page =
      '<x-card each="i in list" topTitle="A &amp; B" sub:item="i" sub:href="/p/{i.id}" wide><b bind="foot" sub="i.id"></b>rest</x-card>';
    const card =
      '<a sub:href="href" sub:class.wide="wide" sub="{topTitle}: {item.id}"></a><p sub="content"></p><i sub="foot"></i>';
    expect(render(page, card, { list: [{ id: "a/b" }] })).toBe(
      '<a href="/p/a%2Fb" class="wide">A &amp; B: a/b</a><p>rest</p><i>a/b</i>',
    );
  });

  test("names mean what they meant where they were written", () => {
    const card = '<p each="n in own" removeTag><i sub="content"></i></p><b sub="x"></b>';
    expect(
      render('<x-card each="x in list"><u sub="n"></u></x-card>', card, { list: [1], own: [2], n: "n", x: "x" }),
    ).toBe("<i><u>n</u></i><b>x</b>");
  });

  test("they nest, and an empty tag keeps the default content", () => {
    expect(
      render("<x-card><x-card> </x-card></x-card>", '<div sub="content?">none</div>', { content: "not this" }),
    ).toBe("<div><div>none</div></div>");
  });

  test("a link on the tag is relative to the tag's file", () => {
    const builder = site(
      { "d/p.html": '<x-a href="b"></x-a>', "e/a.html": '<a sub:href="href"></a>' },
      { components: { "x-a": "e/a" } },
    );
    expect(builder.load("d/p").getHTML("/s")).toBe('<a href="/s/d/b"></a>');
  });

  test("an attribute is guarded where it lands", () => {
    expect(render('<x-card sub:to="v"></x-card>', '<a sub:href="to"></a>', { v: "javascript:f" })).toBe(
      '<a href="about:invalid"></a>',
    );
  });

  test("missing data, an unclosed tag and a circle are loud", () => {
    failure("missing-binding", () => render('<x-card sub:a="nothing"></x-card>', '<p sub="a?"></p>'));
    failure("bad-template", () => render("<div><x-card></div>", ""));
    failure("cycle", () => render("<x-card></x-card>", "<x-card></x-card>"));
  });
});

test("reload follows layouts, includes and components", () => {
  const roots = folder({
    "p.html": '<p extends="l"></p>',
    "l.html": '<p include="i"></p>',
    "i.html": "<x-c></x-c>",
    "c.html": "1",
  });
  const builder = new TemplateBuilder({ roots, reload: true, components: { "x-c": "c" } });
  builder.load("p");
  for (const [name, expected] of [
    ["c", "<p>c</p>"],
    ["i", "<p>i</p>"],
    ["l", "l"],
  ]) {
    write(roots, { [`${name}.html`]: name });
    expect(builder.load("p").getHTML()).toBe(expected);
  }
});

describe("snippets", () => {
  test("give a source, a template or null", async () => {
    const snippets = {
      "a/b": ({ params, context }) => ({ n: params.limit + context }),
      twice: ({ content }) => t('<b sub="list"></b>').sub({ list: [content.sub({ n: 1 }), content.sub({ n: 2 })] }),
      gone: async () => null,
    };
    const page = t(
      '<p snippet="a/b?limit=3" sub:id="n" sub="n"></p><p snippet="twice"><i sub="n"></i></p><p snippet="gone">x</p>',
      { snippets },
    );
    expect(page.variables).toEqual([]);
    expect((await page.sub({ n: "outer" }).runSnippets("!")).getHTML()).toBe(
      '<p id="3!">3!</p><p><b><i>1</i><i>2</i></b></p>',
    );
  });

  test("all start before any has ended, with their loop variables", async () => {
    const waiting = [];
    const meet = () =>
      new Promise((resolve) => {
        waiting.push(() => resolve({ n: waiting.length }));
        if (waiting.length === 2) for (const release of waiting) release();
      });
    const page = t('<p each="x in list" snippet="meet" sub="{x}{n}"></p>', { snippets: { meet } });
    expect((await page.sub({ list: ["a", "b"] }).runSnippets()).getHTML()).toBe("<p>a2</p><p>b2</p>");
  });

  test("one on a bound element goes with its content, to a layout or a fragment", async () => {
    const files = {
      "l.html": '<main sub="c"></main>',
      "p.html": '<p extends="l" bind="c" snippet="s">old</p>',
      "q.html": '<p bind="c" snippet="s">old</p>',
    };
    const builder = site(files, { snippets: { s: () => t("new") } });
    expect((await builder.load("p").runSnippets()).getHTML()).toBe("<main>new</main>");
    expect((await builder.load("q").runSnippets()).fragment("c").getHTML()).toBe("new");
    expect((await builder.load("q").fragment("c").runSnippets()).getHTML()).toBe("new");
  });

  test("a loop over a global, and a form round it, reach inside", async () => {
    const source = '<form fields="f"><p each="i in list" snippet="s"><b sub="i"></b><input name="a"></p></form>';
    const page = t(source, { globals: { list: [1] }, snippets: { s: () => ({}) } });
    const expected = '<form><p><b>1</b><input name="a" value="x"></p></form>';
    expect((await page.runSnippets()).render({ f: { a: "x" } })).toBe(expected);
    expect((await page.sub({ f: { a: "x" } }).runSnippets()).getHTML()).toBe(expected);
  });

  test("one under a false if never runs, and one left unrun is an error", async () => {
    const page = t('<p if="on" snippet="s"></p>', { snippets: { s: () => expect.unreachable() } });
    expect((await page.sub({ on: false }).runSnippets()).getHTML()).toBe("");
    expect((await page.runSnippets()).getHTML()).toBe("");
    failure("snippet-not-run", () => page.render({ on: true }));
    failure("bad-template", () => t('<p snippet="unknown"></p>'));
  });

  test.each([
    [
      "throws",
      (cause) => {
        throw cause;
      },
    ],
    ["rejects", (cause) => Promise.reject(cause)],
  ])("one that %s fails the call", async (_, s) => {
    const cause = new Error("down");
    const page = t('\n<p snippet="s"></p>', { snippets: { s: ({ context }) => s(context) } });
    await expect(page.runSnippets(cause)).rejects.toMatchObject({
      code: "snippet-failed",
      line: 2,
      cause,
      message: expect.stringContaining('"s"'),
    });
  });
});
