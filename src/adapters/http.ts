// html-splicer/http: for node:http, and for handlers that take a Request and return a Response.
import { isDevelopment } from "#platform";
import type { HTMLTemplate } from "../runtime/template/template.js";
import { toWebStream } from "./body.js";
import { errorPageOf, PAGE_HEADERS } from "./error-page.js";
import { type HonoContext, headersOnContext, isHonoContext, nodeResponseOf, responseOfException } from "./hono.js";
import { whenClosed } from "./node-connection.js";
import { writeFlow } from "./node-flow.js";
import { type NodeResponse, writeErrorPage, writePage } from "./node-response.js";
import { checkServerOptions, type Page, type PageOptions, renderPage, type ServerOptions } from "./page.js";
import type { Send } from "./typed-page.js";

export type { PageOptions, ServerOptions };

/** What is used of a request of either kind. */
interface AnyRequest {
  readonly method?: string | undefined;
}

// The compiler learns from the second member whether the server streams, unless a call names its type of request.
type OptionsWith<Request, Streams> = ServerOptions<Request> | (ServerOptions<Request> & { readonly stream: Streams });

/** How much an error page says. */
export interface ErrorPageOptions {
  /** Whether it shows the message and the source line. If not, the error is logged. Default: `NODE_ENV` is `development`. */
  readonly development?: boolean | undefined;
}

/** How much an error page says, and what it starts from. */
export interface ErrorResponseOptions extends ErrorPageOptions {
  /** Hono's context, whose cookies and headers the response keeps. */
  readonly context?: HonoContext | undefined;
}

/** Makes a function that sends a page on a `node:http` response. If that rejects, nothing has been written. */
export function createSender<Request extends AnyRequest = AnyRequest, Streams extends boolean = false>(
  options: OptionsWith<Request, Streams> = {},
): Send<[request: Request, response: NodeResponse], Promise<void>, Streams> {
  checkServerOptions(options, createSender, "createSender()");
  return async function send(
    request: Request,
    response: NodeResponse,
    template: string | HTMLTemplate,
    page: PageOptions = {},
  ) {
    const { method } = request;
    const whenGone = (listener: () => void): void => whenClosed(response, listener);
    const begun = {
      status: response.statusCode,
      calls: [send],
      method,
      whenGone,
      type: () => response.getHeader?.("content-type"),
    };
    const rendered = await renderPage(options, request, template, page, begun);
    if (rendered.flow === undefined) writePage(response, rendered, method);
    else await writeFlow(response, rendered, rendered.flow, console.error);
  };
}

/** Makes a function that gives a page as a web `Response`. Given Hono's context, it keeps what was set on that. */
export function createResponder<Incoming extends AnyRequest | HonoContext = Request, Streams extends boolean = false>(
  options: OptionsWith<Incoming, Streams> = {},
): Send<[request: Incoming], Promise<Response>, Streams> {
  checkServerOptions(options, createResponder, "createResponder()");
  return async function respond(request: Incoming, template: string | HTMLTemplate, page: PageOptions = {}) {
    if (!isHonoContext(request)) {
      const { method } = request;
      const begun = { status: 200, calls: [respond], method, whenGone: whenAborted(request) };
      return toResponse(await renderPage(options, request, template, page, begun), method);
    }
    // Hono's server for Node tells a pipelined request nothing when its client leaves.
    const outgoing = nodeResponseOf(request);
    const soFar = (): Response => request.newResponse(null);
    const begun = {
      status: soFar().status,
      calls: [respond],
      method: request.req.method,
      whenGone: outgoing ? (listener: () => void) => whenClosed(outgoing, listener) : whenAborted(request.req.raw),
      type: () => soFar().headers.get("content-type"),
    };
    const rendered = await renderPage(options, request, template, page, begun);
    if (outgoing && rendered.flow) whenClosed(outgoing, rendered.flow.cancel);
    return toResponse(onContext(request, rendered));
  };
}

/** Sends a page with status 500 about an error. A response that has begun is cut off. */
export function sendError(response: NodeResponse, error: unknown, options: ErrorPageOptions = {}): void {
  const { development = isDevelopment() } = options;
  if (!development || response.headersSent) console.error(error);
  if (response.headersSent) response.destroy();
  else writeErrorPage(response, error, development);
}

/** A `Response` with status 500 about an error; or the error's own, if it has one as Hono's `HTTPException` does. */
export function errorResponse(error: unknown, options: ErrorResponseOptions = {}): Response {
  const { context, development = isDevelopment() } = options;
  const own = responseOfException(error);
  if (own !== undefined) {
    if (context === undefined) return own;
    return new Response(own.body, { status: own.status, headers: headersOnContext(context, own.headers) });
  }
  if (!development) console.error(error);
  const page = errorPageOf(error, development);
  if (context === undefined) return toResponse(page);
  for (const name of PAGE_HEADERS) context.header(name, undefined);
  return toResponse(onContext(context, page));
}

/** A page whose headers may be those of a Hono context, with several cookies. */
type WebPage = Omit<Page, "headers"> & { readonly headers: Page["headers"] | Headers };

// The Response is made once, from the bytes: Hono's Node server cannot tell the length of a body that is a stream.
function onContext(context: HonoContext, page: Page): WebPage {
  return { ...page, headers: headersOnContext(context, Object.entries(page.headers)) };
}

function whenAborted(request: unknown): (listener: () => void) => void {
  return (listener) => {
    const signal = (request as Partial<Request> | undefined)?.signal;
    if (signal?.aborted) listener();
    else signal?.addEventListener("abort", listener);
  };
}

function toResponse({ status, headers, body, flow }: WebPage, method?: string): Response {
  if (method === "HEAD") return new Response(null, { status, headers });
  if (flow === undefined) return new Response(body, { status, headers });
  // An error in the body is the only way to make the host break the connection.
  const fail = (error: unknown): never => {
    flow.onError?.(error);
    throw error;
  };
  return new Response(toWebStream(flow, fail), { status, headers });
}
