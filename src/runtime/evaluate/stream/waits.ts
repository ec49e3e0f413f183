// How the evaluator waits in a stream: it leaves the part that lacks a value, and evaluates it again once that is there.
import { isThenable } from "../../data/kinds.js";
import { isAsyncList } from "../../data/lists.js";
import { Blocked, lookupInside } from "../../data/lookup.js";
import { createPart } from "../../model/create.js";
import { NO_MARKUP } from "../../model/markup.js";
import { type Content, Has, type Part } from "../../model/parts.js";
import type { Path } from "../../model/path.js";
import { Step } from "../../model/plan.js";
import type { SnippetSlot } from "../../model/slots.js";
import type { Term } from "../../model/terms.js";
import type { Pacer } from "../../support/pacer.js";
import type { Evaluation } from "../evaluation.js";
import type { Frame } from "../frame.js";
import type { GlobalScope } from "../operation.js";
import { walkFrame } from "../walk.js";
import { type Arrivals, Pause, type Subject } from "./arrivals.js";
import type { Cursor } from "./cursor.js";
import { adopt, Journal, takeJournal, turnOf } from "./journal.js";
import type { LookAhead } from "./look-ahead.js";

/** What a stream does for the evaluator. */
export interface Host {
  readonly arrivals: Arrivals;
  readonly globals: GlobalScope;
  readonly lookAhead: LookAhead;
  /** `null` for a page that is sent whole. */
  readonly pacer: Pacer | null;
  callSnippet(slot: SnippetSlot, params: Record<string, string>, content: Content): Promise<unknown>;
  /** Whether enough has been written to be worth sending. */
  isFull(): boolean;
}

/** The state of a walk that can stop and go on. */
export class Waits {
  readonly host: Host;
  /** Whether this is the look-ahead, which writes nothing. */
  readonly isAhead: boolean;
  /** Each passes on what a `<pre>` has collected. */
  readonly flushes = new Set<() => void>();
  /** What the walk is waiting for, if anything. */
  until: Promise<unknown> | null = null;
  private afterwards: (() => void) | null = null;
  private readonly scratch = new Journal();
  private journal = this.scratch;
  private position = 0;
  /** The part to evaluate again, less the markup before it. */
  private again: Part | null = null;
  private hasStarted = false;
  /** Whether the part has one term and no filter, so that with a plain value it cannot pause and needs no journal. */
  private readsOnce = false;

  constructor(host: Host, isAhead: boolean) {
    this.host = host;
    this.isAhead = isAhead;
  }

  /** The result of a step that must not run twice, or the value of its promise. */
  once(subject: Subject, step: () => unknown): unknown {
    return this.next(this.position < this.journal.length ? undefined : step(), subject);
  }

  /** A value, or that of its promise. */
  awaited(value: unknown, term: Term): unknown {
    return isThenable(value) ? this.next(value, term) : value;
  }

  /** Follows a path, also through promises and into cursors. */
  find(lookup: typeof lookupInside, holder: unknown, path: Path, term: Term): unknown {
    const fresh = this.position < this.journal.length ? undefined : lookup(holder, path);
    if (this.readsOnce && fresh !== undefined && typeof fresh !== "object" && typeof fresh !== "function") return fresh;
    const value = this.next(fresh, term);
    if (typeof value !== "object" || !(value instanceof Blocked)) return value;
    if (!isThenable(value.holder) && !isAsyncList(value.holder)) return value;
    return this.find(lookupInside, this.host.arrivals.past(value.holder, term), value.rest, term);
  }

  /** Whether a cursor has an item at an index. */
  has(cursor: Cursor, index: number, term: Term): boolean {
    const has = cursor.has(index, term);
    if (has instanceof Promise) throw new Pause(has);
    return has;
  }

  /** Stops the walk until a promise is settled, and then calls `afterwards` first. */
  waitFor(until: Promise<unknown>, afterwards: (() => void) | null): void {
    this.until = until;
    this.afterwards = afterwards;
  }

  /** Goes on after a wait. */
  wake(): void {
    const { afterwards } = this;
    this.until = null;
    this.afterwards = null;
    afterwards?.();
  }

  /** Whether the walk has to stop here. */
  mustStop(): boolean {
    if (this.flushes.size > 0) for (const flush of [...this.flushes].reverse()) flush();
    this.until ??= this.host.pacer?.step() ?? null;
    return this.until !== null || this.host.isFull();
  }

  /** Walks a frame as far as it can. */
  attempt(run: Evaluation, frame: Frame): void {
    if (frame.ahead === null && (frame.block.has & Has.Snippet) !== 0) this.host.lookAhead.start(frame);
    try {
      walkFrame(run, frame);
      if (this.journal !== this.scratch) adopt(this.journal, run.top, frame);
      this.journal = this.scratch;
    } catch (thrown) {
      if (!(thrown instanceof Pause)) throw thrown;
      const { before } = this.stepBack(frame);
      if (!this.hasStarted) frame.sink.markup(before);
      this.waitFor(thrown.until, null);
    }
  }

  /** Goes on with a walk that could not wait, from the part where it met a snippet. */
  takeOver(run: Evaluation): void {
    const frame = run.top as Frame;
    const part = this.stepBack(frame);
    this.host.lookAhead.start(frame);
    this.journal = this.journalFor(frame, frame.next, part);
    run.waits = this;
    run.resume();
  }

  /** Whether nothing has been read for the next part of a frame, by an earlier try or by the look-ahead. */
  isFresh(frame: Frame): boolean {
    return this.again === null && frame.ahead === null;
  }

  /** The value that a part has peeked at, or that of its promise. */
  found(value: unknown, term: Term): unknown {
    return term.path === null ? this.awaited(value, term) : this.next(value, term);
  }

  /** The part to evaluate next. */
  begin(frame: Frame, index: number): Part {
    const { again } = this;
    const part = again ?? (frame.block.parts[index] as Part);
    this.again = null;
    this.hasStarted = again !== null;
    this.position = 0;
    if (again === null) this.journal = this.journalFor(frame, index, part);
    this.readsOnce = part.step !== Step.Other && frame.ahead === null;
    return part;
  }

  /** Starts a part of the look-ahead. */
  replay(journal: Journal): void {
    this.journal = journal;
    this.position = 0;
  }

  /** Notes that the look-ahead has not been inside the frames that this part schedules. */
  dropJournal(): void {
    this.journal = this.scratch;
  }

  /** Notes that the markup before the part has been written. */
  noteStart(): void {
    this.hasStarted = true;
    // Its value was not a plain one, and may lead to more terms.
    this.readsOnce = false;
  }

  private stepBack(frame: Frame): Part {
    const part = frame.block.parts[--frame.next] as Part;
    this.again = createPart(part.kind, NO_MARKUP, part.slot);
    return part;
  }

  private journalFor(frame: Frame, index: number, part: Part): Journal {
    const { ahead } = frame;
    if (ahead !== null && this.host.lookAhead.covers(part)) {
      const position = turnOf(frame) * frame.block.parts.length + index;
      if (!ahead.has(position)) this.host.lookAhead.goOn(frame, index);
      return takeJournal(ahead, position);
    }
    this.scratch.length = 0;
    return this.scratch;
  }

  // What the journal has goes before `fresh`.
  private next(fresh: unknown, subject: Subject): unknown {
    const { journal } = this;
    if (this.position === journal.length) journal.results[journal.length++] = fresh;
    const value = journal.results[this.position++];
    return isThenable(value) ? this.host.arrivals.resultOf(value, subject) : value;
  }
}
