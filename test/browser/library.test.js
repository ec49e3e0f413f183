import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { trusted } from "html-splicer";
import { afterAll, expect, test } from "vitest";
import { bundle } from "../support/bundle.js";
import { launch, openPage } from "../support/chromium.js";
import { COMMAND, folder, listen, node, PROJECT, project, start, t, write } from "../support/helpers.js";
import { ATTRIBUTE_NAMES, GUARDED_PLACES, RECORD_PLACES, TAG_NAMES, TEXT_PLACES } from "../support/hostile.js";
import { outcomeOf } from "../support/property.js";

const browser = await launch();
afterAll(() => browser.close());

function serve(files, headers = {}) {
  return listen(
    createServer(({ url }, response) => {
      const type = url.endsWith(".js") ? "text/javascript" : "text/html; charset=utf-8";
      response.writeHead(200, { "content-type": type, ...headers }).end(files[url] ?? "");
    }),
  );
}

const SCRIPT = "top.postMessage(1,`*`)";
const ATTACKS = [
  `<script>${SCRIPT}</script>`,
  `"'><img src=x onerror=${SCRIPT}>`,
  `" autofocus tabindex=0 onfocus="${SCRIPT}`,
  `</title></textarea></select></noscript></script>]]>--><script>${SCRIPT}</script>`,
  `";${SCRIPT};"`,
  `javascript:${SCRIPT}//`,
  `script:${SCRIPT}//`,
  `\x01 java\tscript:${SCRIPT}//`,
  `data:text/html,<script>${SCRIPT}</script>`,
];

function scriptsRunBy(values) {
  const places = t([...TEXT_PLACES.map(([source]) => source), ...GUARDED_PLACES].join(""));
  return scriptsRunIn(values.map((v) => places.sub({ v })));
}

