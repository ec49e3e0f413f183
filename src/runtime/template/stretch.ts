import type { Frame } from "../evaluate/frame.js";
import type { Driver, Machine } from "../evaluate/machine.js";
import type { Hole } from "../model/hole.js";
import { type Markup, NO_MARKUP } from "../model/markup.js";
import { Code } from "../model/operation.js";
import { type Entry, Recording } from "../model/recording.js";
import { Has } from "../model/summary.js";
import { play, type Sink } from "../sinks/sink.js";

/** What a stretch has written while an earlier one was still waiting. */
class Backlog implements Sink {
  size = 0;
  #entries: Entry[] = [];

  markup(markup: Markup): void {
    if (markup === NO_MARKUP) return;
    this.size += markup.length + 1;
    this.#entries.push(markup, null);
  }

  value(hole: Hole, value: string): void {
    this.size += hole.before.length + value.length + 1;
    this.#entries.push(hole, value);
  }

  /** Passes on all that it has. */
  moveTo(sink: Sink): void {
    if (this.size > 0) play(new Recording(this.#entries, this.size, 0), sink);
    this.#entries = [];
    this.size = 0;
  }
}

/** A part of a page that one machine writes. */
export class Stretch {
  machine: Machine;
  /** `null` for the start of the page, which needs none. */
  readonly backlog: Backlog | null;
  next: Stretch | null = null;
  /** The promise that it waits for, if any. */
  until: Promise<unknown> | null = null;
  /** It is thrown when the page gets there. */
  failure: { readonly error: unknown } | null = null;

  constructor(machine: Machine, backlog: Backlog | null) {
    this.machine = machine;
    this.backlog = backlog;
  }

  /** Whether it has ended or failed. */
  get isOver(): boolean {
    return this.machine.state === "done" || this.failure !== null;
  }

  /** Lets its machine go on. */
  resume(driver: Driver): void {
    this.machine.driver = driver;
    try {
      this.machine.resume();
    } catch (error) {
      this.failure = { error };
    }
  }

  /** Whether there may be snippets behind the place where it has stopped, and the machine can get there without waiting. */
  maySplit(expectsSnippets: boolean): boolean {
    const { frame: innermost } = this.machine;
    const { retry, current, program } = innermost;
    // The rest of the page depends on whether a loop goes on, and on whether it shows an item.
    const waiting = retry === null ? [] : program.operations.slice(current, current + retry.length);
    if (retry?.code === Code.Next || waiting.some(({ code, payload }) => code === Code.Mark && payload)) return false;
    let [hasMore, hasSnippets] = [false, expectsSnippets];
    for (let frame: Frame | null = innermost; frame !== null; frame = frame.parent) {
      if (frame.sink !== innermost.sink) return false;
      hasMore ||= frame.position + (frame === innermost ? waiting.length : 0) < frame.end;
      hasSnippets ||= (frame.program.has & Has.Snippet) !== 0;
    }
    return hasMore && hasSnippets;
  }

  /** Keeps only the operation that waits, if one does. Returns a new stretch for all that follows. */
  split(): Stretch {
    const { machine } = this;
    const { frame: innermost } = machine;
    const length = innermost.retry?.length ?? 0;
    const own = innermost.region(0, length);
    own.variables = innermost.variables.slice();
    own.retry = innermost.retry;
    own.waits = innermost.waits;
    own.owner = innermost.owner;
    innermost.retry = null;
    innermost.owner = {};
    innermost.position += length;
    const rest = new Stretch(machine, new Backlog());
    for (let frame: Frame | null = innermost; frame !== null; frame = frame.parent)
      frame.sink = rest.backlog as Backlog;
    this.machine = machine.fresh(own);
    rest.next = this.next;
    this.next = rest;
    return rest;
  }
}
