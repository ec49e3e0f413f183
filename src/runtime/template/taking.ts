// `sub()`. It finds the values for the slots that it covers, and copies them. It works nothing out.

import { isObject } from "../data/kinds.js";
import { checkForPollution, hasKeyAlong, isHolder, lookup } from "../data/lookup.js";
import { isPlainObject } from "../data/snapshot.js";
import { HTMLSplicerError } from "../errors/errors.js";
import type { Limits } from "../errors/limits.js";
import type { Path } from "../model/path.js";
import { Unbound } from "../model/site.js";
import { ABSENT, Alternatives, Default, Fault, type Filling, Missing, type Slot, Valueless } from "../model/slot.js";
import { Open } from "../model/special.js";
import { globalStandsIn, missingName } from "../run/missing.js";
import { Copier, kept } from "./copier.js";
import { Reviser } from "./reviser.js";
import { isOpenSlot, TemplateState } from "./state.js";
import type { Origin, Unit } from "./unit.js";

/** A call that takes values from sources. */
export abstract class Finder extends Reviser implements Filling {
  readonly method: string | null;
  readonly prefix: string | null;
  readonly sources: readonly unknown[];
  private copier: Copier | null = null;

  constructor(limits: Limits, method: string | null, prefix: string | null, sources: readonly unknown[]) {
    super(limits);
    this.method = method;
    this.prefix = prefix;
    this.sources = sources;
    checkForPollution();
  }

  override get key(): string | null {
    return this.prefix === null ? null : `${this.reaches} ${this.prefix}`;
  }

  /**
   * The copy of what the sources have for a slot, from one of them on; else `otherwise`.
   * `found` is the value of that first source, if the caller has read it.
   */
  protected find(unit: Unit, index: number, path: Path, otherwise: unknown, first = 0, found?: unknown): unknown {
    for (let source = first; source < this.sources.length; source++) {
      const value = source === first && found !== undefined ? found : readOrFault(this.sources[source], path);
      if (value === undefined) continue;
      if (!isObject(value)) return value;
      this.copier ??= new Copier(this.limits);
      const copy = value instanceof TemplateState ? kept(value) : this.copier.forSlot(value, unit.shapeOf(index));
      if (!(copy instanceof TemplateState) || !copy.isConditional) return copy;
      return new Alternatives(this.decide(copy), this.find(unit, index, path, otherwise, source + 1));
    }
    return otherwise;
  }

  /** A bind with what this call has for its conditions. What the call lacks is left to later ones. */
  decide(bind: TemplateState): TemplateState {
    const { unit, slots } = bind;
    const { paths } = unit.coverage(this.prefix);
    const decided = (value: unknown, index: number): unknown => {
      const { decidesOffer, role } = unit.blueprint.slots[index] as Slot;
      const path = paths[index];
      if (!decidesOffer || role !== "name" || !path || !isOpenSlot(value)) return value;
      return this.find(unit, index, path, this.hasKey(path) && value === undefined ? new Valueless(this) : value);
    };
    // The condition of a bind may read that same bind.
    const after = this.deeper(() => slots.map(decided));
    return after.every((value, index) => value === slots[index]) ? bind : bind.with(after);
  }

  /** Whether a source has the key of a name, though maybe no value. */
  protected hasKey(path: Path): boolean {
    return this.sources.some((source) => hasKeyAlong(source, path));
  }
}

/** One call of `sub()`. A page that is written with data has one too, for the binds among that data. */
export class Taking extends Finder {
  readonly reaches: Open = Open.Names;
  private readonly globals: GlobalScope;

  constructor({ limits, globals }: Origin, method: string | null, prefix: string | null, sources: readonly unknown[]) {
    super(limits, method, prefix, sources);
    this.globals = globals;
  }

  /** A template after this call. */
  after(state: TemplateState): TemplateState {
    const source = this.sources[0];
    const coverage = state.unit.coverage(this.prefix);
    if (coverage.taker === undefined) coverage.taker = state.unit.blueprint.taker(this.prefix);
    if (coverage.taker === null || !isHolder(source) || source.then !== undefined) return this.revise(state, true);
    try {
      return state.with(coverage.taker(state, source, this));
    } catch (error) {
      if (error instanceof HTMLSplicerError) throw error;
      // A getter has thrown. That counts only if its tag is shown, so each name is read again with care.
      return this.revise(state, true);
    }
  }

  /** What one slot holds after this call. `found` is what the first source has for it, if generated code has read that. */
  slotAfter(state: TemplateState, index: number, isCertain: boolean, found?: unknown): unknown {
    const { unit } = state;
    const before = this.inside(state, index, isCertain);
    const slot = unit.blueprint.slots[index] as Slot;
    const path = unit.coverage(this.prefix).paths[index];
    if (!path || slot.role === "insertion" || !isOpenSlot(before)) return before;
    this.covered++;
    const fallback = before instanceof Default ? before.value : undefined;
    const taken = this.find(unit, index, path, fallback, 0, found);
    const value = taken === undefined ? this.globalFor(slot, path, isCertain) : taken;
    if (slot.role === "aside") return this.forAside(slot, path, before, value);
    return value === undefined ? this.withNoValue(slot, path, isCertain) : value;
  }

  // A row that is kept out of the page is often filled afterwards, under the same names. Its conditions are settled now.
  private forAside({ decidesOffer }: Slot, path: Path, before: unknown, value: unknown): unknown {
    if (value === undefined) return decidesOffer && this.hasKey(path) ? new Valueless(this) : before;
    return decidesOffer ? value : new Default(value);
  }

  private withNoValue({ site, mayFail, isNeeded }: Slot, path: Path, isCertain: boolean): unknown {
    if (site.unbound === Unbound.Waits) return undefined;
    if (!mayFail) return ABSENT;
    const hasKey = this.hasKey(path);
    if (isCertain && isNeeded && (site.unbound === Unbound.Fails || !hasKey)) throw missingName(site, this);
    return hasKey ? new Valueless(this) : new Missing(this);
  }

  // With a prefix, the global of the rest of the name counts too. Beside a record, it would hide a slip in that.
  private globalFor({ site, isNeeded }: Slot, path: Path, isCertain: boolean): unknown {
    const global = this.prefix === null ? undefined : this.globals.find(path);
    if (global === undefined || !this.sources.some(isPlainObject)) return global;
    const error = globalStandsIn(site, this, path);
    if (isCertain && isNeeded) throw error;
    return new Fault(error);
  }
}

/** The builder's globals, as a call sees them. */
export interface GlobalScope {
  /** The global of that name, ready for a slot. */
  find(path: Path): unknown;
}

function readOrFault(source: unknown, path: Path): unknown {
  try {
    return lookup(source, path);
  } catch (error) {
    return new Fault(error);
  }
}
