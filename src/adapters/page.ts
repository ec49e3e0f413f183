// What every server adapter does: from a template and a request to the bytes and headers of a response.

import type { Source } from "../runtime/data/sources.js";
import { Watcher } from "../runtime/data/watcher.js";
import { badArgument, describeType } from "../runtime/errors/errors.js";
import { type PublicCall, passedOnBy, raisedBy } from "../runtime/errors/stacks.js";
import { checkOptions } from "../runtime/errors/suggest.js";
import type { Output } from "../runtime/links/linker.js";
import { HTMLTemplate, internalsOf } from "../runtime/template/template.js";
import { releaseUnread } from "../runtime/template/unread.js";
import { watcherFor } from "../runtime/template/watcher.js";
import { type Awaitable, whenReady } from "./awaitable.js";
import { type Flow, startFlow, wholeBody } from "./body.js";

/** How a server sends its pages. Each function gets `More` after its other arguments. */
export interface ServerOptions<Request, More extends unknown[] = []> {
  /** Loads the templates that are sent by name. A function can pick a builder for each request, such as by language. */
  readonly builder?: Loader | ((request: Request, ...more: More) => Loader) | undefined;
  /** A base URL or the full options for links, fixed or for each request. */
  readonly baseURL?: Output | ((request: Request, ...more: More) => Output | undefined) | undefined;
  /** Data that every page gets, after its own. */
  readonly data?: ((request: Request, ...more: More) => Awaitable<Source | undefined>) | undefined;
  /** Sees each template before its data is filled in, and may return another. */
  readonly beforeSend?:
    | ((
        template: HTMLTemplate,
        request: Request,
        page: PageOptions,
        ...more: More
      ) => Awaitable<HTMLTemplate | undefined>)
    | undefined;
  /** Gets the HTML of each finished page, and returns the HTML to send. A page that is streamed skips it. */
  readonly afterRender?: ((html: string, request: Request, ...more: More) => Awaitable<string>) | undefined;
  /** Whether pages are sent while they are written. Their data may then hold promises and async iterables. */
  readonly stream?: boolean | undefined;
  /** Is told of a page that failed after its first byte, in place of the framework's log. */
  readonly onError?: ((error: unknown, request: Request, ...more: More) => unknown) | undefined;
}

/** A `TemplateBuilder`, or anything else that has templates by name. */
export interface Loader {
  load(name: string): HTMLTemplate;
}

/** How one page is sent. */
export interface PageOptions {
  /** A source or an array of them. */
  readonly data?: Source | undefined;
  /** Default: the status that the response has already, else 200. */
  readonly status?: number | undefined;
  /** In place of the server's. */
  readonly baseURL?: Output | undefined;
  /** Sends only this binding, or these in this order. */
  readonly fragment?: string | readonly string[] | undefined;
  /** Whether a fragment comes with the tags of its own element. */
  readonly outer?: boolean | undefined;
  /** In place of the server's. */
  readonly stream?: boolean | undefined;
}

/** A page that is ready to send. Only a flow can fail after this. */
export interface Page {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  /** `null` for a status that has no body, and for a page that is streamed. */
  readonly body: Uint8Array<ArrayBuffer> | null;
  readonly flow?: Flow;
}

/** What the framework has for a page already. */
interface Begun {
  readonly status: number;
  /** The functions by which a handler may have asked for the page. The stack of an error starts above them. */
  readonly calls: readonly PublicCall[];
  readonly method?: string | undefined;
  /** Calls back once the client has left. */
  readonly whenGone?: (listener: () => void) => void;
  /** The content type that the handler or a hook has set, if one has. */
  readonly type?: () => unknown;
  /** Data that goes last. */
  readonly data?: readonly Source[];
}

// As nginx has it. No client sees it, but logs and caching middleware do.
const CLIENT_LEFT = 499;
const WITHOUT_BODY: readonly number[] = [204, 205, 304];

/** Refuses an unknown option when the server starts, not at its first request. */
export function checkServerOptions(
  options: unknown,
  call: PublicCall,
  owner: string,
  more: readonly string[] = [],
): void {
  try {
    checkOptions(
      options,
      ["builder", "baseURL", "data", "beforeSend", "afterRender", "stream", "onError", ...more],
      owner,
    );
    const { stream, afterRender, onError } = options as ServerOptions<never>;
    checkStream(stream);
    for (const [name, hook] of Object.entries({ afterRender, onError })) {
      if (hook !== undefined && typeof hook !== "function")
        throw badArgument(`The option ${name} is a function, not ${describeType(hook)}.`);
    }
  } catch (error) {
    throw raisedBy(call, error);
  }
}

/** The page for some bytes. */
export function pageOf(body: Uint8Array<ArrayBuffer>, status: number, type?: unknown): Page {
  if (WITHOUT_BODY.includes(status)) return { status, headers: {}, body: null };
  return { status, headers: { "content-type": contentTypeOf(type), "content-length": String(body.length) }, body };
}

