import type { Arrivals } from "../data/arrivals.js";
import type { Turns } from "../data/controls.js";
import { checkForPollution } from "../data/lookup.js";
import type { Place } from "../errors/errors.js";
import { type Limits, limitExceeded } from "../errors/limits.js";
import type { Rest } from "./fiber.js";
import type { Frame, Write } from "./frame.js";

const TURNS_PER_ITEM = 16;

/** What a page has if it may wait: it is a stream, or it runs snippets. */
export interface Waiting {
  /** Set in a stream, where the data may hold promises and cursors. */
  readonly arrivals: Arrivals | null;
  /** Whether the work in hand only looks for snippets, ahead of the output. */
  readonly isScouting: boolean;
  /** The halt that the work in hand has to make now, if any. */
  rest(): Rest | null;
  /** Makes sure that a scout has been in a template with snippets, which the output is about to enter. */
  expectSnippets(frame: Frame, scout: Write): void;
}

/** All that the writing of one page counts and remembers. Caches are made on first use, since most pages need none. */
export class Run {
  readonly limits: Limits;
  readonly waiting: Waiting | null;
  readonly arrivals: Arrivals | null;
  /** How many controls of each name the form in hand has had. */
  controlCounts: Map<string, Turns> | null = null;
  /** The keys of the `once` elements that the page has written. */
  written: Set<unknown> | null = null;
  private facts: WeakMap<object, Map<unknown, unknown>> | null = null;
  private turnsLeft: number;

  constructor(limits: Limits, waiting: Waiting | null = null) {
    this.limits = limits;
    this.waiting = waiting;
    this.arrivals = waiting === null ? null : waiting.arrivals;
    this.turnsLeft = limits.items * TURNS_PER_ITEM;
    checkForPollution();
  }

  /** Something about an object that is worked out only once for the page. */
  factAbout<Fact>(holder: object, topic: unknown, workOut: () => Fact): Fact {
    this.facts ??= new WeakMap();
    const facts = this.facts.get(holder) ?? new Map<unknown, unknown>();
    this.facts.set(holder, facts);
    if (!facts.has(topic)) facts.set(topic, workOut());
    return facts.get(topic) as Fact;
  }

  /** Counts the turns of a loop, which may take time and yet write nothing. */
  countTurns(turns: number, place?: Place): void {
    this.turnsLeft -= turns;
    if (this.turnsLeft < 0) throw limitExceeded("Loops take too many turns", this.limits, "items", place);
  }
}
