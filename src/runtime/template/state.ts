import type { Offering } from "../data/handle.js";
import { type Limits, outputTooLarge } from "../errors/limits.js";
import { Evaluation } from "../evaluate/evaluation.js";
import { type Operation, rewriteTerms } from "../evaluate/operation.js";
import { createBlock, createPart, soleBindOf } from "../model/create.js";
import { NO_MARKUP } from "../model/markup.js";
import { type Block, BODY, Content, EMPTY_BLOCK, Has, Kind, type Part } from "../model/parts.js";
import { createPath } from "../model/path.js";
import { createTerm, Origin, type Term } from "../model/terms.js";
import { idsOf, type LoopIds, walk } from "../model/walk.js";
import type { Globals } from "./globals.js";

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

// With more names than this, one index of them all beats a search for each.
const MOST_SEARCHED = 8;

/** A template's parts, and the bindings that they offer. */
export class TemplateState implements Offering {
  readonly definition: Definition;
  /** All of the template. */
  readonly root: Content;
  #index: Map<string, Binding> | null = null;

  constructor(root: Content, definition: Definition) {
    this.root = root;
    this.definition = definition;
  }

  /** The state after an operation. */
  after(operation: Operation, run = new Evaluation(this.definition.limits, null)): TemplateState {
    const { root, definition } = this;
    const block = run.transform(root.block, operation);
    if (block.size > definition.limits.outputSize) throw outputTooLarge(definition.limits);
    return new TemplateState(root.with(block), definition);
  }

  binding(name: string): Content | undefined {
    const { root } = this;
    if (root.name === name) return root;
    const { offers } = this.definition;
    const near = offers.size <= MOST_SEARCHED ? searchBinds(root.block, name) : undefined;
    if (near !== undefined) return near;
    const asWritten = offers.get(name);
    if (asWritten === undefined) return undefined;

    this.#index ??= indexBinds(root.block);
    const { content, loops } = this.#index.get(name) ?? asWritten;
    if (loops === null) return content;
    const released = this.#release(content, loops);
    this.#index.set(name, { content: released, loops: null });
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
  #release(content: Content, loops: LoopIds): Content {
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
  const snippet = createPart(Kind.Snippet, NO_MARKUP, { ...outer.slot, startTag: EMPTY_BLOCK, endTag: EMPTY_BLOCK });
  return new Content(content.name, createBlock([snippet], NO_MARKUP), content.context);
}
