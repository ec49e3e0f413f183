// A hook for Node's module loader, which tells of each file that is imported.
import type { ResolveHook } from "node:module";
import { BroadcastChannel } from "node:worker_threads";
import { IMPORTS_CHANNEL } from "./messages.js";

const channel = new BroadcastChannel(IMPORTS_CHANNEL);

/** Resolves as usual. A file that is missing counts too, since the save that makes it mends the import. */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  if (specifier.startsWith(".")) channel.postMessage(new URL(specifier, context.parentURL).href);
  const resolved = await nextResolve(specifier, context);
  channel.postMessage(resolved.url);
  return resolved;
};
