// A project with templates of every kind, for the tests of their types.
import { transformSync } from "esbuild";
import { expect } from "vitest";
import { COMMAND, node, project, typeCheck, write } from "./helpers.js";

const FILES = {
  "html-splicer.config.js": `export default {
    roots: ["t", new Map([["stored", '<p sub="text"></p>']])],
    globals: { site: { name: "Shop" } },
    components: { "x-card": "parts/card", "x-tree": "parts/tree" },
    filters: { call: (work) => work() },
    snippets: { stock: () => ({ left: 1 }) },
  };`,
  "t/cart.html": `<h1 sub="{site.name}: {title}"></h1><p sub="note?"></p>
    <ul bind="list" sub:id="listId?"><li each="item in cart.items" bind="row" sub:id="item.id"><b sub="item.name"></b></li></ul>
    <p bind="sum" sub="{cart.total | number} {cart.tax?}"></p>`,
  "t/value.html": '<p sub="value"></p>',
  "t/owner.html": '<form fields="owner"><input name="firstName"><b if="owner.id?">Edit</b></form>',
  "t/user.html": `<p if="user" sub="user.name"></p><p else sub="greeting"></p>
    <p if="boss.isHere?" sub="boss.name"></p><p if="not guest?">-</p><p else sub="guest.name"></p>`,
  "t/logic.html": `<p if="count > 1 and limit > 2" sub="{count, plural, one {# {unit}} other {many}}"></p>
    <p sub="price | currency(code)" sub:hidden="not shown?"></p><p sub="nick | default(name)"></p>`,
  "t/lists.html": `<p sub="{tags.length} {seen.size} {top[0].name}"></p>
    <p each="row in rows | limit(2)" sub="{row.$index} {row.author.name}"></p><p else sub="none"></p>`,
  "t/keyed.html": '<p each="key, price in prices" sub="{key} {price.net}"></p>',
  "t/loose.html": `<script type="application/json" sub="state"></script><p sub="state.user.id"></p><p sub="job | call"></p>`,
  "t/card.html": '<x-card sub:item="product" sub:title="tip"></x-card>',
  "t/tree.html": '<x-tree sub:node="menu"></x-tree>',
  "t/snippet.html": '<p each="x in xs" snippet="stock?id={x.id}"><b sub="{left} {x.unit?}"></b></p>',
  "t/frame.html":
    '<title sub="title"></title><main sub="page.body"></main><div ins="list.row?"></div><i sub="bill.tax?"></i>',
  "t/bill.html": '<p sub="{bill.net} {bill.tax}"></p><p sub="title"></p>',
  "t/body.html": '<div bind="body" sub="text"></div><p if="isOpen"><b bind="hours" sub="time"></b></p>',
  "t/layout.html": '<title sub="title"></title><main sub="main"></main><p sub="account.name"></p>',
  "t/home.html": '<div extends="layout"><p bind="main" sub="text"></p></div>',
  "t/parts/card.html": '<div props="item kind?" sub:class="kind?" sub="item.name"></div>',
  "t/parts/tree.html":
    '<ul props="node"><li sub="node.name"></li><x-tree each="child in node.children?" sub:node="child"></x-tree></ul>',
  "t/kinds.html": `<p sub="{cups, plural, one {a cup} other {cups}} {day | date} {word | upper} {tags | join}"></p>
    <p if="end?" sub="end | time"></p><i each="row in rows?" sub="row.price | currency:EUR"></i>`,
  "t/orders.html": '<p each="order in orders"><i each="line in order.lines" sub="{line.name} {line.count}"></i></p>',
  "t/both.html": '<p sub="{size} {size.name}"></p>',
  "t/plain.htm": "<p>plain</p>",
};

const OPENING = `import { type DataOf, HTMLTemplate, TemplateBuilder, trusted } from "html-splicer";
// @ts-ignore
import config from "./html-splicer.config.js";
const builder = new TemplateBuilder(config);
const cart = { items: [{ id: 1, name: "Tea" }], total: 2 };
const later = <T>(value: T) => Promise.resolve(value);`;

/** A project whose declaration file has been written. */
export async function typedProject(more = {}) {
  const root = project({ ...FILES, ...more });
  const result = await node([COMMAND, "types", "t", "--out", "templates.d.ts"], { cwd: root });
  expect(result).toMatchObject({ stderr: "", status: 0 });
  return root;
}

/** Proves that each `accepted` line compiles and runs, and that the compiler refuses each `refused` one. */
export async function expectTyped(root, { opening = "", accepted, refused, files = ["templates.d.ts"], flags = [] }) {
  const linesOf = (text) => text.split("\n").filter((line) => line.trim() !== "");
  const good = [...linesOf(OPENING), ...linesOf(opening), ...linesOf(accepted)];
  const lines = [...good, ...linesOf(refused)];
  write(root, {
    "main.ts": lines.join("\n"),
    "main.js": transformSync(good.join("\n"), { loader: "ts" }).code,
  });
  const [{ stdout }, ran] = await Promise.all([
    typeCheck(root, ["main.ts", ...files], ...flags),
    node(["main.js"], { cwd: root }),
  ]);
  const faults = stdout.split(/^(?=\S)/m).filter((fault) => fault !== "");
  const indexOf = (fault) => Number(/^main\.ts\((\d+)/.exec(fault)?.[1] ?? 0) - 1;
  const wronglyRefused = faults.filter((fault) => indexOf(fault) < good.length);
  expect({
    wronglyRefused: wronglyRefused.map((fault) => `${lines[indexOf(fault)]}\n${fault}`),
    wronglyAccepted: lines.filter((_, at) => at >= good.length && !faults.some((fault) => indexOf(fault) === at)),
    runFailure: ran.stderr,
  }).toEqual({ wronglyRefused: [], wronglyAccepted: [], runFailure: "" });
  return stdout;
}
