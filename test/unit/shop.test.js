import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseFeed } from "feedsmith";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { validate } from "../../docs/examples/shop/orders.ts";
import { createShop } from "../../docs/examples/shop/server.ts";
import { COMMAND, folder, listen, node, PROJECT, start } from "../support/helpers.js";
import { warmNode } from "../support/warm-node.js";
import { elementsOf } from "../support/xml.js";

const SHOP = join(PROJECT, "docs/examples/shop");
const sharedNode = warmNode();
const command = (name, ...args) => sharedNode([COMMAND, name, "../../../templates", ...args], { cwd: SHOP });

/** A visitor with a session. A visit gives a function from a selector to the texts of its matches. */
async function visitor() {
  const url = await listen(createShop(async () => []));
  const [cookie] = (await fetch(url)).headers.get("set-cookie").split(";");
  return async (path, form) => {
    const response = await fetch(url + path, { method: form ? "POST" : "GET", body: form, headers: { cookie } });
    const page = JSDOM.fragment(await response.text());
    return (selector) => [...page.querySelectorAll(selector)].map(({ textContent }) => textContent.trim());
  };
}

test("the shop compiles, starts on PORT, and serves its pages and assets but not its templates", async () => {
  const compiled = await node(["node_modules/typescript/bin/tsc", "-p", "docs/examples"], { cwd: PROJECT });
  expect(compiled).toMatchObject({ stdout: "", status: 0 });
  const url = await start([".build/examples/start.js"], { cwd: PROJECT, env: { ...process.env, PORT: "0" } });
  const home = await (await fetch(`${url}/?page=abc`)).text();
  expect(home).toContain("<title>Teas · Corner Shop</title>");
  expect(home).toContain('href="/static/css/shop.css"');

  const statuses = {
    "/static/css/shop.css": 200,
    "/node_modules/htmx.org/dist/htmx.min.js": 200,
    "/product?id=1": 200,
    "/static/js/shop.js": 200,
    "/product?id=0": 404,
    "/catalogue?category=coffee": 404,
    "/static/layout.html": 404,
    "/node_modules/htmx.org/dist/htmx.js": 404,
  };
  for (const [path, status] of Object.entries(statuses)) expect((await fetch(url + path)).status, path).toBe(status);
});

test("a feed reader gets the newest tea first, with links that lead to its page and its picture", async () => {
  const url = await listen(createShop(async () => []));
  const response = await fetch(`${url}/feed.atom`);
  expect(response.headers.get("content-type")).toBe("application/atom+xml; charset=utf-8");
  const { format, feed } = parseFeed(await response.text());
  expect([format, feed.title.value, feed.entries.length]).toEqual(["atom", "New teas at Corner Shop", 10]);
  const [{ title, updated, links, content }] = feed.entries;
  expect([title.value, updated, feed.updated]).toEqual(["Genmaicha", "2026-10-01T08:00:00Z", updated]);
  expect(links).toMatchObject([{ href: `${url}/product?id=10` }]);
  expect(JSDOM.fragment(content.value).querySelector("img").src).toBe(`${url}/static/img/green.svg`);
});

test("each address in the sitemap is a page", async () => {
  const url = await listen(createShop(async () => []));
  const locations = elementsOf(await (await fetch(`${url}/sitemap.xml`)).text()).filter(({ name }) => name === "loc");
  expect(locations).toHaveLength(12);
  for (const { text } of locations) {
    expect(new URL(text).origin).toBe(url);
    expect((await fetch(text)).status, text).toBe(200);
  }
});

test("the templates compile to modules", async () => {
  expect(await command("compile", "--out", folder())).toMatchObject({ stderr: "", status: 0 });
});

test("check finds nothing in the templates", async () => {
  expect(await command("check", "--strict")).toMatchObject({
    stdout: expect.stringContaining("0 warnings"),
    status: 0,
  });
});

