import { createServer } from "node:http";
import express from "express";
import Fastify from "fastify";
import { paginate, serialize, TemplateBuilder, trusted } from "html-splicer";
import { renderEmail } from "html-splicer/email";
import { useTemplates } from "html-splicer/express";
import { templates } from "html-splicer/fastify";
import { createResponder, createSender } from "html-splicer/http";
import { fromCompiled } from "html-splicer/runtime";
import { reloadTemplates, viteRules } from "html-splicer/vite";
import { describe, expect, test } from "vitest";
import { failure, listen, site, t } from "../support/helpers.js";

const firstFrame = ({ stack }) => stack.split("\n").find((line) => /^\s+at /.test(line));
const open = () => t('<p bind="b" sub="name"></p>');
const builder = new TemplateBuilder({ roots: new Map([["page", '<p sub="name"></p>']]) });

test.each(
  Object.entries({
    sub: () => open().sub({}),
    ins: () => t('<p ins="list.row"></p>').ins("list", {}),
    insComplete: () => t('<p ins="list.row"></p>').insComplete(),
    fragment: () => open().fragment("c"),
    getDocument: () => open().getDocument(),
    getNodes: () => open().getNodes(),
    getHTML: () => open().getHTML(),
    getBytes: () => open().getBytes(),
    toString: () => open().toString(),
    render: () => open().render({}),
    renderBytes: () => open().renderBytes({}),
    stream: () => open().stream("text"),
    TemplateBuilder: () => new TemplateBuilder({ root: "." }),
    withOptions: () => builder.withOptions({ locale: "not a locale" }),
    load: () => site({ "a.html": '<p include="b"></p>', "b.html": '<p each="x"></p>' }).load("a"),
    newTemplate: () => builder.newTemplate('<p each="x"></p>'),
    fromMapOfBindingStrings: () => builder.fromMapOfBindingStrings({ a: {} }),
    fromMapOfBindingNodes: () => builder.fromMapOfBindingNodes({ a: 1 }),
    serialize: () => serialize(1),
    paginate: () => paginate({ total: -1 }),
    trusted: () => trusted(1),
    fromCompiled: () => fromCompiled({}),
    useTemplates: () => useTemplates(express(), { bulder: builder }),
    createSender: () => createSender({ stream: 1 }),
    createResponder: () => createResponder({ onError: 1 }),
    viteRules: () => viteRules({ base: 1 }),
    reloadTemplates: () => reloadTemplates([]),
    renderEmail: () => renderEmail(builder, "page"),
  }),
)("the stack of an error from %s starts at its caller", (_, handler) => {
  Object.defineProperty(handler, "name", { value: "handler" });
  let error;
  try {
    handler();
  } catch (thrown) {
    error = thrown;
  }
  expect(firstFrame(error)).toMatch(/at handler .*error-stacks\.test\.js/);
  expect(error.stack).toContain(`HTMLSplicerError: ${error.message}\n`);
});

test("an error that a template has kept is thrown afresh by each call", () => {
  const page = t('<p if="ui.open" sub="user.name"></p>').sub("user", {});
  const first = () => page.sub("ui", { open: true }).getHTML();
  const second = () => page.render({ ui: { open: true } });
  const one = failure("missing-binding", first);
  const { message } = one;
  one.message = "changed by a logger";
  const two = failure("missing-binding", second);
  expect(firstFrame(one)).toContain("at first");
  expect(firstFrame(two)).toContain("at second");
  expect(two).toMatchObject({ message, variable: "user.name", line: 1 });
  expect(message).toContain('sub("user", …)');
});

test("an error from a getter passes through, also if it is the library's", () => {
  let thrown;
  const inner = () => open().render({});
  const data = {
    get name() {
      thrown = failure("missing-binding", inner);
      throw thrown;
    },
  };
  expect(failure("missing-binding", () => t('<p sub="name"></p><p sub="more"></p>').render(data))).toBe(thrown);
  expect(firstFrame(thrown)).toContain("at inner");
});

test("runSnippets() leads to the function that awaits it, and keeps the snippet's own error", async () => {
  const cause = new Error("No database.");
  const page = t('<p snippet="user"></p>', { snippets: { user: () => Promise.reject(cause) } });
  const handler = async () => void (await page.runSnippets());
  const error = await handler().catch((thrown) => thrown);
  expect(firstFrame(error)).toContain("handler");
  expect(error.cause).toBe(cause);
  expect(firstFrame(await page.runSnippets().catch((thrown) => thrown))).toBeDefined();
});

describe("an adapter's error starts at the handler", () => {
  test.each(["render", "sendTemplate"])("Express: %s", async (method) => {
    const app = express();
    useTemplates(app, { builder });
    const handler = (_request, response) => response[method]("page");
    app.get("/", handler).use((error, _request, response, _next) => response.send(firstFrame(error)));
    expect(await (await fetch(await listen(app))).text()).toContain("at handler");
  });

  test("Fastify", async () => {
    const app = Fastify();
    await app.register(templates, { builder });
    const handler = (_request, reply) => reply.sendTemplate("page");
    app.get("/", handler).setErrorHandler((error, _request, reply) => reply.send(firstFrame(error)));
    expect((await app.inject("/")).body).toContain("handler");
  });

  test.each([
    ["at once", {}],
    ["after a hook", { data: async () => ({}) }],
    ["in a stream", { stream: true }],
  ])("node:http and Response, %s", async (_, options) => {
    const [send, respond] = [createSender({ builder, ...options }), createResponder({ builder, ...options })];
    const sending = async (request, response) => void (await send(request, response, "page"));
    const server = createServer((request, response) =>
      sending(request, response).catch((error) => response.end(firstFrame(error))),
    );
    expect(await (await fetch(await listen(server))).text()).toContain("sending");
    const responding = async () => void (await respond({ method: "GET" }, "page"));
    expect(await responding().catch(firstFrame)).toContain("responding");
  });
});
