// Snippets start as soon as the conditions round them are settled, wherever the walk is. The parts that lead to them are
// evaluated early, into nothing; the walk later finds what they read and called in their journals.
import type { Limits } from "../../errors/limits.js";
import { EMPTY_BLOCK, Has, type Part } from "../../model/parts.js";
import { TextSink } from "../../sinks/text-sink.js";
import { Evaluation } from "../evaluation.js";
import { Frame } from "../frame.js";
import { evaluatePart } from "../part.js";
import { read } from "../read.js";
import { Pause } from "./arrivals.js";
import { type Ahead, adopt, type Journal, journalAt } from "./journal.js";
import { type Host, Waits } from "./waits.js";

interface Errand {
  readonly frame: Frame;
  readonly part: Part;
  readonly journal: Journal;
}

/** Runs ahead of one stream. */
export class LookAhead {
  readonly #run: Evaluation;
  readonly #waits: Waits;
  readonly #sink: TextSink;
  #isOver = false;

  constructor(host: Host, limits: Limits) {
    this.#waits = new Waits(host, true);
    this.#run = new Evaluation(limits, null, this.#waits);
    this.#sink = new TextSink(limits);
  }

  /** Goes through a frame that the walk has not begun. */
  start(frame: Frame): void {
    frame.ahead = new Map();
    this.#work(this.#errandsOf(frame));
  }

  /** Starts nothing more. */
  stop(): void {
    this.#isOver = true;
  }

  // Last to first, as a stack wants them.
  #errandsOf(frame: Frame): Errand[] {
    const { loop, block } = frame;
    const errands: Errand[] = [];
    if ((block.has & Has.Snippet) === 0) return errands;
    for (let turn = 0; turn < (frame.repeats ? (loop?.count ?? 0) : 1); turn++) {
      // The walk moves its loops on, so this frame has its own.
      const standIn = new Frame(frame, EMPTY_BLOCK, this.#sink, null, frame.operation);
      standIn.loop = loop?.at(frame.repeats ? turn : loop.index) ?? null;
      for (const [index, part] of block.parts.entries()) {
        if ((part.has & Has.Snippet) === 0) continue;
        errands.push({
          frame: standIn,
          part,
          journal: journalAt(frame.ahead as Ahead, turn * block.parts.length + index),
        });
      }
    }
    return errands.reverse();
  }

  #work(errands: Errand[]): void {
    const run = this.#run;
    for (let errand = errands.pop(); errand !== undefined && !this.#isOver; errand = errands.pop()) {
      const { frame, part, journal } = errand;
      run.top = frame;
      this.#waits.replay(journal);
      this.#sink.take();
      try {
        evaluatePart(run, frame, part, part.term === null ? undefined : read(run, frame, part.term));
        for (const child of adopt(journal, run.top, frame).reverse())
          for (const next of this.#errandsOf(child)) errands.push(next);
      } catch (thrown) {
        const waiting = [errand];
        // The walk meets any fault in its turn.
        if (thrown instanceof Pause) thrown.until.then(() => this.#work(waiting));
        else this.stop();
      }
    }
  }
}