/** Renders one page, during the call unless a hook, a snippet or a stream has to be awaited. So it may throw, or reject. */
export function renderPage<Request>(
  server: ServerOptions<Request>,
  request: Request,
  given: string | HTMLTemplate,
  page: PageOptions,
  begun: Begun,
): Awaitable<Page> {
  let template: HTMLTemplate | undefined;
  // Once a page has failed, nobody else will listen to the promises and Node streams in its data, or close its cursors.
  const fail = (error: unknown): never => {
    new Watcher().watch([page?.data, begun.data]);
    if (template !== undefined)
      releaseUnread(internalsOf(template), [page?.data ?? [], begun.data ?? []].flat(), false);
    throw passedOnBy(begun.calls, error);
  };
  try {
    template = checkTemplate(typeof given === "string" ? loaderOf(server, request).load(given) : given);
    const rendering = startPage(server, request, template, page, begun);
    return rendering instanceof Promise ? rendering.catch(fail) : rendering;
  } catch (error) {
    return fail(error);
  }
}

function startPage<Request>(
  server: ServerOptions<Request>,
  request: Request,
  whole: HTMLTemplate,
  page: PageOptions,
  begun: Begun,
): Awaitable<Page> {
  checkOptions(page, ["data", "status", "baseURL", "fragment", "outer", "stream"], "A page");
  const { status = begun.status, fragment, outer, stream = server.stream } = page;
  const { baseURL: output = forRequest(server.baseURL, request) } = page;
  checkStream(stream);
  if (!Number.isInteger(status) || status < 200 || status > 599)
    throw badArgument("A status is a whole number from 200 to 599.");

  const chosen = fragment === undefined ? whole : whole.fragment(fragment, { outer });
  // A promise may fail while a hook is awaited.
  if (stream && (server.beforeSend || server.data)) watcherFor(internalsOf(whole)).watch([page.data, begun.data]);
  return whenReady(server.beforeSend?.(chosen, request, page), (replacement) => {
    const template = checkTemplate(replacement ?? chosen);
    return whenReady(server.data?.(request), (shared) => {
      const sources = [page.data ?? [], shared ?? [], begun.data ?? []].flat();
      const content = { template, whole, sources, output, context: { request } };
      const type = (): unknown => typeFor(template, begun.type?.());
      if (!stream) {
        const finished = whenReady(wholeBody(content), (body) => afterRendering(server, request, body));
        return whenReady(finished, (body) => pageOf(body, status, type()));
      }
      const wantsBody = begun.method !== "HEAD" && !WITHOUT_BODY.includes(status);
      const flowing = startFlow(content, { wantsBody, whenGone: begun.whenGone, onError: reporterOf(server, request) });
      return flowing.then((flow) => streamedPage(flow, status, type()));
    });
  });
}

function afterRendering<Request>(
  server: ServerOptions<Request>,
  request: Request,
  body: Uint8Array<ArrayBuffer>,
): Awaitable<Uint8Array<ArrayBuffer>> {
  if (server.afterRender === undefined) return body;
  const rendered = new TextDecoder("utf-8", { ignoreBOM: true }).decode(body);
  return whenReady(server.afterRender(rendered, request), (html) => {
    if (typeof html === "string") return new TextEncoder().encode(html);
    throw badArgument(`afterRender must return the HTML to send, but returned ${describeType(html)}.`);
  });
}

function streamedPage(flow: Flow | null, status: number, type: unknown): Page {
  if (flow === null) return { status: CLIENT_LEFT, headers: {}, body: null };
  if (WITHOUT_BODY.includes(status)) return { status, headers: {}, body: null };
  return { status, headers: { "content-type": contentTypeOf(type) }, body: null, flow };
}

// Nobody is left to catch what the option itself throws.
function reporterOf<Request>({ onError }: ServerOptions<Request>, request: Request): Flow["onError"] {
  return onError && ((error) => void (async () => onError(error, request))().catch(console.error));
}

function checkStream(stream: unknown): void {
  if (stream !== undefined && typeof stream !== "boolean")
    throw badArgument(`The option stream is true or false, not ${describeType(stream)}.`);
}

// A template that is no HTML page has its own type, unless the handler has set one.
function typeFor(template: HTMLTemplate, given: unknown): unknown {
  const { mediaType } = internalsOf(template).unit.origin.format;
  return given || mediaType === "text/html" ? given : `${mediaType}; charset=utf-8`;
}

// The handler's type stands, but the bytes are always UTF-8, which a browser does not assume of HTML.
function contentTypeOf(type: unknown): string {
  if (typeof type !== "string" || /^(?:text\/html)?$/i.test(type.trim())) return "text/html; charset=utf-8";
  return type.replace(/(;\s*charset=)(?!"?utf-8)[^;]*/i, "$1utf-8");
}

function forRequest<Request, Value>(option: Value | ((request: Request) => Value), request: Request): Value {
  return typeof option === "function" ? (option as (request: Request) => Value)(request) : option;
}

/** The loader of a request. */
export function loaderOf<Request>({ builder }: ServerOptions<Request>, request: Request): Loader {
  if (builder === undefined)
    throw badArgument(
      "A template was sent by name, but the adapter has no builder. Give it the option builder, or send a loaded template.",
    );
  return forRequest(builder, request);
}

/** A template, checked. */
export function checkTemplate(template: unknown): HTMLTemplate {
  if (template instanceof HTMLTemplate) return template;
  throw badArgument(
    `A page is an HTMLTemplate or the name of one, not ${describeType(template)}.${template instanceof Promise ? " Await it first." : ""}`,
  );
}
