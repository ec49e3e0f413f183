// What a framework would do: sessions and form bodies.
import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import type { TemplateBuilder } from "html-splicer";
import { builders, type Language } from "./builders.js";
import { Cart } from "./cart.js";
import type { Order } from "./orders.js";
import type { Product } from "./stock.js";

interface Session {
  language: Language;
  cart: Cart;
  /** A tea that could not be added, until the cart has said so. */
  refused?: Product;
  /** A checkout form that has not become an order yet. */
  draft?: URLSearchParams;
  order?: Order;
}

/** All that a handler needs to know about a request. */
export interface Visit {
  readonly method: string | undefined;
  /** Where the shop is served, for links that are read elsewhere. */
  readonly origin: string;
  readonly query: URLSearchParams;
  readonly form: URLSearchParams;
  readonly referrer: URL | null;
  readonly isFromHtmx: boolean;
  readonly session: Session;
  readonly builder: TemplateBuilder;
}

const MOST_SESSIONS = 10_000;
const LARGEST_FORM = 64 * 1024;
const COOKIE_OPTIONS = "Path=/; HttpOnly; SameSite=Lax";
const sessions = new Map<string, Session>();

function sessionOf(request: IncomingMessage, response: ServerResponse): Session {
  const known = sessions.get(/(?:^|; )session=([\w-]+)/.exec(request.headers.cookie ?? "")?.[1] ?? "");
  if (known !== undefined) return known;

  const [oldest = ""] = sessions.keys();
  if (sessions.size >= MOST_SESSIONS) sessions.delete(oldest);
  const id = randomUUID();
  const session: Session = { language: "en", cart: new Cart() };
  sessions.set(id, session);
  response.setHeader("set-cookie", `session=${id}; ${COOKIE_OPTIONS}`);
  return session;
}

/** Reads a request, and starts its session if it has none. */
export async function visitOf(request: IncomingMessage, response: ServerResponse, url: URL): Promise<Visit> {
  const session = sessionOf(request, response);
  // Every page shows the session's cart, so no cache may keep one.
  response.setHeader("cache-control", "no-store");
  // Chromium keeps even such a page for Back, until a cookie changes.
  if (request.method === "POST") response.appendHeader("set-cookie", `changed=${randomUUID()}; ${COOKIE_OPTIONS}`);
  const hasForm = request.method === "POST" && Number(request.headers["content-length"]) <= LARGEST_FORM;
  return {
    method: request.method,
    // A real shop has its domain in its settings. The Host header is whatever the client says.
    origin: `http://127.0.0.1:${request.socket.localPort}`,
    query: url.searchParams,
    form: new URLSearchParams(hasForm ? await text(request) : ""),
    referrer: URL.parse(request.headers.referer ?? ""),
    isFromHtmx: request.headers["hx-request"] === "true",
    session,
    builder: builders[session.language],
  };
}
