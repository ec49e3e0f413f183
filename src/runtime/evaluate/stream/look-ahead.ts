// Snippets start as soon as the conditions round them are settled, wherever the walk is. The parts that lead to them are
// evaluated early, into nothing; the walk later finds what they read and called in their journals.
import type { Limits } from "../../errors/limits.js";
import { EMPTY_BLOCK, Has, type Part, type Summary } from "../../model/parts.js";
import { TextSink } from "../../sinks/text-sink.js";
import { Evaluation } from "../evaluation.js";
import { Frame, type Loop } from "../frame.js";
import { evaluatePart } from "../part.js";
import { read } from "../read.js";
import { Pause } from "./arrivals.js";
import { type Ahead, adopt, type Journal, journalAt, turnOf } from "./journal.js";
import { type Host, Waits } from "./waits.js";

interface Errand {
  readonly frame: Frame;
  readonly part: Part;
  readonly journal: Journal;
}

/** How many parts one trip ahead has evaluated. Each keeps its journal until the walk gets there. */
interface Trip {
  parts: number;
}

// A trip ends after this many parts, and the walk starts the next where that one ended.
const PARTS_PER_TRIP = 4096;
// Parts that had to wait go on later, and need room for what is inside them.
const PARTS_AFTER_WAITS = 16 * PARTS_PER_TRIP;

/** Runs ahead of one stream. */
export class LookAhead {
  readonly #run: Evaluation;
  readonly #waits: Waits;
  readonly #sink: TextSink;
  #coversAll = false;
  #isOver = false;

  constructor(host: Host, limits: Limits) {
    this.#waits = new Waits(host, true);
    this.#run = new Evaluation(limits, null, this.#waits);
    this.#sink = new TextSink(limits);
  }

  /** Goes through what the walk has left of a frame, and of those round it that have not been looked at. */
  start(innermost: Frame): void {
    const widens = !this.#coversAll && isBroughtByData(innermost);
    this.#coversAll ||= widens;
    const frames: Frame[] = [];
    for (let frame: Frame | null = innermost; frame !== null; frame = frame.parent) {
      if (frame.ahead !== null && !widens) break;
      frame.ahead ??= new Map();
      frames.push(frame);
    }
    const lists = frames.reverse().map((frame) => this.#errandsOf(frame, frame.next));
    this.#work(lists, { parts: 0 }, PARTS_PER_TRIP);
  }

  /** Goes on from a part of the walk's frame that no trip has reached. */
  goOn(frame: Frame, index: number): void {
    this.#work([this.#errandsOf(frame, index)], { parts: 0 }, PARTS_PER_TRIP);
  }

  /** Whether it evaluates a part, or anything in a block. Once data has brought a snippet, any part may bring more. */
  covers({ has }: Summary): boolean {
    return this.#coversAll || (has & Has.Snippet) !== 0;
  }

  /** Starts nothing more. */
  stop(): void {
    this.#isOver = true;
  }

  *#errandsOf(frame: Frame, firstIndex: number): Iterator<Errand, undefined> {
    const { loop, block } = frame;
    if (!this.covers(block)) return;
    const first = turnOf(frame);
    // The walk moves its loops on, so the frames here have their own.
    const outer = copyOf(loop?.outer ?? null);
    for (let turn = first; turn < (frame.repeats ? (loop?.count ?? 0) : 1); turn++) {
      const standIn = new Frame(frame, EMPTY_BLOCK, this.#sink, null, frame.operation);
      standIn.loop = loop?.at(frame.repeats ? turn : loop.index, outer) ?? null;
      for (const [index, part] of block.parts.entries()) {
        if (!this.covers(part) || (turn === first && index < firstIndex)) continue;
        const journal = journalAt(frame.ahead as Ahead, turn * block.parts.length + index);
        yield { frame: standIn, part, journal };
      }
    }
  }

  // The lists are a stack: the last is the first in the page.
  #work(lists: Iterator<Errand, undefined>[], trip: Trip, mostParts: number): void {
    while (lists.length > 0 && trip.parts < mostParts && !this.#isOver) {
      const errand = lists.at(-1)?.next().value;
      if (errand === undefined) lists.pop();
      else if (!errand.journal.isTaken) lists.push(...this.#evaluate(errand, trip));
    }
  }

  /** Evaluates one part, and gives the errands inside it. */
  #evaluate(errand: Errand, trip: Trip): Iterator<Errand, undefined>[] {
    const run = this.#run;
    const { frame, part, journal } = errand;
    trip.parts++;
    run.top = frame;
    this.#waits.replay(journal);
    this.#sink.take();
    try {
      evaluatePart(run, frame, part, part.term === null ? undefined : read(run, frame, part.term));
      const children = adopt(journal, run.top, frame).reverse();
      return children.map((child) => this.#errandsOf(child, child.next));
    } catch (thrown) {
      // The walk meets any fault in its turn.
      if (thrown instanceof Pause) thrown.until.then(() => this.#work([[errand].values()], trip, PARTS_AFTER_WAITS));
      else this.stop();
      return [];
    }
  }
}

// A part that holds a snippet says so, unless the snippet came in its value.
function isBroughtByData(innermost: Frame): boolean {
  for (let frame: Frame | null = innermost; frame !== null; frame = frame.parent) {
    const part = frame.block.parts[frame === innermost ? frame.next : frame.next - 1];
    const isInside = frame !== innermost || (frame.block.has & Has.Snippet) === 0;
    if (isInside && part !== undefined && (part.has & Has.Snippet) === 0) return true;
  }
  return false;
}

function copyOf(innermost: Loop | null): Loop | null {
  const loops: Loop[] = [];
  for (let loop = innermost; loop !== null; loop = loop.outer) loops.push(loop);
  return loops.reduceRight<Loop | null>((outer, loop) => loop.at(loop.index, outer), null);
}
