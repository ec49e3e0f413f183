import { existsSync, rmSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import * as cheerio from "cheerio";
import { TemplateBuilder } from "html-splicer";
import { JSDOM } from "jsdom";
import { describe, expect, test, vi } from "vitest";
import { failure, folder, t, write } from "../support/helpers.js";

describe("options", () => {
  test("an unknown one is refused with the nearest", () => {
    expect(failure("bad-argument", () => new TemplateBuilder({ root: "." })).message).toContain('"roots"');
  });

  test.each([
    { roots: 1 },
    { globals: "x" },
    { limits: { size: 1 } },
    { limits: { outputSize: -1 } },
    { locale: "not a tag" },
    { timeZone: "Mars/Base" },
    { urlSchemes: ["javascript"] },
    { urlAttributes: { "a[": "b" } },
    { filters: { a: 1 } },
    { components: { "": "a" } },
    "templates",
  ])("%j is refused", (options) => {
    failure("bad-argument", () => new TemplateBuilder(options));
  });

  test("withOptions puts new globals first and leaves the old builder alone", () => {
    const old = new TemplateBuilder({ globals: { a: 1, b: 2 }, attributePrefix: "x-" });
    const source = '<p x-sub="{a}{b}"></p>';
    expect(
      old
        .withOptions({ globals: { a: 3 } })
        .newTemplate(source)
        .getHTML(),
    ).toBe("<p>32</p>");
    expect(old.newTemplate(source).getHTML()).toBe("<p>12</p>");
  });
});

describe("nodes", () => {
  const html =
    '<pre>\n\né &amp; <b sub="v"></b></pre><svg viewBox="0 0 1 1"><use xlink:href="#i"></use></svg><template><i>a</i></template><noscript><img src="a"></noscript><script>a<b</script><!--c-->';
  const expected = new JSDOM(html.replace(' sub="v">', ">1")).window.document.body.innerHTML;

  test.each([
    ["a DOM fragment", () => JSDOM.fragment(html)],
    ["a Document", () => new JSDOM(html).window.document],
    ["a cheerio root", () => cheerio.load(html).root()[0]],
    ["a cheerio selection", () => cheerio.load(html)("body").contents()],
    ["htmlparser2 nodes", () => cheerio.load(html, { xml: { xmlMode: false } }, false).root()[0].children],
  ])("%s loses nothing", (_, make) => {
    expect(t(make()).sub({ v: 1 }).getDocument().body.innerHTML).toBe(expected);
  });

  test("the input is not changed or kept", () => {
    const $ = cheerio.load('<!DOCTYPE html><p sub="v">x</p><hr>');
    const page = t($.root()[0]);
    expect($("p").attr("sub")).toBe("v");
    $("hr").remove();
    expect(page.render({ v: 1 })).toBe("<!DOCTYPE html><html><head></head><body><p>1</p><hr></body></html>");
  });

  test("text that cannot be written as HTML is refused", () => {
    const { document } = new JSDOM().window;
    failure("bad-template", () => t(Object.assign(document.createElement("script"), { textContent: "</script>" })));
    failure("bad-template", () => t(document.createComment("-->")));
  });

  test.each([[null], [7], [{}], [["text"]]])("%j is no source", (source) => {
    failure("bad-argument", () => t(source));
  });

  test("a map of nodes binds each node itself, with live directives", () => {
    const [row] = JSDOM.fragment('<tr><td sub="n"></td></tr>').children;
    const source = new TemplateBuilder().fromMapOfBindingNodes(
      new Map([
        ["one", row],
        ["two", [row, row]],
      ]),
    );
    expect(source.bindings).toEqual(["one", "two"]);
    expect(t('<table sub="two"></table>').sub(source).render({ n: 1 })).toBe(
      "<table><tr><td>1</td></tr><tr><td>1</td></tr></table>",
    );
  });

  test("a map of strings binds text", () => {
    const builder = new TemplateBuilder();
    expect(t('<p sub="a.b" sub:title="a.b"></p>').render(builder.fromMapOfBindingStrings({ "a.b": "<&" }))).toBe(
      '<p title="&lt;&amp;">&lt;&amp;</p>',
    );
    failure("bad-argument", () => builder.fromMapOfBindingStrings({ a: {} }));
    failure("bad-argument", () => builder.fromMapOfBindingStrings({ "a?": "" }));
  });
});

describe("load", () => {
  test("searches the roots in order, and caches", () => {
    const root = folder({ "skin/a.html": "skin", "base/a.html": "base", "base/v1.2.html": "dotted" });
    const builder = new TemplateBuilder({ roots: [`${root}/skin`, pathToFileURL(`${root}/base`)] });
    expect(`${builder.load("a.html")} ${builder.load("v1.2")}`).toBe("skin dotted");
    expect(builder.load("a")).toBe(builder.load("a"));
  });

  test("no name leaves the roots", () => {
    const root = folder({ "site/home.html": "", "site/.env": "", "site2/a.html": "", "secret.html": "" });
    symlinkSync(`${root}/secret.html`, `${root}/site/link.html`);
    symlinkSync(root, `${root}/site/up`);
    const builder = new TemplateBuilder({ roots: `${root}/site` });
    for (const name of [
      "../secret",
      "..\\secret",
      `${root}/secret.html`,
      `${root}/site2/a`,
      "link",
      "up/secret",
      ".env",
      "a\0",
      "",
      "x".repeat(999),
    ]) {
      failure("not-found", () => builder.load(name));
    }
    expect(failure("not-found", () => builder.load("hmoe")).message).toContain('"home.html"');
  });

  test("reload sees an edit of the same size, a new file in an earlier root, and a deletion", () => {
    const root = folder({ "base/a.html": "old" });
    const builder = new TemplateBuilder({ roots: [`${root}/skin`, `${root}/base`], reload: true });
    builder.load("a");
    write(root, { "base/a.html": "new" });
    expect(builder.load("a").getHTML()).toBe("new");
    write(root, { "skin/a.html": "top" });
    expect(builder.load("a").getHTML()).toBe("top");
    rmSync(root, { recursive: true });
    failure("not-found", () => builder.load("a"));
  });

  test.each([true, false])("a file has one template, however its name is spelled (reload: %s)", (reload) => {
    const roots = folder({ "shop/about.html": "<p></p>" });
    const builder = new TemplateBuilder({ roots, reload });
    const names = ["shop/about.html", "1/../shop/about", "./shop//about", "shop\\about", `${roots}/shop/about`];
    for (const name of [...names, ["absent", "2/../shop/about"]])
      expect(builder.load(name)).toBe(builder.load("shop/about"));
  });

  test("that includes a spelling in another case, where the file system finds it", () => {
    const roots = folder({ "about.html": "<p></p>" });
    // Where case counts, a link stands in for that.
    if (!existsSync(`${roots}/ABOUT.html`)) symlinkSync("about.html", `${roots}/ABOUT.html`);
    const builder = new TemplateBuilder({ roots });
    expect(builder.load("ABOUT")).toBe(builder.load("about"));
  });

  test("in production nothing is reloaded", () => {
    const roots = folder({ "a.html": "old" });
    vi.stubEnv("NODE_ENV", "production");
    const builder = new TemplateBuilder({ roots });
    vi.unstubAllEnvs();
    builder.load("a");
    write(roots, { "a.html": "new" });
    expect(builder.load("a").getHTML()).toBe("old");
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
