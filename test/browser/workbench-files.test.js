import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { COMMAND, folder, start, write } from "../support/helpers.js";
import { previewOf } from "../support/preview.js";
import { useWorkbench } from "../support/workbench.js";

const open = useWorkbench();

test("the tab follows the config, and all that it and the data files import or read", async () => {
  const config = (site) => `import { readFileSync } from "node:fs";
    import messages from "./words.js";
    export default { messages, globals: { site: "${site}", motto: readFileSync("motto.txt", "utf8") } };`;
  const files = {
    "html-splicer.config.js": config("Corner"),
    "words.js": 'import words from "./de.json" with { type: "json" }; export default words;',
    "de.json": '{ "Tea": "Tee" }',
    "motto.txt": "Fresh",
    "stock.cjs": 'module.exports = require("./stock.json");',
    "stock.json": '{ "name": "Sencha" }',
    "site/p.html": '<p>Tea</p><p sub="site"></p><p sub="motto"></p><p sub="name"></p>',
    "site/p.data.js": 'export { default } from "../stock.cjs";',
  };
  const { root, url } = await previewOf(files, "site");
  const { page, shows } = await open(`${url}/?page=p.html&width=phone`);
  await shows("Tee");
  for (const [name, content, shown] of [
    ["de.json", '{ "Tea": "Schwarztee" }', "Schwarztee"],
    ["motto.txt", "Hot", "Hot"],
    ["stock.json", '{ "name": "Assam" }', "Assam"],
    ["html-splicer.config.js", config("Market"), "Market"],
  ]) {
    write(root, { [name]: content });
    await shows(shown);
  }

  write(root, { "html-splicer.config.js": 'export { default } from "./later.js";' });
  await page.getByText("html-splicer.config.js: Cannot find module").waitFor();
  write(root, { "later.js": 'export default { globals: { site: "Mended" } };' });
  await shows("Mended");
  expect(new URL(page.url()).search).toBe("?page=p.html&width=phone");
});

test("an open tab follows a restart", async () => {
  const cwd = folder({
    "c.mjs": "export default { globals: { site: process.env.SITE } };",
    "p.html": '<p sub="site">',
  });
  const args = [COMMAND, "preview", ".", "--config", "c.mjs", "--port"];
  const first = spawn(process.execPath, [...args, "0"], { cwd, env: { ...process.env, SITE: "Before" } });
  onTestFinished(() => first.kill());
  const [url, port] = /http:\S+:(\d+)/.exec(await once(first.stdout, "data"));
  const { shows } = await open(url);
  await shows("Before");
  first.kill();
  await once(first, "close");
  await start([...args, port], { cwd, env: { ...process.env, SITE: "After" } });
  await shows("After");
});

test("a misspelt name gets the warning of check, and a wrong value the name of its data file", async () => {
  const { root, url } = await previewOf({
    "p.html": '<h1 sub="titel">Sample</h1>\n<p sub="total | currency:EUR"></p>',
    "p.data.json": '{ "title": "Tea" }',
    "p.free.data.json": '{ "total": "nothing" }',
  });
  const { page, shows, choose } = await open(url);
  const warnings = page.getByRole("region", { name: "Warnings" });
  expect(await warnings.textContent()).toBe(
    'p.html:1:5 The sample data has no "titel". Did you mean "title"? The data is that of p.data.json.',
  );
  await choose("State", "free");
  await shows(/cannot take "total".* The data is that of p\.free\.data\.json\./);
  await warnings.waitFor({ state: "hidden" });
  write(root, { "p.html": '<h1 sbu="title">Sample</h1>' });
  await warnings.getByText('Did you mean "sub"').waitFor();
});

test("a data file that leaves a fault uncaught, or exits, gives a message in place of its own page only", async () => {
  const { root, url } = await previewOf({
    "p.html": '<p sub="v">Sample</p>',
    "p.data.js": 'export default { v: "Sound" };',
    "p.rejects.data.js": '\nPromise.reject(new Error("No database"));\nexport default {};',
    "p.later.data.js": 'setTimeout(() => { throw "Too late"; }, 1000);\nexport default { v: "At first" };',
    "p.exits.data.js": "process.exit(3);",
  });
  const { shows, choose } = await open(url);
  for (const [state, message] of [
    ["rejects", "p.rejects.data.js:2:16: No database"],
    ["later", "p.later.data.js:1:1: Too late"],
    ["exits", "has ended its process, with status 3"],
    ["default", "Sound"],
  ]) {
    await choose("State", state);
    await shows(message);
  }
  await choose("State", "rejects");
  write(root, { "p.rejects.data.js": 'export default { v: "Mended" };' });
  await shows("Mended");
});

test("a function that does not finish gives a message, and one that is only slow then gives its page", async () => {
  const { url } = await previewOf({
    "p.html": '<p sub="v">Sample</p>',
    "p.never.data.js": "export default () => new Promise(() => {});",
    "p.slow.data.js": `const v = await new Promise((resolve) => setTimeout(resolve, 6000, "At last"));
      export default (builder) => builder.load("p").sub({ v });`,
  });
  const { page, shows, choose } = await open(url);
  await choose("State", "never");
  expect(await page.getAttribute("#panel", "aria-busy")).toBe("true");
  await shows("p.never.data.js has not finished");
  await choose("State", "slow");
  await shows("At last");
});

test("a save ends an endless loop in a data file", async () => {
  const { root, url } = await previewOf({ "p.html": '<p sub="v">Sample</p>', "p.loop.data.js": "for (;;);" });
  const { page, shows, choice } = await open(url);
  await Promise.all([
    page.waitForRequest((request) => "x-hurry" in request.headers()),
    choice("State", "loop").click(),
  ]);
  write(root, { "p.loop.data.js": 'export default { v: "Mended" };' });
  await shows("Mended");
});

test("a link to a hidden file is not served, but one into pnpm's store is", async () => {
  const { root, url } = await previewOf({
    ".env": "SECRET",
    ".git/config": "SECRET",
    "node_modules/.pnpm/kit@1/node_modules/kit/kit.txt": "Kit",
    "p.html": "",
  });
  const links = { "env.txt": ".env", "env.html": ".env", git: ".git" };
  links["node_modules/kit"] = "node_modules/.pnpm/kit@1/node_modules/kit";
  for (const [name, target] of Object.entries(links)) symlinkSync(`${root}/${target}`, `${root}/${name}`);
  const { page } = await open(`${url}/?page=env.html&panel=source`);
  expect(await page.content()).not.toContain("SECRET");
  for (const path of ["/env.txt", "/env.html", "/git/config"]) expect((await page.goto(url + path)).status()).toBe(404);
  expect(await (await page.goto(`${url}/node_modules/kit/kit.txt`)).text()).toBe("Kit");
});
