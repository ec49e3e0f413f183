// html-splicer/fastify
import { Buffer } from "node:buffer";
import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from "fastify";
import { HTMLSplicerError } from "../runtime/errors/errors.js";
import type { HTMLTemplate } from "../runtime/template/template.js";
import { errorHTML, isDevelopment } from "./error-page.js";
import type { ErrorPageOptions } from "./http.js";
import { checkServerOptions, type PageOptions, renderPage, type ServerOptions } from "./page.js";

export type { PageOptions, ServerOptions };

declare module "fastify" {
  interface FastifyReply {
    /** Sends a template, or the one of that name. Return the result from the handler. */
    sendTemplate(template: string | HTMLTemplate, page?: PageOptions): FastifyReply;
  }
}

/** The options of the plugin. */
export interface PluginOptions extends ServerOptions<FastifyRequest>, ErrorPageOptions {}

const plugin: FastifyPluginAsync<PluginOptions> = async (app, options) => {
  checkServerOptions(options, "The html-splicer plugin", ["development", "prefix", "logLevel", "logSerializers"]);
  const development = options.development ?? isDevelopment();

  app.decorateReply(
    "sendTemplate",
    function (this: FastifyReply, template: string | HTMLTemplate, page: PageOptions = {}) {
      renderPage(options, this.request, template, page, { status: this.statusCode })
        .then(({ status, headers, body }) => {
          this.code(status)
            .headers(headers)
            .send(body === null ? undefined : Buffer.from(body.buffer));
        })
        // Fastify takes only an Error for a failure; anything else it would send as the page.
        .catch(
          (error: unknown) =>
            void this.send(error instanceof Error ? error : new Error("Rendering failed.", { cause: error })),
        );
      return this;
    },
  );

  // Fastify's own error handler puts the message, with its path and source line, into the response.
  // Hooks change that response and leave the app free to set a handler of its own.
  const failures = new WeakMap<FastifyReply, HTMLSplicerError>();
  app.addHook("onError", (_request, reply, error, done) => {
    if (error instanceof HTMLSplicerError) failures.set(reply, error);
    done();
  });
  app.addHook("onSend", (_request, reply, payload, done) => {
    const error = failures.get(reply);
    if (error === undefined || typeof payload !== "string" || !payload.includes(JSON.stringify(error.message))) {
      done(null, payload);
      return;
    }
    const html = errorHTML(error, development);
    reply.type("text/html; charset=utf-8").header("content-length", Buffer.byteLength(html));
    done(null, html);
  });
};

/** The plugin. It decorates the app that registers it, not a scope of its own. */
export const templates: FastifyPluginAsync<PluginOptions> = Object.assign(plugin, {
  [Symbol.for("skip-override")]: true,
  [Symbol.for("fastify.display-name")]: "html-splicer",
  [Symbol.for("plugin-meta")]: { name: "html-splicer", fastify: "5.x" },
});
