import { test } from "vitest";
import { expectTyped, typedProject } from "../support/typed.js";

const opening = `
import type { ServerResponse } from "node:http";
import { renderEmail } from "html-splicer/email";
import { createSender } from "html-splicer/http";
interface Item { id: number; name: string; stock: number }
interface Cart { items: Item[]; total: number }
class Account { #name = "Ann"; get name() { return this.#name; } }
declare module "html-splicer" {
  interface SharedData { account: Account }
  interface PageData { cart: { title: string; cart: Cart; note?: string }; home: { title: string; text: string } }
  interface PageData { value: { value: Promise<string>; tags: Set<string>; owner: Account } }
  interface PageData { user: { user: { name: string } } | { user: null; greeting: string } }
}
const full: Cart = { items: [{ id: 1, name: "Tea", stock: 3 }], total: 2 };
const account = new Account();
const send = createSender({ builder });
const serve = (handler: (request: any, response: ServerResponse) => unknown) => handler;`;

const accepted = `
builder.load("cart").render({ title: "Cart", cart: full });
builder.load("cart.html").renderBytes({ title: "Cart", cart: full, note: "" });
builder.load("cart").stream({ title: "Cart", cart: later(full) });
builder.load("cart").sub("cart", full).render({ title: "Cart" });
builder.load("cart").fragment("sum").render({ cart });
builder.load("home").render({ title: "Home", text: "", account });
builder.load("value").stream({ value: later(""), tags: new Set(["a"]), owner: account });
builder.load("user").render({ user: null, greeting: "Hello" });
builder.load("bill").render({ bill: { net: 1, tax: 1 }, title: "" });
builder.load("cart" as string).render({ title: "Cart", cart });
const data: DataOf<"cart"> = { title: "Cart", cart: full };
serve((q, r) => send(q, r, "cart", { data }));
serve((q, r) => send(q, r, "home", { data: { title: "Home", text: "" } }));
serve((q, r) => send(q, r, builder.load("home"), { data: { title: "Home", text: "" } }));
serve((q, r) => send(q, r, "cart", { data: { title: "Cart", cart: later(full) }, stream: true }));
serve((q, r) => send(q, r, "cart", { data: { cart: full }, fragment: "sum" }));
serve((q, r) => send(q, r, "value", { data: { value: later(""), tags: new Set(["a"]), owner: account }, stream: true }));
serve((q, r) => send(q, r, "user", { data: { user: null, greeting: "Hello" } }));
serve((q, r) => send(q, r, "plain.htm"));
renderEmail(builder, "cart", { data });`;

const refused = `
builder.load("cart").render({ title: "Cart", cart });
builder.load("cart").render({ title: 1, cart: full });
builder.load("cart").render({ title: "Cart", cart: full, ntoe: "" });
builder.load("cart").render({ title: "Cart", cart: later(full) });
builder.load("cart").render();
builder.load("cart").stream({ title: "Cart", cart: later(cart) });
builder.load("cart").sub({ cart: full });
builder.load("home").render({ title: "Home", text: "", account: 1 });
builder.load("user").render({ user: null });
const less: DataOf<"cart"> = { title: "Cart", cart };
serve((q, r) => send(q, r, "cart"));
serve((q, r) => send(q, r, "cart", { data: { title: "Cart", cart } }));
serve((q, r) => send(q, r, "cart", { data: { title: "Cart", cart: later(full) } }));
serve((q, r) => send(q, r, builder.load("home"), { data: { title: "Home", text: 1 } }));
serve((q, r) => send(q, r, "value", { data: { value: later(""), tags: ["a"], owner: account }, stream: true }));
renderEmail(builder, "cart", { data: { title: "Cart", cart } });`;

const flags = ["--types", "node"];

test("calls take a page's declared data, with no file from the command types", async () => {
  await expectTyped(await typedProject(), { opening, accepted, refused, files: [], flags });
});

test("with that file, declared data takes the place of the inferred, and all else is checked as before", async () => {
  const alsoRefused = `
builder.load("crat");
builder.load("bill").render({ title: "" });
builder.load("cart").fragment("sum").render({});
builder.load("cart").fragment("smu");`;
  await expectTyped(await typedProject(), { opening, accepted, refused: refused + alsoRefused, flags });
});
