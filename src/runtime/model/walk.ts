import { blocksOf, termsOf } from "./create.js";
import { type Block, Content, Has, Kind, type Part } from "./parts.js";

/** A part, with the ids of the loops round it. */
export interface Visit {
  readonly part: Part;
  readonly loops: LoopIds | null;
  /** The block that it stands in, and the part that has that block. */
  readonly block: Block;
  readonly outer: Visit | null;
}

/** Loop ids, innermost first. */
export interface LoopIds {
  readonly id: number;
  readonly outer: LoopIds | null;
}

/** Those ids as a list. */
export function idsOf(innermost: LoopIds | null): number[] {
  const ids: number[] = [];
  for (let loop = innermost; loop !== null; loop = loop.outer) ids.push(loop.id);
  return ids;
}

/** Every part that has some of `wanted`, in the order of output. A shared block is visited once. */
export function* walk(root: Block, wanted: Has): Generator<Visit> {
  const seen = new Set<Block>();
  const pending: Visit[] = [];
  const schedule = (block: Block, loops: LoopIds | null, outer: Visit | null): void => {
    if ((block.has & wanted) === 0 || seen.has(block)) return;
    seen.add(block);
    for (const part of block.parts.toReversed()) {
      if ((part.has & wanted) !== 0) pending.push({ part, loops, block, outer });
    }
  };

  schedule(root, null, null);
  for (let visit = pending.pop(); visit !== undefined; visit = pending.pop()) {
    yield visit;
    const { part, loops } = visit;
    const inner = part.kind === Kind.Each || part.kind === Kind.Let ? { id: part.slot.loop, outer: loops } : loops;
    // The tags inside a snippet are its own to fill, and those of what was dropped are never shown.
    if ((part.kind === Kind.Snippet || part.kind === Kind.Dropped) && wanted !== Has.Bind) continue;
    for (const block of blocksOf(part).toReversed()) {
      schedule(block, part.kind === Kind.Each && block !== part.slot.body ? loops : inner, visit);
    }
    // A variable's value came from elsewhere, so its binds are not on offer.
    if (wanted === Has.Bind) continue;
    for (const { value } of termsOf(part).toReversed()) {
      if (value instanceof Content) schedule(value.block, loops, visit);
    }
  }
}
