import type { Offering } from "../data/handle.js";
import { checkForPollution } from "../data/lookup.js";
import { type Limits, outputTooLarge } from "../errors/limits.js";
import type { Action } from "../evaluate/action.js";
import { transform } from "../evaluate/interpreter.js";
import { Run } from "../evaluate/run.js";
import { BODY, nameOf } from "../model/bind-keys.js";
import type { Offer } from "../model/offer.js";
import { Conditional, type Content, type Program, splicedSize } from "../model/program.js";
import { Has } from "../model/summary.js";
import { type Catalog, findBinding, offersWithin, positionsOf } from "./bindings.js";
import type { Globals } from "./globals.js";
import { appending, contentFor, findTargets, Insertion, type Target } from "./insertions.js";
import { OfferUpdate } from "./offers.js";
import { checkPrefixIsKnown, insertionTagsOf } from "./strict-insertions.js";

/** What every template that derives from one source shares. */
interface Definition {
  readonly name: string;
  /** Where each key is among the offers. */
  readonly positions: ReadonlyMap<string, number>;
  readonly globals: Globals;
  readonly limits: Limits;
  /** Whether the root is content that was taken out of its file. */
  readonly isFragment: boolean;
  /** The names that a fragment is made of, and whether it offers them with their elements' own tags. */
  readonly fragmentNames: readonly string[];
  readonly isOuter: boolean;
}

/** The tags that a prefix covers. */
interface Reach {
  readonly prefix: string;
  readonly targets: readonly Target[];
}

/** A run of `ins()` calls with one prefix. */
interface Pending {
  readonly reach: Reach;
  readonly last: Insertion | null;
  readonly size: number;
  /** How many more calls it takes. None if the last brought `ins` tags, which the next one may reach. */
  readonly room: number;
}

// Until the root takes them in, insertions keep all of their rows alive.
const MOST_PENDING = 256;

/** A template's program, and the bindings that it offers. */
export class TemplateState implements Offering, Catalog {
  readonly definition: Definition;
  private content: Content;
  private offered: readonly Offer[];
  /** The `ins()` calls that the root does not have yet. */
  private pending: Pending | null;
  /** A cache: the tags that the last `ins()` on this state reached. */
  private reach: Reach | null = null;
  /** The names of the `ins` tags that earlier calls have dropped. */
  private dropped: readonly Program[];

  constructor(root: Content, offers: readonly Offer[], definition: Definition, earlier: TemplateState | null = null) {
    this.content = root;
    this.offered = offers;
    this.definition = definition;
    this.pending = null;
    this.dropped = earlier?.dropped ?? NO_PROGRAMS;
  }

  /** All of the template. */
  get root(): Content {
    this.takeInPending();
    return this.content;
  }

  get offers(): readonly Offer[] {
    this.takeInPending();
    return this.offered;
  }

  get positions(): ReadonlyMap<string, number> {
    return this.definition.positions;
  }

  get limits(): Limits {
    return this.definition.limits;
  }

  get name(): string {
    return this.definition.name;
  }

  /** The state after an action. */
  after(action: Action, run = new Run(this.limits)): TemplateState {
    const { root, offers, definition } = this;
    const update = offers.length === 0 ? null : new OfferUpdate(offers, definition.positions);
    run.binds = update;
    const program = transform(run, root.program, action);
    if (program.size > definition.limits.outputSize) throw outputTooLarge(definition.limits);
    const next = new TemplateState(root.with(program), update?.finish(run, action) ?? offers, definition, this);
    next.dropped = this.droppedAfter(action, program, run);
    return next;
  }

