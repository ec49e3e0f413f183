// A streamed page on a response of node:http, or of node:http2's compatibility API.
import type { Flow } from "./body.js";
import { isGone, whenClosed } from "./node-connection.js";
import type { NodeResponse } from "./node-response.js";
import type { Page } from "./page.js";

/** What a stream uses of a response besides. */
interface LiveResponse extends NodeResponse {
  readonly chunkedEncoding?: boolean;
  readonly socket?: { resetAndDestroy?(): unknown } | null;
  /** Only HTTP/2 has it. */
  readonly stream?: object;
  write(chunk: Uint8Array): boolean;
  on(event: "drain", listener: () => void): unknown;
  /** Express's `compression` holds bytes back until this is called. */
  flush?(): void;
}

/** Sends a page as fast as the client takes it. If it fails, `log` is told unless there is an `onError`. */
export async function writeFlow(
  given: NodeResponse,
  { status, headers }: Page,
  flow: Flow,
  log: (error: unknown) => void,
): Promise<void> {
  const response = given as LiveResponse;
  let wake = (): void => {};
  try {
    response.statusCode = status;
    response.removeHeader?.("content-length");
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  } catch (error) {
    flow.cancel();
    throw error;
  }
  // One listener for all the waits, since none can be removed behind `compression`.
  response.on("drain", () => wake());
  whenClosed(response, () => {
    flow.cancel();
    wake();
  });
  try {
    while (!isGone(response)) {
      const chunk = await flow.read();
      if (isGone(response)) break;
      if (chunk === null) return void response.end();
      const hasRoom = response.write(chunk);
      response.flush?.();
      if (hasRoom) continue;
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  } catch (error) {
    breakOff(response);
    (flow.onError ?? log)(error);
  } finally {
    flow.cancel();
  }
}

/** Ends a response so that nobody can take it for complete. */
export function breakOff(given: NodeResponse): void {
  const response = given as LiveResponse;
  // Without an error, an HTTP/2 stream is reset with the code for success.
  if (response.stream !== undefined) {
    response.destroy(new Error("The page was broken off."));
    return;
  }
  try {
    // HTTP/1.0 has no chunks, so there an orderly close is the end of a page.
    if (response.chunkedEncoding === false) response.socket?.resetAndDestroy?.();
  } catch {
    // Only plain TCP can be reset.
  }
  response.destroy();
}