test("the German catalogue is complete, and is what extract writes", async () => {
  const catalogue = readFileSync(join(SHOP, "de.json"), "utf8");
  const copy = join(folder({ "de.json": catalogue }), "de.json");
  expect((await command("extract", "--out", copy)).stdout).toMatch(/^\d+ messages in .*, 0 missing, 0 unused\n$/);
  expect(readFileSync(copy, "utf8")).toBe(catalogue);
});

test("the declarations are what npm run shop:types writes", async () => {
  const fresh = join(folder(), "templates.d.ts");
  await command("types", "--out", fresh);
  expect(readFileSync(join(SHOP, "templates.d.ts"), "utf8")).toBe(readFileSync(fresh, "utf8"));
});

test("the menu marks the item that a page names, also from a rules file", async () => {
  const visit = await visitor();
  const items = { "/": ["Teas"], "/product?id=1": ["Teas"], "/about": ["About"], "/cart": ["Cart"], "/nowhere": [] };
  for (const [path, item] of Object.entries(items))
    expect((await visit(path))("header [aria-current=true]"), path).toEqual(item);
});

test("the tree has every level, and a category lists the teas below it", async () => {
  const texts = await (await visitor())("/catalogue?category=green");
  expect(texts(".tree ul ul a")).toEqual(["Japanese", "Chinese", "Indian", "Blends"]);
  expect(texts(".tree [aria-current=true]")).toEqual(["Green"]);
  expect(texts(".cards h2")).toEqual(["Sencha", "Longjing", "Genmaicha"]);
});

test.each([
  ["en", ["10 teas", "1 tea"], ["In stock", "Only 3 packets left", "Sold out", "Only 1 packet left"]],
  ["de", ["10 Tees", "1 Tee"], ["Auf Lager", "Nur noch 3 Packungen", "Ausverkauft", "Nur noch 1 Packung"]],
])("badges and plurals in %s", async (language, counts, badges) => {
  const visit = await visitor();
  const all = await visit(`/language?to=${language}`);
  const one = await visit("/catalogue?category=china");
  expect([...all(".aside"), ...one(".aside")]).toEqual(counts);
  expect([...new Set(all(".badge"))]).toEqual(badges);
});

test("the cart takes no more than there is in stock", async () => {
  const visit = await visitor();
  expect((await visit("/cart", "product=4"))("main p")).toEqual([
    "Your cart is empty. Have a look at our teas.",
    "Sorry, we have no more Tieguanyin.",
  ]);
  await visit("/cart", "product=6");
  expect((await visit("/cart", "product=6"))("#total td")).toEqual(["1 packet", "€11.00"]);
});

test("each field shows its own error, in the visitor's language", async () => {
  const visit = await visitor();
  await visit("/language?to=de");
  await visit("/cart", "product=1");
  expect((await visit("/checkout"))(".error")).toEqual(["", ""]);
  expect((await visit("/checkout", "name=&email=zoe&country=DE"))(".field label, .error")).toEqual([
    "Name",
    "Bitte füllen Sie dieses Feld aus.",
    "E-Mail",
    "Bitte geben Sie eine E-Mail-Adresse ein.",
  ]);
});

test.each([
  ["zoe@example.com", undefined],
  [" zoë.o'neil+tea@mail.bücher.example ", undefined],
  ["zoe@example,com", "not-email"],
  ["zoe@example", "not-email"],
  ["zoe@example..com", "not-email"],
  ["kim,zoe@example.com", "not-email"],
  [" ", "missing"],
])("the error for the address %j is %s", (email, error) => {
  expect(validate(new URLSearchParams({ email })).email).toBe(error);
});

test("a country that the shop does not deliver to is an error", async () => {
  const visit = await visitor();
  await visit("/cart", "product=1");
  const texts = await visit("/checkout", "name=Zoe&email=zoe@shop.test&country=XX");
  expect(texts(".error")).toEqual(["", "", "Please choose a country."]);
});
