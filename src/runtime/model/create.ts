import type { Hole } from "./hole.js";
import { type Markup, NO_MARKUP } from "./markup.js";
import { Block, Content, Has, Kind, type Part, type Slots } from "./parts.js";
import { NO_HOLDER, plan, Step } from "./plan.js";
import { inOneShape } from "./shapes.js";
import { Origin, type Term } from "./terms.js";

// A class, not an object literal. V8 notes that what a literal makes at load lives long, and from then on puts
// what it makes for each request in the old heap too.
class SummarisedPart {
  readonly kind: Kind;
  readonly before: Markup;
  readonly slot: unknown;
  step = Step.Other;
  term: Term | null = null;
  holder = NO_HOLDER;
  key: string | null = null;
  hole: Hole | null = null;
  branches: Part["branches"] = null;
  has = Has.Nothing;
  size: number;
  depth = 0;

  constructor(kind: Kind, before: Markup, slot: unknown) {
    this.kind = kind;
    this.before = before;
    this.slot = slot;
    this.size = before.length;
  }

  include(block: Block, also: Has): void {
    this.has |= block.has | also;
    this.size += block.size;
    this.depth = Math.max(this.depth, block.depth);
  }

  includeSpliced(block: Block): void {
    // A template offers only the binds of its own source.
    this.has |= block.has & ~Has.Bind;
    this.size += splicedSize(block);
    this.depth = Math.max(this.depth, block.depth + 1);
  }

  includeTerm({ origin, value }: Term): void {
    if (origin === Origin.Free) this.has |= Has.Free;
    else this.has |= origin === Origin.Local ? Has.Local : Has.Known;
    if (value instanceof Content) this.includeSpliced(value.block);
  }
}

/** The size of a block in a new home. Even an empty one counts, or doubling it could go on for ever. */
export function splicedSize(block: Block): number {
  return Math.max(block.size, 1);
}

/** A part with the summary of everything in its slot. */
export function createPart<K extends Kind>(kind: K, before: Markup, slot: Slots[K]): Part {
  const summary = new SummarisedPart(kind, before, inOneShape(kind, slot));
  const part = summary as Part;
  switch (part.kind) {
    case Kind.Splice:
      summary.includeSpliced(part.slot.block);
      break;
    case Kind.Bind:
      summary.include(part.slot.block, Has.Bind);
      break;
    case Kind.Insertion:
      summary.include(part.slot.items, Has.Insertion);
      break;
    case Kind.Markup:
      break;
    case Kind.Withheld:
      summary.has = Has.Bind;
      break;
    case Kind.Dropped:
      summary.has = part.slot.has;
      break;
    case Kind.Recorded:
      summary.size += part.slot.length;
      summary.depth = part.slot.depth;
      break;
    default: {
      const terms = termsOf(part);
      plan(part, terms);
      for (const term of terms) summary.includeTerm(term);
      for (const block of blocksOf(part)) summary.include(block, Has.Nothing);
      if (part.kind === Kind.Call) summary.has |= Has.Local;
      if (part.kind === Kind.Snippet) summary.has |= Has.Snippet;
      if (part.kind === Kind.Failure) summary.has |= Has.Failure;
    }
  }
  return part;
}

/** A block of one slot and nothing else. */
export function blockOf<K extends Kind>(kind: K, slot: Slots[K]): Block {
  return new Block(NO_MARKUP, [createPart(kind, NO_MARKUP, slot)]);
}

/** The variables that a part uses itself: those of its slot, and then the arguments of their filters. */
export function termsOf(part: Part): readonly Term[] {
  const terms = slotTerms(part);
  if (terms.every(({ filters }) => filters.length === 0)) return terms;
  return [...terms, ...terms.flatMap(({ filters }) => filters.flatMap(({ args }) => args ?? []))];
}

function slotTerms(part: Part): readonly Term[] {
  switch (part.kind) {
    case Kind.Content:
    case Kind.Each:
    case Kind.Insertion:
      return [part.slot.term];
    case Kind.Attribute:
    case Kind.If:
    case Kind.Let:
    case Kind.Call:
    case Kind.Field:
    case Kind.Snippet:
      return part.slot.terms;
    default:
      return [];
  }
}

/** The blocks directly inside a part, in the order of output. */
export function blocksOf(part: Part): readonly Block[] {
  switch (part.kind) {
    case Kind.Content:
      return part.slot.sample === null ? [] : [part.slot.sample];
    case Kind.If:
      return [part.slot.body, part.slot.otherwise];
    case Kind.Each:
      return [part.slot.body, part.slot.afterwards, part.slot.otherwise];
    case Kind.Call:
      return part.slot.body === null ? [] : [part.slot.body];
    case Kind.Let:
    case Kind.Field:
      return [part.slot.body];
    case Kind.Insertion:
      return [part.slot.items];
    case Kind.Snippet:
      return [part.slot.startTag, part.slot.content.block, part.slot.endTag];
    case Kind.Bind:
    case Kind.Splice:
      return [part.slot.block];
    case Kind.Dropped:
    case Kind.Group:
    case Kind.KeepNewline:
    case Kind.InComment:
    case Kind.Merged:
      return [part.slot];
    default:
      return [];
  }
}

/** The binding that is all of a block, if there is one. */
export function soleBindOf({ parts, after }: Block): Content | null {
  const [part] = parts;
  return parts.length === 1 && part?.kind === Kind.Bind && part.before.length + after.length === 0 ? part.slot : null;
}
