import { setTimeout as pause } from "node:timers/promises";
import Fastify from "fastify";
import { templates } from "html-splicer/fastify";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { site, t } from "../../support/helpers.js";
import { gate } from "../../support/streams.js";

const FILES = {
  "login.html": "<p>Log in</p>",
  "slow.html": '<p snippet="slow">Log in</p>',
  "broken.html": '<p sub="secretName"></p>',
};
const snippets = { slow: () => pause(10, {}) };

/** An app whose routes are declared before the plugin has loaded, as they are when `register` is not awaited. */
function appWith(options) {
  const app = Fastify({ forceCloseConnections: true });
  onTestFinished(() => app.close());
  return app.register(templates, { builder: site(FILES, { snippets }), development: false, ...options });
}

async function get(app) {
  const response = await fetch(await app.listen({ port: 0, host: "127.0.0.1" }));
  return [response.status, await response.text()];
}

const PAGES = [
  ["nothing", "login", {}],
  ["the data hook", "login", { data: () => pause(10, {}) }],
  ["a hook that is done at once", "login", { beforeSend: async () => {} }],
  ["a snippet", "slow", {}],
];

describe.each(PAGES)("a page that waits for %s", (_, name, options) => {
  const deny = (reply) => reply.code(401).sendTemplate(name);

  test.each([
    ["onRequest", "does not return it", async (_request, reply) => void deny(reply)],
    ["preValidation", "does not return it", async (_request, reply) => void deny(reply)],
    ["preHandler", "does not return it", async (_request, reply) => void deny(reply)],
    ["preHandler", "returns it", async (_request, reply) => deny(reply)],
    ["preHandler", "goes on working", (_request, reply) => deny(reply) && pause(3)],
    ["preHandler", "leaves it to an async function", async (_request, reply) => void (async () => deny(reply))()],
    ["preHandler", "calls done", (_request, reply, done) => void (deny(reply) && done())],
  ])("stops the request from a %s hook that %s", async (hook, _how, guard) => {
    const later = vi.fn(async () => "private");
    const app = appWith(options).addHook(hook, guard);
    app.get("/", { preHandler: later }, later);
    expect(await get(app)).toEqual([401, "<p>Log in</p>"]);
    expect(later).not.toHaveBeenCalled();
  });

  test("is the answer of an async handler that does not return it, or answers again", async () => {
    for (const second of [undefined, "private"]) {
      expect(await get(appWith(options).get("/", async (_request, reply) => deny(reply) && second))).toEqual([
        401,
        "<p>Log in</p>",
      ]);
    }
  });

  test("is sent by the time that awaiting the reply ends, through the onSend hooks", async () => {
    const ended = vi.fn();
    const app = appWith(options).addHook("onSend", (_request, _reply, payload) => pause(1, `${payload}!`));
    app.get("/", async (_request, reply) => {
      await deny(reply);
      ended(reply.raw.writableEnded);
    });
    expect(await get(app)).toEqual([401, "<p>Log in</p>!"]);
    await vi.waitFor(() => expect(ended).toHaveBeenCalledWith(true));
  });
});

test("each function among the options gets the reply last", async () => {
  const late = gate();
  const hooks = {
    builder: vi.fn(() => site(FILES)),
    baseURL: vi.fn(),
    data: vi.fn(),
    beforeSend: vi.fn(),
    afterRender: vi.fn((html) => html),
    onError: vi.fn(),
  };
  const app = appWith(hooks).get("/", (request, reply) => {
    const page = { stream: "late" in request.query, data: { late: late.promise } };
    return reply
      .header("x-mark", "own")
      .sendTemplate(page.stream ? t('<hr><p sub="late.lacking"></p>') : "login", page);
  });
  const url = await app.listen({ port: 0, host: "127.0.0.1" });
  await (await fetch(url)).text();
  const begun = await fetch(`${url}/?late`);
  late.resolve({});
  await expect(begun.text()).rejects.toThrow();
  for (const [name, { mock }] of Object.entries(hooks))
    expect(mock.lastCall.at(-1).getHeader("x-mark"), name).toBe("own");
});

test("reply.locals is the last source", async () => {
  const app = appWith({ data: () => ({ a: "hook", b: "hook" }) });
  app.addHook("preHandler", async (_request, reply) => {
    reply.locals = { a: "locals", b: "locals", c: "locals" };
  });
  app.get("/", (_request, reply) => reply.sendTemplate(t('<p sub="{a} {b} {c}"></p>'), { data: { a: "page" } }));
  expect(await get(app)).toEqual([200, "<p>page hook locals</p>"]);
});

test("a page with nothing to await is sent during the call", async () => {
  let isEnded;
  const app = appWith({ data: () => ({}) }).get("/", (_request, reply) => {
    isEnded = reply.sendTemplate("login").raw.writableEnded;
  });
  await get(app);
  expect(isEnded).toBe(true);
});

test.each([
  ["answers", async () => pause(20, "sorry"), "sorry"],
  ["sends a page that waits", async (_error, _request, reply) => void reply.sendTemplate("slow"), "<p>Log in</p>"],
  ["throws", async (error) => Promise.reject(await pause(20, error)), "Internal Server Error"],
])("a guard whose page fails still stops the handler, while the error handler %s", async (_, onError, expected) => {
  for (const guardTakes of [0, 5]) {
    const handler = vi.fn(async () => "private");
    const preHandler = async (_request, reply) => {
      reply.sendTemplate("broken");
      if (guardTakes > 0) await pause(guardTakes);
    };
    const [, body] = await get(appWith().setErrorHandler(onError).get("/", { preHandler }, handler));
    expect(body).toContain(expected);
    expect(handler).not.toHaveBeenCalled();
  }
});

test("a handler's timeout still ends a page that never comes", async () => {
  const app = appWith({ data: () => new Promise(() => {}) });
  app.get("/", { handlerTimeout: 20 }, async (_request, reply) => reply.sendTemplate("login"));
  expect(await get(app)).toEqual([503, expect.stringContaining("FST_ERR_HANDLER_TIMEOUT")]);
});

describe.each([
  ["sends", () => (_error, _request, reply) => reply.code(500).sendTemplate("broken")],
  ["sends without returning", () => async (_error, _request, reply) => void reply.code(500).sendTemplate("broken")],
  ["renders by itself", () => async () => site(FILES).load("broken").render()],
])("a fault in the template that an error handler %s", (_, makeHandler) => {
  test.each([false, true])("shows its source only in development (%s)", async (development) => {
    for (const fail of [
      () => Promise.reject(new Error("No database.")),
      (_request, reply) => reply.sendTemplate("gone"),
    ]) {
      const [status, body] = await get(appWith({ development }).setErrorHandler(makeHandler()).get("/", fail));
      expect([status, body.startsWith("<!doctype html>"), body.includes("secretName")]).toEqual([
        500,
        true,
        development,
      ]);
    }
  });
});
