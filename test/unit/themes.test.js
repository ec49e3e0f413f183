import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { paginate, TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, PROJECT, site } from "../support/helpers.js";

const THEME = `${PROJECT}/test/fixtures/theme`;
const readJSON = (path) => JSON.parse(readFileSync(path, "utf8"));

test("a rules file alone drives a theme's menu, cards, table, paging and form", () => {
  const builder = new TemplateBuilder({ roots: THEME, dummyMarker: /lorem ipsum|Müller/i });
  const html = builder.load("orders").render({
    menu: [
      { href: "/", label: "Start", icon: "flag", here: false },
      { href: "/orders", label: "Orders", icon: "box", here: true },
    ],
    cards: [{ id: "a&b", title: "Q<1" }],
    facts: [
      { name: "Open", value: 2 },
      { name: "Sent", value: 0 },
    ],
    orders: [
      { id: 7, customer: "Ann" },
      { id: "8/b", customer: "Bo" },
    ],
    pager: paginate({ total: 4, size: 2, page: 2 }),
    search: { q: "tea", state: "on-hold" },
    states: ["Open", "On hold"],
    year: 2031,
  });
  expect(html.replace(/^\s*\n/gm, "")).toBe(`<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <title>Orders | Harbour Admin</title>
  <link rel='stylesheet' href='css/harbour.css'>
</head>
<body>
  <nav class="side">
    <a class="nav-link" href="/"><i class="icon icon-flag"></i> Start</a>
    <a class="nav-link active" href="/orders"><i class="icon icon-box"></i> Orders</a>
  </nav>
  <main>
    <div class="row">
      <div class="col md:w-1/3"><div class="card shadow"><h2>Q&lt;1</h2><a href="report.html?id=a%26b">More&nbsp;&raquo;</a></div></div>
    </div>
    <dl class="facts"><dt>Open<dd>2</dd><dt>Sent<dd>0</dd></dl>
    <table id="orders">
      <tr><th>Order<th>Customer
      <tr><td><a href="orders/7.html"><i class="icon"></i> No.&nbsp;7</a><td>Ann
      <tr><td><a href="orders/8%2Fb.html"><i class="icon"></i> No.&nbsp;8/b</a><td>Bo</table>
    <ul class="pager">
      <li class="previous"><a href="?page=1">&lsaquo;</a></li>
      <li><a href="?page=1">1</a></li>
      <li class="on"><a href="?page=2">2</a></li>
    </ul>
    <form action="/orders">
      <input name="q" placeholder="Search" value="tea" />
      <select name="state"><option value=''>Any</option><option value="open">Open</option><option value="on-hold" selected>On hold</option></select>
    </form>
  </main>
  <footer>&copy; 2031 <b>Tea &amp; Co</b></footer>
</body>
</html>
`);
});

describe("the schema of rules files", () => {
  const schema = readJSON(`${PROJECT}/docs/rules.schema.json`);
  const isValid = new Ajv({ strict: true }).compile(schema);
  const load = (rules) => site({ "p.html": "<p><b>a</b></p>", "p.rules.json": JSON.stringify(rules) }).load("p");

  test("takes the theme's and the shop's", () => {
    expect(isValid(readJSON(`${THEME}/orders.rules.json`))).toBe(true);
    expect(isValid(readJSON(`${PROJECT}/templates/about.rules.json`))).toBe(true);
  });

  test("has every key that a rule can have", () => {
    const { message } = failure("bad-template", () => load({ p: { zzzzzzzz: true } }));
    const keys = /The keys are (.*), sub:NAME/.exec(message)[1].split(", ");
    expect(keys).toContain("dropRest");
    expect(Object.keys(schema.definitions.rule.properties)).toEqual(expect.arrayContaining(keys));
  });

  test.each([
    [{ $schema: "x.json", p: {} }],
    [[{ $schema: "x.json" }, { p: { rules: [{ b: { remove: "false" } }] } }]],
    [{ p: { "sub:class.a": "a?", attributes: { a: "", b: null }, replace: { a: "" } } }],
  ])("takes %j, as load does", (rules) => {
    expect(isValid(rules)).toBe(true);
    expect(load(rules).getHTML()).toMatch(/^<p.*<\/b><\/p>$/);
  });

  test.each([
    ["p"],
    [[[]]],
    [{ p: "a" }],
    [{ p: { sbu: "a" } }],
    [{ p: { sub: true } }],
    [{ p: { remove: 1 } }],
    [{ p: { dropRest: "true" } }],
    [{ p: { text: "a", html: "b" } }],
    [{ p: { attributes: { a: 1 } } }],
    [{ p: { attributes: { "a b": "" } } }],
    [{ p: { replace: "a" } }],
    [{ p: { replace: { "": "a" } } }],
    [{ p: { "replace:": { a: "" } } }],
    [{ p: { "replace:a": { a: null } } }],
    [{ p: { rules: [1] } }],
    [{ p: { rules: { b: { txet: "" } } } }],
  ])("refuses %j, as load does", (rules) => {
    expect(isValid(rules)).toBe(false);
    failure("bad-template", () => load(rules));
  });
});
