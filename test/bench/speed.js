import assert from "node:assert/strict";
import { TemplateBuilder } from "html-splicer";
import { JSDOM } from "jsdom";
import { parse, serialize } from "parse5";
import * as data from "./data.js";
import { byHand, CART_FOOT, CART_HEAD, splicerPages } from "./pages.js";
import { peers } from "./peers.js";
import { median, microsecondsPerCall, race } from "./timing.js";
import { renderManyTemplates } from "./variety.js";

const builder = new TemplateBuilder();
const [catalogue, table, row, cart] = ["catalogue", "table", "row", "cart"].map((name) =>
  builder.newTemplate(splicerPages[name]),
);
const WITH_BASE = "renderBytes with a base URL";

function cartOf(engine) {
  let html = CART_HEAD;
  for (const item of data.cartItems) html += engine.row(item);
  return html + CART_FOOT;
}

function splicedCart() {
  let page = cart;
  for (const item of data.cartItems) page = page.ins("cart", row.sub(item));
  return page.getBytes();
}

const parser = new new JSDOM("").window.DOMParser();
const rowDocument = parser.parseFromString(`<table>${splicerPages.row}</table>`, "text/html");
const cartDocument = parser.parseFromString(CART_HEAD + CART_FOOT, "text/html");

// Immutable templates the obvious way: each operation clones a document.
function clonedCart() {
  let page = cartDocument;
  for (const item of data.cartItems) {
    const filled = rowDocument.cloneNode(true);
    for (const cell of filled.querySelectorAll("[sub]")) {
      cell.textContent = item[cell.getAttribute("sub")];
      cell.removeAttribute("sub");
    }
    page = page.cloneNode(true);
    page.querySelector("tbody").append(page.importNode(filled.querySelector("tr"), true));
  }
  return Buffer.from(`<!DOCTYPE html>${page.documentElement.outerHTML}`);
}

// Engines spell entities differently, so pages are compared as a browser reads them.
const asRead = (bytes) => serialize(parse(Buffer.from(bytes).toString()));

function compare(title, render, own) {
  const finished = Buffer.from(render(byHand)).toString();
  const actions = { ...own };
  for (const [name, engine] of Object.entries(peers)) actions[name] = () => Buffer.from(render(engine));
  actions["floor: by hand"] = () => Buffer.from(render(byHand));
  actions["floor: encoding alone"] = () => Buffer.from(finished);
  for (const [name, action] of Object.entries(actions)) {
    const page = asRead(action());
    assert.ok(
      (name === WITH_BASE ? page.replaceAll("/static/", "") : page) === asRead(finished),
      `${name} writes another page`,
    );
  }

  const times = race(actions);
  const fastest = Math.min(...Object.keys(peers).map((name) => times[name]));
  console.log(
    `\n${title} (${(Buffer.byteLength(finished) / 1000).toFixed(1)} KB): median, and speed against the fastest peer`,
  );
  for (const [name, time] of Object.entries(times)) {
    console.log(`  ${name.padEnd(30)}${time.toFixed(1).padStart(11)} µs${(fastest / time).toFixed(2).padStart(8)}`);
  }
  return { times, ratio: (name) => fastest / times[name] };
}

function target(name, value, isMet) {
  console.log(`  ${isMet ? "met   " : "MISSED"} ${name}: ${value.toFixed(2)}`);
}

renderManyTemplates();

const large = compare("Catalogue", (engine) => engine.catalogue(data.catalogue), {
  renderBytes: () => catalogue.renderBytes(data.catalogue),
  [WITH_BASE]: () => catalogue.renderBytes(data.catalogue, "/static"),
  render: () => Buffer.from(catalogue.render(data.catalogue)),
});
const small = compare("Table", (engine) => engine.table(data.table), {
  renderBytes: () => table.renderBytes(data.table),
});
const chain = compare("100 insertions", cartOf, { getBytes: splicedCart });

// Apart from the others, which would otherwise pay for its garbage.
assert.equal(asRead(clonedCart()), asRead(splicedCart()));
const cloning = median([1, 2, 3].map(() => microsecondsPerCall(clonedCart, 1)));
console.log(`  ${"cloned jsdom documents".padEnd(30)}${cloning.toFixed(1).padStart(11)} µs`);
const againstCloning = cloning / chain.times.getBytes;

console.log("\nTargets");
const baseCost = large.times[WITH_BASE] / large.times.renderBytes;
target("catalogue, renderBytes, 2 or more", large.ratio("renderBytes"), large.ratio("renderBytes") >= 2);
target("catalogue, render, 1 or more", large.ratio("render"), large.ratio("render") >= 1);
target("table, renderBytes, 1 or more", small.ratio("renderBytes"), small.ratio("renderBytes") >= 1);
target("insertions, 0.6 or more", chain.ratio("getBytes"), chain.ratio("getBytes") >= 0.6);
target("insertions against cloning, 100 or more", againstCloning, againstCloning >= 100);
target("time with a base URL against none, 1.15 or less", baseCost, baseCost <= 1.15);
