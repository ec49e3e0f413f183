// Elements with `snippet`. The inside of one is a template of its own, which the snippet's result fills.

import { TemplateHandle } from "../data/handle.js";
import { isObject } from "../data/kinds.js";
import { isSource } from "../data/sources.js";
import { Trusted } from "../data/trusted.js";
import { describeType, HTMLSplicerError, messageOf } from "../errors/errors.js";
import type { Limits } from "../errors/limits.js";
import { pieceText } from "../escape/pattern.js";
import { FilledPattern } from "../model/filled-pattern.js";
import { Closed, Inserted } from "../model/inserted.js";
import { type Site, type Subject, siteOfValue } from "../model/site.js";
import { Fault, type Slot } from "../model/slot.js";
import { Nest, Open, openIn, type Revision } from "../model/special.js";
import type { SnippetCall } from "../model/specs.js";
import { Branch, type Task } from "../run/fiber.js";
import { Block, BROUGHT, contentOf, Frame, NO_FILLING } from "../run/frame.js";
import type { Loop } from "../run/loop.js";
import { settle } from "../run/read.js";
import { Run } from "../run/run.js";
import { Copier, WRITTEN } from "./copier.js";
import { Reviser } from "./reviser.js";
import { Schedule, type SnippetCaller } from "./schedule.js";
import { TemplateState } from "./state.js";
import { Taking } from "./taking.js";
import type { Origin, Routines } from "./unit.js";

/** An element with `snippet`. Its slot has the results that `runSnippets()` has left. */
export interface SnippetSite extends Site {
  /** It is the same for each copy of the element in the template. */
  readonly id: number;
  readonly params: readonly string[];
  readonly call: SnippetCall;
  readonly origin: Origin;
}

/** What a snippet that keeps its element has made of it. */
class Returned extends Nest {
  readonly inside: TemplateState;
  /** What stands in the place of its content; `undefined` if the result was a source. */
  readonly replacement: unknown;
  readonly open: Open;

  constructor(inside: TemplateState, replacement: unknown) {
    super();
    this.inside = inside;
    this.replacement = replacement;
    this.open = inside.open | openIn(replacement);
  }

  override revised(revision: Revision): Returned {
    return new Returned(revision.apply(this.inside, false) as TemplateState, revision.apply(this.replacement, false));
  }
}

/** The results of a template's snippets, by their keys. One that has dropped its element is `null`. */
class Results extends Nest {
  readonly byKey: ReadonlyMap<string, unknown>;
  readonly open: Open;

  constructor(byKey: ReadonlyMap<string, unknown>) {
    super();
    this.byKey = byKey;
    this.open = [...byKey.values()].reduce<Open>((open, result) => open | openIn(result), Open.Nothing);
  }

  override revised(revision: Revision): Results {
    return new Results(new Map([...this.byKey].map(([key, result]) => [key, revision.apply(result, false)])));
  }
}

/** The frame for the inside of an element, and what replaces its content. */
interface Inside {
  readonly frame: Frame;
  readonly replacement: unknown;
}

/** Waits for a snippet, which it starts if need be. It gives `null` if that drops its element. */
export function* runSnippet(frame: Frame, site: SnippetSite, texts: unknown[], content: Routines): Task<Inside | null> {
  const params = site.params.map((name, index) => [name, pieceText(texts[index])] as const);
  const key = JSON.stringify([site.id, frame.turn, params]);
  const stored = (frame.slots[site.slot] as Results | undefined)?.byKey.get(key);
  const result = stored !== undefined ? stored : yield* awaited(frame, site, key, Object.fromEntries(params), content);
  if (!(result instanceof Returned)) return null;
  const schedule = frame.run.waiting as Schedule | null;
  if (schedule !== null && (openIn(result.replacement) & Open.Snippets) !== 0) schedule.seeksTemplates = true;
  if (schedule !== null && (result.inside.openInside & Open.Snippets) !== 0) schedule.seeksTemplates = true;
  // The data of a page fills what an earlier call has left open, but not what a snippet brings while it is written.
  const filling = stored === undefined ? BROUGHT : frame.filling;
  return { frame: new Frame(frame.run, result.inside.slots, filling, frame.depth), replacement: result.replacement };
}

function* awaited(
  frame: Frame,
  site: SnippetSite,
  key: string,
  params: Record<string, string>,
  content: Routines,
): Task {
  const schedule = frame.run.waiting as Schedule | null;
  if (schedule === null) throw notRun(site);
  const started = schedule.start(frame, key, site.place, () => callSnippet(site, params, schedule.caller, content));
  if (started.outcome === undefined) yield started.until;
  if (started.outcome instanceof Fault) throw started.outcome.error;
  return started.outcome;
}

