// What the preview answers at each path.
import { createReadStream } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import mime from "mime";
import { errorHTML } from "../../adapters/error-page.js";
import { nameOfPath } from "../../builder/roots.js";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { PAGE_EXTENSION } from "../files.js";
import { MODULE_EXTENSION } from "../states/files.js";
import { versionOf } from "../watch.js";
import { RELOAD_SCRIPT, SCRIPT_PATH, VERSION_PATH } from "./changes.js";
import type { Pages } from "./pages.js";
import { viewOf } from "./view.js";
import { WORKBENCH_ASSETS, workbenchPage } from "./workbench/page.js";

// Another site can point its own name at this machine, but cannot make the browser send one of these.
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;

/** Answers one request. */
export async function answer(pages: Pages, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const send = (status: number, type: string, body: string): void => {
    response.writeHead(status, { "content-type": `${type}; charset=utf-8` }).end(body);
  };
  response.setHeader("cache-control", "no-store");
  const [path = "/", search] = (request.url ?? "/").split(/\?(.*)/s);
  const query = new URLSearchParams(search);
  if (!LOOPBACK_HOST.test(request.headers.host ?? ""))
    return send(403, "text/plain", "The preview answers only on 127.0.0.1 and localhost.");
  if (path === SCRIPT_PATH) return send(200, "text/javascript", RELOAD_SCRIPT);
  if (path === VERSION_PATH) return send(200, "text/plain", versionOf(pages.watched));

  const found = find(pages, path);
  const asset = found === null || PAGE_EXTENSION.test(found.name) ? WORKBENCH_ASSETS.get(path) : found;
  if (asset !== undefined) {
    response.setHeader("content-type", mime.getType(asset.name) ?? "application/octet-stream");
    return pipeline(createReadStream(asset.file), response);
  }

  // The version is taken first, so that a save during rendering is not missed.
  const version = versionOf(pages.watched);
  const script = `<script src="http://${request.headers.host}${SCRIPT_PATH}?${version}"></script>`;
  try {
    if (isTop(path)) return send(200, "text/html", await workbenchPage(pages, query, version));
    if (found === null) throw new HTMLSplicerError("not-found", `There is no file ${nameOfPath(path)}.`);
    return send(200, "text/html", (await pages.render(viewOf(found.name, query))) + script);
  } catch (error) {
    return send(isAboutAddress(error) ? 404 : 500, "text/html", errorHTML(error, true) + script);
  }
}

function isTop(path: string): boolean {
  return /^\/*$/.test(path);
}

// As on a web server, a folder stands for its index page, and ".html" may be left out.
function find(pages: Pages, path: string): { name: string; file: string } | null {
  if (isTop(path)) return null;
  for (const candidate of [path, `${path.replace(/\/$/, "")}/index.html`, `${path}.html`]) {
    const [name, file] = [nameOfPath(candidate), pages.fileAt(candidate)];
    if (file !== null && !MODULE_EXTENSION.test(name)) return { name, file };
  }
  return null;
}

// When a file asks for another that is not there, the error names the file that asks.
function isAboutAddress(error: unknown): boolean {
  return error instanceof HTMLSplicerError && error.code === "not-found" && error.template === undefined;
}
