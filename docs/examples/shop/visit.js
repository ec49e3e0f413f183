// What a framework would do: sessions and form bodies.
import { randomUUID } from "node:crypto";
import { text } from "node:stream/consumers";
import { builders } from "./builders.js";

const MOST_SESSIONS = 10_000;
const LARGEST_FORM = 64 * 1024;
const sessions = new Map();

function sessionOf(request, response) {
  let id = /(?:^|; )session=([\w-]+)/.exec(request.headers.cookie ?? "")?.[1];
  if (!sessions.has(id)) {
    if (sessions.size >= MOST_SESSIONS) sessions.delete(sessions.keys().next().value);
    id = randomUUID();
    sessions.set(id, { language: "en", cart: new Map() });
    response.setHeader("set-cookie", `session=${id}; Path=/; HttpOnly; SameSite=Lax`);
  }
  return sessions.get(id);
}

/** All that a handler needs to know about a request. */
export async function visitOf(request, response, query) {
  const session = sessionOf(request, response);
  const hasForm = request.method === "POST" && Number(request.headers["content-length"]) <= LARGEST_FORM;
  return {
    query,
    session,
    builder: builders[session.language],
    form: new URLSearchParams(hasForm ? await text(request) : ""),
    referrer: URL.parse(request.headers.referer ?? ""),
    wantsFragment: request.headers["x-fragment"] !== undefined,
  };
}
