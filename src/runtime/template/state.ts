import type { Offering } from "../data/handle.js";
import type { Place } from "../errors/errors.js";
import { Inserted } from "../model/inserted.js";
import type { ItemElement } from "../model/items.js";
import type { Context } from "../model/markup.js";
import { Default, type Filling, Missing } from "../model/slot.js";
import { Nest, Open } from "../model/special.js";
import type { Task } from "../run/fiber.js";
import { BROUGHT, type Conditional, Frame, Runnable } from "../run/frame.js";
import type { Run } from "../run/run.js";
import { BODY } from "./blueprint.js";
import type { Route, Routines, Unit } from "./unit.js";

const INSIDE = 3;
const ANYTHING = Open.Names | Open.Insertions | Open.Snippets;

/** A template: the code of a unit, and its slots as the calls so far have left them. */
export class TemplateState extends Runnable implements Offering, Conditional {
  readonly unit: Unit;
  readonly slots: readonly unknown[];
  readonly open: Open;
  private readonly opening: number;
  /** Whether it is part of another template, so that the data of that one's page fills it too. */
  readonly isKept: boolean;
  /** Those of the unit, unless it is the content that a snippet is given. */
  readonly routines: Routines;

  /** `opening` is what {@link openingOf} gives, for a caller that knows it without looking at each slot. */
  constructor(
    unit: Unit,
    slots: readonly unknown[],
    isKept = false,
    routines: Routines = unit,
    opening = openingOf(unit, slots),
  ) {
    super();
    this.unit = unit;
    this.slots = slots;
    this.opening = opening;
    this.open = (opening | (opening >> INSIDE)) & ANYTHING;
    this.isKept = isKept;
    this.routines = routines;
  }

  /** What is open in the templates that are spliced into it. */
  get openInside(): Open {
    return this.opening >> INSIDE;
  }

  get name(): string {
    return this.unit.origin.name;
  }

  get context(): Context {
    return this.unit.blueprint.context;
  }

  get isConditional(): boolean {
    return this.unit.blueprint.isConditional;
  }

  get isNeverEmpty(): boolean {
    return this.unit.blueprint.isNeverEmpty;
  }

  get insideOf(): ItemElement | null {
    return this.unit.blueprint.insideOf;
  }

  /** The same template with other slots. */
  with(slots: readonly unknown[], isKept = this.isKept): TemplateState {
    return new TemplateState(this.unit, slots, isKept, this.routines);
  }

  /** The same template with one more value in the list of an `ins` tag, which is open. */
  withInserted(index: number, value: TemplateState): TemplateState {
    const slots = this.slots.slice();
    slots[index] = new Inserted(value, (slots[index] as Inserted | undefined) ?? null);
    return new TemplateState(this.unit, slots, this.isKept, this.routines, this.opening | (value.open << INSIDE));
  }

  /** The fragment of a name; `undefined` if it does not offer that. An outer fragment keeps its own tags. */
  fragment(name: string, isOuter: boolean, isKept = this.isKept): TemplateState | undefined {
    const { extent } = this.unit;
    if (extent.kind === "fragment" && extent.name === name && (extent.isOuter || !isOuter))
      return isKept === this.isKept ? this : this.with(this.slots, isKept);
    const route = this.unit.routeTo(name, isOuter);
    if (route === undefined) return undefined;
    const isInLoops = route.loops?.lists.every((slot) => hasList(this.slots[slot]));
    const { unit, from } = isInLoops ? (route.loops as NonNullable<Route["loops"]>).route() : route;
    const slots = from?.map((slot, index) => (slot === -1 ? unit.initial[index] : this.slots[slot])) ?? this.slots;
    // A finished row has nothing open in any of its fragments.
    const isFinished = this.opening === 0 && from === null;
    return new TemplateState(unit, slots, isKept, unit, isFinished ? 0 : openingOf(unit, slots));
  }

  binding(name: string): TemplateState | undefined {
    if ((this.open & Open.Snippets) === 0) return this.fragment(name, false);
    // The snippets that have started are known by the slots of their template, so each reading must give the same.
    const known = bindingsWithSnippets.get(this) ?? new Map<string, TemplateState | undefined>();
    if (!known.has(name)) bindingsWithSnippets.set(this, known.set(name, this.fragment(name, false)));
    return known.get(name);
  }

  siteOf(name: string): object | undefined {
    return this.unit.names.has(name) ? this.unit.origin : undefined;
  }

  names(): string[] {
    return this.unit.blueprint.names.filter((name) => name !== BODY);
  }

  whole(): TemplateState {
    return (this.unit.extent.kind === "page" && this.binding(BODY)) || this;
  }

  /** The frame in which it is a page of its own. */
  frameFor(run: Run, filling: Filling): Frame {
    return new Frame(run, this.slots, filling, this.unit.extent.kind === "page" ? 0 : 1);
  }

  /** The frame in which it is spliced into another. */
  frameInside(outer: Frame, place: Place): Frame {
    return outer.inner(this.slots, this.isKept ? outer.filling : BROUGHT, place);
  }

  enter(outer: Frame, place: Place): Task {
    const frame = this.frameInside(outer, place);
    if ((this.open & Open.Snippets) !== 0) outer.run.waiting?.expectSnippets(frame, this.routines.scout);
    return this.routines.write(frame);
  }

  isOnOffer(outer: Frame, place: Place): Task {
    return this.unit.test(this.frameInside(outer, place));
  }
}

const bindingsWithSnippets = new WeakMap<TemplateState, Map<string, TemplateState | undefined>>();

/** Whether a later call may still put something into a slot that holds this. */
export function isOpenSlot(value: unknown): boolean {
  return value === undefined || value instanceof Default || value instanceof Inserted;
}

// With no items, a page has no turn to take the fragment from, and it is a row for the program to fill.
function hasList(value: unknown): boolean {
  const isEmpty = value === null || value instanceof Missing || (Array.isArray(value) && value.length === 0);
  return !isEmpty && !isOpenSlot(value);
}

/** What is open in some slots, and in the bits above that what is open in the templates that they hold. */
function openingOf(unit: Unit, slots: readonly unknown[]): number {
  let opening: number = unit.hasSnippets ? Open.Snippets : Open.Nothing;
  for (let index = 0; index < slots.length; index++) {
    const value = slots[index];
    if (value !== undefined && (typeof value !== "object" || !(value instanceof Nest))) continue;
    if (value !== undefined) opening |= value.open << INSIDE;
    if (isOpenSlot(value)) opening |= unit.opens[index] as Open;
  }
  return opening;
}
