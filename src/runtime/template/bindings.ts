// Finding what a template offers under a name.
import type { Limits } from "../errors/limits.js";
import { Evaluation } from "../evaluate/evaluation.js";
import { rewriteTerms } from "../evaluate/operation.js";
import { keyOf, tagKeyOf } from "../model/bind-keys.js";
import type { Test } from "../model/conditions.js";
import { blockOf, createPart, soleBindOf } from "../model/create.js";
import { type Alternative, firstOf, testsRound } from "../model/guards.js";
import { type Markup, NO_MARKUP } from "../model/markup.js";
import { Block, Content, EMPTY_BLOCK, GuardedContent, Has, Kind } from "../model/parts.js";
import { createPath } from "../model/path.js";
import { createTerm, Origin, type Term } from "../model/terms.js";
import { idsOf, type LoopIds, type Visit, walk } from "../model/walk.js";
import { asMarkup } from "../sinks/markup-sink.js";

const DROPS_FIRST_NEWLINE = /^<\/(?:pre|textarea|listing)[\s>]/i;

/** A bind of a template, with its content as written: that stands in when no copy is in the page. */
export interface Offer {
  readonly content: Content;
  /** The loops round it. */
  readonly loops: LoopIds | null;
  /** The key of the nearest `bind` round it. */
  readonly inside: string | null;
  /** The tags of its element. A start tag with data in it is an offer of its own. Module format 1 has neither. */
  readonly startTag: Markup | null;
  readonly endTag: Markup | null;
}

/** Where the parts of a template have each bind; `null` if a condition has withheld it. */
export type BindIndex = ReadonlyMap<string, Visit | null>;

/** What the search for a binding works with. */
export interface Search {
  readonly offers: ReadonlyMap<string, Offer>;
  /** The template's binds now, and as it was loaded. */
  readonly now: BindIndex;
  readonly asLoaded: () => BindIndex;
  readonly limits: Limits;
}

/** Finds the usual bind, one that stands in no slot, without allocating. */
export function searchBinds(block: Block, name: string): Content | undefined {
  for (const part of block.parts) {
    if (part.kind !== Kind.Bind) continue;
    if (part.slot.name === name) return part.slot;
    const inner = (part.slot.block.has & Has.Bind) === 0 ? undefined : searchBinds(part.slot.block, name);
    if (inner !== undefined) return inner;
  }
  return undefined;
}

/** The first copy of each bind. One that is in the page goes before one that was dropped. */
export function indexBinds(root: Content): BindIndex {
  const index = new Map<string, Visit | null>();
  for (const visit of walk(blockOf(Kind.Bind, root), Has.Bind)) {
    const { part } = visit;
    if (part.kind === Kind.Withheld) for (const key of part.slot) index.set(key, index.get(key) ?? null);
    if (part.kind !== Kind.Bind || part.slot.name === null) continue;
    const earlier = index.get(part.slot.name);
    if (!earlier || (isDropped(earlier) && !isDropped(visit))) index.set(part.slot.name, visit);
  }
  return index;
}

function isDropped(visit: Visit): boolean {
  let outer = visit.outer;
  while (outer !== null && outer.part.kind !== Kind.Dropped) outer = outer.outer;
  return outer !== null;
}

/** The first bind of a name whose conditions hold, as far as they are decided; with `isOuter`, its whole element. */
export function findBinding(name: string, isOuter: boolean, search: Search): Content | undefined {
  const alternatives: Alternative[] = [];
  const loops = new Set<number>();
  let rank = 0;
  for (; alternatives.at(-1)?.tests.length !== 0 && search.offers.has(keyOf(name, rank)); rank++) {
    const found = alternativeFor(keyOf(name, rank), isOuter, search);
    if (found === null) continue;
    alternatives.push(found);
    for (const id of idsOf(found.loops)) loops.add(id);
  }
  if (rank === 0) return undefined;
  const [first] = alternatives;
  if (first?.tests.length === 0) return released(first.content, loops, search.limits);
  const block = firstOf(alternatives, blockOf(Kind.Withheld, first === undefined ? [...search.offers.keys()] : []));
  return released(new GuardedContent(null, block, first?.content.context ?? "html"), loops, search.limits);
}

