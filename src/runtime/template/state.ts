import type { Offering } from "../data/handle.js";
import { checkForPollution } from "../data/lookup.js";
import { type Limits, outputTooLarge } from "../errors/limits.js";
import { Evaluation } from "../evaluate/evaluation.js";
import { type Operation, rewriteTerms } from "../evaluate/operation.js";
import { blockOf, soleBindOf, splicedSize } from "../model/create.js";
import { type Block, BODY, Content, EMPTY_BLOCK, Has, Kind, type Part } from "../model/parts.js";
import { createPath } from "../model/path.js";
import { createTerm, Origin, type Term } from "../model/terms.js";
import { idsOf, type LoopIds, walk } from "../model/walk.js";
import type { Globals } from "./globals.js";
import { contentFor, findTargets, Insertion, type Target, withInsertions } from "./insertions.js";

/** Bound content, and the loops that were open round it. */
export interface Binding {
  readonly content: Content;
  readonly loops: LoopIds | null;
}

/** A name that a template offers, with its content as written: that stands in when no copy is in the page. */
export interface Offer extends Binding {
  /** The name of the nearest `bind` round it. */
  readonly inside: string | null;
}

/** What every template that derives from one source shares. */
export interface Definition {
  readonly name: string;
  readonly offers: ReadonlyMap<string, Offer>;
  readonly globals: Globals;
  readonly limits: Limits;
  /** Whether the root is content that was taken out of its file. */
  readonly isFragment: boolean;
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
  /** Whether the last call brought `ins` tags, which the next one may reach. */
  readonly bringsTags: boolean;
}

// With more names than this, one index of them all beats a search for each.
const MOST_SEARCHED = 8;

/** A template's parts, and the bindings that they offer. */
export class TemplateState implements Offering {
  readonly definition: Definition;
  private content: Content;
  /** The `ins()` calls that the root does not have yet. */
  private pending: Pending | null;
  /** Caches: the tags that the last `ins()` on this state reached, and the binds that have been looked for. */
  private reach: Reach | null = null;
  private index: Map<string, Binding> | null = null;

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
    const earlier = this.pending?.reach.prefix === prefix && !this.pending.bringsTags ? this.pending : null;
    const reach = earlier?.reach ?? this.reachOf(prefix);
    const root = this.content;
    let last = earlier?.last ?? null;
    let size = earlier?.size ?? root.block.size;
    let bringsTags = false;
    checkForPollution();
    for (const target of reach.targets) {
      const content = contentFor(target, sources, limits);
      if (content === undefined) continue;
      last = new Insertion(target.slot, content, last);
      size += splicedSize(content.block);
      bringsTags ||= (content.block.has & Has.Insertion) !== 0;
    }
    if (size > limits.outputSize) throw outputTooLarge(limits);
    return new TemplateState(root, this.definition, { reach, last, size, bringsTags });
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
    const { offers } = this.definition;
    const near = offers.size <= MOST_SEARCHED ? searchBinds(root.block, name) : undefined;
    if (near !== undefined) return near;
    const asWritten = offers.get(name);
    if (asWritten === undefined) return undefined;

    this.index ??= indexBinds(root.block);
    const { content, loops } = this.index.get(name) ?? asWritten;
    if (loops === null) return content;
    const released = this.release(content, loops);
    this.index.set(name, { content: released, loops: null });
    return released;
  }

  /** A template of one binding alone. */
  fragment(name: string): TemplateState | undefined {
    const content = this.binding(name);
    return content === undefined ? undefined : this.extract(content, name);
  }

  names(): string[] {
    return [...this.definition.offers.keys()].filter((name) => name !== BODY);
  }

  whole(): Content {
    return this.definition.offers.has(BODY) ? (this.binding(BODY) as Content) : this.root;
  }

  /** A template of `content` alone, which offers the names that are bound inside `name`. */
  extract(content: Content, name: string | null): TemplateState {
    const offers = new Map<string, Offer>();
    for (const [offered, offer] of this.definition.offers) {
      if (offered === name || (offer.inside !== null && offers.has(offer.inside))) offers.set(offered, offer);
    }
    return new TemplateState(content, { ...this.definition, offers, isFragment: true });
  }

  // Outside its loop, a loop variable is an ordinary name that sub() fills.
  private release(content: Content, loops: LoopIds): Content {
    const ids = new Set(idsOf(loops));
    const free = (term: Term): Term => {
      if (term.origin !== Origin.Local || !ids.has(term.loop)) return term;
      return createTerm({ ...term, origin: Origin.Free, path: createPath(term.name), loop: -1, fact: null });
    };
    return content.with(new Evaluation(this.definition.limits, null).transform(content.block, rewriteTerms(free)));
  }
}

// Finds the usual bind, one that stands in no slot, without allocating.
function searchBinds(block: Block, name: string): Content | undefined {
  for (const part of block.parts) {
    if (part.kind !== Kind.Bind) continue;
    if (part.slot.name === name) return part.slot;
    const inner = (part.slot.block.has & Has.Bind) === 0 ? undefined : searchBinds(part.slot.block, name);
    if (inner !== undefined) return inner;
  }
  return undefined;
}

function indexBinds(block: Block): Map<string, Binding> {
  const index = new Map<string, Binding>();
  for (const { part, loops, outer } of walk(block, Has.Bind)) {
    if (part.kind !== Kind.Bind || part.slot.name === null || index.has(part.slot.name)) continue;
    index.set(part.slot.name, { content: withOwnSnippet(part.slot, outer?.part), loops });
  }
  return index;
}

// A snippet on the bound element itself goes along, without the element's tags.
function withOwnSnippet(content: Content, outer: Part | undefined): Content {
  if (outer?.kind !== Kind.Snippet || soleBindOf(outer.slot.content.block) !== content) return content;
  const snippet = blockOf(Kind.Snippet, { ...outer.slot, startTag: EMPTY_BLOCK, endTag: EMPTY_BLOCK });
  return new Content(content.name, snippet, content.context);
}
