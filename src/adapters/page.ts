// What every server adapter does: from a template and a request to the bytes and headers of a response.

import { checkSources, type Source } from "../runtime/data/sources.js";
import { badArgument, describeType } from "../runtime/errors/errors.js";
import { checkOptions } from "../runtime/errors/suggest.js";
import type { Output } from "../runtime/links/linker.js";
import { Has } from "../runtime/model/parts.js";
import { HTMLTemplate, internalsOf } from "../runtime/template/template.js";

type Awaitable<Value> = Value | Promise<Value>;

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

const WITHOUT_BODY: readonly number[] = [204, 205, 304];

/** Refuses an unknown option when the server starts, not at its first request. */
export function checkServerOptions(options: unknown, owner: string, more: readonly string[] = []): void {
  checkOptions(options, ["builder", "baseURL", "data", "beforeSend", ...more], owner);
}

/** The page for some bytes. */
export function pageOf(body: Uint8Array<ArrayBuffer>, status: number): Page {
  if (WITHOUT_BODY.includes(status)) return { status, headers: {}, body: null };
  return {
    status,
    headers: { "content-type": "text/html; charset=utf-8", "content-length": String(body.length) },
    body,
  };
}

/** Renders one page. `fallback` is what the framework has for it: a status, and data that goes last. */
export async function renderPage<Request>(
  server: ServerOptions<Request>,
  request: Request,
  given: string | HTMLTemplate,
  page: PageOptions,
  fallback: { readonly status: number; readonly data?: readonly Source[] },
): Promise<Page> {
  checkOptions(page, ["data", "status", "baseURL", "fragment"], "A page");
  const { status = fallback.status, fragment, baseURL = forRequest(server.baseURL, request) } = page;
  if (!Number.isInteger(status) || status < 200 || status > 599)
    throw badArgument("A status is a whole number from 200 to 599.");

  const whole = checkTemplate(typeof given === "string" ? loaderOf(server, request).load(given) : given);
  const chosen = fragment === undefined ? whole : whole.fragment(fragment);
  const template = checkTemplate((await server.beforeSend?.(chosen, request, page)) ?? chosen);
  const sources = checkSources([page.data ?? [], (await server.data?.(request)) ?? [], fallback.data ?? []]);

  // Data may bring templates, whose snippets show only once they are spliced in.
  if (!hasSnippets(template)) {
    try {
      return pageOf(template.renderBytes(sources, baseURL), status);
    } catch (error) {
      if ((error as { code?: unknown } | null)?.code !== "snippet-not-run") throw error;
    }
  }
  const finished = await template.sub(sources).runSnippets({ request });
  return pageOf(finished.getBytes(baseURL), status);
}

function hasSnippets(template: HTMLTemplate): boolean {
  return (internalsOf(template).root.block.has & Has.Snippet) !== 0;
}

function forRequest<Request, Value>(option: Value | ((request: Request) => Value), request: Request): Value {
  return typeof option === "function" ? (option as (request: Request) => Value)(request) : option;
}

function loaderOf<Request>({ builder }: ServerOptions<Request>, request: Request): Loader {
  if (builder === undefined) throw badArgument("A template can be sent by name only with the builder option.");
  return forRequest(builder, request);
}

function checkTemplate(template: unknown): HTMLTemplate {
  if (template instanceof HTMLTemplate) return template;
  throw badArgument(`Expected an HTMLTemplate or the name of one, but got ${describeType(template)}.`);
}
