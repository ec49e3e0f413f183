import { type Markup, NO_MARKUP } from "./markup.js";
import { type Block, Content, Has, Kind, type Part, type Slots } from "./parts.js";
import { Origin, type Term } from "./terms.js";

/** A part that holds no term and no block. */
export function createLeaf<K extends Kind>(kind: K, before: Markup, slot: Slots[K], size: number): Part {
  return { kind, before, slot, plain: null, has: Has.Nothing, size: before.length + size, depth: 0 } as Part;
}

type OpenPart = { -readonly [Key in keyof Part]: Part[Key] };

/** A part with the summary of everything in its slot. */
export function createPart<K extends Kind>(kind: K, before: Markup, slot: Slots[K]): Part {
  const part = createLeaf(kind, before, slot, 0);
  switch (part.kind) {
    case Kind.Splice:
      includeSpliced(part, part.slot.block);
      break;
    case Kind.Group:
    case Kind.KeepNewline:
      include(part, part.slot, Has.Nothing);
      break;
    case Kind.Bind:
      include(part, part.slot.block, Has.Bind);
      break;
    case Kind.Insertion:
      include(part, part.slot.items, Has.Insertion);
      break;
    default:
      for (const term of termsOf(part)) includeTerm(part, term);
      for (const block of blocksOf(part)) include(part, block, Has.Nothing);
      if (part.kind === Kind.Content && part.slot.context === "html" && part.slot.term.filters.length === 0) {
        (part as OpenPart).plain = part.slot.term;
      }
      if (part.kind === Kind.Snippet) (part as OpenPart).has |= Has.Snippet;
      if (part.kind === Kind.Failure) (part as OpenPart).has |= Has.Failure;
  }
  return part;
}

/** A part that writes `body` for each row. Its terms are columns, which no operation can reach. */
export function createRows(body: Block, rows: Slots[Kind.Rows]["rows"], valuesSize: number): Part {
  const part = createLeaf(Kind.Rows, NO_MARKUP, { body, rows }, body.size * rows.length + valuesSize);
  (part as OpenPart).depth = body.depth;
  return part;
}

function include(part: OpenPart, block: Block, also: Has): void {
  part.has |= block.has | also;
  part.size += block.size;
  part.depth = Math.max(part.depth, block.depth);
}

function includeSpliced(part: OpenPart, block: Block): void {
  // A template offers only the binds of its own source.
  part.has |= block.has & ~Has.Bind;
  // Even empty content counts, or doubling it could go on for ever.
  part.size += Math.max(block.size, 1);
  part.depth = Math.max(part.depth, block.depth + 1);
}

function includeTerm(part: OpenPart, term: Term): void {
  if (term.origin === Origin.Free) part.has |= Has.Free;
  else part.has |= term.origin === Origin.Local ? Has.Local : Has.Known;
  if (term.value instanceof Content) includeSpliced(part, term.value.block);
}

/** A block with the summary of its parts. */
export function createBlock(parts: readonly Part[], after: Markup): Block {
  let has = Has.Nothing;
  let size = after.length;
  let depth = 0;
  for (const part of parts) {
    has |= part.has;
    size += part.size;
    if (part.depth > depth) depth = part.depth;
  }
  return { parts, after, has, size, depth, untouchedBy: null };
}

/** The variables that a part uses itself. */
export function termsOf(part: Part): readonly Term[] {
  switch (part.kind) {
    case Kind.Content:
    case Kind.Each:
    case Kind.Insertion:
      return [part.slot.term];
    case Kind.Attribute:
    case Kind.If:
    case Kind.Let:
    case Kind.Field:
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
    case Kind.Each:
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
    case Kind.Group:
    case Kind.KeepNewline:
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
