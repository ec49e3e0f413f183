// In a very long recording of very short pieces, the entries would take more memory than their text.
import { type Limits, limitExceeded, outputTooLarge } from "../errors/limits.js";
import type { Hole } from "../model/hole.js";
import { Markup, NO_MARKUP } from "../model/markup.js";
import { Code, type Operation, operationOf } from "../model/operation.js";
import { type Content, Program, splicedSize } from "../model/program.js";
import { ProgramBuilder } from "../model/program-builder.js";
import { type Entry, Recording, type Settled } from "../model/recording.js";
import { arrayOf } from "../support/arrays.js";
import { lengthOf } from "../support/strings.js";
import { asMarkup } from "./markup-sink.js";
import { play, type Sink } from "./sink.js";

const MOST_ENTRIES = 2 ** 17;
const ENTRY_BYTES = 32;
const OPERATIONS_PER_ITEM = 2;

/** Writes the program of a new template: it keeps what is still open, and records what is settled around it. */
export class Recorder extends ProgramBuilder implements Sink {
  private readonly limits: Limits;
  /** Whether what is settled is joined into markup, which takes longer now and less time on each later use. */
  private readonly joins: boolean;
  /** What has been settled since the last operation. One piece alone needs no list. */
  private only: Settled = NO_MARKUP;
  private entries: Entry[] | null = null;
  private length = 0;
  private depth = 0;
  private lengthOfOperations = 0;

  constructor(limits: Limits, joins = false) {
    super();
    this.limits = limits;
    this.joins = joins;
  }

  /** About how many characters it holds. */
  get size(): number {
    return this.lengthOfOperations + this.length;
  }

  markup(markup: Markup): void {
    if (markup !== NO_MARKUP) this.addSettled(markup);
  }

  value(hole: Hole, value: string): void {
    this.length += hole.before.length + lengthOf(value);
    this.add(hole, value);
  }

  /** Takes what an earlier call has settled. */
  recording(recording: Recording): void {
    this.depth = Math.max(this.depth, recording.depth);
    this.addSettled(recording);
  }

  /** Takes content from elsewhere. If nothing in it is left to decide, it needs no operation. */
  splice(content: Content): void {
    const { program, closers } = content;
    if (program.operations.length > 0) {
      this.lengthOfOperations += program.size;
      this.keep({ code: Code.Splice, payload: content });
      return;
    }
    this.length += splicedSize(program);
    this.depth = Math.max(this.depth, program.depth + 1);
    this.add(program.after, null);
    this.markup(closers);
  }

  /** The program of everything written. */
  finish(): Program {
    return new Program(this.take(), this.operations ?? undefined);
  }

  // What stands before an operation is markup, so a recording becomes an operation of its own.
  protected takeBefore(): Markup {
    const settled = this.take();
    if (settled instanceof Markup) return settled;
    this.pushRecording(settled);
    return NO_MARKUP;
  }

  protected override push(operation: Operation): number {
    const { limits } = this;
    this.lengthOfOperations += operation.before.length + (operation.operand?.size ?? 0);
    if (this.lengthOfOperations > limits.outputSize) throw outputTooLarge(limits);
    const position = super.push(operation);
    if (position > limits.items * OPERATIONS_PER_ITEM) throw limitExceeded("Too many tags stay open", limits, "items");
    return position;
  }

  private pushRecording(recording: Recording): void {
    this.lengthOfOperations += recording.length;
    this.push(operationOf(NO_MARKUP, { code: Code.Recorded, payload: recording }));
  }

  private addSettled(settled: Settled): void {
    this.length += settled.length;
    if (this.entries === null && this.only === NO_MARKUP) this.only = settled;
    else this.add(settled, null);
  }

  private add(entry: Entry, value: string | null): void {
    if (this.entries === null)
      this.entries = this.only === NO_MARKUP ? arrayOf(entry, value) : arrayOf(this.only, null, entry, value);
    else if (this.entries.push(entry, value) > MOST_ENTRIES) this.closeRecording();
  }

  private closeRecording(): void {
    if (this.size > this.limits.outputSize) throw outputTooLarge(this.limits);
    const settled = this.take();
    const isDense = settled instanceof Markup || settled.length < MOST_ENTRIES * ENTRY_BYTES;
    this.pushRecording(isDense ? new Recording([asMarkup(settled), null], settled.length, settled.depth) : settled);
  }

  private take(): Settled {
    const settled = this.entries === null ? this.only : new Recording(this.entries, this.length, this.depth);
    this.only = NO_MARKUP;
    this.entries = null;
    this.length = 0;
    this.depth = 0;
    return this.joins ? asMarkup(settled) : settled;
  }
}

/** Writes what is settled already. A recorder shares a recording; any other sink has it played. */
export function writeSettled(settled: Settled, sink: Sink): void {
  if (settled instanceof Markup) sink.markup(settled);
  else if (sink instanceof Recorder) sink.recording(settled);
  else play(settled, sink);
}
