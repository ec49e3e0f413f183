import { createServer } from "node:http";
import { setImmediate } from "node:timers/promises";
import { createAdaptorServer } from "@hono/node-server";
import express5 from "express";
import express4 from "express4";
import Fastify from "fastify";
import { Hono } from "hono";
import { errorPage, useTemplates } from "html-splicer/express";
import { templates } from "html-splicer/fastify";
import { createResponder, createSender, errorResponse, sendError } from "html-splicer/http";
import { onTestFinished, vi } from "vitest";
import { listen } from "./helpers.js";

/** Starts an Express app as those in {@link SERVERS} start, behind some middleware. */
export function expressServer(express, ...middleware) {
  return async ({ options, template, page, headers, development, errors }) => {
    const app = express().set("env", development ? "development" : "production");
    // Express logs the errors that it handles, a turn later.
    vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => setImmediate());
    useTemplates(app, options);
    app.get("/", ...middleware, (_request, response) => response.set(headers).sendTemplate(template, page));
    app.use((error, _request, _response, next) => errors.push(error) && next(error));
    return listen(app.use(errorPage));
  };
}

// Each starts a real server whose one route sets `headers` and sends `template`, and lists the errors that reach its
// error handling.
export const SERVERS = {
  "Express 4": expressServer(express4),
  "Express 5": expressServer(express5),
  async Fastify({ options, template, page, headers, development, errors, logged }) {
    const logger = { level: "warn", stream: { write: (line) => logged?.push(JSON.parse(line).err) } };
    const app = Fastify({ forceCloseConnections: true, logger });
    onTestFinished(() => app.close());
    await app.register(templates, { ...options, development });
    app.addHook("onError", async (_request, _reply, error) => void errors.push(error));
    app.get("/", async (_request, reply) => reply.headers(headers).sendTemplate(template, page));
    return app.listen({ port: 0, host: "127.0.0.1" });
  },
  async "node:http"({ options, template, page, headers, development, errors }) {
    const send = createSender(options);
    return listen(
      createServer({ rejectNonStandardBodyWrites: true }, (request, response) =>
        send(request, response.setHeaders(new Headers(headers)), template, page).catch(
          (error) => errors.push(error) && sendError(response, error, { development }),
        ),
      ),
    );
  },
  async Hono({ options, template, page, headers, development, errors }) {
    const respond = createResponder(options);
    const app = new Hono().get("/", (context) => {
      for (const [name, value] of Object.entries(headers)) context.header(name, value);
      // The hooks of these tests read what every other request has.
      return respond(Object.assign(context, { method: context.req.method, url: context.req.url }), template, page);
    });
    app.onError((error, context) => errors.push(error) && errorResponse(error, { context, development }));
    return listen(createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false }));
  },
};