function alternativeFor(
  key: string,
  isOuter: boolean,
  { offers, now, asLoaded }: Search,
): (Alternative & { readonly loops: LoopIds | null }) | null {
  const offer = offers.get(key) as Offer;
  const visit = now.get(key);
  if (visit === null) return null;
  const isInPage = visit !== undefined && !isDropped(visit);
  const guarded = visit ?? asLoaded().get(key);
  const tests: Test[] = guarded ? testsRound(guarded) : [];
  const loops = isInPage ? visit.loops : offer.loops;
  const bound = isInPage ? (visit.part.slot as Content) : offer.content;
  const outer = isInPage ? visit.outer?.part : undefined;
  // A snippet on the bound element itself goes along.
  const snippet = outer?.kind === Kind.Snippet && soleBindOf(outer.slot.content.block) === bound ? outer.slot : null;
  if (isOuter && snippet !== null && snippet.startTag.size > 0) {
    return { content: new Content(null, blockOf(Kind.Snippet, snippet)), tests, loops };
  }
  const untagged = snippet && blockOf(Kind.Snippet, { ...snippet, startTag: EMPTY_BLOCK, endTag: EMPTY_BLOCK });
  // So does the form's value for a textarea.
  const filled = isOuter && outer?.kind === Kind.Field ? new Content(null, blockOf(Kind.Field, outer.slot)) : bound;
  const content = untagged === null ? filled : bound.with(untagged);
  return { content: isOuter ? withTags(content, key, offers, now) : content, tests, loops };
}

function withTags(content: Content, key: string, offers: Search["offers"], now: BindIndex): Content {
  const { startTag, endTag } = offers.get(key) as Offer;
  const filled = now.get(tagKeyOf(key))?.part.slot as Content | undefined;
  const fromData = filled !== undefined && filled.block.size > 0 ? filled : offers.get(tagKeyOf(key))?.content;
  const opening = startTag ?? asMarkup(fromData?.block.after ?? NO_MARKUP);
  const dropsNewline = DROPS_FIRST_NEWLINE.test(endTag?.html ?? "") && !/[\r\n]$/.test(opening.html);
  const parts = [
    createPart(Kind.Group, startTag ?? NO_MARKUP, fromData ? blockOf(Kind.Bind, fromData) : EMPTY_BLOCK),
    createPart(dropsNewline ? Kind.KeepNewline : Kind.Group, NO_MARKUP, blockOf(Kind.Bind, content)),
    createPart(Kind.Markup, content.closers, null),
  ];
  return new Content(null, new Block(endTag ?? NO_MARKUP, parts));
}

// Outside its loop, a loop variable is an ordinary name that sub() fills.
function released(content: Content, loops: ReadonlySet<number>, limits: Limits): Content {
  if (loops.size === 0) return content;
  const free = (term: Term): Term => {
    if (term.origin !== Origin.Local || !loops.has(term.loop)) return term;
    return createTerm({ ...term, origin: Origin.Free, path: createPath(term.name), loop: -1, fact: null });
  };
  return content.with(new Evaluation(limits, null).transform(content.block, rewriteTerms(free)));
}

/** Several bindings, one after another. */
export function inOrder(contents: readonly Content[]): Content {
  const blocks = contents.map((content) =>
    content instanceof GuardedContent ? content.block : firstOf([{ content, tests: [] }], EMPTY_BLOCK),
  );
  return new Content(
    null,
    new Block(
      NO_MARKUP,
      blocks.map((block) => createPart(Kind.Group, NO_MARKUP, block)),
    ),
  );
}