function notRun({ name, place }: Subject): HTMLSplicerError {
  const advice =
    "Await runSnippets() after the sub() calls that settle its parameters and the if and each round it, or use stream().";
  return new HTMLSplicerError("snippet-not-run", `The snippet "${name}" has not run. ${advice}`, { place });
}

async function callSnippet(
  { name, place, id, call, origin }: SnippetSite,
  params: Record<string, string>,
  { context, publish }: SnippetCaller,
  routines: Routines,
): Promise<Returned | null> {
  const unit = origin.unit({ kind: "snippet", id });
  const blank = (): TemplateState => new TemplateState(unit, unit.initial.slice(), false, routines);
  const content = publish(blank());
  let result: unknown;
  try {
    result = await call({ params, context, content: content as never });
  } catch (cause) {
    throw new HTMLSplicerError("snippet-failed", `The snippet "${name}" failed: ${messageOf(cause)}`, { place, cause });
  }
  if (result === null) return null;
  // Content that stays as it is stays in its place, where it sees what later calls give the variables round it.
  if (result === content) return new Returned(blank(), undefined);
  if (["string", "number"].includes(typeof result) || result instanceof TemplateHandle || result instanceof Trusted)
    return new Returned(blank(), new Copier(origin.limits).forSlot(result, WRITTEN));
  if (isSource(result) || (Array.isArray(result) && result.every(isSource)))
    return new Returned(new Taking(origin, null, null, [result].flat()).revise(blank(), false), undefined);
  const reason = `The snippet "${name}" returned ${describeType(result)}. Return a source, a template, text or null.`;
  throw new HTMLSplicerError("bad-value", reason, { place });
}

/** The frame for one turn of a loop that has snippets. `loopId` tells the loop from the others of its template. */
export function inTurn(outer: Frame, loop: Loop, loopId: number): Frame {
  const frame = new Frame(outer.run, outer.slots, outer.filling, outer.depth);
  frame.turn = `${outer.turn} ${loopId}:${loop.index}`;
  // The results for a row of a cursor go with that row, so that they do not pile up.
  frame.owner = loop.isCursor ? frame : outer.owner;
  return frame;
}

/** Starts the snippets of one row of a cursor together. */
export function scoutRow({ run }: Frame, row: Task): void {
  (run.waiting as Schedule).scout(row);
}

/** Whether a scout has to look into the values of tags. */
export function seeksTemplates({ run }: Frame): boolean {
  return (run.waiting as Schedule).seeksTemplates;
}

/** Scouts the templates in a value that has been read. */
export function* seekSnippets(frame: Frame, site: Site, read: unknown): Task<void> {
  const value = yield* settle(frame, site, read instanceof Closed ? read.inserted : read);
  const content = contentOf(value);
  if (content instanceof TemplateState) {
    if ((content.open & Open.Snippets) === 0) return;
    const inner = content.frameInside(frame, site.place);
    if ((frame.run.waiting as Schedule).isNew(inner)) yield content.routines.scout(inner);
    return;
  }
  if (content instanceof Block) yield content.enter(frame, site.place);
  const items =
    value instanceof Inserted ? value.newestFirst().reverse() : value instanceof FilledPattern ? value.pieces : value;
  if (!Array.isArray(items)) return;
  const inner = frame.below(frame, site.place);
  for (const item of items) if (isObject(item)) yield new Branch(seekSnippets(inner, siteOfValue(site), item));
}

/** Puts the results of a schedule into the templates that they are for. */
class Storing extends Reviser {
  readonly reaches: Open = Open.Snippets;
  readonly #schedule: Schedule;

  constructor(limits: Limits, schedule: Schedule) {
    super(limits);
    this.#schedule = schedule;
  }

  protected slotAfter(state: TemplateState, index: number): unknown {
    const isForResults = (state.unit.blueprint.slots[index] as Slot).role === "snippets";
    const started = isForResults ? this.#schedule.startedIn(state.slots) : undefined;
    if (started === undefined) return this.inside(state, index, false);
    const earlier = (state.slots[index] as Results | undefined)?.byKey ?? [];
    const results = [...started].map(([key, { outcome }]) => [key, outcome] as const);
    return this.apply(new Results(new Map([...earlier, ...results])), false);
  }
}

/** Runs the snippets that are due, all at once, and then those that their results uncover. */
export async function runSnippets(state: TemplateState, caller: SnippetCaller): Promise<TemplateState> {
  const { limits } = state.unit.origin;
  const schedule = new Schedule({ limits, caller, stream: null });
  await schedule.runAll(state, state.frameFor(new Run(limits, schedule), NO_FILLING));
  return new Storing(limits, schedule).revise(state, false);
}
