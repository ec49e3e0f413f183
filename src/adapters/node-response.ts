import type { Page } from "./page.js";

/** What is used of a `node:http` response, so that other platforms need none of Node's types. */
export interface NodeResponse {
  statusCode: number;
  readonly headersSent: boolean;
  setHeader(name: string, value: string): unknown;
  end(body?: Uint8Array): unknown;
  destroy(): unknown;
}

/** Sends a page. For a HEAD request Node leaves the body out itself, unless told to reject it. */
export function writePage(response: NodeResponse, { status, headers, body }: Page, method?: string): void {
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  if (body === null || method === "HEAD") response.end();
  else response.end(body);
}
