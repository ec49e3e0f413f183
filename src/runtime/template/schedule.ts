// A page that may wait. Scouts run ahead of its output and start its snippets, so that those work side by side.
import type { Arrivals } from "../data/arrivals.js";
import { checkForPollution } from "../data/lookup.js";
import { HTMLSplicerError, type Place } from "../errors/errors.js";
import { type Limits, nestedTooDeep } from "../errors/limits.js";
import { Fault } from "../model/slot.js";
import { Open } from "../model/special.js";
import { NO_SINK, type Sink } from "../output/pen.js";
import { Fiber, Rest, type Task } from "../run/fiber.js";
import type { Frame, Write } from "../run/frame.js";
import type { Waiting } from "../run/run.js";
import type { Pacer } from "../support/pacer.js";
import type { TemplateState } from "./state.js";

// How many snippets a stream may start ahead of what it has written.
const MOST_AHEAD = 4096;
/** A call to a snippet counts as this many items. */
const ITEMS_PER_CALL = 16;

const FLUSH = new Rest(null);

/** What the function of a snippet is given besides its parameters. */
export interface SnippetCaller {
  readonly context: unknown;
  /** Makes the template of its content. */
  readonly publish: (content: TemplateState) => unknown;
}

/** What a schedule is for. */
export interface Purpose {
  readonly limits: Limits;
  readonly caller: SnippetCaller;
  /** Set for a stream. `isFull` says that enough has been written to be worth sending. */
  readonly stream: { readonly pacer: Pacer; readonly arrivals: Arrivals; readonly isFull: () => boolean } | null;
}

/** A snippet whose function has been called. */
export class Started {
  /** It never rejects: the outcome has any failure. */
  readonly until: Promise<void>;
  /** `undefined` until it is there. */
  outcome: unknown = undefined;
  /** Whether a scout has started it, and the output has not come to it yet. */
  isAhead = false;

  constructor(result: Promise<unknown>) {
    this.until = result.then(
      (outcome) => {
        this.outcome = outcome;
      },
      (error: unknown) => {
        this.outcome = new Fault(error);
      },
    );
  }
}

const boundaries = new WeakSet<Task>();

/** A fiber that leaves a branch behind when that has to wait. */
class Scout extends Fiber {
  readonly #fail: (error: unknown) => void;

  constructor(tasks: Task[], sink: Sink, fail: (error: unknown) => void) {
    super(tasks, sink);
    this.#fail = fail;
  }