async function scriptsRunIn(places) {
  const html = t('<!doctype html><div each="place in places" sub="place"></div>').render({ places });
  const { page } = await openPage(browser);
  await page.addInitScript(() =>
    addEventListener("message", () => Object.assign(window, { runs: (window.runs ?? 0) + 1 })),
  );
  await page.goto(await serve({ "/": html }));
  return page.evaluate(async () => {
    // Following a link would leave the page. A script URL runs without a navigation, so it is not held back.
    navigation.addEventListener("navigate", (event) => event.preventDefault());
    for (const element of document.querySelectorAll("a, button")) {
      element.dispatchEvent(new MouseEvent("click", { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    await new Promise((resolve) => setTimeout(resolve, 300));
    return window.runs ?? 0;
  });
}

test("hostile values in every context run no script", async () => {
  expect(await scriptsRunBy(ATTACKS)).toBe(0);
});

test("hostile names and values for sub:* and setTag run no script", async () => {
  const accepted = (source, sets) =>
    sets.map((data) => t(source).sub(data)).filter((place) => outcomeOf(() => place.getBytes()) instanceof Uint8Array);
  const names = ATTRIBUTE_NAMES.filter((name) => accepted(RECORD_PLACES[0], [{ r: { [name]: "x" } }]).length > 0);
  const records = [
    ...ATTRIBUTE_NAMES.map((name) => ({ [name]: SCRIPT })).filter((record) => !names.some((name) => name in record)),
    ...ATTACKS.map((attack) => Object.fromEntries(names.map((name) => [name, attack]))),
  ];
  const tags = ["a", "button", ...TAG_NAMES].map((v) => ({ v, code: SCRIPT, link: `javascript:${SCRIPT}//` }));
  const places = [
    ...accepted(
      RECORD_PLACES.join(""),
      records.map((r) => ({ r })),
    ),
    ...accepted('<div setTag="v" sub:href="link" sub:src="link" sub:formaction="link" sub="code"></div>', tags),
  ];
  expect(places).toHaveLength(ATTACKS.length + 2);
  expect(await scriptsRunIn(places)).toBe(0);
});

test("the control, a trusted() handler from sub:*, runs", async () => {
  expect(await scriptsRunIn([t(RECORD_PLACES[0]).sub({ r: { onclick: trusted(SCRIPT) } })])).toBe(1);
});

test.each([
  ["js:window.runs=1", false],
  [trusted("js:window.runs=1"), true],
])("htmx runs an hx-confirm of %s: %j", async (question, runs) => {
  const html = t('<script src="/htmx.js"></script><button hx-get="/" sub:hx-confirm="question">Go</button>').render({
    question,
  });
  const { page } = await openPage(browser);
  await page.goto(
    await serve({ "/": html, "/htmx.js": readFileSync(`${PROJECT}/node_modules/htmx.org/dist/htmx.js`) }),
  );
  const asked = page.waitForEvent(runs ? "request" : "dialog").then((event) => event.dismiss?.());
  await page.click("button");
  await asked;
  expect(await page.evaluate(() => window.runs === 1)).toBe(runs);
});

test.each([ATTACKS[0], `javascript:${SCRIPT}//`])("the control, trusted(%j), does", async (attack) => {
  expect(await scriptsRunBy([trusted(attack)])).toBeGreaterThan(0);
});

const MODULE = 'data:text/javascript,document.title="ran"';
const IMPORT = '<script type="module">import("a").finally(() => document.body.append("done"))</script>';

test.each([
  ["a script URL from data does not run", { imports: { a: MODULE } }, ""],
  ["the control, a trusted one, runs", trusted(JSON.stringify({ imports: { a: MODULE } })), "ran"],
])("in an import map, %s", async (_, map, title) => {
  const { page } = await openPage(browser);
  await page.goto(
    await serve({ "/": t(`<script type="importmap" sub="map"></script><body>${IMPORT}`).render({ map }) }),
  );
  await page.waitForSelector("text=done");
  expect(await page.title()).toBe(title);
});

test.each([
  [null, false],
  [false, false],
  ["allow-scripts", true],
])("a frame with a sandbox of %j runs scripts: %j", async (sandbox, runs) => {
  const { page } = await openPage(browser);
  const html = t('<iframe src="/frame" sub:sandbox="sandbox"></iframe>').render({ sandbox });
  await page.goto(await serve({ "/": html, "/frame": "<body><script>document.write('<hr>')</script>" }));
  expect(await page.frameLocator("iframe").locator("hr").count()).toBe(Number(runs));
});

test("SVG's paint and mask attributes load nothing from data", async () => {
  const { page } = await openPage(browser);
  const loaded = [];
  page.on("request", (request) => loaded.push(new URL(request.url()).pathname));
  const shape = t('<rect width="9" height="9" sub:fill="v" sub:mask="v" sub:clip-path="v"></rect>');
  const values = ["url(/a.svg#x)", "u\\72l('/b.svg#x')", "image-set('/c.svg' 1x)", trusted("url(/control.svg#x)")];
  const html = t('<svg sub="shapes"></svg>').render({ shapes: values.map((v) => shape.sub({ v })) });
  await page.goto(await serve({ "/": html }), { waitUntil: "networkidle" });
  expect(new Set(loaded.filter((path) => path.endsWith(".svg")))).toEqual(new Set(["/control.svg"]));
});

test("a compiled template bundles, and renders in the browser under a strict CSP", async () => {
  const root = project({
    "t/list.html":
      '<p each="item in items"><a sub:href="../p/{item.name}" sub="{item.name}: {item.price | currency:EUR}"></a></p>',
    "main.js":
      'import list from "./out/list.js"; document.body.append(...list.sub({ items: [{ name: "<b>", price: 2 }] }).getDocument("/a/b").body.children);',
  });
  await node([COMMAND, "compile", "t", "--out", "out"], { cwd: root });
  const { text } = await bundle('import "./main.js";', { cwd: root });
  const files = { "/": '<!doctype html><script src="/main.js" type="module"></script>', "/main.js": text };
  const { page, problems } = await openPage(browser);
  await page.goto(
    await serve(files, { "content-security-policy": "default-src 'none'; script-src 'self'; img-src 'self'" }),
  );
  expect(await page.innerHTML("body")).toBe('<p><a href="/a/p/%3Cb%3E">&lt;b&gt;: €2.00</a></p>');
  expect(problems).toEqual([]);
});

test("the preview reloads on save, shows an error, and recovers from it", async () => {
  const root = folder({
    "layout.html": '<link rel="stylesheet" href="a.css"><h1 sub="title"></h1>',
    "p.html": '<p extends="layout" bind="title" sub="name">Sample</p>',
    "a.css": "h1 { color: red }",
  });
  const { page } = await openPage(browser);
  await page.goto(`${await start([COMMAND, "preview", ".", "--port", "0"], { cwd: root })}/p.html`);
  await page.waitForSelector("h1:text('Sample')");
  write(root, { "p.data.json": '{ "name": "From data" }' });
  await page.waitForSelector("h1:text('From data')");
  write(root, { "layout.html": '<h1 each="oops"></h1>' });
  await page.waitForSelector("text=layout.html:1:15");
  write(root, {
    "layout.html": '<link rel="stylesheet" href="a.css"><h2 sub="title"></h2>',
    "a.css": "h2 { color: blue }",
  });
  await page.waitForSelector("h2:text('From data')");
  await page.waitForLoadState();
  expect(await page.evaluate(() => getComputedStyle(document.querySelector("h2")).color)).toBe("rgb(0, 0, 255)");
});
