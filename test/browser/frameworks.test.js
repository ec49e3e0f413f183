// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings hold code for the browser
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { trusted } from "html-splicer";
import { afterAll, describe, expect, test } from "vitest";
import { launch, openPage } from "../support/chromium.js";
import { listen, PROJECT, t } from "../support/helpers.js";

const browser = await launch();
afterAll(() => browser.close());

const ORDINARY = ["O'Brien", "Earl Grey, 2 tins", "kim@shop.test", "Grüße 😀", "tea", "2031-03-04", "010"];
const HOSTILE = [
  "hit()",
  "'+hit()+'",
  '"+hit()+"',
  "`+hit()+`",
  "${hit()}",
  "\\'+hit()//\\",
  "a\nhit()\u2028",
  "');hit();('",
  "a; click -> hit()//",
  "a']||hit()],click[hit()],a['",
  'a"],click[hit()],a["',
  "$count @get('/a') $count+hit()+$count",
  "js:hit()",
  "1 action:js:hit() a:",
  "' action:js:hit() a:'",
  '" action:js:hit() a:"',
  '","action":"js:hit()","a":"',
  "/> action:js:hit() a:<a",
];
const VALUES = [...ORDINARY, ...HOSTILE];

/** Each way to pass `v` to `got()`. A record's JSON goes by its field. */
const CALLS = ["got('{v}')", "got(&quot;{v}&quot;)", "got(`{v}`)", "got({v})", "got({v | json})", "got({record}.v)"];
const withCalls = (places, calls = CALLS) =>
  places.flatMap((place) => calls.map((call) => place.replace("CALL", call)));

const HTMX_CODE = [
  '<button sub:hx-on:click="CALL"></button>',
  '<button hx-post="/" sub:hx-vals="js:a:CALL"></button>',
  '<button hx-post="/" sub:data-hx-headers="js:\\{a:CALL\\}"></button>',
];
const TRIGGER = '<button hx-post="/" sub:hx-trigger="click[CALL]"></button>';
const HTMX_VALUES = [
  `<button hx-get="/echo" sub:hx-vals='\\{"v":"{v}"\\}'></button>`,
  `<button hx-get="/echo" sub:hx-vals='\\{"v":{v}\\}'></button>`,
  '<button hx-get="/echo" sub:hx-vals="record"></button>',
];

