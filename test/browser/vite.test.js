import { join } from "node:path";
import tailwind from "@tailwindcss/vite";
import express from "express";
import { TemplateBuilder } from "html-splicer";
import { reloadTemplates, viteRules } from "html-splicer/vite";
import { build, createServer } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launch, openPage } from "../support/chromium.js";
import { failure, listen, project, write } from "../support/helpers.js";

const PAGE = `<!doctype html><html><head><link rel="icon" href="data:,">
<link rel="stylesheet" href="../src/tailwind.css"><script type="module" src="src/main.ts"></script></head>
<body><h1>Tea</h1><img src="src/logo.svg" alt="">
<p id="toggle" sub:class.underline="on" sub:class.md:flex="on"></p>
<p id="quoted" sub:class="tone? | default('italic')"></p>
<p id="branch" sub:class="{state, select, late { font-black } other { font-thin }}"></p>
<p id="tight" sub:class="{state, select, late {order-2} other {}}"></p>
<p id="rule"></p>
<p id="part" sub:class="opacity-{level}"></p>
<p id="listed" sub:class="z-{level}"></p>
</body></html>`;

// The templates are outside Vite's root, where neither Vite nor Tailwind looks by itself.
const FILES = {
  "templates/page.html": PAGE,
  "templates/page.rules.json": '{ "#rule": { "addClass": "uppercase" } }',
  "ui/src/tailwind.css": '@import "tailwindcss";\n@source "../../templates";\n@source inline("z-{10,50}");',
  "ui/src/main.ts": 'import { mark } from "./shared";\nmark("main" as string);',
  "ui/src/other.ts": 'import { mark } from "./shared";\nmark("other");',
  "ui/src/shared.ts": 'import "./shared.css";\nexport const mark = (name: string) => { document.title = name; };',
  "ui/src/shared.css": "h1 { color: rgb(0, 128, 0) }",
  "ui/src/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"></svg>',
};
const WAIT = { timeout: 30_000 };

let browser;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser.close());

function configOf(root) {
  return {
    root: join(root, "ui"),
    base: "/static/",
    cacheDir: join(root, "cache"),
    configFile: false,
    logLevel: "error",
  };
}

async function visit(root, options) {
  const builder = new TemplateBuilder({ roots: join(root, "templates"), rules: viteRules(options), reload: true });
  const app = express().use("/static", express.static(join(root, "ui/dist")));
  app.get("/shop/page", (_, response) =>
    response.send(builder.load("page").render({ on: true, state: "late", level: 50 })),
  );
  const { page, problems } = await openPage(browser);
  onTestFinished(() => page.context().close());
  await page.goto(`${await listen(app)}/shop/page`);
  const style = (selector, name) =>
    page
      .$eval(selector, (element, name) => getComputedStyle(element).getPropertyValue(name), name)
      .catch(() => "reloading");
  return { builder, page, problems, style };
}

async function expectStyled({ page, problems, style }) {
  await expect.poll(() => page.title(), WAIT).toBe("main");
  expect({
    imported: await style("h1", "color"),
    image: await style("img", "width"),
    toggle: await style("#toggle", "text-decoration-line"),
    toggleWithVariant: await style("#toggle", "display"),
    quoted: await style("#quoted", "font-style"),
    branch: await style("#branch", "font-weight"),
    branchWithNoSpaces: await style("#tight", "order"),
    rule: await style("#rule", "text-transform"),
    partFromData: await style("#part", "opacity"),
    listed: await style("#listed", "z-index"),
  }).toEqual({
    imported: "rgb(0, 128, 0)",
    image: "7px",
    toggle: "underline",
    toggleWithVariant: "flex",
    quoted: "italic",
    branch: "900",
    branchWithNoSpaces: "0",
    rule: "uppercase",
    partFromData: "1",
    listed: "50",
  });
  expect(problems).toEqual([]);
}

