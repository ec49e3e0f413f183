import { register } from "node:module";
import { MessageChannel } from "node:worker_threads";

/** From now on, calls `note` with the path of each file that this process imports. It does not see `require()`. */
export function followImports(note: (path: string) => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.on("message", note);
  // The build puts this module in dist/chunks.
  register("../cli/imports/hooks.js", import.meta.url, { data: port2, transferList: [port2] });
}
