import { Default } from "../model/slot.js";
import { Open } from "../model/special.js";
import { Reviser } from "./reviser.js";
import { isOpenSlot, type TemplateState } from "./state.js";

/** An open tag of a template. */
export interface Variable {
  readonly name: string;
  /** The directive that uses the name. Attributes and patterns count as `sub`, class toggles as `if`. */
  readonly kind: "sub" | "ins" | "each" | "if" | "fields";
  /** Whether the page can be written without it. */
  readonly optional: boolean;
  /** Where it was written; lines and columns count from 1. */
  readonly position: { readonly template: string; readonly line: number; readonly column: number };
}

/** Goes through the tags of a template in their order, and through the templates that have filled them. */
class Listing extends Reviser {
  readonly reaches: Open = Open.Names | Open.Insertions;
  readonly variables = new Map<string, Variable>();

  override revise(state: TemplateState): TemplateState {
    for (const { slot, variable } of state.unit.blueprint.tags()) {
      const value = state.slots[slot];
      if (variable !== null && isOpenSlot(value)) this.#add(variable, value instanceof Default);
      this.slotAfter(state, slot);
    }
    return state;
  }

  protected slotAfter(state: TemplateState, index: number): unknown {
    return this.inside(state, index, false);
  }

  #add(variable: Variable, hasDefault: boolean): void {
    const { name, position, optional } = variable;
    const key = `${position.line}:${position.column}:${position.template}:${name}`;
    if (this.variables.has(key)) return;
    const listed = { ...variable, optional: optional || hasDefault, position: Object.freeze({ ...position }) };
    this.variables.set(key, Object.freeze(listed));
  }
}

/** The tags whose names no call has covered yet, in order. Copies of one tag count once. */
export function variablesOf(state: TemplateState): readonly Variable[] {
  const listing = new Listing(state.unit.origin.limits);
  listing.revise(state);
  return Object.freeze([...listing.variables.values()]);
}
