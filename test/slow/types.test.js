import { expect, test } from "vitest";
import { COMMAND, node } from "../support/helpers.js";
import { expectTyped, typedProject } from "../support/typed.js";

const flags = ["--skipLibCheck", "--types", "node"];

const ADAPTERS = `
  import type { Response as ExpressResponse } from "express";
  import type { FastifyReply } from "fastify";
  import { renderEmail } from "html-splicer/email";
  import "html-splicer/express";
  import type { PluginOptions } from "html-splicer/fastify";
  import { createResponder, createSender, type PageOptions } from "html-splicer/http";
  import compiled, { type Data } from "./out/cart.js";
  import other from "./out/value.js";
  const respond = createResponder({ builder, data: () => ({ account: { name: "A" } }) });
  const request = new Request("http://127.0.0.1/");
  const dynamic: string = "value";
  declare const res: ExpressResponse, reply: FastifyReply;
`;

async function compiledProject(more) {
  const cwd = await typedProject(more);
  expect(await node([COMMAND, "compile", "t", "--out", "out"], { cwd })).toMatchObject({ status: 0 });
  return cwd;
}

test("the adapters check a page by its name or template, less what the project declares as supplied", async () => {
  const root = await compiledProject({
    "shared.d.ts": `export {};
      declare module "html-splicer" {
        interface SharedData { account: { name: string } }
        interface GlobalData { "bill.net": number }
      }`,
  });
  await expectTyped(root, {
    flags,
    files: ["templates.d.ts", "shared.d.ts"],
    opening: ADAPTERS,
    accepted: `
      await respond(request, "cart", { data: { title: "T", cart }, status: 201 });
      await respond(request, builder.load("cart"), { data: { title: "T", "cart.items": [], "cart.total": 1 } });
      await respond(request, builder.load("cart").sub("cart", cart), { data: { title: "T" } });
      await respond(request, compiled, { data: { title: "T", cart } });
      await respond(request, "home", { data: { title: "T", text: 1 } });
      await respond(request, "home", { data: { title: "T", text: 1, account: { name: "B" } } });
      await respond(request, "value", { data: new Map([["value", 1]]) });
      await respond(request, "value", { data: [{}, { value: 1 }] });
      await respond(request, "plain.htm");
      await respond(request, dynamic ? builder.load("value") : builder.load("stored"), { data: dynamic ? { value: 1 } : { text: 1 } });
      await respond(request, dynamic, { data: { value: 1, more: 2 } });
      await respond(request, builder.load(dynamic), { data: { value: 1, more: 2 } });
      await respond(request, "cart", { fragment: "sum", data: { cart: { total: 1 } } });
      await respond(request, "cart", { fragment: dynamic ? "sum" : undefined, data: { title: "T", cart } });
      await respond(request, "cart", { fragment: ["row", "sum"], outer: true, data: { cart, item: { id: 1, name: "a" } } });
      await respond(request, compiled, { fragment: "row", data: { item: { name: "a" } } });
      await (await respond(request, "cart", { stream: true, data: { title: later("T"), cart: later(cart) } })).text();
      renderEmail(builder, "value", { data: { value: 1 } });
      renderEmail(builder, "plain.htm");
      createResponder({ afterRender: async (html, { url }) => html.trim() + url });
      ({ data: (_request, { statusCode }) => ({ statusCode }), afterRender: (html, { id }, { sent }) => html + id + sent }) satisfies PluginOptions;
      await (await createResponder({ builder, stream: true })(request, "value", { data: { value: later(1) } })).text();
      createSender<Request>({ stream: true, data: ({ url }) => ({ url }) });
      createSender({ stream: true, data: ({ url }: Request) => ({ url }) });
      createResponder({ stream: true, data: ({ url }) => ({ url }) });
      builder.withOptions({ globals: { "bill.net": 1 } }).load("bill").render({ title: "T", bill: { tax: 1 } });
      () => res.status(404).sendTemplate("value", { data: { value: 1 } });
      () => res.render("home", { title: "T", text: 1 } satisfies DataOf<"home">);
      () => reply.sendTemplate(builder.load("value"), { data: { value: 1 } }).code(200);
    `,
    refused: `
      respond(request, "crat", { data: { title: "T", cart } });
      respond(request, "cart");
      createResponder({ stream: true })(request, "value", { stream: false, data: { value: later(1) } });
      createResponder({ builder, straem: true });
      respond(request, "cart", { status: 200 });
      respond(request, "cart", { data: { cart } });
      respond(request, "cart", { data: { title: "T", cart, ntoe: 1 } });
      respond(request, "cart", { data: { title: later("T"), cart } });
      respond(request, "cart", { stream: true, data: { title: later("T") } });
      respond(request, "cart", { fragment: "smu", data: { title: "T", cart } });
      respond(request, "cart", { fragment: ["row", "sum"], data: { cart } });
      respond(request, "cart", { fragment: "row", outer: true, data: { item: { name: "a" } } });
      respond(request, builder.load("cart"), { data: { cart } });
      respond(request, compiled, { data: { cart } });
      res.sendTemplate(builder.load("owner"), { data: { ownerz: 1 } });
      reply.sendTemplate("owner", { data: { ownerz: 1 } });
      createSender()(request, res, "value", { data: {} });
      renderEmail(builder, "home", { data: { title: "T", text: 1 } });
      renderEmail(builder, "vlaue", { data: { value: 1 } });
      builder.load("home").render({ title: "T", text: 1 });
    `,
  });
});

