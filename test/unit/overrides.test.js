import { rmSync } from "node:fs";
import { join } from "node:path";
import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { COMMAND, failure, folder, node, project, write } from "../support/helpers.js";

const layered = (...roots) => new TemplateBuilder({ roots: roots.map((files) => new Map(Object.entries(files))) });
const marks = (name) => ({ "p.rules.json": JSON.stringify({ "*": { addClass: name } }) });

describe("a rules file", () => {
  const page = { p: "<b></b>" };

  test.each([
    ["an earlier root", [marks("a"), page], '<b class="a"></b>'],
    ["the first root that has one", [marks("a"), marks("b"), { ...page, ...marks("c") }], '<b class="a"></b>'],
    ["a later root with no such template", [page, marks("b")], '<b class="b"></b>'],
    ["no root whose template is overridden", [page, { p: "<i></i>", ...marks("b") }], "<b></b>"],
    ["no root that is for an overridden template", [page, marks("b"), { p: "<i></i>" }], "<b></b>"],
    [
      "its own side of a wrapper",
      [{ p: '<i include="p"></i>', ...marks("a") }, marks("b"), page],
      '<i class="a"><b class="b"></b></i>',
    ],
  ])("comes from %s", (_, roots, expected) => {
    expect(
      layered(...roots)
        .load("p")
        .getHTML(),
    ).toBe(expected);
  });

  test("is noticed when it comes and goes", () => {
    const roots = [folder(), folder({ "p.html": "<b></b>" })];
    const builder = new TemplateBuilder({ roots, reload: true });
    expect(builder.load("p").getHTML()).toBe("<b></b>");
    write(roots[0], marks("a"));
    expect(builder.load("p").getHTML()).toBe('<b class="a"></b>');
    rmSync(join(roots[0], "p.rules.json"));
    expect(builder.load("p").getHTML()).toBe("<b></b>");
  });
});

describe("a file's own name", () => {
  test("is the next root's file, in any spelling, with links from its folder", () => {
    const builder = layered(
      { "a/nav": '<nav include="./nav.html"></nav>', page: '<p include="a/nav" removeTag></p>' },
      {},
      { "a/nav": '<ul include="a/nav"></ul>' },
      { "a/nav": '<img src="x.png">' },
    );
    expect(builder.load("page").getHTML("/s")).toBe('<nav><ul><img src="/s/a/x.png"></ul></nav>');
  });

  test("can be extended, by a layout that pages extend", () => {
    const builder = layered(
      { layout: '<div extends="layout"><b bind="brand">Mine</b></div>' },
      {
        layout: '<h1 sub="brand"></h1><main sub="content"></main>',
        page: '<div extends="layout"><p bind="content">Hi</p></div>',
      },
    );
    expect(builder.load("page").getHTML()).toBe("<h1>Mine</h1><main>Hi</main>");
  });

  test("lets a component wrap the one that it overrides", () => {
    const builder = layered({ tag: '<p props="to" include="tag"></p>' }, { tag: '<a sub:href="to"></a>' });
    const page = builder.withOptions({ components: { "x-tag": "tag" } }).newTemplate('<x-tag sub:to="url"></x-tag>');
    expect(page.render({ url: "javascript:f()" })).toBe('<p><a href="about:invalid"></a></p>');
  });

  test.each([
    ['<b bind="menu">own</b><i include="nav#menu"></i>', "<b>own</b><i>own</i>"],
    ['<b bind="menu"><i include="nav#menu"></i></b>', "<b><i>later</i></b>"],
    ['<i include="nav#menu"></i>', "<i>later</i>"],
  ])("with a binding: %s", (nav, expected) => {
    expect(layered({ nav }, { nav: '<p bind="menu">later</p>' }).load("nav").getHTML()).toBe(expected);
  });

  test("is a circle in the last root that has it", () => {
    const nav = '<p include="nav"></p>';
    failure("cycle", () => layered({ nav }, {}).load("nav"));
    expect(failure("cycle", () => layered({ nav }, { nav }).load("nav")).template).toBe("nav.html (root 2)");
  });

  test("is the only way to an overridden file", () => {
    failure("not-found", () => layered({ nav: "" }, { nav: "" }).load("nav.html (root 2)"));
  });

  test("follows changes to the overridden file", () => {
    const roots = [folder({ "nav.html": '<p include="nav"></p>' }), folder({ "nav.html": "old" })];
    const builder = new TemplateBuilder({ roots, reload: true });
    expect(builder.load("nav")).toBe(builder.load("nav"));
    write(roots[1], { "nav.html": "new" });
    expect(builder.load("nav").getHTML()).toBe("<p>new</p>");
  });

  test("has its faults reported by check at the overridden file", async () => {
    const cwd = project({
      "html-splicer.config.js": 'export default { roots: ["site", "vendor"] };',
      "site/nav.html": '<p include="nav"></p>',
      "vendor/nav.html": '\n<p include="gone"></p>',
    });
    expect((await node([COMMAND, "check", "site"], { cwd })).stdout).toMatch(/vendor.nav\.html:2:4/);
  });
});
