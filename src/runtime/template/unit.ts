import type { Limits } from "../errors/limits.js";
import { type Format, formatOf } from "../model/formats.js";
import { coveredBy, createPath, type Path } from "../model/path.js";
import { Default, type Slot } from "../model/slot.js";
import { Open } from "../model/special.js";
import type { Write } from "../run/frame.js";
import { BoundedCache } from "../support/bounded-cache.js";
import { onFirstUse } from "../support/first-use.js";
import { type Blueprint, type Extent, keyOfExtent, type Taker } from "./blueprint.js";
import type { Globals } from "./globals.js";
import type { Shape } from "./shape.js";

const MOST_PREFIXES = 64;

/** What all templates that derive from one source share. */
export class Origin {
  readonly name: string;
  readonly format: Format;
  readonly limits: Limits;
  readonly globals: Globals;
  readonly blueprintOf: (extent: Extent) => Blueprint;
  readonly #units = new Map<string, Unit>();

  constructor(name: string, limits: Limits, globals: Globals, blueprintOf: (extent: Extent) => Blueprint) {
    this.name = name;
    this.format = formatOf(name);
    this.limits = limits;
    this.globals = globals;
    this.blueprintOf = blueprintOf;
  }

  /** The unit for one part of the source. */
  unit(extent: Extent): Unit {
    const key = keyOfExtent(extent);
    const unit = this.#units.get(key) ?? new Unit(this, extent, this.blueprintOf(extent));
    this.#units.set(key, unit);
    return unit;
  }
}

/** The code of a template that writes it, and that which starts its snippets. */
export interface Routines {
  readonly write: Write;
  readonly scout: Write;
}

/** What a call with one prefix reaches. */
export interface Coverage {
  readonly prefix: string | null;
  /** For each slot, its name without the prefix; `null` if the prefix does not cover it. */
  readonly paths: readonly (Path | null)[];
  /** The slots of the `ins` tags that it covers. */
  readonly insertions: readonly number[];
  /** `undefined` until `sub()` asks for it. */
  taker: Taker | null | undefined;
}

/** The way from a template to one of its fragments. */
export interface Route {
  readonly unit: Unit;
  /** For each slot of the fragment, that of the template, or -1. It is `null` if both have the same slots. */
  readonly from: readonly number[] | null;
  /** For a bind in loops: the slots of the template that have their lists, and the way once those are filled. */
  readonly loops: { readonly lists: readonly number[]; readonly route: () => Route } | null;
}

/** A page, one of its fragments or the inside of a snippet: its code, and what calls have worked out about it. */
export class Unit implements Routines {
  readonly origin: Origin;
  readonly extent: Extent;
  readonly blueprint: Blueprint;
  /** Its slots before any call. */
  readonly initial: readonly unknown[];
  /** For each slot, what is open in the template while that slot is. */
  readonly opens: readonly Open[];
  /** The paths that may lead to a cursor: all of them, and those that a finished page need not have read. */
  readonly cursors: { readonly all: readonly Path[]; readonly avoidable: readonly Path[] };
  readonly hasSnippets: boolean;
  readonly names: ReadonlySet<string>;
  #write: Write | undefined;
  #test: Write | undefined;
  #scout: Write | undefined;
  #shapes: readonly Shape[] | undefined;
  #indexes: ReadonlyMap<string, number> | undefined;
  #lastCoverage: Coverage | undefined;
  readonly #coverages = new BoundedCache<Coverage>(MOST_PREFIXES);
  readonly #routes = [new Map<string, Route>(), new Map<string, Route>()] as const;

  constructor(origin: Origin, extent: Extent, blueprint: Blueprint) {
    const { slots } = blueprint;
    this.origin = origin;
    this.extent = extent;
    this.blueprint = blueprint;
    this.initial = slots.map(({ global }) => (global === undefined ? undefined : new Default(global)));
    this.opens = slots.map(({ role }) => OPEN_BY_ROLE[role]);
    this.cursors = {
      all: slots.flatMap((slot) => pathsOf(slot, true)),
      avoidable: slots.flatMap((slot) => pathsOf(slot, !slot.isNeeded)),
    };
    this.hasSnippets = slots.some(({ role }) => role === "snippets");
    this.names = new Set(blueprint.names);
  }

  get write(): Write {
    this.#write ??= this.blueprint.write();
    return this.#write;
  }

  get test(): Write {
    this.#test ??= this.blueprint.test();
    return this.#test;
  }

  get scout(): Write {
    this.#scout ??= this.blueprint.scout();
    return this.#scout;
  }

  /** What the template reads of the value in a slot. */
  shapeOf(slot: number): Shape {
    this.#shapes ??= this.blueprint.shapes();
    return this.#shapes[slot] as Shape;
  }

  /** What a prefix covers. */
  coverage(prefix: string | null): Coverage {
    if (this.#lastCoverage?.prefix !== prefix)
      this.#lastCoverage = this.#coverages.get(prefix ?? "", () => this.#coverageOf(prefix));
    return this.#lastCoverage;
  }

  /** The way to the fragment of a name; `undefined` if it does not offer that. */
  routeTo(name: string, isOuter: boolean): Route | undefined {
    const routes = this.#routes[isOuter ? 1 : 0];
    const known = routes.get(name);
    if (known !== undefined || !this.names.has(name)) return known;
    const route = this.#route({ kind: "fragment", name, isOuter, isInLoops: false });
    routes.set(name, route);
    return route;
  }

  #coverageOf(prefix: string | null): Coverage {
    const { slots } = this.blueprint;
    const paths = slots.map(({ site: { path } }) => path && coveredBy(prefix, path));
    const insertions = slots.flatMap(({ role }, index) => (role === "insertion" && paths[index] ? index : []));
    return { prefix, paths, insertions, taker: undefined };
  }

  #route(extent: Extract<Extent, { kind: "fragment" }>): Route {
    const unit = this.origin.unit(extent);
    const { slots, mockUp, isAside, lists } = unit.blueprint;
    const indexOf = (key: string): number => (mockUp === this.blueprint.mockUp ? this.#indexOf(key, isAside) : -1);
    const from = slots.map(({ key }) => indexOf(key));
    const isSame = from.length === this.initial.length && from.every((slot, index) => slot === index);
    const ownLists = extent.isInLoops ? [] : (lists ?? []).map(indexOf);
    const mayBeFilled = ownLists.length > 0 && !ownLists.includes(-1);
    const route = onFirstUse(() => this.#route({ ...extent, isInLoops: true }));
    return { unit, from: isSame ? null : from, loops: mayBeFilled ? { lists: ownLists, route } : null };
  }

  // A name may have one slot for the page, and another for the binds that the page does not show.
  #indexOf(key: string, prefersAside: boolean): number {
    this.#indexes ??= new Map(
      this.blueprint.slots.map((slot, index) => [`${slot.role === "aside"} ${slot.key}`, index]),
    );
    return this.#indexes.get(`${prefersAside} ${key}`) ?? this.#indexes.get(`${!prefersAside} ${key}`) ?? -1;
  }
}

function pathsOf({ site: { path }, lists }: Slot, withOwn: boolean): Path[] {
  if (path === null) return [];
  return [...(withOwn ? [path] : []), ...lists.map(({ whole }) => createPath(`${path.whole}.${whole}`))];
}

const OPEN_BY_ROLE: Readonly<Record<Slot["role"], Open>> = {
  name: Open.Names,
  aside: Open.Nothing,
  global: Open.Nothing,
  insertion: Open.Insertions,
  snippets: Open.Nothing,
};
