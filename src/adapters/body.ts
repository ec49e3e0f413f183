// The bytes of a page: whole, or as a stream that has begun.
import type { Source } from "../runtime/data/sources.js";
import type { Output } from "../runtime/links/linker.js";
import { Has } from "../runtime/model/parts.js";
import { joined } from "../runtime/sinks/byte-sink.js";
import type { ByteStream } from "../runtime/template/dom-types.js";
import type { PageWalk } from "../runtime/template/page-walk.js";
import { streamOf } from "../runtime/template/stream.js";
import { type HTMLTemplate, internalsOf, walkOf } from "../runtime/template/template.js";
import type { Awaitable } from "./awaitable.js";

/** What a page is made from. */
export interface Content {
  readonly template: HTMLTemplate;
  readonly sources: readonly Source[];
  readonly output: Output | undefined;
  /** For the snippets. */
  readonly context: unknown;
}

/** A page whose first bytes are there, so that its status is settled. */
export interface Flow {
  /** The next bytes, or `null` after the last. It rejects if the page fails. */
  read(): Promise<Uint8Array<ArrayBuffer> | null>;
  /** Stops the page, and closes its cursors. */
  cancel(): void;
  /** Passes a failure to the `onError` option, if there is one. */
  readonly onError: ((error: unknown) => void) | undefined;
}

/** All the bytes, during the call unless there is a snippet to wait for. */
export function wholeBody({ template, sources, output, context }: Content): Awaitable<Uint8Array<ArrayBuffer>> {
  // No snippet starts for a page whose data is at fault, and the caller may reuse that data while they run.
  const isFilledFirst = (internalsOf(template).root.block.has & Has.Snippet) !== 0;
  const page = isFilledFirst ? template.sub(sources) : template;
  const walk = walkOf(page, isFilledFirst ? [] : sources, output, context, false);
  const start = walk.advance();
  return walk.isDone ? start : finish(walk, start);
}

async function finish(walk: PageWalk, start: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  const stretches = [start];
  while (!walk.isDone) {
    await walk.until;
    stretches.push(walk.advance());
  }
  return joined(stretches);
}

/** Starts a stream; a fault before its first byte rejects. One that is not wanted is empty, and reads no data. */
export async function startFlow(content: Content, isWanted: boolean, onError: Flow["onError"]): Promise<Flow> {
  const { template, sources, output, context } = content;
  const reader = streamOf(walkOf(template, sources, output, context, true)).getReader();
  const cancel = (): void => void reader.cancel().catch(() => {});
  const next = async (): Promise<Uint8Array<ArrayBuffer> | null> => (await reader.read()).value ?? null;
  if (!isWanted) cancel();
  let first = await next();
  const read = async (): Promise<Uint8Array<ArrayBuffer> | null> => {
    const chunk = first;
    first = null;
    return chunk ?? next();
  };
  return { read, cancel, onError };
}

/** A flow as a web stream. A failure goes to `fail`, which breaks the connection or throws to error the stream. */
export function toWebStream(flow: Flow, fail: (error: unknown) => void): ByteStream {
  let isCancelled = false;
  async function pull(controller: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>): Promise<void> {
    const chunk = await flow.read().catch(fail);
    if (isCancelled) return;
    if (chunk === null) controller.close();
    else if (chunk !== undefined) controller.enqueue(chunk);
  }
  function cancel(): void {
    isCancelled = true;
    flow.cancel();
  }
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}