  // A tag that a false condition has dropped is still one that the template had.
  private droppedAfter(action: Action, next: Program, run: Run): readonly Program[] {
    if (action.closesInsertions) return NO_PROGRAMS;
    const { program } = this.content;
    // Finding the tags takes a walk over every row, which a call that has read no name must not pay for.
    const decides = action.visitInsertion === null && (run.covered > 0 || action.startsSnippets);
    const mayDrop = decides && program !== next && (program.has & Has.Insertion) !== 0;
    return mayDrop ? [insertionTagsOf([...this.dropped, program])] : this.dropped;
  }

  /** The state after `ins()`. */
  inserting(prefix: string, sources: readonly unknown[]): TemplateState {
    const { limits } = this.definition;
    const earlier = this.pending?.reach.prefix === prefix && this.pending.room > 0 ? this.pending : null;
    const reach = earlier?.reach ?? this.reachOf(prefix);
    if (reach.targets.length === 0) checkPrefixIsKnown(prefix, [this.content.program, ...this.dropped], this);
    // A source may be this very template, and reading its binds makes it take its insertions in.
    const next = new TemplateState(this.content, this.offered, this.definition, this);
    let last = earlier?.last ?? null;
    let size = earlier?.size ?? this.content.program.size;
    let room = (earlier?.room ?? MOST_PENDING) - 1;
    checkForPollution();
    for (const target of reach.targets) {
      const content = contentFor(target, prefix, sources, limits);
      if (content === undefined) continue;
      last = new Insertion(target.tag, content, last);
      size += splicedSize(content.program);
      if ((content.program.has & Has.Insertion) !== 0) room = 0;
    }
    if (size > limits.outputSize) throw outputTooLarge(limits);
    next.pending = { reach, last, size, room };
    return next;
  }

  /** The `ins` tags that a prefix covers. */
  targetsOf(prefix: string): readonly Target[] {
    return (this.pending?.reach.prefix === prefix ? this.pending.reach : this.reachOf(prefix)).targets;
  }

  private reachOf(prefix: string): Reach {
    this.takeInPending();
    if (this.reach?.prefix !== prefix)
      this.reach = { prefix, targets: findTargets(this.content.program, prefix, this.limits) };
    return this.reach;
  }

  private takeInPending(): void {
    if (this.pending === null) return;
    const { reach, last } = this.pending;
    const settled = new TemplateState(this.content, this.offered, this.definition).after(appending(reach.prefix, last));
    this.content = settled.content;
    this.offered = settled.offered;
    this.pending = null;
  }

  binding(name: string): Content | Conditional | undefined {
    const { isOuter, fragmentNames } = this.definition;
    return findBinding(name, isOuter && fragmentNames.includes(name), this);
  }

  siteOf(name: string): object | undefined {
    return this.offered[this.positions.get(name) ?? -1]?.site;
  }

  names(): string[] {
    return [...this.definition.positions.keys()].filter((key) => key === nameOf(key));
  }

  whole(): Content | Conditional {
    const { fragmentNames, positions } = this.definition;
    const sole = fragmentNames.length === 1 ? this.binding(fragmentNames[0] as string) : undefined;
    if (sole instanceof Conditional) return sole;
    return positions.has(BODY) ? (this.binding(BODY) as Content) : this.root;
  }

  /** A template of `content` alone, which offers some names and those that are bound inside them. */
  extract(content: Content, fragmentNames: readonly string[], isOuter = false): TemplateState {
    const offers = offersWithin(fragmentNames, this);
    const definition = { ...this.definition, positions: positionsOf(offers), isFragment: true, fragmentNames, isOuter };
    return new TemplateState(content, offers, definition, this);
  }
}

const NO_PROGRAMS: readonly Program[] = [];

/** The state of a template that has just been loaded. */
export function loadedState(
  name: string,
  root: Content,
  offers: readonly Offer[],
  { globals, limits }: Pick<Definition, "globals" | "limits">,
): TemplateState {
  const positions = positionsOf(offers);
  return new TemplateState(root, offers, {
    name,
    positions,
    globals,
    limits,
    isFragment: false,
    fragmentNames: [],
    isOuter: false,
  });
}
