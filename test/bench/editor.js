// The language server in a project of 500 templates, from a keystroke to the answer over standard input and output.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { CURSOR, Editor } from "../support/editor.js";
import { median } from "./timing.js";

const COMPONENTS = 99;
const PAGES = 400;
const ROUNDS = 31;

const range = (length) => Array.from({ length }, (_, index) => index);
const component = (title = "title") => `<section props="title items note?">
  <h2 sub="${title}">Title</h2><p if="note" sub="note">Note</p>
  <ul><li each="item in items"><a sub:href="/p/{item.id}" sub="item.name">Name</a></li></ul><div sub="content"></div>
</section>`;
const layout = (title = "title") => `<!doctype html><html><head><title sub="${title}">Shop</title></head>
<body><nav><a each="link in links?" sub:href="link.url" sub="link.name">Home</a></nav><main sub="content"></main></body></html>`;
const section = (number) => `<x-part${number % COMPONENTS} title="Part ${number}" sub:items="teas">
  <p if="user.name">Hello, <b sub="user.name | capitalize">Ada</b>.</p>
  <table><tr each="tea in teas"><td sub="tea.name">Tea</td><td sub="tea.price | currency:EUR">€1</td></tr></table>
</x-part${number % COMPONENTS}>`;
const page = (number, end = "") => `<html extends="layout"><head><title bind="title">Page ${number}</title></head>
<body bind="content">${range(10)
  .map((index) => section(number + index))
  .join("\n")}${end}</body></html>`;
const DATA = JSON.stringify({ user: { name: "Ada" }, teas: range(10).map((id) => ({ id, name: "Assam", price: id })) });

const root = realpathSync(mkdtempSync(join(tmpdir(), "html-splicer-")));
for (const [name, text] of [
  ["html-splicer.config.js", 'module.exports = { roots: "site", components: { "x-*": "parts/*" } };'],
  ["site/layout.html", layout()],
  ...range(COMPONENTS).map((number) => [`site/parts/part${number}.html`, component()]),
  ...range(PAGES).map((number) => [`site/page${number}.html`, page(number)]),
  ...range(PAGES).map((number) => [`site/page${number}.data.json`, DATA]),
]) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), text);
}

async function millisecondsFor(action) {
  const start = performance.now();
  const answer = await action();
  if (!answer || answer.length === 0) throw new Error(`There was no answer for ${action}`);
  return performance.now() - start;
}

const PAGE = "site/page0.html";
const start = performance.now();
const editor = await Editor.start(root);
await editor.type(PAGE, page(0));
console.log(`Language server, ${1 + COMPONENTS + PAGES} templates. Each time includes the edit before the request.`);
console.log(`Start to first diagnostics: ${(performance.now() - start).toFixed(0)} ms`);
console.log(`${"".padEnd(32)}  first  median  slowest of the rest (ms)`);

for (const [title, action] of Object.entries({
  "Diagnose a page": () => editor.type(PAGE, page(0, '<p sbu="a"></p>')),
  "Complete a member": () => editor.ask("completion", PAGE, page(0, `<p sub="user.${CURSOR}`)),
  "Complete a component": () => editor.ask("completion", PAGE, page(0, `<x-${CURSOR}`)),
  "Complete a file": () => editor.ask("completion", PAGE, page(0, `<p include="${CURSOR}">`)),
  "References of the layout": () => editor.ask("references", "site/layout.html", CURSOR + layout()),
  "Diagnose the layout": () => editor.type("site/layout.html", layout("title | none")),
  "Complete a member of a prop": () =>
    editor.ask("completion", "site/parts/part0.html", component(`items[0].${CURSOR}`)),
})) {
  const times = [];
  for (const _ of range(1 + ROUNDS)) times.push(await millisecondsFor(action));
  const [first, ...rest] = times;
  const figures = [first, median(rest), Math.max(...rest)].map((time) => time.toFixed(0).padStart(7));
  console.log(title.padEnd(32) + figures.join(" "));
}
await editor.quit();
rmSync(root, { recursive: true });
