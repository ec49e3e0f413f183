// The bytes of a page: whole, or as a stream that has begun.

import type { Source } from "../runtime/data/sources.js";
import type { Output } from "../runtime/links/linker.js";
import { Open } from "../runtime/model/special.js";
import { joined } from "../runtime/output/byte-sink.js";
import type { ByteStream } from "../runtime/template/dom-types.js";
import type { PageWalk } from "../runtime/template/page-walk.js";
import { streamOf } from "../runtime/template/stream.js";
import { type HTMLTemplate, internalsOf, walkOf } from "../runtime/template/template.js";
import type { Awaitable } from "./awaitable.js";

/** What a page is made from. */
interface Content {
  readonly template: HTMLTemplate;
  /** What the handler gave, before a fragment or a hook took its place. */
  readonly whole: HTMLTemplate;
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
export function wholeBody({ template, whole, sources, output, context }: Content): Awaitable<Uint8Array<ArrayBuffer>> {
  // No snippet starts for a page that lacks a mandatory name, and the caller may reuse the data while they run.
  const isFilledFirst = (internalsOf(template).open & Open.Snippets) !== 0;
  const page = isFilledFirst ? template.sub(sources) : template;
  const walk = walkOf(page, isFilledFirst ? [] : sources, output, context, false);
  if (whole !== template) walk.whole = internalsOf(whole);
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

/** Who a stream is for. */
interface Client {
  /** If not, as for HEAD, the stream is empty and reads no data. */
  readonly wantsBody: boolean;
  /** Calls back once the client has left. */
  readonly whenGone: ((listener: () => void) => void) | undefined;
  readonly onError: Flow["onError"];
}

/** Starts a stream. A fault before its first byte rejects; if the client leaves before that, it gives `null`. */
export async function startFlow(content: Content, { wantsBody, whenGone, onError }: Client): Promise<Flow | null> {
  const { template, whole, sources, output, context } = content;
  const walk = walkOf(template, sources, output, context, true);
  if (whole !== template) walk.whole = internalsOf(whole);
  const reader = streamOf(walk).getReader();
  const cancel = (): void => void reader.cancel().catch(() => {});
  const next = async (): Promise<Uint8Array<ArrayBuffer> | null> => (await reader.read()).value ?? null;
  let state = "starting" as "starting" | "begun" | "left";
  if (!wantsBody) cancel();
  whenGone?.(() => {
    // Later, a cancel from here would look like the end of the page to whoever reads it.
    if (state === "begun") return;
    state = "left";
    cancel();
  });
  let first = await next();
  if (state === "left") return null;
  state = "begun";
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
