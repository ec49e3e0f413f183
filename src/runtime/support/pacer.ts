// Awaiting a settled promise does not let timers or sockets have their turn, so long work has to rest on purpose.

const MILLISECONDS_OF_WORK = 10;
// Reading the clock costs about as much as writing a short row.
const STEPS_PER_LOOK = 8;

/** Tells one piece of long work when to let the event loop run. */
export class Pacer {
  /** The rest that is under way, if one is. */
  rest: Promise<void> | null = null;
  #steps = 0;
  #workingSince: number | null = null;

  /** Counts a step of work. If that gives a promise, the work is to wait for it. */
  step(): Promise<void> | null {
    if (this.rest !== null || ++this.#steps % STEPS_PER_LOOK !== 0) return this.rest;
    const now = performance.now();
    this.#workingSince ??= now;
    if (now - this.#workingSince < MILLISECONDS_OF_WORK) return null;
    this.rest = nextTurn().then(() => {
      this.rest = null;
      this.#workingSince = null;
    });
    return this.rest;
  }
}

// Browsers have no setImmediate, and a timer waits a millisecond or more.
function nextTurn(): Promise<void> {
  const { setImmediate = setTimeout } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise((resolve) => setImmediate(() => resolve()));
}
