import { HTMLSplicerError } from "../errors/errors.js";
import { nestedTooDeep } from "../errors/limits.js";
import { Evaluation } from "../evaluate/evaluation.js";
import { fill, type GlobalScope } from "../evaluate/operation.js";
import { Arrivals } from "../evaluate/stream/arrivals.js";
import { LookAhead } from "../evaluate/stream/look-ahead.js";
import { type Host, Waits } from "../evaluate/stream/waits.js";
import type { Linker } from "../links/linker.js";
import type { Content } from "../model/parts.js";
import type { SnippetSlot } from "../model/slots.js";
import { ByteSink } from "../sinks/byte-sink.js";
import { Pacer } from "../support/pacer.js";
import { ITEMS_PER_CALL } from "./run-snippets.js";
import type { TemplateState } from "./state.js";
import { watcherFor } from "./watcher.js";

/** About how many bytes a stream sends at a time. */
export const CHUNK_SIZE = 2 ** 14;

/** What a page needs besides its template, if it is to wait for its data. */
export interface PageRequest {
  readonly sources: readonly unknown[];
  readonly linker: Linker | null;
  /** If not, it stops only for snippets, and up to the first it costs what `renderBytes()` does. */
  readonly isStream: boolean;
  readonly callSnippet: Host["callSnippet"];
}

/** A page that is written in stretches: each goes on until it has to wait, has a chunk's worth, or ends. */
export class PageWalk implements Host {
  readonly globals: GlobalScope;
  readonly pacer: Pacer | null;
  readonly #state: TemplateState;
  readonly #request: PageRequest;
  readonly #sink: ByteSink;
  readonly #run: Evaluation;
  #arrivals: Arrivals | null = null;
  #lookAhead: LookAhead | null = null;
  #hasBegun = false;
  #sent = 0;
  #snippetsRunning = 0;

  constructor(state: TemplateState, request: PageRequest) {
    const { limits, globals } = state.definition;
    this.globals = globals;
    this.pacer = request.isStream ? new Pacer() : null;
    this.#state = state;
    this.#request = request;
    this.#sink = new ByteSink(limits, request.linker);
    this.#run = new Evaluation(limits, request.linker, request.isStream ? new Waits(this, false) : null);
  }

  get arrivals(): Arrivals {
    this.#arrivals ??= new Arrivals(this.#run.limits, watcherFor(this.#state.root.block), this.pacer);
    return this.#arrivals;
  }

  get lookAhead(): LookAhead {
    this.#lookAhead ??= new LookAhead(this, this.#run.limits);
    return this.#lookAhead;
  }

  /** What it is waiting for, if anything. */
  get until(): Promise<unknown> | null {
    return this.#run.waits?.until ?? null;
  }

  /** Whether all has been written. */
  get isDone(): boolean {
    return this.#hasBegun && this.#run.top === null;
  }

  /** The bytes of the next stretch. After the last, or a fault, the page is closed. */
  advance(): Uint8Array<ArrayBuffer> {
    try {
      return this.#sink.collect(() => this.#write());
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Notes that all the bytes so far have left. */
  markSent(): void {
    this.#sent = this.#sink.size;
  }

  /** Closes its cursors, and starts no more snippets. */
  close(): void {
    this.#lookAhead?.stop();
    this.#arrivals?.close();
  }

  isFull(): boolean {
    return this.#request.isStream && this.#sink.size - this.#sent >= CHUNK_SIZE;
  }

  callSnippet(slot: SnippetSlot, params: Record<string, string>, content: Content): Promise<unknown> {
    const { limits } = this.#run;
    // Snippets that bring more of themselves double faster than the walk goes down.
    if (++this.#snippetsRunning > limits.items / ITEMS_PER_CALL) throw nestedTooDeep(limits, slot.place);
    return this.#request.callSnippet(slot, params, content).finally(() => this.#snippetsRunning--);
  }

  #write(): boolean {
    if (this.#hasBegun) this.#run.resume();
    else this.#begin();
    if (!this.isDone) return false;
    if (this.#state.definition.isFragment) this.#sink.markup(this.#state.root.closers);
    this.close();
    return true;
  }

  #begin(): void {
    const { root, definition } = this.#state;
    const run = this.#run;
    this.#hasBegun = true;
    try {
      run.output(root.block, fill(null, this.#request.sources, this.globals), this.#sink, definition.isFragment);
    } catch (error) {
      if (run.waits !== null || !(error instanceof HTMLSplicerError) || error.code !== "snippet-not-run") throw error;
      new Waits(this, false).takeOver(run);
    }
  }
}
