// A page that has to wait: for promises and cursors in a stream, and for snippets.

import { Arrivals } from "../data/arrivals.js";
import { checkForPollution } from "../data/lookup.js";
import type { Linker } from "../links/linker.js";
import type { Filling } from "../model/slot.js";
import type { ByteSink } from "../output/byte-sink.js";
import { Fiber, Rest, type Task } from "../run/fiber.js";
import { Run } from "../run/run.js";
import { Pacer } from "../support/pacer.js";
import { withOtherMissingNames } from "./also-missing.js";
import { Schedule, type SnippetCaller } from "./schedule.js";
import type { TemplateState } from "./state.js";
import { Taking } from "./taking.js";
import { releaseUnread } from "./unread.js";
import { watcherFor } from "./watcher.js";
import { sinkFor } from "./write.js";

/** About how many bytes a stream sends at a time. */
export const CHUNK_SIZE = 2 ** 14;

/** What a page needs besides its template, if it is to wait for its data. */
interface PageRequest {
  readonly sources: readonly unknown[];
  readonly linker: Linker | null;
  readonly caller: SnippetCaller;
  /** If not, it stops only for snippets, and up to the first it costs what `renderBytes()` does. */
  readonly isStream: boolean;
}

/** A page that is written a chunk at a time. */
export class PageWalk {
  /** `null` for a page that is sent whole. */
  readonly pacer: Pacer | null;
  /** What the next bytes are waiting for, if anything. */
  until: Promise<unknown> | null = null;
  /** Whether all has been written. */
  isDone = false;
  /** The template that it was taken from, if it is a fragment. The cursors that `sub()` gave that one end with it too. */
  whole: TemplateState | null = null;
  readonly #state: TemplateState;
  readonly #filling: Filling;
  readonly #sink: ByteSink;
  readonly #schedule: Schedule;
  readonly #fiber: Fiber;
  #sent = 0;

  constructor(state: TemplateState, { sources, linker, caller, isStream }: PageRequest) {
    const { limits } = state.unit.origin;
    const pacer = isStream ? new Pacer() : null;
    const stream = pacer && {
      pacer,
      arrivals: new Arrivals(limits, watcherFor(state), pacer),
      isFull: () => this.isFull(),
    };
    this.pacer = pacer;
    this.#state = state;
    this.#filling = new Taking(state.unit.origin, null, null, sources);
    this.#sink = sinkFor(state, linker);
    this.#schedule = new Schedule({ limits, caller, stream });
    this.#fiber = new Fiber([this.#write()], this.#sink);
  }

  /** The next bytes. After the last, or a fault, the page is closed. */
  advance(): Uint8Array<ArrayBuffer> {
    const interrupted = this.#sink.begin();
    try {
      checkForPollution();
      const halt = this.#fiber.advance();
      this.isDone = halt === null;
      this.until = halt instanceof Rest ? halt.until : halt;
      if (this.isDone) this.close();
      this.#sink.flush(this.isDone);
      return this.#sink.takeBytes();
    } catch (error) {
      this.close();
      throw withOtherMissingNames(error, this.#state, this.#filling);
    } finally {
      this.#sink.release(interrupted);
    }
  }

  /** Notes that all the bytes so far have left. */
  markSent(): void {
    this.#sent = this.#sink.size;
  }

  /** Closes its cursors, and starts no more snippets. */
  close(): void {
    this.#schedule.close();
    this.#schedule.arrivals?.close();
    releaseUnread(this.#state, this.#filling.sources, this.isDone);
    if (this.whole !== null) releaseUnread(this.whole, [], false);
  }

  /** Whether enough has been written to be worth sending. */
  isFull(): boolean {
    return this.pacer !== null && this.#sink.size - this.#sent >= CHUNK_SIZE;
  }

  *#write(): Task<void> {
    const state = this.#state;
    const frame = state.frameFor(new Run(state.unit.origin.limits, this.#schedule), this.#filling);
    this.#schedule.begin(state, frame);
    yield state.routines.write(frame);
  }
}
