import { createServer } from "node:http";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { errorPage, useTemplates } from "html-splicer/express";
import { templates } from "html-splicer/fastify";
import { createResponder, createSender, errorResponse, sendError } from "html-splicer/http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folder, listen, site, t } from "../support/helpers.js";

const FILES = {
  "page.html": '<img src="a.png"><p bind="part" sub="word"></p><i sub="user?">nobody</i>',
  "snippet.html": '<p snippet="method" sub="method"></p>',
  "broken.html": '\n<p sub="secretName"></p>',
};
const snippets = { method: ({ context }) => ({ method: context.request.method }) };

// Each starts a real server whose one route sends `template`, and lists the errors that reach its error handling.
const SERVERS = {
  async express({ options, template, page, development, errors }) {
    const app = express().set("env", development ? "development" : "production");
    // Express logs the errors that it handles.
    vi.spyOn(console, "error").mockImplementation(() => {});
    useTemplates(app, options);
    app.get("/", (_request, response) => response.sendTemplate(template, page));
    app.use((error, _request, _response, next) => errors.push(error) && next(error));
    return listen(app.use(errorPage));
  },
  async fastify({ options, template, page, development, errors }) {
    const app = Fastify({ forceCloseConnections: true });
    onTestFinished(() => app.close());
    await app.register(templates, { ...options, development });
    app.addHook("onError", async (_request, _reply, error) => void errors.push(error));
    app.get("/", async (_request, reply) => reply.sendTemplate(template, page));
    return app.listen({ port: 0, host: "127.0.0.1" });
  },
  async http({ options, template, page, development, errors }) {
    const send = createSender(options);
    return listen(
      createServer((request, response) =>
        send(request, response, template, page).catch(
          (error) => errors.push(error) && sendError(response, error, { development }),
        ),
      ),
    );
  },
  async hono({ options, template, page, development, errors }) {
    const respond = createResponder(options);
    const app = new Hono().get("/", (context) => respond(context.req.raw, template, page));
    app.onError((error) => errors.push(error) && errorResponse(error, { development }));
    return listen(
      createServer(async ({ method, url }, response) => {
        const answer = await app.fetch(new Request(`http://127.0.0.1${url}`, { method }));
        response
          .writeHead(answer.status, Object.fromEntries(answer.headers))
          .end(Buffer.from(await answer.arrayBuffer()));
      }),
    );
  },
};

describe.each(Object.entries(SERVERS))("%s", (_, serve) => {
  async function ask(template, page, { method, development = false, ...options } = {}) {
    const errors = [];
    const url = await serve({
      options: { builder: site(FILES, { snippets }), ...options },
      template,
      page,
      development,
      errors,
    });
    const response = await fetch(`${url}/?skin=dark`, { method });
    const { status, headers } = response;
    return {
      status,
      type: headers.get("content-type"),
      length: headers.get("content-length"),
      body: await response.text(),
      errors,
    };
  }
  const data = { word: "é" };

  test("sends bytes with their type and length, a status and a base URL", async () => {
    const body = '<img src="/s/a.png"><p>é</p><i>nobody</i>';
    const expected = {
      status: 201,
      type: "text/html; charset=utf-8",
      length: String(Buffer.byteLength(body)),
      body,
      errors: [],
    };
    expect(await ask("page", { data, status: 201 }, { baseURL: "/s" })).toEqual(expected);
    expect(await ask("page", { data, status: 201 }, { baseURL: "/s", method: "HEAD" })).toEqual({
      ...expected,
      body: "",
    });
    expect(await ask("page", { data, status: 204 })).toMatchObject({ status: 204, body: "", errors: [] });
  });

  test("sends a chained template, or one fragment", async () => {
    expect((await ask(t('<p ins="l.a"></p>').ins("l", { a: 1 }))).body).toBe("<p>1</p>");
    expect((await ask("page", { data, fragment: "part" })).body).toBe("é");
  });

  test("has hooks for the base URL, the data and the template of each request", async () => {
    const { body } = await ask(
      "page",
      { data },
      {
        baseURL: (request) => `/${request.url.split("=")[1]}`,
        data: async (request) => ({ user: request.method, word: "loses" }),
        beforeSend: (template) => t('<main sub="page"></main>').sub({ page: template }),
      },
    );
    expect(body).toBe('<main><img src="/dark/a.png"><p>é</p><i>GET</i></main>');
  });

  test("runs snippets with the request, also those that data brings", async () => {
    expect((await ask("snippet")).body).toBe("<p>GET</p>");
    expect((await ask(t('<b sub="c"></b>'), { data: { c: t(FILES["snippet.html"], { snippets }) } })).body).toBe(
      "<b><p>GET</p></b>",
    );
  });

  test("an error reaches the error handling, and only development shows its source", async () => {
    const shown = await ask("broken", {}, { development: true });
    expect(shown).toMatchObject({
      status: 500,
      type: "text/html; charset=utf-8",
      errors: [{ code: "missing-binding", line: 2 }],
    });
    expect(shown.body).toContain('2 | &lt;p sub="secretName"&gt;');
    const hidden = await ask("broken", {});
    expect(hidden).toMatchObject({ status: 500, errors: [{ code: "missing-binding" }] });
    expect(hidden.body).toContain("Internal Server Error");
    expect(hidden.body).not.toMatch(/secretName|broken/);
  });
});

describe("res.render in Express", () => {
  function appWith(files) {
    const app = express();
    useTemplates(app, { builder: site(files), baseURL: "/s" });
    return app;
  }
  const get = async (app) => (await fetch(await listen(app))).text();

  test("the call's data beats res.locals, which beats app.locals", async () => {
    const app = appWith({ "p.html": '<p sub="{a}{b}{c}{settings.env?}"></p>' });
    Object.assign(app.locals, { a: 0, b: 0, c: 3 });
    app.get("/", (_request, response) => {
      Object.assign(response.locals, { a: 0, b: 2 });
      response.render("p", { a: 1 });
    });
    expect(await get(app)).toBe("<p>123</p>");
  });

  test("data is never configuration", async () => {
    const app = appWith({ "p.html": '<img src="a" sub:alt="settings.views">' });
    const hostile = {
      settings: { views: "v", "view options": { baseURL: "/x" } },
      cache: false,
      _locals: 1,
      baseURL: "/x",
      fragment: "x",
      status: 500,
    };
    expect(await get(app.get("/", (_request, response) => response.render("p", hostile)))).toBe(
      '<img src="/s/a" alt="v">',
    );
  });

  test("callbacks, app.render, mounted apps and other engines keep working", async () => {
    const app = appWith({ "p.html": '<p sub="a"></p>' }).set("views", folder({ "old.pug": "i= a" }));
    app.locals.a = 1;
    const inner = express().set("views", app.get("views"));
    inner.get("/", (_request, response) =>
      response.render("p", (_error, first) =>
        response.render("old.pug", { a: 2 }, (_error, second) =>
          app.render("p", { a: 3 }, (_error, third) => response.send(first + second + third)),
        ),
      ),
    );
    expect(await get(app.use(inner))).toBe("<p>1</p><i>2</i><p>3</p>");
  });
});

test("an unknown option is refused when the server starts", () => {
  expect(() => createSender({ baseUrl: "/s" })).toThrow('Did you mean "baseURL"?');
});
