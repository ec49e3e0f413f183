// html-splicer/http: for node:http, and for handlers that take a Request and return a Response.
import type { HTMLTemplate } from "../runtime/template/template.js";
import { errorPageOf, isDevelopment } from "./error-page.js";
import { type NodeResponse, writePage } from "./node-response.js";
import { checkServerOptions, type Page, type PageOptions, renderPage, type ServerOptions } from "./page.js";

export type { PageOptions, ServerOptions };

/** What is used of a request of either kind. */
interface AnyRequest {
  readonly method?: string | undefined;
}

/** How much an error page says. */
export interface ErrorPageOptions {
  /** Whether it shows the message and the source line. Default: `NODE_ENV` is not `production`. */
  readonly development?: boolean | undefined;
}

/** Makes a function that sends a page on a `node:http` response. If that rejects, nothing has been written. */
export function createSender<Request extends AnyRequest = AnyRequest>(
  options: ServerOptions<Request> = {},
): (request: Request, response: NodeResponse, template: string | HTMLTemplate, page?: PageOptions) => Promise<void> {
  checkServerOptions(options, "createSender()");
  return async (request, response, template, page = {}) => {
    writePage(
      response,
      await renderPage(options, request, template, page, { status: response.statusCode }),
      request.method,
    );
  };
}

/** Makes a function that gives a page as a web `Response`. */
export function createResponder<Incoming extends AnyRequest = Request>(
  options: ServerOptions<Incoming> = {},
): (request: Incoming, template: string | HTMLTemplate, page?: PageOptions) => Promise<Response> {
  checkServerOptions(options, "createResponder()");
  return async (request, template, page = {}) =>
    toResponse(await renderPage(options, request, template, page, { status: 200 }), request.method);
}

/** Sends a page with status 500 about an error. A response that has begun is cut off. */
export function sendError(response: NodeResponse, error: unknown, options: ErrorPageOptions = {}): void {
  if (response.headersSent) response.destroy();
  else writePage(response, errorPageOf(error, options.development ?? isDevelopment()));
}

/** A `Response` with status 500 about an error. */
export function errorResponse(error: unknown, options: ErrorPageOptions = {}): Response {
  return toResponse(errorPageOf(error, options.development ?? isDevelopment()));
}

function toResponse({ status, headers, body }: Page, method?: string): Response {
  return new Response(method === "HEAD" ? null : body, { status, headers });
}
