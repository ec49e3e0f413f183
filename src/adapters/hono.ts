// Hono keeps the status, headers and cookies of a response on its context, and refuses a request by throwing.
import type { NodeResponse } from "./node-response.js";

/** What is used of Hono's `Context`. */
export interface HonoContext {
  readonly req: { readonly method: string; readonly raw?: unknown };
  readonly env?: unknown;
  newResponse(body: null): Response;
  header(name: string, value: undefined): void;
}

/** Whether a handler has passed its context for the request. */
export function isHonoContext(request: unknown): request is HonoContext {
  return typeof (request as Partial<HonoContext> | null)?.newResponse === "function";
}

/** The response of node:http that a context stands for, under Hono's server for Node. */
export function nodeResponseOf({ env }: HonoContext): NodeResponse | undefined {
  const outgoing = (env as { outgoing?: Partial<NodeResponse> } | null | undefined)?.outgoing;
  return typeof outgoing?.setHeader === "function" ? (outgoing as NodeResponse) : undefined;
}

/** The headers of a response, on top of those of the context. */
export function headersOnContext(context: HonoContext, own: Iterable<[string, string]>): Headers {
  const headers = new Headers(context.newResponse(null).headers);
  for (const [name, value] of own) {
    if (name === "set-cookie") headers.append(name, value);
    else headers.set(name, value);
  }
  // Hono copies headers onto any response that replaces this one, so the length is left to the server.
  if (context.req.method !== "HEAD") headers.delete("content-length");
  return headers;
}

/** The response that an `HTTPException` stands for, such as the 401 of an authentication middleware. */
export function responseOfException(error: unknown): Response | undefined {
  const exception = error as { getResponse?(): Response } | null | undefined;
  return typeof exception?.getResponse === "function" ? exception.getResponse() : undefined;
}
