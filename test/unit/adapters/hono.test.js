import { Hono } from "hono";
import { basicAuth } from "hono/basic-auth";
import { setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { csrf } from "hono/csrf";
import { createResponder, errorResponse } from "html-splicer/http";
import { expect, test } from "vitest";
import { project, start, t } from "../../support/helpers.js";

const respond = createResponder({ data: (context) => ({ user: context.get?.("user") }) });
const page = t('<p sub="user?">nobody</p>');
const newApp = () => new Hono().onError((error, context) => errorResponse(error, { context }));

test.each([
  ["by itself", (_context, next) => next()],
  ["behind a middleware that has begun the response", cors()],
])("a page keeps the status, cookies and headers of the context, %s", async (_, middleware) => {
  const app = newApp()
    .use(middleware)
    .get("/", (context) => {
      context.set("user", "Zoë");
      context.status(422);
      context.header("hx-trigger", "saved");
      setCookie(context, "a", "1");
      setCookie(context, "b", "2");
      return respond(context, page);
    });
  const response = await app.request("/");
  expect([response.status, response.headers.get("hx-trigger"), await response.text()]).toEqual([
    422,
    "saved",
    "<p>Zoë</p>",
  ]);
  expect(response.headers.getSetCookie()).toEqual(["a=1; Path=/", "b=2; Path=/"]);
});

test("the refusals of middleware keep their status and headers", async () => {
  const app = newApp().use(async (context, next) => {
    setCookie(context, "a", "1");
    await next();
  });
  app.use(csrf(), basicAuth({ username: "a", password: "b" })).all("/", (context) => respond(context, page));
  const { status, headers } = await app.request("/");
  expect([status, headers.get("www-authenticate"), headers.getSetCookie()]).toEqual([
    401,
    expect.stringContaining("Basic"),
    ["a=1; Path=/"],
  ]);
  expect((await app.request("/", { method: "POST", body: new URLSearchParams("a=1") })).status).toBe(403);
  expect((await app.onError((error) => errorResponse(error)).request("/")).status).toBe(401);
});

test("an error after the page was made has neither its length nor its caching", async () => {
  const app = newApp().use(async (_context, next) => {
    await next();
    throw new Error("Too late.");
  });
  app.get("/", (context) => {
    context.header("cache-control", "max-age=600");
    return respond(context, page);
  });
  const { status, headers } = await app.request("/");
  expect([status, headers.get("cache-control"), headers.get("content-length")]).toEqual([500, null, null]);
});

test("a plain Request gets a plain Response, with no body for HEAD", async () => {
  expect(await (await respond(new Request("http://127.0.0.1"), page)).text()).toBe("<p>nobody</p>");
  const { body, headers } = await respond(new Request("http://127.0.0.1", { method: "HEAD" }), page);
  expect([body, headers.get("content-length")]).toEqual([null, "13"]);
});

// In a process of its own, since that server puts its own Response in the place of the global one.
test("on Hono's Node server, a page and an error page have their length", async () => {
  const program = `
    import { serve } from "@hono/node-server";
    import { Hono } from "hono";
    import { TemplateBuilder } from "html-splicer";
    import { createResponder, errorResponse } from "html-splicer/http";
    const page = new TemplateBuilder().newTemplate('<p sub="name"></p>');
    const app = new Hono().get("/", (context) => createResponder()(context, page, { data: context.req.query() }));
    app.onError((error, context) => errorResponse(error, { context }));
    serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, ({ port }) => console.log("http://127.0.0.1:" + port));`;
  const url = await start(["server.js"], { cwd: project({ "server.js": program }) });
  for (const [query, status] of Object.entries({ "?name=Zoë": 200, "": 500 })) {
    const response = await fetch(`${url}/${query}`);
    const { byteLength } = await response.arrayBuffer();
    expect([response.status, response.headers.get("content-length")]).toEqual([status, String(byteLength)]);
  }
});
