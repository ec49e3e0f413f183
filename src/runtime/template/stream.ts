// A page as a web stream.
import { Outbox } from "./outbox.js";
import type { PageWalk } from "./page-walk.js";

/** A stream of a page's bytes, which are written only as they are read. */
export function streamOf(page: PageWalk): ReadableStream<Uint8Array<ArrayBuffer>> {
  const unsent = new Outbox();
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
      hasSent ||= unsent.length > 0;
      for (const chunk of unsent.take()) controller.enqueue(chunk);
      page.markSent();
    };
    try {
      while (!hasSent && !isCancelled) {
        unsent.add(page.advance());
        if (page.isDone || page.isFull()) send();
        if (page.isDone) {
          controller.close();
          return;
        }
        if (page.until === null) continue;
        // What is settled already, such as the next row of a batch, is no reason to send a small chunk.
        // Nor is a rest, since the first chunk settles the status.
        if (page.until === page.pacer?.rest) stopTimer();
        else if (unsent.length > 0) timer ??= setTimeout(send, 0);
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
