import type { Offering } from "../data/handle.js";
import type { Place } from "../errors/errors.js";
import { Inserted } from "../model/inserted.js";
import type { ItemElement } from "../model/items.js";
import type { Context } from "../model/markup.js";
import { Default, type Filling, Missing } from "../model/slot.js";
import { Nest, Open, type Revision } from "../model/special.js";
import type { Task } from "../run/fiber.js";
import { BROUGHT, Frame, Runnable } from "../run/frame.js";
import type { Run } from "../run/run.js";
import { BODY } from "./blueprint.js";
import type { Route, Routines, Unit } from "./unit.js";

/** A template: the code of a unit, and its slots as the calls so far have left them. */
export class TemplateState extends Runnable implements Offering {
  readonly unit: Unit;
  readonly slots: readonly unknown[];
  readonly open: Open;
  /** What is open in the templates that are spliced into it. */
  readonly openInside: Open;
  /** Whether it is part of another template, so that the data of that one's page fills it too. */
  readonly isKept: boolean;
  /** Those of the unit, unless it is the content that a snippet is given. */
  readonly routines: Routines;

  constructor(unit: Unit, slots: readonly unknown[], isKept = false, routines: Routines = unit) {
    super();
    let own = unit.hasSnippets ? Open.Snippets : Open.Nothing;
    let inside = Open.Nothing;
    for (let index = 0; index < slots.length; index++) {
      const value = slots[index];
      if (value !== undefined && (typeof value !== "object" || !(value instanceof Nest))) continue;
      if (value !== undefined) inside |= value.open;
      if (isOpenSlot(value)) own |= unit.opens[index] as Open;
    }
    this.unit = unit;
    this.slots = slots;
    this.open = own | inside;
    this.openInside = inside;
    this.isKept = isKept;
    this.routines = routines;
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

  /** The fragment of a name; `undefined` if it does not offer that. An outer fragment keeps its own tags. */
  fragment(name: string, isOuter: boolean): TemplateState | undefined {
    const { extent } = this.unit;
    if (extent.kind === "fragment" && extent.name === name && (extent.isOuter || !isOuter)) return this;
    const route = this.unit.routeTo(name, isOuter);
    if (route === undefined) return undefined;
    const isInLoops = route.loops?.lists.every((slot) => hasList(this.slots[slot]));
    const { unit, from } = isInLoops ? (route.loops as NonNullable<Route["loops"]>).route() : route;
    const slots = from?.map((slot, index) => (slot === -1 ? unit.initial[index] : this.slots[slot])) ?? this.slots;
    return new TemplateState(unit, slots, this.isKept);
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

  revised(revision: Revision, isCertain: boolean): TemplateState {
    return revision.apply(this, isCertain) as TemplateState;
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