const FRAMEWORKS = {
  "htmx 2": {
    file: "htmx2/dist/htmx.js",
    places: [
      ...withCalls([...HTMX_CODE, '<button hx-post="/" sub:hx-vars="a:CALL"></button>']),
      // htmx 2 does not read backticks in a filter.
      ...withCalls(
        [TRIGGER],
        CALLS.filter((call) => /'|quot|\(\{v/.test(call)),
      ),
      ...HTMX_VALUES,
    ],
  },
  "htmx 4": {
    file: "htmx.org/dist/htmx.js",
    places: [
      ...withCalls([
        ...HTMX_CODE,
        TRIGGER,
        '<button sub:hx-on="click -> CALL; blur -> 0"></button>',
        '<button hx-post="/" sub:hx-confirm="js:CALL"></button>',
      ]),
      ...HTMX_VALUES,
      ...["{v}", "'{v}'", "&quot;{v}&quot;", "<{v}/>"]
        .flatMap((value) => [
          `<button hx-get="/echo" sub:hx-vals="v:${value}"></button>`,
          `<button hx-get="/" sub:hx-config="note:${value}"></button>`,
          `<p hx-vals:inherited="js:a:1"><button hx-get="/" sub:hx-vals:append="b:${value}"></button></p>`,
        ])
        .filter((place) => !place.includes("b:<")),
      `<button hx-get="/" sub:hx-config='\\{"note":"{v}"\\}'></button>`,
    ],
  },
  Alpine: {
    file: "alpinejs/dist/cdn.js",
    places: withCalls([
      '<button x-data sub:@click="CALL"></button>',
      '<p sub:x-data="\\{ a: CALL \\}"></p>',
      '<p x-data sub::title="CALL"></p>',
      '<p x-data><template sub:x-for="a in [CALL]"><b></b></template></p>',
    ]),
  },
  Vue: {
    file: "vue/dist/vue.global.prod.js",
    start: 'Vue.createApp({ methods: { got, hit } }).mount("main")',
    places: withCalls([
      '<button sub:v-on:click="CALL"></button>',
      '<p sub:v-if="CALL"></p>',
      '<p sub::title="CALL"></p>',
      '<p sub:v-for="a in [CALL]"></p>',
    ]),
  },
  Datastar: {
    file: "@starfederation/datastar/dist/datastar.js",
    type: "module",
    places: withCalls(['<button sub:data-on-click="$count; CALL"></button>', '<p sub:data-text="CALL"></p>']),
  },
};

/** Opens the markup with a framework and clicks each button. Gives what reached `got()`, and how often `hit()` ran. */
async function run({ file, type = "", start = "" }, content) {
  const html = t(`<!doctype html><script>
      Object.assign(window, { received: [], hits: 0, got: (value) => void received.push(value), hit: () => void hits++ });
      window.confirm = () => false;
      // What htmx would send is noted, and not sent.
      addEventListener("htmx:beforeRequest", (event) => {
        const { path, parameters } = event.detail.requestConfig;
        if (path === "/echo") got(parameters.v);
        event.preventDefault();
      });
      addEventListener("htmx:before:request", (event) => {
        const { action, note } = event.detail.ctx.request;
        if (action.startsWith("/echo")) got(new URL(action, location).searchParams.get("v"));
        if (note !== undefined) got(note);
        event.preventDefault();
      });
    </script>
    <main data-signals-count="1" sub="content"></main>
    <script type="${type}" src="/framework.js"></script><script>${start}</script>`).render({ content });
  const server = createServer(({ url }, response) => {
    const isScript = url === "/framework.js";
    response.writeHead(200, { "content-type": `text/${isScript ? "javascript" : "html"}; charset=utf-8` });
    response.end(isScript ? readFileSync(`${PROJECT}/node_modules/${file}`) : html);
  });
  const { page, problems } = await openPage(browser);
  await page.goto(await listen(server));
  const result = await page.evaluate(async () => {
    // The frameworks start, and htmx sends, in later tasks.
    const laterTasks = () => new Promise((resolve) => setTimeout(resolve, 100));
    await laterTasks();
    for (const button of document.querySelectorAll("button")) button.click();
    await laterTasks();
    return { received: [...new Set(window.received)].sort(), hits: window.hits };
  });
  await page.context().close();
  return { ...result, problems };
}

const copies = (place, values) => values.map((v) => t(place).sub({ v, record: { v } }));

describe.each(Object.entries(FRAMEWORKS))("%s", (_name, framework) => {
  test.each(framework.places)("gets each value unchanged, and runs none: %s", async (place) => {
    // The ancestor's code is what an appended value could run in. It sends nothing back.
    const received = place.includes(":append") ? [] : VALUES.toSorted();
    expect(await run(framework, copies(place, VALUES))).toEqual({ received, hits: 0, problems: [] });
  });

  test("the control, a trusted value, runs", async () => {
    const { hits } = await run(framework, t(framework.places[0]).sub({ v: trusted("'+hit()+'") }));
    expect(hits).toBeGreaterThan(0);
  });
});

describe("what htmx 4 inherits and appends", () => {
  const htmx = FRAMEWORKS["htmx 4"];

  test.each([
    ['<p sub:hx-get:inherited="v"><button hx-get:append="a" hx-action=""></button></p>', "{js:hit()//"],
    ['<button sub:hx-get:inherited="v" hx-action=""></button>', "js:hit()"],
    ['<p sub:hx-vals:inherited="v"><button hx-get="/" hx-vals:append="b:1"></button></p>', "{js:a:hit()}"],
    ['<p sub:hx-confirm:inherited="v"><button hx-get="/" hx-confirm:append="0"></button></p>', "j{}s:hit()"],
    [
      `<p sub:hx-config:inherited='\\{"a":\\{"b":"{v}"\\}\\}'><button hx-get="/" hx-config:append="c:1"></button></p>`,
      "a action:js:hit() b",
    ],
  ])("%s does not run %j, unless it is trusted", async (place, attack) => {
    expect((await run(htmx, copies(place, [attack]))).hits).toBe(0);
    expect((await run(htmx, copies(place, [trusted(attack)]))).hits).toBe(1);
  });

  test("ordinary values arrive unchanged", async () => {
    const place = '<p sub:hx-vals:inherited="record"><button hx-get="/echo" hx-vals:append="b:1"></button></p>';
    expect((await run(htmx, copies(place, ORDINARY))).received).toEqual(ORDINARY.toSorted());
  });
});

describe("text inside a Vue root", () => {
  const { Vue } = FRAMEWORKS;
  const shows = (place) =>
    `<div>${place}</div><button @click="got($event.target.previousSibling.textContent)"></button>`;

  test.each([
    ['<p sub="a"></p>', "{{ hit() }}", ""],
    ['<p sub="{a}{b}"></p>', "{", "{ hit() }}"],
    ['<p sub="a | nl2br"></p>', "{{ hit() }}", ""],
    ['<svg><text sub="a"></text></svg>', "{{ hit() }}", ""],
    ['<select><option sub="a"></option></select>', "{{ hit() }}", ""],
  ])("%s shows %j and %j, and runs neither", async (place, a, b) => {
    const result = await run(Vue, t(shows(place)).sub({ a, b }));
    expect(result).toEqual({ received: [a + b], hits: 0, problems: [] });
  });

  test("a textarea with v-pre runs nothing", async () => {
    const content = t(shows('<textarea v-pre sub="a"></textarea>')).sub({ a: "{{ hit() }}" });
    expect(await run(Vue, content)).toEqual({ received: ["{{ hit() }}"], hits: 0, problems: [] });
  });

  test.each(["p", "textarea"])("the control, trusted braces in a %s, runs", async (tag) => {
    expect((await run(Vue, trusted(`<${tag}>{{ hit() }}</${tag}>`))).hits).toBeGreaterThan(0);
  });
});

describe("a name that a framework runs is refused under sub:*", () => {
  const ENDINGS = ["", "-", "--", "^x", ".x", ":x", "-x", "_x", "__x", "-_x", "-_-_x", "$", "-:x", "x", "1"];
  const spellings = (starts, names) =>
    starts.flatMap((start) => names.flatMap((name) => ENDINGS.map((ending) => start + name + ending)));
  const HTMX_NAMES = spellings(["hx-", "data-hx-"], ["on", "on:click", "on-click", "on:", "vars"]);
  const DATASTAR_NAMES = ["signals", "text", "show", "class", "attr", "computed", "on-click", "on-load", "bind", "ref"];

  const isRefused = (name) => {
    try {
      t('<b sub:*="a"></b>').render({ a: { [name]: "hit()" } });
      return false;
    } catch (error) {
      return error.code === "unsafe-value";
    }
  };

  test.each([
    ["Alpine", [...spellings(["x-"], ["init", "data", "text", "effect", "bind", "ref", "transition"]), ":", "@click"]],
    ["Datastar", spellings(["data-", "data--"], DATASTAR_NAMES)],
    ["htmx 2", HTMX_NAMES],
    ["htmx 4", HTMX_NAMES],
  ])("%s", async (framework, names) => {
    // A framework may give up at the first name that it cannot use, so each element is added on its own.
    const start = `(async () => {
      await new Promise((resolve) => addEventListener("load", resolve));
      for (const { content } of document.querySelectorAll("template")) {
        const element = document.body.appendChild(content.firstChild);
        await null;
        try { window.htmx?.process(element); } catch {}
      }
    })()`;
    const elements = names.map(
      (name) => `<template><p x-data><button hx-get="/" ${name}="got('${name}')"></button></p></template>`,
    );
    const { received } = await run({ ...FRAMEWORKS[framework], start }, trusted(elements.join("")));
    expect(received.length).toBeGreaterThan(1);
    expect(received.filter((name) => !isRefused(name))).toEqual([]);
  });
});
