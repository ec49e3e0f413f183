// What `ins()` calls bring. Each call checks and records its values; the parts take them all in on their next use.

import { lookup, lookupFirst } from "../data/lookup.js";
import { type Limits, nestedTooDeep } from "../errors/limits.js";
import { Evaluation, isDeferrable } from "../evaluate/evaluation.js";
import { inTurn } from "../evaluate/guarded.js";
import { REFUSED } from "../evaluate/insertion.js";
import { adviceOnPath, nothingBound } from "../evaluate/missing.js";
import { FOLD, visitInsertions } from "../evaluate/operation.js";
import { blockOf } from "../model/create.js";
import { type Block, Content, GuardedContent, Kind } from "../model/parts.js";
import { type Path, stripPrefix } from "../model/path.js";
import type { InsertionSlot } from "../model/slots.js";
import { knownTerm, Unbound } from "../model/terms.js";

/** An `ins` tag that a prefix covers. A loop may have made copies of it. */
export interface Target {
  readonly slot: InsertionSlot;
  /** Its name without the prefix. */
  readonly path: Path;
  /** How many templates enclose it. */
  depth: number;
  /** Whether it is under a condition that may yet drop it. */
  undecided: boolean;
}

/** What one tag got from one call, and what was inserted before. */
export class Insertion {
  readonly slot: InsertionSlot;
  readonly content: Content;
  readonly earlier: Insertion | null;

  constructor(slot: InsertionSlot, content: Content, earlier: Insertion | null) {
    this.slot = slot;
    this.content = content;
    this.earlier = earlier;
  }
}

/** The tags of a block that a prefix covers. */
export function findTargets(block: Block, prefix: string, limits: Limits): Target[] {
  const targets = new Map<InsertionSlot, Target>();
  const note = visitInsertions(prefix, (slot, { depth, undecided }) => {
    const path = stripPrefix(slot.term.path as Path, prefix) as Path;
    const target = targets.get(slot) ?? { slot, path, depth, undecided };
    target.depth = Math.max(target.depth, depth);
    target.undecided &&= undecided;
    targets.set(slot, target);
    return undefined;
  });
  new Evaluation(limits, null).transform(block, note);
  return [...targets.values()];
}

/** What the sources have for a tag, if anything. */
export function contentFor(target: Target, sources: readonly unknown[], limits: Limits): Content | undefined {
  try {
    const content = asContent(target, valueFor(target, sources), sources, limits);
    if (content === undefined || target.depth + content.block.depth < limits.spliceDepth) return content;
    throw nestedTooDeep(limits, target.slot.term.place);
  } catch (error) {
    if (target.undecided && isDeferrable(error)) return new Content(REFUSED, blockOf(Kind.Failure, { error }));
    throw error;
  }
}

function valueFor({ path }: Target, sources: readonly unknown[]): unknown {
  const value = lookupFirst(sources, path);
  return value instanceof GuardedContent ? inTurn(sources.map((source) => lookup(source, path))) : value;
}

function asContent(
  { slot, path }: Target,
  value: unknown,
  sources: readonly unknown[],
  limits: Limits,
): Content | undefined {
  const { term, context } = slot;
  const fits = value instanceof Content && value.context === "html" && context === "html";
  if (fits && !(value instanceof GuardedContent)) return value;
  if (value === undefined) {
    if (term.unbound !== Unbound.Fails) return undefined;
    throw nothingBound(term, `.${adviceOnPath(term, path, sources) ?? ""}`);
  }
  const tag = blockOf(Kind.Content, {
    term: knownTerm({ ...term, unbound: Unbound.Fails }, value),
    context,
    sample: null,
  });
  return new Content(null, new Evaluation(limits, null).transform(tag, FOLD), context);
}

/** A block with the insertions in their tags. */
export function withInsertions(block: Block, prefix: string, last: Insertion | null, limits: Limits): Block {
  const bySlot = new Map<InsertionSlot, Content[]>();
  for (let insertion = last; insertion !== null; insertion = insertion.earlier) {
    const contents = bySlot.get(insertion.slot);
    if (contents === undefined) bySlot.set(insertion.slot, [insertion.content]);
    else contents.push(insertion.content);
  }
  for (const contents of bySlot.values()) contents.reverse();
  return new Evaluation(limits, null).transform(
    block,
    visitInsertions(prefix, (slot) => bySlot.get(slot)),
  );
}
