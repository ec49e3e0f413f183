// A page as a web stream.
import { joined } from "../sinks/byte-sink.js";
import { CHUNK_SIZE, type PageWalk } from "./page-walk.js";

/** A stream of a page's bytes, which are written only as they are read. */
export function streamOf(page: PageWalk): ReadableStream<Uint8Array<ArrayBuffer>> {
  let unsent: Uint8Array<ArrayBuffer>[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isCancelled = false;

  const stopTimer = (): void => {
    clearTimeout(timer);
    timer = undefined;
  };

  async function pull(controller: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>): Promise<void> {
    let hasSent = false;
    const send = (): void => {
      stopTimer();
      if (unsent.length > 0) for (const chunk of chunksOf(joined(unsent))) controller.enqueue(chunk);
      hasSent ||= unsent.length > 0;
      unsent = [];
      page.markSent();
    };
    try {
      while (!hasSent && !isCancelled) {
        const bytes = page.advance();
        if (bytes.length > 0) unsent.push(bytes);
        if (page.until === null || page.isFull()) send();
        if (page.isDone) {
          controller.close();
          return;
        }
        if (page.until === null) continue;
        // What is settled already, such as the next row of a batch, is no reason to send a small chunk.
        if (unsent.length > 0) timer ??= setTimeout(send, 0);
        await page.until;
      }
    } catch (error) {
      stopTimer();
      throw error;
    }
  }

  function cancel(): void {
    isCancelled = true;
    stopTimer();
    page.close();
  }

  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

function chunksOf(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer>[] {
  const count = Math.max(1, Math.round(bytes.length / CHUNK_SIZE));
  if (count === 1) return [bytes];
  const size = Math.ceil(bytes.length / count);
  return Array.from({ length: count }, (_, index) => bytes.slice(index * size, (index + 1) * size));
}
