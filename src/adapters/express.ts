// html-splicer/express
import { Buffer } from "node:buffer";
import { types } from "node:util";
import type { Application, ErrorRequestHandler, Request, Response } from "express";
import { isPlainObject } from "../runtime/data/snapshot.js";
import type { Source } from "../runtime/data/sources.js";
import { badArgument } from "../runtime/errors/errors.js";
import type { HTMLTemplate } from "../runtime/template/template.js";
import { isTemplateError } from "./error-page.js";
import { addEngine, type Engine, loadView, nameFor } from "./express-views.js";
import { whenClosed } from "./node-connection.js";
import { writeFlow } from "./node-flow.js";
import { writeErrorPage } from "./node-response.js";
import {
  checkServerOptions,
  type Loader,
  loaderOf,
  type Page,
  type PageOptions,
  renderPage,
  type ServerOptions,
} from "./page.js";
import type { Send } from "./typed-page.js";

export type { PageOptions, ServerOptions };

declare global {
  namespace Express {
    interface Response {
      /** Sends a template, or the one of that name. An error goes to the error handlers. */
      sendTemplate: Send<[], void>;
    }
  }
}

type Callback = (error: Error, html: string) => void;
type Render = (view: string, data: object, done: Callback | undefined) => void;

/** Makes html-splicer the view engine of an app and of those mounted in it, and gives their responses `sendTemplate`. */
export function useTemplates(app: Application, given: ServerOptions<Request> = {}): void {
  checkServerOptions(given, useTemplates, "useTemplates()");
  const options = { ...given, builder: viewsOf(app, given) };

  // Only the render() of a mounted app comes this way.
  const engine: Engine = (name, merged, done) =>
    void callBack(renderWithoutRequest(app, given, name, withoutSettings(merged)), done);
  addEngine(app, engine);

  const response = (app as unknown as { response: Response }).response;
  response.sendTemplate = function (this: Response, template: string | HTMLTemplate, page: PageOptions = {}) {
    const next = nextOf(this);
    renderFor(this, options, template, page)
      .then((rendered) => send(this, rendered, next))
      .catch(next);
  };

  // Express would merge its own keys and the locals into the data, and give an engine no request.
  const renderResponse: Render = response.render;
  response.render = function (this: Response, view: string, second?: object | Callback, third?: Callback) {
    const [data, done] = argumentsOf(second, third);
    const name = nameFor(this.app, view, engine);
    if (name === null) return renderResponse.call(this, view, data, done);
    const page = { data: options.data || options.beforeSend || options.stream ? shallowCopy(data) : data };
    if (done === undefined) this.sendTemplate(name, page);
    else callBack(renderFor(this, options, name, { ...page, status: 200, stream: false }), done).catch(nextOf(this));
  };

  const renderApp: Render = app.render;
  app.render = function (this: Application, view: string, second?: object | Callback, third?: Callback) {
    const [data, done] = argumentsOf(second, third);
    const name = nameFor(this, view, engine);
    if (name === null) renderApp.call(this, view, data, done);
    else void callBack(renderWithoutRequest(this, given, name, data), done as Callback);
  };
}

/** Error middleware that shows a template error with its source line. In production it passes every error on. */
export const errorPage: ErrorRequestHandler = (error, request, response, next) => {
  if (!isTemplateError(error) || response.headersSent || request.app.get("env") === "production") next(error);
  else writeErrorPage(response, error, true);
};

function viewsOf<Incoming>(app: Application, options: ServerOptions<Incoming>): (request: Incoming) => Loader {
  return (request) => ({ load: (name) => loadView(loaderOf(options, request), name, app.enabled("view cache")) });
}

function argumentsOf(
  second: object | Callback | undefined,
  third: Callback | undefined,
): [data: Source, done: Callback | undefined] {
  return typeof second === "function" ? [{}, second as Callback] : [second ?? {}, third];
}

// The settings of the app are in its locals, but they are not data.
function localsOf(app: Application): Source {
  const { settings, ...others } = app.locals;
  const inherited = "parent" in app ? localsOf(app.parent as Application) : {};
  return { ...inherited, ...others, ...(settings === app.settings ? {} : { settings }) };
}

function withoutSettings({ settings, cache, ...data }: Record<string, unknown>): Source {
  const areExpress = typeof settings === "object" && settings !== null && "view engine" in settings;
  return {
    ...data,
    settings: areExpress ? undefined : settings,
    cache: typeof cache === "boolean" ? undefined : cache,
  };
}

// Express lets a caller reuse its object after the call, but a hook or a stream may make the page wait.
function shallowCopy(data: Source): Source {
  if (Array.isArray(data)) return data.map(shallowCopy);
  if (!isPlainObject(data) || types.isProxy(data)) return data;
  return Object.create(Object.getPrototypeOf(data), Object.getOwnPropertyDescriptors(data));
}

async function renderFor(
  response: Response,
  options: ServerOptions<Request>,
  template: string | HTMLTemplate,
  page: PageOptions,
): Promise<Page> {
  const data = [response.locals, localsOf(response.app)];
  const begun = {
    status: response.statusCode,
    calls: [response.sendTemplate, response.render],
    method: response.req.method,
    whenGone: (listener: () => void) => whenClosed(response, listener),
    type: () => response.get("content-type"),
    data,
  };
  return renderPage(options, response.req, template, page, begun);
}

async function renderWithoutRequest(
  app: Application,
  { builder, baseURL }: ServerOptions<Request>,
  view: string,
  data: Source,
): Promise<Page> {
  if (typeof builder === "function")
    throw badArgument("app.render() has no request to pick a builder by. Use res.render().");
  const fixed = { builder: viewsOf(app, { builder }), baseURL: typeof baseURL === "function" ? null : baseURL };
  return renderPage(fixed, undefined, view, { data }, { status: 200, calls: [app.render], data: [localsOf(app)] });
}

// res.send() adds the ETag, answers a fresh request with 304, and leaves the body out for HEAD.
function send(response: Response, page: Page, next: (error: unknown) => void): Promise<void> | undefined {
  const { status, headers, body, flow } = page;
  response.status(status);
  if (flow !== undefined && !response.req.fresh) return writeFlow(response, page, flow, next);
  flow?.cancel();
  if (headers["content-type"] !== undefined) response.set("content-type", headers["content-type"]);
  response.send(body === null ? undefined : Buffer.from(body.buffer));
  return undefined;
}

function callBack(rendering: Promise<Page>, done: Callback): Promise<void> {
  // Express's types have no null for the error, though that is what it passes.
  const callback = done as (error: Error | null, html?: string) => void;
  return rendering.then(({ body }) => callback(null, new TextDecoder().decode(body ?? undefined)), callback);
}

// The router changes req.next as it goes, so it is read while the handler still has its turn.
function nextOf({ req }: Response): (error: unknown) => void {
  return req.next as (error: unknown) => void;
}
