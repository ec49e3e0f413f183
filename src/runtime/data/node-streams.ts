// An `error` event that has no listener ends a Node process.
import { hasMethod } from "./kinds.js";

/** What is used of a Node stream, so that the runtime needs no `node:` module. */
interface NodeStream {
  on(event: "error", listener: (cause: unknown) => void): unknown;
}

const failures = new WeakMap<object, { readonly cause: unknown } | undefined>();

/** Whether an object is a stream of Node's, or of a package that copies them. */
export function isNodeStream(value: object): value is NodeStream {
  return hasMethod(value, "pipe") && hasMethod(value, "on");
}

/** Listens for a stream's errors from now on, without reading it. */
export function watchNodeStream(stream: NodeStream): void {
  if (failures.has(stream)) return;
  failures.set(stream, undefined);
  stream.on("error", (cause) => failures.set(stream, failures.get(stream) ?? { cause }));
}

/** The error that a watched stream has emitted. Knex emits one without ending its stream, so a reader would wait forever. */
export function earlyFailureOf(list: object): { readonly cause: unknown } | undefined {
  return failures.get(list);
}
