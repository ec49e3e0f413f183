// A page that has to wait: for promises and cursors in a stream, and for snippets.
//
// One machine writes it from start to end. When that has to wait and snippets lie ahead, the operation that waits is
// split off, and the machine goes on behind it into a backlog. So each snippet starts as soon as its conditions are
// settled, nothing is evaluated twice, and the stretches still leave in the order of the page.
import { Arrivals } from "../data/arrivals.js";
import { checkForPollution } from "../data/lookup.js";
import { nestedTooDeep } from "../errors/limits.js";
import { type Action, fill } from "../evaluate/action.js";
import { withOtherMissingNames } from "../evaluate/also-missing.js";
import { machineFor } from "../evaluate/interpreter.js";
import { Run, type SnippetStarter } from "../evaluate/run.js";
import type { Linker } from "../links/linker.js";
import type { SnippetSpec } from "../model/operation.js";
import { ByteSink } from "../sinks/byte-sink.js";
import { Pacer } from "../support/pacer.js";
import { ITEMS_PER_CALL } from "./run-snippets.js";
import type { TemplateState } from "./state.js";
import { Stretch } from "./stretch.js";
import { watcherFor } from "./watcher.js";

/** About how many bytes a stream sends at a time. */
export const CHUNK_SIZE = 2 ** 14;

// How far a stream may run ahead of what it has sent.
const MOST_STRETCHES = 4096;
const LARGEST_BACKLOG = 2 ** 20;

/** What a page needs besides its template, if it is to wait for its data. */
interface PageRequest {
  readonly sources: readonly unknown[];
  readonly linker: Linker | null;
  /** If not, it stops only for snippets, and up to the first it costs what `renderBytes()` does. */
  readonly isStream: boolean;
  readonly callSnippet: SnippetStarter;
}

/** A page that is written a chunk at a time. */
export class PageWalk {
  /** `null` for a page that is sent whole. */
  readonly pacer: Pacer | null;
  /** What the next bytes are waiting for, if anything. */
  until: Promise<unknown> | null = null;
  readonly #state: TemplateState;
  readonly #sink: ByteSink;
  readonly #run: Run;
  readonly #action: Action;
  /** The first stretch that has not been written whole. */
  #first: Stretch | null;
  /** The later ones that have stopped for lack of room. */
  #parked: Stretch[] = [];
  #stretches = 1;
  #backlog = 0;
  #sent = 0;
  #snippetsRunning = 0;
  #hasMetSnippet = false;
  #isClosed = false;

  constructor(state: TemplateState, { sources, linker, isStream, callSnippet }: PageRequest) {
    const { limits, globals, isFragment } = state.definition;
    const { program } = state.root;
    this.pacer = isStream ? new Pacer() : null;
    this.#state = state;
    this.#sink = new ByteSink(limits, linker);
    this.#run = new Run(limits, linker);
    this.#run.snippets = { globals, start: (...call) => this.#counted(call[0], () => callSnippet(...call)) };
    if (this.pacer !== null) this.#run.arrivals = new Arrivals(limits, watcherFor(program), this.pacer);
    this.#action = fill(null, sources, globals);
    this.#first = new Stretch(machineFor(this.#run, program, this.#action, this.#sink, isFragment), null);
  }

  /** Whether all has been written. */
  get isDone(): boolean {
    return this.#first === null;
  }

  /** The next bytes. After the last, or a fault, the page is closed. */
  advance(): Uint8Array<ArrayBuffer> {
    try {
      checkForPollution();
      return this.#sink.collect(() => this.#write());
    } catch (error) {
      this.close();
      throw withOtherMissingNames(error, this.#state.root.program, this.#action);
    }
  }

  /** Notes that all the bytes so far have left. */
  markSent(): void {
    this.#sent = this.#sink.size;
  }

  /** Closes its cursors, and starts no more snippets. */
  close(): void {
    this.#isClosed = true;
    this.#run.arrivals?.close();
  }

  /** Whether enough has been written to be worth sending. */
  isFull(): boolean {
    return this.pacer !== null && this.#sink.size - this.#sent >= CHUNK_SIZE;
  }

  #write(): boolean {
    this.until = null;
    for (let stretch = this.#first; stretch !== null; stretch = this.#first) {
      this.#flush(stretch);
      if (stretch.until === null && !stretch.isOver && !this.isFull()) this.#goOn(stretch, true);
      this.#flush(stretch);
      if (stretch.failure !== null) throw stretch.failure.error;
      if (!stretch.isOver) {
        this.until = stretch.until;
        break;
      }
      this.#first = stretch.next;
      this.#stretches--;
    }
    if (this.#first !== null) {
      this.#runAhead();
      return false;
    }
    if (this.#state.definition.isFragment) this.#sink.markup(this.#state.root.closers);
    this.close();
    return true;
  }

  #flush({ backlog }: Stretch): void {
    this.#backlog -= backlog?.size ?? 0;
    backlog?.moveTo(this.#sink);
  }

  /** Runs a stretch as far as it goes. What lies behind the place where it stops is parked, if that is worth running. */
  #goOn(stretch: Stretch, isFirst: boolean): void {
    const sizeBefore = stretch.backlog?.size ?? 0;
    const added = (): number => (stretch.backlog?.size ?? 0) - sizeBefore;
    const hasNoRoom = isFirst
      ? () => this.#sink.size - this.#sent + added() >= CHUNK_SIZE
      : () => this.#backlog + added() >= LARGEST_BACKLOG;
    const { pacer } = this;
    stretch.resume({ isFirst, mustStop: () => pacer !== null && (pacer.step() !== null || hasNoRoom()) });
    this.#backlog += added();
    if (stretch.isOver) return;
    const isBlocked = stretch.machine.state === "blocked";
    const until = isBlocked ? stretch.machine.until : (pacer?.rest ?? null);
    if (until !== null) this.#wake(stretch, until);
    else if (!isBlocked && !isFirst) this.#parked.push(stretch);
    const hasRoom = pacer === null || this.#stretches < MOST_STRETCHES;
    if (!hasRoom || !(isBlocked || (isFirst && until === null)) || !stretch.maySplit(this.#hasMetSnippet)) return;
    this.#parked.push(stretch.split());
    this.#stretches++;
  }

  #wake(stretch: Stretch, until: Promise<unknown>): void {
    stretch.until = until;
    until.then(() => {
      if (stretch.until === until) stretch.until = null;
      if (stretch === this.#first) return;
      this.#parked.push(stretch);
      this.#runAhead();
    });
  }

  #runAhead(): void {
    while (!this.#isClosed && (this.pacer === null || this.#backlog < LARGEST_BACKLOG)) {
      const stretch = this.#parked.pop();
      if (stretch === undefined) return;
      // Only the first stretch writes to the page itself, and only while the page is being read.
      if (stretch.backlog !== null && stretch.until === null && !stretch.isOver) this.#goOn(stretch, false);
      // Nothing behind a fault will be sent.
      if (stretch.failure !== null) this.#parked = [];
    }
  }

  #counted({ place }: SnippetSpec, call: () => Promise<unknown>): Promise<unknown> {
    const { limits } = this.#run;
    this.#hasMetSnippet = true;
    // Snippets that bring more of themselves double faster than the page goes down.
    if (++this.#snippetsRunning > limits.items / ITEMS_PER_CALL) throw nestedTooDeep(limits, place);
    return call().finally(() => this.#snippetsRunning--);
  }
}
