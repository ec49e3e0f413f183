import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bundle } from "../support/bundle.js";
import { COMMAND, node, project, write } from "../support/helpers.js";

const TARGET = 20_000;

/** A project in which `t/page.html` is compiled to `out/page.js`. */
async function compiled(files) {
  const root = project(files);
  expect(await node([COMMAND, "compile", "t", "--out", "out"], { cwd: root })).toMatchObject({ status: 0 });
  return root;
}

async function outputOf(root, { text }) {
  write(root, { "bundle.js": text });
  const { stdout, stderr } = await node(["--disallow-code-generation-from-strings", "bundle.js"], { cwd: root });
  return (stdout || stderr).trim();
}

const CONFIG = 'export default { filters: { twice: (v) => v + v }, snippets: { s: () => ({ v: "snippet" }) } };';
const DATA = { v: "a", price: 2, form: { q: "<" }, image: "a.png", bad: "javascript:x", color: "red;top:0" };
const PRINT_PAGE = `
  import page from "./out/page.js";
  const filled = await page.sub(${JSON.stringify(DATA)}).runSnippets();
  console.log(new TextDecoder().decode(filled.getBytes("/s")));`;

test.each([
  [
    "",
    '<a if="v" sub:href="p/{v}" style="background:url(a.png)"><img srcset="a.png 2x"></a>',
    '<a href="/s/p/a" style="background:url(/s/a.png)"><img srcset="/s/a.png 2x"></a>',
  ],
  ["filtersFeature", '<p sub="{price | currency:EUR} {v | twice}"></p>', "<p>€2.00 aa</p>"],
  ["formsFeature", '<form fields="form"><input name="q"></form>', '<form><input name="q" value="&lt;"></form>'],
  ["snippetsFeature", '<p snippet="s" sub="v"></p>', "<p>snippet</p>"],
  ["srcsetFeature", '<img sub:srcset="{image} 1x, {bad} 2x">', '<img srcset="/s/a.png 1x, about:invalid 2x">'],
  ["styleFeature", '<p sub:style="color:{color};top:url({image})"></p>', '<p style="color:;top:url(/s/a.png)"></p>'],
])("a module that needs [%s] imports no more, and its bundle runs", async (feature, source, expected) => {
  const root = await compiled({ "t/page.html": source, "html-splicer.config.js": CONFIG });
  expect(readFileSync(`${root}/out/page.js`, "utf8")).toContain(`fromCompiledWith([${feature}],`);
  const bundled = await bundle(PRINT_PAGE, { cwd: root });
  expect(await outputOf(root, bundled)).toBe(expected);
  expect(await outputOf(root, await bundle(PRINT_PAGE, { cwd: root, conditions: ["html-splicer-fast"] }))).toBe(
    expected,
  );
  // The CSS tokenizer alone takes a bundle past the target.
  expect(bundled.size).toBeLessThan(feature === "styleFeature" ? 23_000 : TARGET);
});

test("features of included files and of bindings in mock-up are imported, and travel into a page with none", async () => {
  const root = await compiled({
    "t/page.html": '<div sub="parts"></div>',
    "t/rich.html": '<p bind="a" include="part"></p><p remove><i bind="b"><img sub:srcset="bad"></i></p>',
    "t/part.html": '<b sub:style="top:{color}" sub="v | upper"></b>',
  });
  const main = `
    import page from "./out/page.js";
    import rich from "./out/rich.js";
    console.log(page.sub({ parts: [rich.fragment("a"), rich.fragment("b")] }).render(${JSON.stringify(DATA)}));`;
  expect(await outputOf(root, await bundle(main, { cwd: root }))).toBe(
    '<div><b style="top:">A</b><img srcset="about:invalid"></div>',
  );
});

test("a module that lacks a feature is refused as it loads, so no guard is ever skipped", async () => {
  const root = await compiled({ "t/page.html": '<p sub:style="color"></p>' });
  write(root, { "out/page.js": readFileSync(`${root}/out/page.js`, "utf8").replace("[styleFeature]", "[]") });
  const main = 'await import("./out/page.js").catch(({ code, message }) => console.log(code, message));';
  expect(await outputOf(root, { text: main })).toMatch(/^bad-module .*styleFeature.*Compile the template again/);
});

test("a stored module that names no features bundles with them all", async () => {
  const main = `
    import page from "../fixtures/format-1/page.js";
    const data = { user: { name: "A" }, items: [{ price: 1, shown: true }], form: { q: "q" } };
    console.log((await page.sub("ui").sub(data).runSnippets()).getHTML());`;
  const html = await outputOf(project(), await bundle(main));
  for (const piece of ["1,00\u00a0€", 'value="q"', "Hello all"]) expect(html).toContain(piece);
});

test.each([
  [{ platform: "browser" }, "small"],
  [{ platform: "neutral", conditions: ["worker"] }, "small"],
  [{ platform: "neutral" }, "small"],
  [{ platform: "browser", conditions: ["html-splicer-fast"] }, "fast"],
])("for %j, all of the runtime bundles with no parser and the %s paths", async (options, paths) => {
  const { text, size, files } = await bundle('export * from "html-splicer/runtime";', options);
  expect(files.filter((path) => /parse5|jsdom|whatwg-url|entities/.test(path))).toEqual([]);
  expect(files).toContainEqual(expect.stringContaining(`paths/${paths}.js`));
  expect(text).not.toMatch(/node:|\beval\(|new Function/);
  expect(size).toBeLessThan(paths === "small" ? 27_500 : 30_000);
});
