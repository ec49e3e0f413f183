import type { Arrivals } from "../data/arrivals.js";
import type { Turns } from "../data/controls.js";
import { checkForPollution } from "../data/lookup.js";
import type { Copies } from "../data/snapshot.js";
import type { Place } from "../errors/errors.js";
import { type Limits, limitExceeded } from "../errors/limits.js";
import type { Linker } from "../links/linker.js";
import type { Expression, Subject } from "../model/expression.js";
import type { Surrounding } from "../model/offer.js";
import type { SnippetSpec } from "../model/operation.js";
import type { Content, Program } from "../model/program.js";
import type { Action, GlobalScope } from "./action.js";

const TURNS_PER_ITEM = 16;

/** Calls the function of a snippet, with the texts of its parameters and its element's content. */
export type SnippetStarter = (
  snippet: SnippetSpec,
  params: Record<string, string>,
  content: Content,
) => Promise<unknown>;

/** Is told of the binds that a call meets. */
export interface BindObserver {
  /** `condition` is `null` if the copy is sure to be shown, and `undefined` if the offer's own condition decides. */
  meet(key: string, content: Content, condition: Expression | null | undefined, round: Surrounding | null): void;
  /** A loop has gone through its items, so these are off offer unless one of its turns meets them. */
  withhold(keys: readonly string[], subject: Subject): void;
}

/** A result that holds for one action. */
export interface Remembered<Result> {
  readonly action: Action;
  readonly result: Result;
}

/** All that one call on a template counts and remembers. Caches are made on first use, since most calls need none. */
export class Run {
  readonly limits: Limits;
  readonly linker: Linker | null;
  /** Set in a stream, where the data may hold promises and cursors. */
  arrivals: Arrivals | null = null;
  /** Set if snippets may run, with the globals for the tags inside them. */
  snippets: { readonly start: SnippetStarter; readonly globals: GlobalScope } | null = null;
  binds: BindObserver | null = null;
  /** Whether what is recorded is joined into plain markup, as it is at load. */
  joinsMarkup = false;
  /** How many open tags the action has covered so far. */
  covered = 0;
  /** How many machines are running inside one another on the call stack. */
  nesting = 0;
  /** Copies of the data that open tags hold on to. */
  copies: Copies | null = null;
  /** The results of shared expressions. */
  shared: Map<Expression, Remembered<unknown> & { readonly isFinal: boolean }> | null = null;
  /** What became of spliced programs that may be met again. */
  recorded: Map<Program, Remembered<Program> & { readonly covered: number }> | null = null;
  /** The objects for which a component has been unfolded inside itself under an open condition. */
  unfolded: Set<unknown> | null = null;
  /** How many controls of each name the form in hand has had. */
  controlCounts: Map<string, Turns> | null = null;
  /** The keys of the `once` elements that the page has written. */
  written: Set<unknown> | null = null;
  private facts: WeakMap<object, Map<unknown, unknown>> | null = null;
  private turns = 0;
  private programs = 0;

  constructor(limits: Limits, linker: Linker | null = null) {
    this.limits = limits;
    this.linker = linker;
    checkForPollution();
  }

  /** Something about an object that is worked out only once in the call. */
  factAbout<Fact>(holder: object, topic: unknown, workOut: () => Fact): Fact {
    this.facts ??= new WeakMap();
    const facts = this.facts.get(holder) ?? new Map<unknown, unknown>();
    this.facts.set(holder, facts);
    if (!facts.has(topic)) facts.set(topic, workOut());
    return facts.get(topic) as Fact;
  }

  /** Counts the turns of a loop, which may take time and yet write nothing. Returns how many there have been. */
  countTurns(turns: number, place: Place): number {
    this.turns += turns;
    if (this.turns <= this.limits.items * TURNS_PER_ITEM) return this.turns;
    throw limitExceeded("Loops take too many turns", this.limits, "items", place);
  }

  /** Counts a program that stays open. */
  countOpenProgram(weight = 1): void {
    this.programs += weight;
    if (this.programs > this.limits.items) throw limitExceeded("Too many tags are open", this.limits, "items");
  }
}
