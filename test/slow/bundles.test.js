import { expect, test } from "vitest";
import { bundle } from "../support/bundle.js";
import { COMMAND, node, project, write } from "../support/helpers.js";
import { warmNode } from "../support/warm-node.js";

const sharedNode = warmNode();

/** A project in which `t/page.html` is compiled to `out/page.js`. */
async function compiled(files) {
  const root = project(files);
  expect(await sharedNode([COMMAND, "compile", "t", "--out", "out"], { cwd: root })).toMatchObject({ status: 0 });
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
    "links",
    '<a if="v" sub:href="p/{v}" style="background:url(a.png)"><img srcset="a.png 2x"></a>',
    '<a href="/s/p/a" style="background:url(/s/a.png)"><img srcset="/s/a.png 2x"></a>',
  ],
  ["filters", '<p sub="{price | currency:EUR} {v | twice}"></p>', "<p>€2.00 aa</p>"],
  ["a form", '<form fields="form"><input name="q"></form>', '<form><input name="q" value="&lt;"></form>'],
  ["a snippet", '<p snippet="s" sub="v"></p>', "<p>snippet</p>"],
  ["a srcset", '<img sub:srcset="{image} 1x, {bad} 2x">', '<img srcset="/s/a.png 1x, about:invalid 2x">'],
  ["a style", '<p sub:style="color:{color};top:url({image})"></p>', '<p style="color:;top:url(/s/a.png)"></p>'],
])("the bundle of a module with %s runs", async (_, source, expected) => {
  const root = await compiled({ "t/page.html": source, "html-splicer.config.js": CONFIG });
  expect(await outputOf(root, await bundle(PRINT_PAGE, { cwd: root }))).toBe(expected);
});

test("included files and bindings in mock-up keep their filters and guards in another module's page", async () => {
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

// The bound is only there to catch a parser that slips in.
test.each([{ platform: "browser" }, { platform: "neutral", conditions: ["worker"] }, { platform: "neutral" }])(
  "for %j, the whole runtime has no parser, and is under 80 KB gzipped",
  async (options) => {
    const { text, size, files } = await bundle('export * from "html-splicer/runtime";', options);
    expect(files.filter((path) => /parse5|jsdom|whatwg-url|entities/.test(path))).toEqual([]);
    expect(text).not.toMatch(/node:|\beval\(|new Function/);
    expect(size).toBeLessThan(80_000);
  },
);
