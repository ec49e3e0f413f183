import { type Limits, nestedTooDeep } from "../errors/limits.js";
import type { Slot } from "../model/slot.js";
import { type Nest, Open, openIn, type Revision } from "../model/special.js";
import { isOpenSlot, TemplateState } from "./state.js";

/** The base of the calls that change slots: in a template, and in each that is spliced into it. */
export abstract class Reviser implements Revision {
  abstract readonly reaches: Open;
  covered = 0;
  protected readonly limits: Limits;
  /** What has become of each template so far. One may stand in many places, and templates that double must stay small. */
  private results: Map<TemplateState, TemplateState> | null = null;
  private depth = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  get key(): string | null {
    return null;
  }

  apply(value: unknown, isCertain: boolean): unknown {
    if ((openIn(value) & this.reaches) === 0) return value;
    if (!(value instanceof TemplateState)) return (value as Nest).revised(this, isCertain);
    this.results ??= new Map();
    const known = this.results.get(value);
    if (known !== undefined && known !== value) this.covered++;
    const result = known ?? this.deeper(() => this.revise(value, isCertain));
    this.results.set(value, result);
    return result;
  }

  /** What the call makes of a template. */
  revise(state: TemplateState, isCertain: boolean): TemplateState {
    const slots = state.slots.map((_, index) => this.slotAfter(state, index, isCertain));
    return slots.every((value, index) => Object.is(value, state.slots[index])) ? state : state.with(slots);
  }

  /** What the call makes of one slot. */
  protected abstract slotAfter(state: TemplateState, index: number, isCertain: boolean): unknown;

  /** What a slot holds, with what the call makes of the templates in it. */
  protected inside({ slots, unit }: TemplateState, index: number, isCertain: boolean): unknown {
    return this.apply(slots[index], isCertain && (unit.blueprint.slots[index] as Slot).isShown);
  }

  /** The result of some work on a template inside the one in hand. */
  protected deeper<Result>(work: () => Result): Result {
    if (++this.depth > this.limits.spliceDepth) throw nestedTooDeep(this.limits);
    const result = work();
    this.depth--;
    return result;
  }
}

/** Is told of an open slot, and whether the page is sure to reach its template. */
type SlotVisitor = (state: TemplateState, index: number, isCertain: boolean) => void;

class Visiting extends Reviser {
  readonly reaches: Open = Open.Names | Open.Insertions;
  readonly #visit: SlotVisitor;

  constructor(limits: Limits, visit: SlotVisitor) {
    super(limits);
    this.#visit = visit;
  }

  protected slotAfter(state: TemplateState, index: number, isCertain: boolean): unknown {
    if (isOpenSlot(state.slots[index])) this.#visit(state, index, isCertain);
    return this.inside(state, index, isCertain);
  }
}

/** Visits the open slots of a template, and of each that is spliced into it. */
export function visitOpenSlots(state: TemplateState, visit: SlotVisitor): void {
  new Visiting(state.unit.origin.limits, visit).revise(state, true);
}
