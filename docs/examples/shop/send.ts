import type { ServerResponse } from "node:http";
import type { OutputOptions } from "html-splicer";
import { createSender } from "html-splicer/http";
import type { Visit } from "./visit.js";

/** Templates link to each other as files, so that they can be browsed from disk. Served, cart.html is /cart. */
export function linksFrom(origin: string): OutputOptions {
  return { baseURL: `${origin}/static`, rewriteURL: (url) => url.replace(/\/static(\/.+)\.html$/, "$1") };
}

/** Sends a page in the visitor's language. Every page gets the cart, for the layout's counter. */
export const send = createSender<Visit>({
  builder: (visit) => visit.builder,
  data: ({ session }) => ({ cart: session.cart }),
  baseURL: linksFrom(""),
  // Once a streamed page has begun, no error page can take its place. The connection is broken off.
  onError: (error) => console.error("A page failed after its first byte.", error),
});

/** Sends the visitor elsewhere. After an ordinary redirect, htmx would swap the whole page into its target. */
export function redirect(visit: Visit, response: ServerResponse, location: string): void {
  if (visit.isFromHtmx) response.writeHead(200, { "hx-redirect": location }).end();
  else response.writeHead(303, { location }).end();
}
