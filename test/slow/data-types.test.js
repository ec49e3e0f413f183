import { expect, test } from "vitest";
import { expectTyped, typedProject } from "../support/typed.js";

const opening = `
  const [page, value, owner, user] = [builder.load("cart"), builder.load("value"), builder.load("owner"), builder.load("user")] as const;
  const [logic, lists, frame, bill] = [builder.load("logic"), builder.load("lists"), builder.load("frame"), builder.load("bill")] as const;
  class Money { toString() { return "1 €"; } }
  class Person { firstName = "a"; get name() { return "A"; } }
  interface Line { id: number; name: string; secret?: string }
  interface Menu { name: string; children?: Menu[] }
  const lines: Line[] = cart.items;
  const menu: Menu = { name: "a", children: [{ name: "b" }] };
  const query: Record<string, string> = { value: "v" };
  const dynamic: string = "value";
  const some = { tags: ["a"], seen: new Set([1]), top: lines };
  async function* cursor() { yield { id: 1, name: later("a") }; }
  const read = (stream: ReadableStream) => new Response(stream).text();
`;

const accepted = `
  page.render({ title: "T", cart });
  page.renderBytes({ title: trusted("T"), note: undefined, site: { name: "S" }, cart: { items: lines, total: 1n } }, "/s");
  page.render({ title: "T", cart: { items: new Set([{ id: 1, name: "a", unused: true }]), total: 1 } });
  page.render({ title: "T", "cart.items": lines, "cart.total": 1 });
  page.render({ title: "T", "cart.total": 1, "cart.items": [] });
  page.render({ title: "T", cart: new Map(Object.entries(cart)) });
  page.render(new Map<string, unknown>([["title", "T"], ["cart", cart]]));
  page.render([{ title: "T" }, { cart }]);
  page.render(JSON.parse('{ "title": 1, "cart": { "items": null, "total": null } }'));
  value.render(builder.fromMapOfBindingStrings({ value: "v" }));
  value.render(query);
  value.render({ value: [new Money(), new Date(), new URL("http://a.test"), new URLSearchParams(), null, undefined, builder.load("plain.htm")] });
  (<T extends DataOf<"value">>(data: T) => value.render(data))({ value: 1 });
  owner.render({ owner: { firstName: "a" } });
  owner.render({ owner: new Person() });
  owner.render({ owner: new URLSearchParams() });
  owner.render({ owner: null });
  user.render({ user: new Person(), boss: { isHere: false } });
  user.render({ user: new Person(), boss: menu.children && new Money() });
  user.render({ user: undefined, greeting: "Hi" });
  builder.load("plain.htm").render(new Person());
  builder.load("both").render({ size: "L", "size.name": "Large" });
  (<Name extends "value" | "stored">(name: Name) => builder.load(name))("value").render({ value: 1 });
  ["value", "stored"].map((name) => builder.load(name).variables);
  user.render({ user: dynamic.length < 0 && { name: "a" }, greeting: "Hi", guest: null });
  logic.render({ count: 0, price: 1, code: "EUR", nick: "N", name: null });
  logic.render({ count: 2, limit: 3, unit: "cat", price: "1.5", code: "EUR", shown: true, name: "N" });
  lists.render({ ...some, rows: [{ author: { name: "a" } }] });
  lists.render({ tags: "text", seen: new Map(), "top[0].name": "a", rows: [{ "author.name": "a" }] });
  lists.render({ ...some, rows: [], none: "-" });
  builder.load("keyed").render({ prices: { tea: { net: 1, gross: 2 } } });
  builder.load("keyed").render({ prices: new Map([[1, { net: 1 }]]) });
  builder.load("keyed").render({ prices: [{ net: 1 }] });
  builder.load("loose").render({ state: { a: 1, user: { id: 1, b: 2 } }, job: () => 1 });
  builder.load("card").render({ product: new Person(), tip: "T" });
  builder.load("tree").render({ menu });
  builder.load("stored").render({ text: 1 });
  (await builder.load("snippet").sub({ xs: [{ id: 1, unit: "g" }] }).runSnippets()).render();
  builder.load("./value.html").render({ value: 1 });
  builder.load(["value.mobile", "value"]).render({ value: 1 });
  builder.load([\`value.\${dynamic}\`, "value"]).render({ value: 1, more: 2 });
  builder.load(dynamic).sub({ value: 1, more: 2 }).render();
  builder.load(dynamic ? "value" : "stored").render({ value: 1 });
  builder.load("value", { rules: { p: { "sub:id": "id" } } }).render({ value: 1, id: 2 });
  page.fragment("sum").render({ cart: { total: 1 } });
  page.fragment("sum").render({ title: "T", cart: { items: [], total: 1 } });
  page.fragment("row").render({ item: { name: "a" } });
  page.fragment("row", { outer: true }).render({ item: { id: 1, name: "a" } });
  page.fragment(["row", "sum"]).render({ item: { name: "a" }, cart });
  page.fragment(dynamic.replace("value", "sum")).render({ cart, more: 1 });
  builder.load("body").fragment("hours").render({ isOpen: false });
  page.sub("cart", cart).render({ title: "T" });
  page.sub("cart", { items: [] }, { total: 1 }).sub({ title: "T" }).render({ note: 1 });
  page.sub("cart", cart).fragment("sum").render();
  page.sub("other", { any: 1 }).sub(null, { title: "T", cart }).getHTML();
  page.sub(...[{ title: "T" }, { cart }].slice()).getHTML();
  bill.sub("bill", { net: 1, tax: 7 }).render({ title: "T" });
  frame.sub("page", builder.load("body")).render({ title: "T", text: "from the body" });
  frame.ins("list", page).insComplete().render({ title: "T", page: { body: 1 }, item: { name: "a" } });
  { let each = frame; each = each.ins("list", { row: 1 }); each = each.sub("page", { body: 1 }); each = each.insComplete(); }
  { const any: HTMLTemplate[] = [page, page.fragment("row"), page.sub("cart", cart)]; new TemplateBuilder(value); }
  await read(page.stream({ title: later("T"), cart: later({ items: cursor(), total: later(1) }) }));
  await read(page.stream(later({ title: "T", "cart.total": later(1), "cart.items": [later({ id: 1, name: "a" })] })));
  await read(user.stream({ user: later(dynamic ? new Person() : null) }, { context: 1 }));
`;