test.each([true, false])("a build's styles apply, with cssCodeSplit %s", async (cssCodeSplit) => {
  const root = project(FILES);
  const input = ["main.ts", "other.ts", "logo.svg", "tailwind.css"].map((name) => join(root, "ui/src", name));
  if (!cssCodeSplit) {
    // Vite then takes no stylesheet as an input.
    input.pop();
    write(root, {
      "templates/page.html": PAGE.replace(/<link rel="stylesheet".*?>/, ""),
      "ui/src/main.ts": `import "./tailwind.css";\n${FILES["ui/src/main.ts"]}`,
    });
  }
  const options = { manifest: true, cssCodeSplit, assetsInlineLimit: 0, rollupOptions: { input } };
  await build({ ...configOf(root), plugins: [tailwind()], build: options });

  const visited = await visit(root, { manifest: join(root, "ui/dist/.vite/manifest.json"), base: "/static/" });
  await expectStyled(visited);
  expect(await visited.page.locator("link[rel=modulepreload]").count()).toBe(1);
  const unbuilt = () => visited.builder.newTemplate('<script type="module" src="src/admin.ts"></script>');
  expect(failure("bad-template", unbuilt).message).toContain('no entry "src/admin.ts"');
});

test("two entries that share a stylesheet and an image give the same page in a build as in development", async () => {
  const root = project({
    ...FILES,
    "templates/page.html": `<!doctype html><link rel="icon" href="data:,"><h1>Tea</h1><img src="src/logo.svg" alt="">
      <script type="module" src="src/main.ts"></script><script type="module" src="src/other.ts"></script>`,
    "ui/src/main.ts": `${FILES["ui/src/main.ts"]}\nimport "./main.css";\nimport logo from "./logo.svg";\nwindow.logo = logo;`,
    "templates/page.rules.json": "{}",
    "ui/src/main.css": "h1 { color: rgb(255, 0, 0) }",
  });
  const input = ["main.ts", "other.ts", "logo.svg"].map((name) => join(root, "ui/src", name));
  await build({ ...configOf(root), build: { manifest: true, rollupOptions: { input } } });
  const built = await visit(root, { manifest: join(root, "ui/dist/.vite/manifest.json"), base: "/static/" });
  for (const { page, style, problems } of [built, await develop(root, [])]) {
    await expect.poll(() => page.title(), WAIT).toBe("other");
    expect([await style("h1", "color"), await style("img", "width"), problems]).toEqual(["rgb(255, 0, 0)", "7px", []]);
  }
});

async function develop(root, plugins) {
  const vite = await createServer({
    ...configOf(root),
    plugins: [...plugins, reloadTemplates("../templates")],
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => vite.close());
  await vite.listen();
  return visit(root, { server: `http://127.0.0.1:${vite.httpServer.address().port}`, base: "/static/" });
}

test("the dev server's styles apply, and follow edits to CSS and to a template", async () => {
  const root = project(FILES);
  const visited = await develop(root, [tailwind()]);
  const { page, style } = visited;
  await expectStyled(visited);

  await page.evaluate(() => Object.assign(window, { isSamePage: true }));
  write(root, { "ui/src/shared.css": "h1 { color: rgb(0, 0, 255) }" });
  await expect.poll(() => style("h1", "color"), WAIT).toBe("rgb(0, 0, 255)");
  write(root, { "ui/src/tailwind.css": `${FILES["ui/src/tailwind.css"]}\nh1 { order: 3 }` });
  await expect.poll(() => style("h1", "order"), WAIT).toBe("3");
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);

  write(root, { "templates/page.html": PAGE.replace("<h1>", '<h1 class="text-right">') });
  await expect.poll(() => style("h1", "text-align"), WAIT).toBe("right");
});

test("saving a rules file reloads the page, with no other plugin", async () => {
  const root = project({ ...FILES, "ui/src/tailwind.css": "" });
  const { page, style } = await develop(root, []);
  await expect.poll(() => page.title(), WAIT).toBe("main");
  write(root, { "templates/page.rules.json": '{ "h1": { "attributes": { "style": "order: 5" } } }' });
  await expect.poll(() => style("h1", "order"), WAIT).toBe("5");
});
