import { stateOf, TemplateHandle } from "../data/handle.js";
import { isObject } from "../data/kinds.js";
import { lookupFirst } from "../data/lookup.js";
import { HTMLSplicerError, type Place } from "../errors/errors.js";
import { type Limits, nestedTooDeep } from "../errors/limits.js";
import type { Path } from "../model/path.js";
import { Default, type Slot } from "../model/slot.js";
import { Open } from "../model/special.js";
import { Copier, kept, WHOLE } from "./copier.js";
import { Reviser } from "./reviser.js";
import type { TemplateState } from "./state.js";
import type { GlobalScope } from "./taking.js";

// Each link of a chain of globals takes a few calls on the stack.
const LONGEST_CHAIN = 200;

/** The globals of a builder. A template among them has globals as the defaults of its own tags. */
export class Globals implements GlobalScope {
  readonly sources: readonly unknown[];
  readonly #limits: Limits;
  readonly #prepared = new Map<string, unknown>();
  readonly #preparing: string[] = [];

  constructor(sources: readonly unknown[], limits: Limits) {
    this.sources = sources;
    this.#limits = limits;
  }

  /** Whether there is a global of that name. */
  has(path: Path): boolean {
    return lookupFirst(this.sources, path) !== undefined;
  }

  /** The global of that name, ready for a slot. `place` is where the name stands, for an error. */
  find(path: Path, place?: Place): unknown {
    const name = path.whole;
    if (this.sources.length === 0 || this.#prepared.has(name)) return this.#prepared.get(name);
    const value = lookupFirst(this.sources, path);
    if (!isObject(value)) return value;
    const start = this.#preparing.indexOf(name);
    if (start !== -1) throw circle([...this.#preparing.slice(start), name], place);
    if (this.#preparing.length > LONGEST_CHAIN) throw nestedTooDeep(this.#limits, place);
    this.#preparing.push(name);
    try {
      const withDefaults = (state: TemplateState): TemplateState =>
        kept(new GivingDefaults(this.#limits, this).revise(state, false));
      const global = value instanceof TemplateHandle ? stateOf(value).whole() : value;
      this.#prepared.set(name, new Copier(this.#limits, withDefaults).forSlot(global, WHOLE));
    } finally {
      this.#preparing.pop();
    }
    return this.#prepared.get(name);
  }
}

class GivingDefaults extends Reviser {
  readonly reaches: Open = Open.Names;
  readonly #globals: Globals;

  constructor(limits: Limits, globals: Globals) {
    super(limits);
    this.#globals = globals;
  }

  protected slotAfter(state: TemplateState, index: number): unknown {
    const { role, site } = state.unit.blueprint.slots[index] as Slot;
    if (role !== "name" || state.slots[index] !== undefined) return this.inside(state, index, false);
    const global = this.#globals.find(site.path as Path, site.place);
    return global === undefined ? undefined : new Default(global);
  }
}

function circle(names: readonly string[], place: Place | undefined): HTMLSplicerError {
  const reason = `Globals refer to each other in a circle: ${names.join(" → ")}.`;
  return new HTMLSplicerError("cycle", reason, { place, variable: names[0] });
}
