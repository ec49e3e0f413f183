// What every server adapter does: from a template and a request to the bytes and headers of a response.

import { checkSources, type Source } from "../runtime/data/sources.js";
import { badArgument, describeType } from "../runtime/errors/errors.js";
import { checkOptions } from "../runtime/errors/suggest.js";
import type { Output } from "../runtime/links/linker.js";
import { Has } from "../runtime/model/parts.js";
import { HTMLTemplate, internalsOf } from "../runtime/template/template.js";
import { type Awaitable, whenReady } from "./awaitable.js";

/** How a server sends its pages. */
export interface ServerOptions<Request> {
  /** Loads the templates that are sent by name. A function can pick a builder for each request, such as by language. */
  readonly builder?: Loader | ((request: Request) => Loader) | undefined;
  /** A base URL or the full options for links, fixed or for each request. */
  readonly baseURL?: Output | ((request: Request) => Output | undefined) | undefined;
  /** Data that every page gets, after its own. */
  readonly data?: ((request: Request) => Awaitable<Source | undefined>) | undefined;
  /** Sees each template before its data is filled in, and may return another. */
  readonly beforeSend?:
    | ((template: HTMLTemplate, request: Request, page: PageOptions) => Awaitable<HTMLTemplate | undefined>)
    | undefined;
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
  /** Sends only this binding. */
  readonly fragment?: string | undefined;
}

/** A page that is ready to send. Nothing can fail after this. */
export interface Page {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  /** `null` for a status that has no body. */
  readonly body: Uint8Array<ArrayBuffer> | null;
}

/** What the framework has for a page already. */
export interface Begun {
  readonly status: number;
  /** The content type that the handler or a hook has set, if one has. */
  readonly type?: () => unknown;
  /** Data that goes last. */
  readonly data?: readonly Source[];
}

const WITHOUT_BODY: readonly number[] = [204, 205, 304];

/** Refuses an unknown option when the server starts, not at its first request. */
export function checkServerOptions(options: unknown, owner: string, more: readonly string[] = []): void {
  checkOptions(options, ["builder", "baseURL", "data", "beforeSend", ...more], owner);
}

/** The page for some bytes. */
export function pageOf(body: Uint8Array<ArrayBuffer>, status: number, type?: unknown): Page {
  if (WITHOUT_BODY.includes(status)) return { status, headers: {}, body: null };
  return { status, headers: { "content-type": contentTypeOf(type), "content-length": String(body.length) }, body };
}

/** Renders one page, during the call unless a hook or a snippet has to be awaited. So it may throw, or reject. */
export function renderPage<Request>(
  server: ServerOptions<Request>,
  request: Request,
  given: string | HTMLTemplate,
  page: PageOptions,
  begun: Begun,
): Awaitable<Page> {
  checkOptions(page, ["data", "status", "baseURL", "fragment"], "A page");
  const { status = begun.status, fragment, baseURL = forRequest(server.baseURL, request) } = page;
  if (!Number.isInteger(status) || status < 200 || status > 599)
    throw badArgument("A status is a whole number from 200 to 599.");

  const whole = checkTemplate(typeof given === "string" ? loaderOf(server, request).load(given) : given);
  const chosen = fragment === undefined ? whole : whole.fragment(fragment);
  return whenReady(server.beforeSend?.(chosen, request, page), (replacement) => {
    const template = checkTemplate(replacement ?? chosen);
    return whenReady(server.data?.(request), (shared) => {
      const sources = checkSources([page.data ?? [], shared ?? [], begun.data ?? []]);
      return whenReady(renderBody(template, sources, baseURL, request), (body) => pageOf(body, status, begun.type?.()));
    });
  });
}

function renderBody(
  template: HTMLTemplate,
  sources: readonly Source[],
  output: Output | undefined,
  request: unknown,
): Awaitable<Uint8Array<ArrayBuffer>> {
  // Data may bring templates, whose snippets show only once they are spliced in.
  if (!hasSnippets(template)) {
    try {
      return template.renderBytes(sources, output);
    } catch (error) {
      if ((error as { code?: unknown } | null)?.code !== "snippet-not-run") throw error;
    }
  }
  return template
    .sub(sources)
    .runSnippets({ request })
    .then((finished) => finished.getBytes(output));
}

// The handler's type stands, but the bytes are always UTF-8, which a browser does not assume of HTML.
function contentTypeOf(type: unknown): string {
  if (typeof type !== "string" || /^(?:text\/html)?$/i.test(type.trim())) return "text/html; charset=utf-8";
  return type.replace(/(;\s*charset=)(?!"?utf-8)[^;]*/i, "$1utf-8");
}

function hasSnippets(template: HTMLTemplate): boolean {
  return (internalsOf(template).root.block.has & Has.Snippet) !== 0;
}

function forRequest<Request, Value>(option: Value | ((request: Request) => Value), request: Request): Value {
  return typeof option === "function" ? (option as (request: Request) => Value)(request) : option;
}

/** The loader of a request. */
export function loaderOf<Request>({ builder }: ServerOptions<Request>, request: Request): Loader {
  if (builder === undefined) throw badArgument("A template can be sent by name only with the builder option.");
  return forRequest(builder, request);
}

/** A template, checked. */
export function checkTemplate(template: unknown): HTMLTemplate {
  if (template instanceof HTMLTemplate) return template;
  throw badArgument(`Expected an HTMLTemplate or the name of one, but got ${describeType(template)}.`);
}
