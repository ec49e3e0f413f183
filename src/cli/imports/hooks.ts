// Node's module hooks, which tell a process what files it imports. They run on a thread of their own.
import type { InitializeHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";

let listener: MessagePort;

/** Takes the port to report to. */
export const initialize: InitializeHook<MessagePort> = (port) => {
  listener = port;
};

/** Reports each file that is imported. A relative one is reported first, since it may be missing until it is written. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  if (specifier.startsWith(".")) report(new URL(specifier, context.parentURL).href);
  const resolved = await next(specifier, context);
  report(resolved.url);
  return resolved;
};

function report(url: string): void {
  if (url.startsWith("file:")) listener.postMessage(fileURLToPath(url));
}
