import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { marked } from "marked";
import { afterAll, describe, expect, test } from "vitest";
import { launch, openPage } from "../support/chromium.js";
import { listen, PROJECT, t } from "../support/helpers.js";
import { ATTACKS, MARKDOWN } from "../support/rich-text.js";

const browser = await launch();
afterAll(() => browser.close());

// Each has an attack that runs only under it.
const FRAMEWORKS = {
  Alpine: { file: "alpinejs/dist/cdn.js", own: "x-init" },
  Vue: { file: "vue/dist/vue.global.prod.js", own: "{{", start: 'Vue.createApp({ methods: { hit } }).mount("main")' },
  "htmx 2": { file: "htmx2/dist/htmx.js", own: "hx-get" },
  "htmx 4": { file: "htmx.org/dist/htmx.js", own: "hx-get" },
  Datastar: { file: "@starfederation/datastar/dist/datastar.js", own: "data-text", type: "module" },
};

/** Shows each text through a filter, and clicks all of it. Gives how often something ran, and what the page holds. */
async function visit({ file, type = "", start = "" }, filter, texts) {
  const html = t(`<!doctype html><script>Object.assign(window, { hits: 0, hit: () => void hits++ })</script>
    <main x-data><ul><li each="text in texts"><div sub="text | ${filter}"></div><hr></li></ul></main>
    <script type="${type}" src="/framework.js"></script><script>${start}</script>`).render({ texts });
  let requests = 0;
  const server = createServer(({ url }, response) => {
    if (url.startsWith("/hit")) requests++;
    const isScript = url === "/framework.js";
    response.writeHead(200, { "content-type": `text/${isScript ? "javascript" : "html"}; charset=utf-8` });
    response.end(isScript ? readFileSync(`${PROJECT}/node_modules/${file}`) : url === "/" ? html : "");
  });
  const { page } = await openPage(browser);
  await page.goto(await listen(server));
  const result = await page.evaluate(async () => {
    const laterTasks = () => new Promise((resolve) => setTimeout(resolve, 200));
    await laterTasks();
    for (const element of document.querySelectorAll("main *"))
      if (!element.closest('[href^="http"], [href$=html]')) element.click?.();
    await laterTasks();
    const shown = [...document.querySelectorAll("main > ul > li > div:first-child:has(+ hr:last-child)")];
    return { hits: window.hits, shown: shown.map(({ innerHTML }) => innerHTML) };
  });
  await page.context().close();
  return { ...result, hits: result.hits + requests };
}

describe.each(Object.entries(FRAMEWORKS))("sanitised text under %s", (_name, framework) => {
  test("runs nothing, and stays in its element", async () => {
    const texts = [...ATTACKS, "</div></li><li>a", "<ul><li><div><form><li>a", "<ul><li><div><table><li>a"];
    const { hits, shown } = await visit(framework, "sanitize", texts);
    expect([hits, shown.length]).toEqual([0, texts.length]);
  });

  test("the control, trusted text, runs", async () => {
    const { hits } = await visit(framework, "trusted", [ATTACKS.find((attack) => attack.includes(framework.own))]);
    expect(hits).toBeGreaterThan(0);
  });

  test("Markdown comes out as it does when it is trusted", async () => {
    const texts = [marked.parse(MARKDOWN)];
    const sanitised = await visit(framework, "sanitize", texts);
    expect(sanitised.shown[0]).toMatch(/<h1>.*<img.*<table>.*<code class="language-js">/s);
    expect(sanitised).toEqual(await visit(framework, "trusted", texts));
  });
});