  override branch(task: Task): void {
    const boundary = caught(task, this.#fail);
    boundaries.add(boundary);
    this.tasks.push(boundary);
  }

  /** Takes the branch that waits off this scout, as a scout of its own; `null` if there is nothing else left. */
  split(): Scout | null {
    const start = this.tasks.findLastIndex((task) => boundaries.has(task));
    if (start <= 0) return null;
    const waiting = new Scout(this.tasks.splice(start), this.sink, this.#fail);
    this.sink = NO_SINK;
    return waiting;
  }
}

// The output meets the same fault when it gets there. Only a limit has to stop the scouts too.
function* caught(task: Task, fail: (error: unknown) => void): Task<void> {
  try {
    yield task;
  } catch (error) {
    if (error instanceof HTMLSplicerError && error.code === "limit-exceeded") fail(error);
  }
}

/** The snippets and the pace of one page. */
export class Schedule implements Waiting {
  readonly caller: SnippetCaller;
  readonly arrivals: Arrivals | null;
  isScouting = false;
  /** Whether the scouts look into the values of tags too, since some template among those has snippets. */
  seeksTemplates = false;
  readonly #limits: Limits;
  readonly #stream: Purpose["stream"];
  /** By the owner of their frame, and then by their key. */
  readonly #started = new WeakMap<object, Map<string, Started>>();
  readonly #scouted = new WeakSet<object>();
  #root: (() => Task) | null = null;
  #running = 0;
  #waitingScouts = 0;
  #ahead = 0;
  #room: { readonly until: Promise<void>; readonly open: () => void } | null = null;
  #end: { readonly resolve: () => void; readonly reject: (error: unknown) => void } | null = null;
  #isClosed = false;

  constructor({ limits, caller, stream }: Purpose) {
    this.#limits = limits;
    this.#stream = stream;
    this.caller = caller;
    this.arrivals = stream?.arrivals ?? null;
  }

  rest(): Rest | null {
    if (this.#stream === null) return null;
    const until = this.#stream.pacer.step();
    if (until !== null) return new Rest(until);
    if (!this.isScouting) return this.#stream.isFull() ? FLUSH : null;
    return this.#ahead < MOST_AHEAD ? null : new Rest(this.#untilThereIsRoom());
  }

  /** Starts the snippets of a page that are due. */
  begin(state: TemplateState, frame: Frame): void {
    this.#root = () => state.routines.scout(frame);
    this.seeksTemplates = (state.openInside & Open.Snippets) !== 0;
    if ((state.open & Open.Snippets) !== 0) this.scout(this.#root());
  }

  /** The same, and then waits for them all, and for those that they bring. */
  runAll(state: TemplateState, frame: Frame): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#end = { resolve, reject };
      this.begin(state, frame);
      if (this.#waitingScouts === 0) resolve();
    });
  }

  expectSnippets(frame: Frame, scout: Write): void {
    if (this.isScouting) return;
    // A template with snippets has come with the data, so there may be more.
    if (!this.seeksTemplates && this.#root !== null) {
      this.seeksTemplates = true;
      this.scout(this.#root());
    }
    if (this.isNew(frame)) this.scout(scout(frame));
  }

  /** Whether no scout has been in the template of a frame yet. */
  isNew({ owner }: Frame): boolean {
    const isNew = !this.#scouted.has(owner);
    this.#scouted.add(owner);
    return isNew;
  }

  /** Runs a task as a scout, for as long as it need not wait. */
  scout(task: Task): void {
    const scout = new Scout([], NO_SINK, (error) => this.#fail(error));
    scout.branch(task);
    this.#drive(scout);
  }

  /** The snippets that have started in a template. */
  startedIn(owner: object): ReadonlyMap<string, Started> | undefined {
    return this.#started.get(owner);
  }

  /** The snippet of a key, which `call` starts unless it has started already. */
  start({ owner }: Frame, key: string, place: Place, call: () => Promise<unknown>): Started {
    const all = this.#started.get(owner) ?? new Map<string, Started>();
    this.#started.set(owner, all);
    const started = all.get(key) ?? this.#call(place, call);
    all.set(key, started);
    if (started.isAhead && !this.isScouting) this.#catchUp(started);
    return started;
  }

  /** Starts no more snippets. */
  close(): void {
    this.#isClosed = true;
  }

  #call(place: Place, call: () => Promise<unknown>): Started {
    // Snippets that bring more of themselves double faster than the page goes down.
    if (++this.#running > this.#limits.items / ITEMS_PER_CALL) throw nestedTooDeep(this.#limits, place);
    const started = new Started(call());
    started.isAhead = this.isScouting;
    if (started.isAhead) this.#ahead++;
    started.until.then(() => {
      if (this.#stream !== null) this.#running--;
      if (started.outcome instanceof Fault) this.#fail(started.outcome.error);
    });
    return started;
  }

  #catchUp(started: Started): void {
    started.isAhead = false;
    if (--this.#ahead > MOST_AHEAD / 2) return;
    this.#room?.open();
    this.#room = null;
  }

  #untilThereIsRoom(): Promise<void> {
    if (this.#room === null) {
      let open = (): void => {};
      const until = new Promise<void>((resolve) => {
        open = resolve;
      });
      this.#room = { until, open };
    }
    return this.#room.until;
  }

  #drive(scout: Scout): void {
    const wasScouting = this.isScouting;
    this.isScouting = true;
    try {
      for (let left: Scout | null = scout; left !== null && !this.#isClosed; ) {
        const halt = scout.advance();
        if (halt === null) return;
        const branch: Scout | null = halt instanceof Rest ? null : scout.split();
        this.#resume(branch ?? scout, halt instanceof Rest ? halt.until : halt);
        left = branch && scout;
      }
    } finally {
      this.isScouting = wasScouting;
    }
  }

  #resume(scout: Scout, until: Promise<unknown> | null): void {
    this.#waitingScouts++;
    Promise.resolve(until).then(() => {
      checkForPollution();
      this.#drive(scout);
      if (--this.#waitingScouts === 0) this.#end?.resolve();
    });
  }

  // Nothing behind a fault will be sent, so no scout goes on. The output starts what it still needs.
  #fail(error: unknown): void {
    this.#end?.reject(error);
    this.close();
  }
}
