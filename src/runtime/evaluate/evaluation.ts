import { checkForPollution } from "../data/lookup.js";
import { type ErrorCode, HTMLSplicerError, type Place } from "../errors/errors.js";
import { type Limits, limitExceeded, nestedTooDeep } from "../errors/limits.js";
import type { Linker } from "../links/linker.js";
import { createPart } from "../model/create.js";
import { NO_MARKUP } from "../model/markup.js";
import { Block, EMPTY_BLOCK, Has, Kind } from "../model/parts.js";
import type { Term } from "../model/terms.js";
import { Recorder, writeSettled } from "../sinks/recorder.js";
import type { Sink } from "../sinks/sink.js";
import { Frame } from "./frame.js";
import type { Operation } from "./operation.js";
import type { Waits } from "./stream/waits.js";
import { walkFrame } from "./walk.js";

const DEFERRABLE: readonly ErrorCode[] = ["missing-binding", "missing-insertion", "bad-value", "unsafe-value"];
const TURNS_PER_ITEM = 16;
const MOST_WALKS_INSIDE_WALKS = 256;

/** Whether an error counts only if the content that it is about is shown. */
export function isDeferrable(error: unknown): error is HTMLSplicerError {
  return error instanceof HTMLSplicerError && DEFERRABLE.includes(error.code);
}

/** The one evaluator. It walks parts with an operation, and writes to a sink. */
export class Evaluation {
  readonly limits: Limits;
  readonly linker: Linker | null;
  /** Set in a stream, where a part may have to wait for its data; and in a whole page from its first snippet on. */
  waits: Waits | null;
  /** Whether a bug elsewhere has added to `Object.prototype`, so that no property can be taken at its word. */
  readonly isPolluted: boolean;
  /** How many open tags the operation has covered so far. */
  covered = 0;
  /** Copies of data that open tags hold on to. */
  snapshots: Map<unknown, unknown> | null = null;
  /** What became of spliced blocks that may be met again. */
  rebuiltBlocks: Map<Block, { operation: Operation; block: Block; covered: number }> | null = null;
  /** How many controls of each name the form in hand has had. */
  controlCounts: Map<string, number> | null = null;
  /** The frame to walk next; `null` when all is done. */
  top: Frame | null = null;
  private turns = 0;
  private rebuilt = 0;
  private walks = 0;

  constructor(limits: Limits, linker: Linker | null, waits: Waits | null = null) {
    this.limits = limits;
    this.linker = linker;
    this.waits = waits;
    this.isPolluted = checkForPollution();
  }

  /** Writes a block to a sink, settling everything in it. */
  output(block: Block, operation: Operation, sink: Sink, moved: boolean): void {
    this.top = new Frame(null, block, sink, null, operation);
    this.top.moved = moved;
    this.resume();
  }

  /** Walks on: to the end, or in a stream until it has to wait or has enough to send. */
  resume(): void {
    const { waits } = this;
    if (waits === null) {
      this.drain(null);
      return;
    }
    waits.wake();
    while (this.top !== null && !waits.mustStop()) waits.attempt(this, this.top);
  }

  /** Whether a part is waiting for this walk, so that it cannot stop and go on. */
  get isNested(): boolean {
    return this.walks > 0;
  }

  /** A value with all the promises inside it settled, for a use that reads the whole. */
  whole(value: unknown, term: Term): unknown {
    return this.waits === null ? value : this.waits.host.arrivals.whole(value, term);
  }

  /** The block after an operation. */
  transform(block: Block, operation: Operation): Block {
    if ((block.has & operation.reaches) === 0) return block;
    const part = block.parts[0];
    // A row is usually one bind, and what stands round that needs no walk.
    if (part?.kind === Kind.Bind && block.parts.length === 1) {
      const content = part.slot.with(this.transform(part.slot.block, operation));
      return new Block(block.after, [createPart(Kind.Bind, part.before, content)]);
    }
    const sink = new Recorder(this.limits);
    this.top = new Frame(null, block, sink, sink, operation);
    this.drain(null);
    return sink.finish();
  }

  /** Schedules a block to be walked next, into the same sink as `frame`. */
  enter(frame: Frame, block: Block, operation: Operation = frame.operation): Frame {
    this.top = new Frame(frame, block, frame.sink, frame.recorder, operation);
    return this.top;
  }

  /** As {@link enter}, for a caller that has no use for the frame. */
  inline(frame: Frame, block: Block): void {
    if (block.parts.length > 0) this.enter(frame, block);
    else if (block.after !== NO_MARKUP) writeSettled(block.after, frame.sink);
  }

  /** Schedules a block to be walked next, into a sink of its own. */
  divert(frame: Frame, block: Block, sink: Sink, operation = frame.operation): Frame {
    this.top = new Frame(frame, block, sink, sink instanceof Recorder ? sink : null, operation);
    return this.top;
  }

  /**
   * Gives `done` the block after the operation: at once and unchanged if the operation cannot reach into it,
   * else once the returned frame has been walked.
   */
  rebuild(frame: Frame, block: Block, done: (block: Block) => void, operation = frame.operation): Frame | null {
    if ((block.has & (operation.reaches | (frame.reaches & Has.Local))) === 0) {
      done(block);
      return null;
    }
    if (++this.rebuilt > this.limits.items) throw limitExceeded("Too many tags are open", this.limits, "items");
    const child = this.divert(frame, block, new Recorder(this.limits), operation);
    child.done = done;
    return child;
  }

  /** The same for a block that may never be shown, so that its faults do not count yet. */
  rebuildUndecided(frame: Frame, block: Block, done: (block: Block) => void): Frame | null {
    const child = this.rebuild(frame, block, done);
    if (child !== null) child.undecided = true;
    return child;
  }

  /** Runs `schedule` in a frame that writes to `sink`, and walks whatever it schedules before returning. */
  walkNow(frame: Frame, sink: Sink, place: Place, schedule: (child: Frame) => void): void {
    if (++this.walks > MOST_WALKS_INSIDE_WALKS) throw nestedTooDeep(this.limits, place);
    try {
      schedule(this.divert(frame, EMPTY_BLOCK, sink));
      this.drain(frame);
    } finally {
      this.walks--;
      this.top = frame;
    }
  }

  /** Counts the turns of a loop, which may take time and yet write nothing. */
  countTurns(turns: number, place: Place): void {
    this.turns += turns;
    if (this.turns > this.limits.items * TURNS_PER_ITEM) {
      throw limitExceeded("Loops take too many turns", this.limits, "items", place);
    }
  }

  private drain(floor: Frame | null): void {
    while (this.top !== floor) {
      const frame = this.top as Frame;
      if (frame.undecided) this.walkUndecided(frame);
      else walkFrame(this, frame);
    }
  }

  private walkUndecided(frame: Frame): void {
    try {
      walkFrame(this, frame);
    } catch (error) {
      if (frame.recorder === null || !isDeferrable(error)) throw error;
      this.top = frame;
      frame.recorder.keep(Kind.Failure, { error });
    }
  }
}
