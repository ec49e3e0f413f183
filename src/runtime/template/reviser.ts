import { type Limits, nestedTooDeep } from "../errors/limits.js";
import type { Slot } from "../model/slot.js";
import { type Nest, Open, openIn, type Revision } from "../model/special.js";
import { isOpenSlot, TemplateState } from "./state.js";

// Each template inside another takes several calls on the stack.
const DEEPEST_ON_STACK = 64;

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
    const revise = (): TemplateState =>
      this.depth < DEEPEST_ON_STACK ? this.revise(value, isCertain) : this.reviseFromBelow(value);
    const result = known ?? this.deeper(revise);
    this.results.set(value, result);
    return result;
  }

  // The innermost templates come first, so that each of the others finds its own among the results.
  private reviseFromBelow(root: TemplateState): TemplateState {
    const results = this.results as Map<TemplateState, TemplateState>;
    const way = [{ state: root, inner: templatesIn(root, this.reaches) }];
    for (let last = way.at(-1); last !== undefined; last = way.at(-1)) {
      if (this.depth + way.length - 1 > this.limits.spliceDepth) throw nestedTooDeep(this.limits);
      const state = last.inner.pop();
      if (state === undefined) {
        results.set(last.state, this.revise(last.state, false));
        way.pop();
      } else if (!results.has(state)) way.push({ state, inner: templatesIn(state, this.reaches) });
    }
    return results.get(root) as TemplateState;
  }

  /** What the call makes of a template. */
  revise(state: TemplateState, isCertain: boolean): TemplateState {
    let slots: unknown[] | null = null;
    for (let index = 0; index < state.slots.length; index++) {
      const value = this.slotAfter(state, index, isCertain);
      if (Object.is(value, state.slots[index])) continue;
      slots ??= state.slots.slice();
      slots[index] = value;
    }
    return slots === null ? state : state.with(slots);
  }

  /** What the call makes of one slot. */
  protected abstract slotAfter(state: TemplateState, index: number, isCertain: boolean): unknown;

  /** What a slot holds, with what the call makes of the templates in it. */
  protected inside({ slots, unit }: TemplateState, index: number, isCertain: boolean): unknown {
    return this.apply(slots[index], isCertain && (unit.blueprint.slots[index] as Slot).isShown);
  }

  /** The result of some work on a template inside the one in hand. */
  protected deeper<Result>(work: () => Result): Result {
    try {
      if (++this.depth > this.limits.spliceDepth) throw nestedTooDeep(this.limits);
      return work();
    } finally {
      this.depth--;
    }
  }
}

/** The templates that are spliced directly into one, and have something open that a call reaches. */
function templatesIn({ slots }: TemplateState, reaches: Open): TemplateState[] {
  const found: TemplateState[] = [];
  const search: Revision = {
    reaches,
    key: null,
    covered: 0,
    apply(value) {
      if ((openIn(value) & reaches) === 0) return value;
      if (value instanceof TemplateState) found.push(value);
      else (value as Nest).revised(search, false);
      return value;
    },
  };
  for (const value of slots) search.apply(value, false);
  return found;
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
