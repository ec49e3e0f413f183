import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream/promises";
import { messageOf } from "../../runtime/errors/errors.js";
import { type Command, UsageError } from "../command.js";
import { folderOf } from "../files.js";
import { HURRY_HEADER, RELOAD_SCRIPT, SCRIPT_PATH, VERSION_PATH } from "./changes.js";
import { faultPage } from "./notes.js";
import type { Answer } from "./renderer/messages.js";
import { Renderer } from "./renderer/renderer.js";

// Another site can point its own name at this machine, but cannot make the browser send one of these.
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;

/** `html-splicer preview`. It gives its status once it listens, and the server keeps the process alive. */
export const preview: Command = async (call) => {
  const { port = "4000" } = call.options;
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65535) throw new UsageError("--port takes a number from 0 to 65535.");
  const renderer = new Renderer(call, folderOf(call.path));
  const server = createServer((request, response) =>
    serve(renderer, request, response).catch(() => response.destroy()),
  );
  try {
    await renderer.ready;
    await once(server.listen(Number(port), "127.0.0.1"), "listening").catch((cause: unknown) => {
      throw new Error(`Cannot listen on port ${port}. Pick another with --port. (${messageOf(cause)})`, { cause });
    });
  } catch (error) {
    renderer.stop();
    throw error;
  }
  // A renderer that is stuck, as in an endless loop, would not notice that the server has gone.
  process.once("SIGTERM", () => {
    renderer.stop();
    process.kill(process.pid, "SIGTERM");
  });
  process.stdout.write(`Previewing ${call.path} at http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
  return 0;
};

async function serve(renderer: Renderer, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { url = "/", method, headers } = request;
  const send = (status: number, type: string, body: string): void => {
    response.writeHead(status, { "content-type": `${type}; charset=utf-8` }).end(body);
  };
  response.setHeader("cache-control", "no-store");
  if (!LOOPBACK_HOST.test(headers.host ?? ""))
    return send(403, "text/plain", "The preview answers only on 127.0.0.1 and localhost.");
  // No handler is there to take a form. With "No Content", a browser and htmx both leave the page as it is.
  if (method !== "GET" && method !== "HEAD") return send(204, "text/plain", "");
  const [path] = url.split("?");
  if (path === SCRIPT_PATH) return send(200, "text/javascript", RELOAD_SCRIPT);

  const before = renderer.version;
  // A look at the files takes a while, and a page may have many images. Its own request has had that look.
  if (!/^(?:image|style|script|font)$/.test(String(headers["sec-fetch-dest"]))) renderer.followSaves();
  // The version is taken first, so that a save during rendering is not missed.
  const { version } = renderer;
  if (path === VERSION_PATH) {
    // A tab is open. Straight after a save, though, its page comes first.
    if (version === before) renderer.prepareForSave();
    return send(200, "text/plain", version);
  }

  const answer: Answer = await renderer
    .ask({ url, isHurried: HURRY_HEADER in headers })
    .catch((error: unknown) => faultPage("The config cannot be used", error));
  if ("file" in answer) return pipeline(createReadStream(answer.file), response.setHeader("content-type", answer.type));
  // A browser shows this type, and would download that of a feed. No script can follow the root.
  if (answer.isXML) return send(answer.status, "application/xml", answer.html);
  const script = `<script src="http://${headers.host}${SCRIPT_PATH}?${version}"></script>`;
  return send(answer.status, "text/html", answer.reloadsItself ? answer.html + script : answer.html);
}
