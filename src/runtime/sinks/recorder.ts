import { type Limits, limitExceeded, outputTooLarge } from "../errors/limits.js";
import { createPart, splicedSize } from "../model/create.js";
import type { Hole } from "../model/hole.js";
import { Markup, NO_MARKUP } from "../model/markup.js";
import { Block, type Content, Kind, type Part, type Slots } from "../model/parts.js";
import { type Entry, Recording, type Settled } from "../model/recording.js";
import { lengthOf } from "../support/strings.js";
import { asMarkup } from "./markup-sink.js";
import { play, type Sink } from "./sink.js";

// In a very long recording of very short pieces, the entries would take more memory than their text.
const MOST_ENTRIES = 2 ** 17;
const ENTRY_BYTES = 32;

/** Writes the block of a new template: it keeps what is still open, and records what is settled around it. */
export class Recorder implements Sink {
  private readonly limits: Limits;
  private parts: Part[] | null = null;
  /** What has been settled since the last part. One piece alone needs no list. */
  private only: Settled = NO_MARKUP;
  private entries: Entry[] | null = null;
  private length = 0;
  private depth = 0;
  private lengthOfParts = 0;

  constructor(limits: Limits) {
    this.limits = limits;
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

  /** Takes content from elsewhere. If nothing in it is left to decide, it needs no part. */
  splice(content: Content): void {
    const { block, closers } = content;
    if (block.parts.length > 0) {
      this.keep(Kind.Splice, content);
      return;
    }
    this.length += splicedSize(block);
    this.depth = Math.max(this.depth, block.depth + 1);
    this.add(block.after, null);
    this.markup(closers);
  }

  /** Keeps a slot for later calls. */
  keep<K extends Kind>(kind: K, slot: Slots[K]): void {
    this.addPart(createPart(kind, this.takeMarkup(), slot));
  }

  /** Keeps a part as it is, with what stands before it. */
  keepPart(part: Part): void {
    const markup = this.takeMarkup();
    if (markup !== NO_MARKUP) this.addPart(createPart(Kind.Markup, markup, null));
    this.addPart(part);
  }

  /** The block of everything written. */
  finish(): Block {
    return new Block(this.take(), this.parts ?? undefined);
  }

  private addSettled(settled: Settled): void {
    this.length += settled.length;
    if (this.entries === null && this.only === NO_MARKUP) this.only = settled;
    else this.add(settled, null);
  }

  private add(entry: Entry, value: string | null): void {
    if (this.entries === null)
      this.entries = this.only === NO_MARKUP ? [entry, value] : [this.only, null, entry, value];
    else if (this.entries.push(entry, value) > MOST_ENTRIES) this.closeRecording();
  }

  private closeRecording(): void {
    const settled = this.take() as Recording;
    if (this.lengthOfParts + settled.length > this.limits.outputSize) throw outputTooLarge(this.limits);
    const isDense = settled.length < MOST_ENTRIES * ENTRY_BYTES;
    const compact = isDense ? new Recording([asMarkup(settled), null], settled.length, settled.depth) : settled;
    this.addPart(createPart(Kind.Recorded, NO_MARKUP, compact));
  }

  private addPart(part: Part): void {
    const limits = this.limits;
    this.lengthOfParts += part.size;
    if (this.lengthOfParts > limits.outputSize) throw outputTooLarge(limits);
    if (this.parts === null) this.parts = [part];
    else if (this.parts.push(part) > limits.items * 2) throw limitExceeded("Too many tags stay open", limits, "items");
  }

  // What stands before a part is markup, so a recording becomes a part of its own.
  private takeMarkup(): Markup {
    const settled = this.take();
    if (settled instanceof Markup) return settled;
    this.addPart(createPart(Kind.Recorded, NO_MARKUP, settled));
    return NO_MARKUP;
  }

  private take(): Settled {
    const settled = this.entries === null ? this.only : new Recording(this.entries, this.length, this.depth);
    this.only = NO_MARKUP;
    this.entries = null;
    this.length = 0;
    this.depth = 0;
    return settled;
  }
}

/** Writes what is settled already. A recorder shares a recording; any other sink has it played. */
export function writeSettled(settled: Settled, sink: Sink): void {
  if (settled instanceof Markup) sink.markup(settled);
  else if (sink instanceof Recorder) sink.recording(settled);
  else play(settled, sink);
}
