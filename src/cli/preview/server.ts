import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { messageOf } from "../../runtime/errors/errors.js";
import { type Command, UsageError } from "../command.js";
import { loadConfig } from "../config.js";
import { folderOf } from "../files.js";
import { Pages } from "./pages.js";
import { answer } from "./routes.js";

/** `html-splicer preview`. It gives its status once it listens, and the server keeps the process alive. */
export const preview: Command = async (call) => {
  const { port = "4000" } = call.options;
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65535) throw new UsageError("--port takes a number from 0 to 65535.");
  const folder = folderOf(call.path);
  const pages = new Pages(folder, await loadConfig(call));
  const server = createServer((request, response) => answer(pages, request, response).catch(() => response.destroy()));
  try {
    await once(server.listen(Number(port), "127.0.0.1"), "listening");
  } catch (cause) {
    throw new Error(`Cannot listen on port ${port}. Pick another with --port. (${messageOf(cause)})`, { cause });
  }
  process.stdout.write(`Previewing ${call.path} at http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
  return 0;
};
