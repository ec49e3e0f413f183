// Finding the binds in the tree. The earlier formats do not store the conditions of a bind, only the `if`s round it.
import { tagKeyOf } from "../../model/bind-keys.js";
import type { Block, Part, Term } from "./format-2.js";

/** A part, the block that it is in, and the visit to the part that has that block. */
export interface Visit {
  readonly part: Part;
  readonly block: Block;
  readonly outer: Visit | null;
  /** Whether it is inside something that is never written. */
  readonly isDropped: boolean;
}

/** An `if` or `each` that decides on a bind, and whether the bind needs it to come out true. */
export interface Guard {
  readonly part: Extract<Part, { kind: "if" | "each" }>;
  readonly terms: readonly Term[];
  readonly holds: boolean;
}

/** The key of the bind that is all of a block, if there is one. */
export function soleBindOf({ parts }: Block): string | null {
  const [part] = parts;
  return parts.length === 1 && part?.kind === "bind" ? part.slot.name : null;
}

/** Whether a dropped block is the start tag of a bound element, which stands in the page so that `sub()` fills it. */
export function isStartTag(block: Block): boolean {
  return soleBindOf(block)?.endsWith(tagKeyOf("")) === true;
}

/** The first copy of each bind; `null` if a condition has withheld it. One in the page goes before one that was dropped. */
export function findBinds(root: Block): Map<string, Visit | null> {
  const found = new Map<string, Visit | null>();
  const seen = new Set<Block>();
  const pending: Visit[] = [];
  const schedule = (block: Block | null, outer: Visit | null): void => {
    if (block === null || seen.has(block)) return;
    const isDropped = outer !== null && (outer.isDropped || (outer.part.kind === "dropped" && !isStartTag(block)));
    seen.add(block);
    for (const part of block.parts.toReversed()) pending.push({ part, block, outer, isDropped });
  };
  schedule(root, null);
  for (let visit = pending.pop(); visit !== undefined; visit = pending.pop()) {
    const { kind, slot } = visit.part;
    if (kind === "withheld") for (const key of slot) found.set(key, found.get(key) ?? null);
    if (kind === "bind" && slot.name !== null) {
      const earlier = found.get(slot.name);
      if (!earlier || (earlier.isDropped && !visit.isDropped)) found.set(slot.name, visit);
    }
    for (const block of blocksOf(visit.part).reverse()) schedule(block, visit);
  }
  return found;
}

function blocksOf({ kind, slot }: Part): (Block | null)[] {
  // biome-ignore format: a dispatch table reads best with one kind a line
  switch (kind) {
    case "content": return [slot.sample];
    case "if": return [slot.body, slot.otherwise];
    case "each": return [slot.body, slot.afterwards, slot.otherwise];
    case "let": case "call": case "field": return [slot.body];
    case "snippet": return [slot.content.block];
    case "bind": return [slot.block];
    case "dropped": case "group": case "keepNewline": case "inComment": return [slot];
    default: return [];
  }
}

/** The guards of a bind, outermost first. Only those of its own file count. Format 1 does not say which that is. */
export function guardsOf(bind: Visit, template: string): Guard[] {
  const file = (bind.part.kind === "bind" && bind.part.slot.file) || template;
  const guards: Guard[] = [];
  for (let inner = bind; inner.outer !== null; inner = inner.outer) {
    const { part } = inner.outer;
    if (part.kind === "if") guards.push({ part, terms: part.slot.terms, holds: inner.block === part.slot.body });
    if (part.kind === "each" && inner.block === part.slot.otherwise)
      guards.push({ part, terms: [part.slot.term], holds: false });
  }
  return guards.filter(({ terms }) => terms[0]?.place.template === file).reverse();
}
