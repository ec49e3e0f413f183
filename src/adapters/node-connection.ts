// When the client of a node:http or node:http2 response has left.
import type { NodeResponse } from "./node-response.js";

interface Closable {
  readonly destroyed?: boolean;
  on(event: "close", listener: () => void): unknown;
}

/** What tells of a response's end. */
interface ConnectedResponse extends Closable {
  readonly req?: { readonly socket?: Closable | null };
  /** Only HTTP/2 has it. */
  readonly stream?: Closable;
}

// A connection may have any number of pipelined requests, so they share one listener.
const listenersByConnection = new WeakMap<Closable, Set<() => void>>();

/** Whether a response can no longer reach its client. */
export function isGone(given: NodeResponse): boolean {
  const response = given as unknown as ConnectedResponse;
  return response.destroyed === true || connectionOf(response)?.destroyed === true;
}

/** Calls back once a response or its connection is closed. */
export function whenClosed(given: NodeResponse, listener: () => void): void {
  if (isGone(given)) {
    listener();
    return;
  }
  const response = given as unknown as ConnectedResponse;
  // Node does not close a response that still waits behind another on its connection.
  const connection = connectionOf(response);
  const waiting = connection ? listenersOf(connection) : new Set();
  const close = (): void => {
    if (waiting.delete(close)) listener();
  };
  waiting.add(close);
  response.on("close", close);
}

function connectionOf({ stream, req }: ConnectedResponse): Closable | null | undefined {
  return stream ?? req?.socket;
}

function listenersOf(connection: Closable): Set<() => void> {
  const known = listenersByConnection.get(connection);
  if (known !== undefined) return known;
  const listeners = new Set<() => void>();
  listenersByConnection.set(connection, listeners);
  connection.on("close", () => {
    for (const listener of listeners) listener();
  });
  return listeners;
}