test("with no declaration file, only the names and values given to a compiled template are checked", async () => {
  await expectTyped(await compiledProject(), {
    flags,
    files: [],
    opening: ADAPTERS,
    accepted: `
      () => builder.load("anything").sub("a", { b: 1 }).fragment("c").render({ d: later(1) });
      () => respond(request, "anything", { data: { a: 1 }, fragment: "b" });
      () => respond(request, compiled, { data: { cart: { total: 1 } } });
      () => respond(request, compiled);
      () => respond(request, compiled, { fragment: "row", data: { item: 1 } });
      () => respond(request, dynamic ? compiled : other, { data: dynamic ? { title: "T", cart } : { value: 1 } });
      () => compiled.sub({ more: 1 }).sub("cart", {}).fragment("any").render({ more: 1 });
      () => { let page = compiled; page = page.sub("cart", cart); page = page.ins("a", {}); page = builder.load("x"); };
      () => { const data: Data = { title: 1, cart }; const title: Data["title"] = data.title; compiled.render(data); };
      <D extends object>(page: HTMLTemplate<D>, data: D) => [page.render(data), page.sub(data), page.sub("a", data)];
      <D extends object>(page: HTMLTemplate<D>, data: D) => [res.sendTemplate(page, { data }), res.sendTemplate(page), renderEmail(builder, page, { data })];
      <T extends HTMLTemplate, D extends object>(page: T, data: D) => [page.render(data), respond(request, page, { data })];
      <N extends string, P extends PageOptions>(name: N, page?: P) => [builder.load(name).render(), respond(request, name, page)];
      (page: string | HTMLTemplate, options?: PageOptions) => [res.sendTemplate(page, options), respond(request, compiled, options)];
      (...given: Parameters<typeof respond>) => respond(...given);
      (): ((page: string | HTMLTemplate, options?: PageOptions) => void) => res.sendTemplate;
      (): Pick<ExpressResponse, "sendTemplate"> => ({ sendTemplate: (page: string | HTMLTemplate, options?: PageOptions) => {} });
      (): ReturnType<TemplateBuilder["load"]> => builder.newTemplate("");
      () => ["a", "b"].map((name) => builder.load(name)).map((page) => page.render({ a: 1 }));
      () => (dynamic ? compiled : builder.load("x")).sub("a", { b: 1 }).getHTML();
      () => [compiled, other].map((page) => [page.sub({ b: 1 }), page.fragment("a"), page.render({ title: "T", cart, value: 1 })]);
      () => class extends TemplateBuilder { override load(name: string, options?: object): HTMLTemplate { return super.load(name, options); } };
    `,
    refused: `
      res.sendTemplate(compiled, { data: { titel: "T", cart } });
      respond(request, other, { data: { value: later(1) } });
      compiled.stream({ title: later("T") });
    `,
  });
});

test("ids, decimals and dates of other libraries are values", async () => {
  await expectTyped(await typedProject(), {
    flags: [...flags, "--exactOptionalPropertyTypes", "--noUncheckedIndexedAccess"],
    opening: `
      import { ObjectId } from "bson";
      import dayjs from "dayjs";
      import { Decimal } from "decimal.js";
      import { Temporal } from "temporal-polyfill";
    `,
    accepted: `
      builder.load("value").render({ value: [new ObjectId(), new Decimal(1), dayjs(), Temporal.Now.plainDateISO()] });
      builder.load("cart").render({ title: dayjs(), note: undefined, cart: { items: [], total: new Decimal(1) } });
    `,
    refused: `
      builder.load("value").render({ value: dayjs });
      builder.load("value").render({ value: later(dayjs()) });
    `,
  });
});

test("hundreds of templates are not too many for the compiler", async () => {
  const many = Array.from({ length: 400 }, (_, at) => [`t/p${at}.html`, `<p bind="b${at}" sub="name${at}"></p>`]);
  await expectTyped(await typedProject(Object.fromEntries(many)), {
    flags,
    opening: `
      import type { Templates } from "html-splicer";
      import { createResponder } from "html-splicer/http";
      const [respond, request] = [createResponder({ builder }), new Request("http://127.0.0.1/")];
    `,
    accepted: `
      await respond(request, "p1", { data: { name1: 1 }, fragment: "b1" });
      (name: keyof Templates) => [builder.load(name).render({ name2: 1 }), respond(request, name, { data: { name2: 1 } })];
    `,
    refused: 'respond(request, "p1", { data: { name2: 1 } });',
  });
});
