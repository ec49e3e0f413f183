// html-splicer/express
import { Buffer } from "node:buffer";
import { extname } from "node:path";
import type { Application, ErrorRequestHandler, Request, Response } from "express";
import type { Source } from "../runtime/data/sources.js";
import { badArgument, HTMLSplicerError } from "../runtime/errors/errors.js";
import type { HTMLTemplate } from "../runtime/template/template.js";
import { errorPageOf } from "./error-page.js";
import { writePage } from "./node-response.js";
import { checkServerOptions, type Page, type PageOptions, renderPage, type ServerOptions } from "./page.js";

export type { PageOptions, ServerOptions };

declare global {
  namespace Express {
    interface Response {
      /** Sends a template, or the one of that name. An error goes to the error handlers. */
      sendTemplate(template: string | HTMLTemplate, page?: PageOptions): void;
    }
  }
}

type Callback = (error: Error, html: string) => void;
type Render = (view: string, data: object, done: Callback | undefined) => void;

/** Makes html-splicer the view engine of an app, and gives its responses `sendTemplate`. */
export function useTemplates(app: Application, options: ServerOptions<Request> = {}): void {
  checkServerOptions(options, "useTemplates()");
  if (app.get("view engine") === undefined) app.set("view engine", "html");
  // An app that is moving over keeps its other engines. With no dot in it, a name takes the default one.
  const isOurs = (view: string): boolean => /^\.?html$/.test(extname(view) || String(app.get("view engine")));
  const response = (app as unknown as { response: Response }).response;

  response.sendTemplate = function (this: Response, template, page = {}) {
    renderFor(this, options, template, page)
      .then((rendered) => send(this, rendered))
      .catch(nextOf(this));
  };

  // Express would merge its own keys and the locals into the data, and give an engine no request.
  const renderResponse: Render = response.render;
  response.render = function (this: Response, view: string, second?: object | Callback, third?: Callback) {
    const [data, done] = argumentsOf(second, third);
    if (!isOurs(view)) renderResponse.call(this, view, data, done);
    else if (done === undefined) this.sendTemplate(view, { data });
    else callBack(renderFor(this, options, view, { data, status: 200 }), done).catch(nextOf(this));
  };

  const renderApp: Render = app.render;
  app.render = function (this: Application, view: string, second?: object | Callback, third?: Callback) {
    const [data, done] = argumentsOf(second, third);
    if (!isOurs(view)) renderApp.call(this, view, data, done);
    else void callBack(renderWithoutRequest(this, options, view, data), done as Callback);
  };
}

/** Error middleware that shows a template error with its source line. In production it passes every error on. */
export const errorPage: ErrorRequestHandler = (error, request, response, next) => {
  if (!(error instanceof HTMLSplicerError) || response.headersSent || request.app.get("env") === "production")
    next(error);
  else writePage(response, errorPageOf(error, true), request.method);
};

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

function renderFor(
  response: Response,
  options: ServerOptions<Request>,
  template: string | HTMLTemplate,
  page: PageOptions,
): Promise<Page> {
  const data = [response.locals, localsOf(response.app)];
  return renderPage(options, response.req, template, page, { status: response.statusCode, data });
}

async function renderWithoutRequest(
  app: Application,
  options: ServerOptions<Request>,
  view: string,
  data: Source,
): Promise<Page> {
  const { builder, baseURL } = options;
  if (typeof builder === "function")
    throw badArgument("app.render() has no request to pick a builder by. Use res.render().");
  const fixed = { builder, baseURL: typeof baseURL === "function" ? null : baseURL };
  return renderPage(fixed, undefined, view, { data }, { status: 200, data: [localsOf(app)] });
}

// res.send() adds the ETag, answers a fresh request with 304, and leaves the body out for HEAD.
function send(response: Response, { status, headers, body }: Page): void {
  response.status(status);
  if (!response.get("content-type") && headers["content-type"] !== undefined)
    response.set("content-type", headers["content-type"]);
  response.send(body === null ? undefined : Buffer.from(body.buffer));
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