const refused = `
  builder.load("crat");
  builder.load(["crat", "vlaue"]);
  builder.load(["value.mobile", "value"]).render({});
  page.render();
  page.render({ cart });
  page.render({ title: "T", cart, ntoe: "" });
  page.render({ title: undefined, cart });
  page.render({ title: "T", cart: { ...cart, txa: 1 } });
  page.render({ title: "T", cart: { items: [{ id: 1, nmae: "a" }], total: 1 } });
  page.render({ title: "T", cart: { items: "text", total: 1 } });
  page.render({ title: "T", "cart.total": 1 });
  page.render({ title: "T", "cart.items": [], "cart.totl": 1 });
  page.render({ title: "T", "cart.items": [{ id: 1 }], "cart.total": 1 });
  page.render({ title: "T", cart: later(cart) });
  page.render({ title: "T", cart: { items: cursor(), total: 1 } });
  page.render({ title: "T", cart: { items: [], total: later(1) } });
  page.render(later({ title: "T", cart }));
  value.render({ value: later(1) });
  value.render({ value: () => 1 });
  value.render({ value: { text: "a" } });
  value.render({ value: new Person() });
  value.render({ value: lines });
  value.render({ value: new Error("a") });
  owner.render({ ownerz: {} });
  owner.render({ owner: "a" });
  user.render({ user: {} });
  user.render({ greeting: "Hi" });
  page.render({ title: "T", "cart.total": 1, cart: { items: [] } });
  user.render({ user: null, guest: { nmae: "a" } });
  logic.render({ price: 1, code: "EUR", name: "N" });
  logic.render({ count: 1, price: 1, name: "N" });
  lists.render({ ...some, rows: [{ author: {} }] });
  lists.render({ ...some, top: [{ id: 1 }], rows: [] });
  lists.render({ ...some, tags: 1, rows: [] });
  builder.load("keyed").render({ prices: { tea: { nett: 1 } } });
  builder.load("keyed").render({ prices: new Map([["a", { gross: 1 }]]) });
  builder.load("card").render({ product: { name: "a" }, tip: "T", kind: "wide" });
  builder.load("card").render({ product: {}, tip: "T" });
  builder.load("tree").render({ menu: { name: "a", children: [{ name: "b", children: [{ nmae: "c" }] }] } });
  builder.load("snippet").sub({ xs: [{ unit: "g" }] });
  builder.load("home").render({ text: 1, title: "T" });
  page.fragment("rwo");
  page.fragment("sum").render({ cart, titel: "T" });
  page.fragment(["row", "smu"]);
  page.fragment("row").render({ item: {} });
  page.fragment("row", { outer: true }).render({ item: { name: "a" } });
  page.fragment(["row", "sum"]).render({ cart });
  page.sub({ title: "T" });
  page.sub("cart", { items: [] });
  page.sub("cart", { items: [], total: 1, txa: 1 });
  page.sub("cart", cart).render({});
  bill.sub("bill", { net: 1 });
  page.stream({ title: later("T") });
  page.stream({ title: later({ a: 1 }), cart });
  page.stream({ title: "T", cart: later({ items: [{ id: 1 }], total: 1 }) });
`;

test("with the declaration file, calls that run compile, and misspelt, missing and unready names do not", async () => {
  const messages = await expectTyped(await typedProject(), { opening, accepted, refused });
  expect(messages).toContain("'ntoe' does not exist");
});
