import { Evaluation } from "../evaluate/evaluation.js";
import type { Frame } from "../evaluate/frame.js";
import { fill, type GlobalScope } from "../evaluate/operation.js";
import { Arrivals } from "../evaluate/stream/arrivals.js";
import { LookAhead } from "../evaluate/stream/look-ahead.js";
import { type Host, Waits } from "../evaluate/stream/waits.js";
import type { Linker } from "../links/linker.js";
import type { Content } from "../model/parts.js";
import type { SnippetSlot } from "../model/slots.js";
import { ByteSink } from "../sinks/byte-sink.js";
import type { TemplateState } from "./state.js";

/** What a page needs besides its template, if it is to wait for its data. */
export interface PageRequest {
  readonly sources: readonly unknown[];
  readonly linker: Linker | null;
  /** How many bytes make it stop, so that they can be sent. */
  readonly chunkSize: number;
  readonly callSnippet: Host["callSnippet"];
}

/** A page that is written in stretches: each goes on until it has to wait, has a chunk's worth, or ends. */
export class PageWalk implements Host {
  readonly arrivals: Arrivals;
  readonly globals: GlobalScope;
  readonly #state: TemplateState;
  readonly #request: PageRequest;
  readonly #sink: ByteSink;
  readonly #waits: Waits;
  readonly #run: Evaluation;
  #lookAhead: LookAhead | null = null;
  #hasBegun = false;
  #sent = 0;

  constructor(state: TemplateState, request: PageRequest) {
    const { limits, globals } = state.definition;
    this.arrivals = new Arrivals(limits);
    this.globals = globals;
    this.#state = state;
    this.#request = request;
    this.#sink = new ByteSink(limits, request.linker);
    this.#waits = new Waits(this, false);
    this.#run = new Evaluation(limits, request.linker, this.#waits);
  }

  /** What it is waiting for, if anything. */
  get until(): Promise<unknown> | null {
    return this.#waits.until;
  }

  /** Whether all has been written. */
  get isDone(): boolean {
    return this.#hasBegun && this.#run.top === null;
  }

  /** The bytes of the next stretch. */
  advance(): Uint8Array<ArrayBuffer> {
    const { root, definition } = this.#state;
    const write = (): boolean => {
      if (this.#hasBegun) this.#run.resume();
      else
        this.#run.output(
          root.block,
          fill(null, this.#request.sources, this.globals),
          this.#sink,
          definition.isFragment,
        );
      this.#hasBegun = true;
      if (this.isDone && definition.isFragment) this.#sink.markup(root.closers);
      return this.isDone;
    };
    return this.#sink.collect(write);
  }

  /** Notes that all the bytes so far have left. */
  markSent(): void {
    this.#sent = this.#sink.size;
  }

  /** Closes its cursors, and starts no more snippets. */
  close(): void {
    this.#lookAhead?.stop();
    this.arrivals.close();
  }

  isFull(): boolean {
    return this.#sink.size - this.#sent >= this.#request.chunkSize;
  }

  callSnippet(slot: SnippetSlot, params: Record<string, string>, content: Content): Promise<unknown> {
    return this.#request.callSnippet(slot, params, content);
  }

  lookAhead(frame: Frame): void {
    this.#lookAhead ??= new LookAhead(this, this.#state.definition.limits);
    this.#lookAhead.start(frame);
  }
}
