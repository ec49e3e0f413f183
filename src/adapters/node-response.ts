import { errorPageOf, PAGE_HEADERS } from "./error-page.js";
import type { Page } from "./page.js";

/** What is used of a `node:http` response, so that other platforms need none of Node's types. */
export interface NodeResponse {
  statusCode: number;
  readonly headersSent: boolean;
  readonly req?: { readonly method?: string | undefined };
  getHeader?(name: string): unknown;
  setHeader(name: string, value: string): unknown;
  removeHeader?(name: string): unknown;
  end(): unknown;
  end(body: Uint8Array): unknown;
  destroy(error?: Error): unknown;
}

/** Sends a page. For a HEAD request Node leaves the body out itself, unless told to reject it. */
export function writePage(response: NodeResponse, { status, headers, body }: Page, method?: string): void {
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  if (body === null || method === "HEAD") response.end();
  else response.end(body);
}

/** Sends a page about an error, in place of whatever the response was going to be. */
export function writeErrorPage(response: NodeResponse, error: unknown, development: boolean): void {
  for (const name of PAGE_HEADERS) response.removeHeader?.(name);
  writePage(response, errorPageOf(error, development), response.req?.method);
}
