// A page as a web stream.
import { watch } from "../data/promises.js";
import { isSource } from "../data/sources.js";
import { termsOf } from "../model/create.js";
import { type Block, Has } from "../model/parts.js";
import { headOf } from "../model/path.js";
import { Origin } from "../model/terms.js";
import { walk } from "../model/walk.js";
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

const keysByBlock = new WeakMap<Block, readonly string[]>();

/** Keeps the promises under the names of a block from counting as unhandled before their turn. */
export function watchSources(block: Block, sources: readonly unknown[]): void {
  const keys = keysByBlock.get(block) ?? keysOf(block);
  keysByBlock.set(block, keys);
  for (const source of sources) {
    if (source instanceof Promise) source.then((settled) => watchSources(block, [settled])).catch(() => {});
    else if (source instanceof Map) watch(keys.map((key) => source.get(key)));
    else if (isSource(source)) watch(keys.map((key) => Object.getOwnPropertyDescriptor(source, key)?.value));
  }
}

function keysOf(block: Block): string[] {
  const terms = [...walk(block, Has.Free)].flatMap(({ part }) => termsOf(part));
  return [...new Set(terms.flatMap(({ origin, name }) => (origin === Origin.Free ? [name, headOf(name)] : [])))];
}
