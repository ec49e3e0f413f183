import type { Offering } from "../data/handle.js";
import { checkForPollution } from "../data/lookup.js";
import { type Limits, outputTooLarge } from "../errors/limits.js";
import { Evaluation } from "../evaluate/evaluation.js";
import type { Operation } from "../evaluate/operation.js";
import { BODY, nameOf } from "../model/bind-keys.js";
import { splicedSize } from "../model/create.js";
import { type Content, Has } from "../model/parts.js";
import { type BindIndex, findBinding, indexBinds, type Offer, searchBinds } from "./bindings.js";
import type { Globals } from "./globals.js";
import { contentFor, findTargets, Insertion, type Target, withInsertions } from "./insertions.js";

/** What every template that derives from one source shares. */
export interface Definition {
  readonly name: string;
  /** The template as it was loaded, and its binds by their keys. */
  readonly root: Content;
  readonly offers: ReadonlyMap<string, Offer>;
  readonly globals: Globals;
  readonly limits: Limits;
  /** Whether the root is content that was taken out of its file. */
  readonly isFragment: boolean;
  /** The names that a fragment offers with their elements' own tags. */
  readonly outerNames: readonly string[];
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

// With more names than this, one index of them all beats a search for each.
const MOST_SEARCHED = 8;
// Until the root takes them in, insertions keep all of their rows alive.
const MOST_PENDING = 256;

/** A template's parts, and the bindings that they offer. */
export class TemplateState implements Offering {
  readonly definition: Definition;
  private content: Content;
  /** The `ins()` calls that the root does not have yet. */
  private pending: Pending | null;
  /** Caches: the tags that the last `ins()` on this state reached, and the binds that have been looked for. */
  private reach: Reach | null = null;
  private found: { readonly index: BindIndex; readonly bindings: Map<string, Content | undefined> } | null = null;

  constructor(root: Content, definition: Definition, pending: Pending | null = null) {
    this.content = root;
    this.pending = pending;
    this.definition = definition;
  }

  /** All of the template. */
  get root(): Content {
    if (this.pending !== null) {
      const { reach, last } = this.pending;
      this.content = this.content.with(withInsertions(this.content.block, reach.prefix, last, this.definition.limits));
      this.pending = null;
    }
    return this.content;
  }

  /** The state after an operation. */
  after(operation: Operation): TemplateState {
    const { root, definition } = this;
    const block = new Evaluation(definition.limits, null).transform(root.block, operation);
    if (block.size > definition.limits.outputSize) throw outputTooLarge(definition.limits);
    return new TemplateState(root.with(block), definition);
  }

  /** The state after `ins()`. */
  inserting(prefix: string, sources: readonly unknown[]): TemplateState {
    const { limits } = this.definition;
    const earlier = this.pending?.reach.prefix === prefix && this.pending.room > 0 ? this.pending : null;
    const reach = earlier?.reach ?? this.reachOf(prefix);
    const root = this.content;
    let last = earlier?.last ?? null;
    let size = earlier?.size ?? root.block.size;
    let room = (earlier?.room ?? MOST_PENDING) - 1;
    checkForPollution();
    for (const target of reach.targets) {
      const content = contentFor(target, sources, limits);
      if (content === undefined) continue;
      last = new Insertion(target.slot, content, last);
      size += splicedSize(content.block);
      if ((content.block.has & Has.Insertion) !== 0) room = 0;
    }
    if (size > limits.outputSize) throw outputTooLarge(limits);
    return new TemplateState(root, this.definition, { reach, last, size, room });
  }

  private reachOf(prefix: string): Reach {
    if (this.reach?.prefix !== prefix) {
      this.reach = { prefix, targets: findTargets(this.root.block, prefix, this.definition.limits) };
    }
    return this.reach;
  }

  binding(name: string): Content | undefined {
    const { root } = this;
    if (root.name === name) return root;
    const { offers, outerNames } = this.definition;
    if (outerNames.includes(name)) return outerNames.length === 1 ? root : this.search(name, true);
    const near = offers.size <= MOST_SEARCHED ? searchBinds(root.block, name) : undefined;
    if (near !== undefined || !offers.has(name)) return near;
    this.found ??= { index: indexBinds(root), bindings: new Map() };
    if (!this.found.bindings.has(name)) this.found.bindings.set(name, this.search(name, false));
    return this.found.bindings.get(name);
  }

  /** The first bind of a name whose conditions hold; with `isOuter`, its whole element. */
  search(name: string, isOuter: boolean): Content | undefined {
    const { offers, limits, root: loaded } = this.definition;
    const now = this.found?.index ?? indexBinds(this.root);
    return findBinding(name, isOuter, { offers, now, asLoaded: () => indexAsLoaded(loaded), limits });
  }

  names(): string[] {
    return [...this.definition.offers.keys()].filter((key) => key === nameOf(key));
  }

  whole(): Content {
    return this.definition.offers.has(BODY) ? (this.binding(BODY) as Content) : this.root;
  }

  /** A template of `content` alone, which offers some names and those that are bound inside them. */
  extract(content: Content, names: readonly string[], outerNames: readonly string[] = []): TemplateState {
    const offers = new Map<string, Offer>();
    for (const [key, offer] of this.definition.offers) {
      if (names.includes(nameOf(key)) || (offer.inside !== null && offers.has(offer.inside))) offers.set(key, offer);
    }
    return new TemplateState(content, { ...this.definition, offers, isFragment: true, outerNames });
  }
}

const indexes = new WeakMap<Content, BindIndex>();

function indexAsLoaded(root: Content): BindIndex {
  if (!indexes.has(root)) indexes.set(root, indexBinds(root));
  return indexes.get(root) as BindIndex;
}

/** The state of a template that has just been loaded. */
export function loadedState(definition: Omit<Definition, "isFragment" | "outerNames">): TemplateState {
  const { name, root, offers, globals, limits } = definition;
  return new TemplateState(root, { name, root, offers, globals, limits, isFragment: false, outerNames: [] });
}
