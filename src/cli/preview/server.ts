import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { errorHTML } from "../../adapters/error-page.js";
import { ASSET_TYPES } from "../../adapters/media-types.js";
import type { Library } from "../../builder/library.js";
import { nameOfPath, Roots } from "../../builder/roots.js";
import { HTMLSplicerError, messageOf } from "../../runtime/errors/errors.js";
import { type Command, UsageError } from "../command.js";
import { libraryFor, loadConfig } from "../config.js";
import { folderOf, PAGE_EXTENSION } from "../files.js";
import { versionOf } from "../watch.js";
import { RELOAD_SCRIPT, SCRIPT_PATH, VERSION_PATH } from "./changes.js";
import { indexPage, templatePage } from "./pages.js";

// Another site can point its own name at this machine, but cannot make the browser send one of these.
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;

/** `html-splicer preview`. It gives its status once it listens, and the server keeps the process alive. */
export const preview: Command = async (call) => {
  const { port = "4000" } = call.options;
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65535) throw new UsageError("--port takes a number from 0 to 65535.");
  const folder = folderOf(call.path);
  const site = new Site(folder, libraryFor(folder, await loadConfig(call)));
  const server = createServer((request, response) => site.answer(request, response).catch(() => response.destroy()));
  try {
    await once(server.listen(Number(port), "127.0.0.1"), "listening");
  } catch (cause) {
    throw new Error(`Cannot listen on port ${port}. Pick another with --port. (${messageOf(cause)})`, { cause });
  }
  process.stdout.write(`Previewing ${call.path} at http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
  return 0;
};

class Site {
  readonly #folder: string;
  readonly #library: Library;
  /** The folder alone, whatever other roots the config has. */
  readonly #served: Roots;

  constructor(folder: string, library: Library) {
    this.#folder = folder;
    this.#library = library;
    this.#served = new Roots([folder], library.settings.limits);
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const send = (status: number, type: string, body: string): void => {
      response.writeHead(status, { "content-type": `${type}; charset=utf-8` }).end(body);
    };
    response.setHeader("cache-control", "no-store");
    const path = (request.url ?? "/").replace(/\?.*/s, "");
    if (!LOOPBACK_HOST.test(request.headers.host ?? ""))
      return send(403, "text/plain", "The preview answers only on 127.0.0.1 and localhost.");
    if (path === SCRIPT_PATH) return send(200, "text/javascript", RELOAD_SCRIPT);
    if (path === VERSION_PATH) return send(200, "text/plain", versionOf(this.#library.roots.folders));

    const { name, file } = this.#find(path);
    if (file !== null && !PAGE_EXTENSION.test(name)) {
      response.setHeader("content-type", ASSET_TYPES.get(extname(name).toLowerCase()) ?? "application/octet-stream");
      return pipeline(createReadStream(file), response);
    }
    // The version is taken first, so that a save during rendering is not missed.
    const script = `<script src="http://${request.headers.host}${SCRIPT_PATH}?${versionOf(this.#library.roots.folders)}"></script>`;
    const [status, html] = this.#page(name, file !== null);
    return send(status, "text/html", html + script);
  }

  // A folder stands for its index page, as on a web server. The top one is the list of templates.
  #find(path: string): { name: string; file: string | null } {
    const candidates = /^\/*$/.test(path) ? [] : [path, `${path.replace(/\/$/, "")}/index.html`];
    for (const candidate of candidates) {
      const file = this.#served.asset(candidate)?.path;
      if (file !== undefined) return { name: nameOfPath(candidate), file };
    }
    return { name: nameOfPath(path), file: null };
  }

  #page(name: string, exists: boolean): [status: number, html: string] {
    if (name !== "" && !exists)
      return [404, errorHTML(new HTMLSplicerError("not-found", `There is no file ${name}.`), true)];
    try {
      return [
        200,
        name === "" ? indexPage(this.#folder) : templatePage(this.#folder, name, this.#library, this.#served),
      ];
    } catch (error) {
      return [500, errorHTML(error, true)];
    }
  }
}
