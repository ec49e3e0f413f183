// html-splicer/fastify
import { Buffer } from "node:buffer";
import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from "fastify";
import { isDevelopment } from "#platform";
import { isSource } from "../runtime/data/sources.js";
import { Watcher } from "../runtime/data/watcher.js";
import type { HTMLSplicerError } from "../runtime/errors/errors.js";
import type { HTMLTemplate } from "../runtime/template/template.js";
import type { Awaitable } from "./awaitable.js";
import { type Flow, toWebStream } from "./body.js";
import { errorHTML, isTemplateError, PAGE_HEADERS } from "./error-page.js";
import { hold } from "./fastify-hold.js";
import type { ErrorPageOptions } from "./http.js";
import { whenClosed } from "./node-connection.js";
import { breakOff } from "./node-flow.js";
import { checkServerOptions, type Page, type PageOptions, renderPage, type ServerOptions } from "./page.js";
import type { Send } from "./typed-page.js";

export type { PageOptions, ServerOptions };

declare module "fastify" {
  interface FastifyReply {
    /** Sends a template, or the one of that name. As with `send`, no later hook or handler runs. */
    sendTemplate: Send<[], FastifyReply>;
  }
}

/** The options of the plugin. Each function among them gets the reply as its last argument. */
export interface PluginOptions extends ServerOptions<FastifyRequest, [reply: FastifyReply]>, ErrorPageOptions {}

const plugin: FastifyPluginAsync<PluginOptions> = async (app, options) => {
  checkServerOptions(options, plugin, "The html-splicer plugin", [
    "development",
    "prefix",
    "logLevel",
    "logSerializers",
  ]);
  app.decorateReply(
    "sendTemplate",
    function (this: FastifyReply, template: string | HTMLTemplate, page: PageOptions = {}) {
      // As for any second answer, Fastify logs a warning.
      if (this.sent) {
        new Watcher().watch(page);
        return this.send();
      }
      let rendering: Awaitable<Page>;
      try {
        const { locals } = this as { locals?: unknown };
        const begun = {
          status: this.statusCode,
          calls: [this.sendTemplate],
          method: this.request.method,
          whenGone: (listener: () => void) => whenClosed(this.raw, listener),
          type: () => this.getHeader("content-type"),
          data: isSource(locals) ? [locals] : [],
        };
        rendering = renderPage(optionsFor(this, options), this.request, template, page, begun);
      } catch (error) {
        rendering = Promise.reject(error);
      }
      if (!(rendering instanceof Promise)) return send(this, rendering);
      const { release, fail } = hold(this);
      rendering.then((rendered) => void send(release(), rendered)).catch((error: unknown) => fail(toError(error)));
      return this;
    },
  );
  hideSource(app, options.development ?? isDevelopment());
};

// Fastify's plugins keep CSRF tokens and nonces on the reply, and the request does not lead there.
function optionsFor(reply: FastifyReply, options: PluginOptions): ServerOptions<FastifyRequest> {
  const withReply = <Given extends unknown[], Result>(
    hook: ((...given: [...Given, FastifyReply]) => Result) | undefined,
  ): ((...given: Given) => Result) | undefined => hook && ((...given) => hook.call(options, ...given, reply));
  const { builder, baseURL } = options;
  return {
    builder: typeof builder === "function" ? withReply(builder) : builder,
    baseURL: typeof baseURL === "function" ? withReply(baseURL) : baseURL,
    data: withReply(options.data),
    beforeSend: withReply(options.beforeSend),
    afterRender: withReply(options.afterRender),
    onError: withReply(options.onError),
    stream: options.stream,
  };
}

function send(reply: FastifyReply, { status, headers, body, flow }: Page): FastifyReply {
  reply.code(status).headers(headers);
  if (flow !== undefined) return sendFlow(reply, flow);
  return reply.send(body === null ? undefined : Buffer.from(body.buffer));
}

function sendFlow(reply: FastifyReply, flow: Flow): FastifyReply {
  // An onSend hook may put something else in the place of the stream, which nobody then reads or cancels.
  whenClosed(reply.raw, flow.cancel);
  const fail = (error: unknown): void => {
    breakOff(reply.raw);
    if (flow.onError !== undefined) flow.onError(error);
    else reply.log.error({ err: error }, "A page failed after its first byte.");
  };
  return reply.removeHeader("content-length").send(toWebStream(flow, fail));
}

// Fastify takes only an Error for a failure; anything else it would send as the page.
function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error("Rendering failed.", { cause: thrown });
}

// Fastify's own error handler puts the message, with its path and source line, into the response.
// Hooks change that response and leave the app free to set a handler of its own.
function hideSource(app: FastifyInstance, development: boolean): void {
  const failures = new WeakMap<FastifyRequest, HTMLSplicerError[]>();

  app.addHook("onError", (request, reply, first, done) => {
    const errors: HTMLSplicerError[] = isTemplateError(first) ? [first] : [];
    failures.set(request, errors);
    // This hook runs once for a request. What an error handler throws shows only on its way through send().
    const sendAnything = reply.send as (payload?: unknown) => FastifyReply;
    reply.send = function (this: FastifyReply, payload?: unknown) {
      if (isTemplateError(payload)) errors.push(payload);
      return sendAnything.call(this, payload);
    };
    done();
  });

  app.addHook("onSend", (request, reply, payload, done) => {
    const isShown = ({ message }: Error): boolean =>
      typeof payload === "string" && payload.includes(JSON.stringify(message));
    const error = failures.get(request)?.find(isShown);
    if (error === undefined) {
      done(null, payload);
      return;
    }
    // Fastify has told its logger of the error. But by default it has none, only a stand-in with no level.
    if (!development && reply.log.level === undefined) console.error(error);
    const html = errorHTML(error, development);
    for (const name of PAGE_HEADERS) reply.removeHeader(name);
    reply.type("text/html; charset=utf-8").header("content-length", Buffer.byteLength(html));
    done(null, html);
  });
}

/** The plugin. It decorates the app that registers it, not a scope of its own. */
export const templates: FastifyPluginAsync<PluginOptions> = Object.assign(plugin, {
  [Symbol.for("skip-override")]: true,
  [Symbol.for("fastify.display-name")]: "html-splicer",
  [Symbol.for("plugin-meta")]: { name: "html-splicer", fastify: "5.x" },
});
