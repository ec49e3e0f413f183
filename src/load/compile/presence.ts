// When a part of a block is written, as tests that can be made from somewhere else.
import { hasItems, joined, negated, type Test } from "../../runtime/model/conditions.js";
import { blockOf, blocksOf } from "../../runtime/model/create.js";
import { testFor } from "../../runtime/model/guards.js";
import { type Block, EMPTY_BLOCK, Kind, type Part } from "../../runtime/model/parts.js";
import { asTest, createTerm, Origin, type Term, Use } from "../../runtime/model/terms.js";

/** The tests that must all hold. With none, it is always written. */
export type Presence = readonly Test[];

interface Position {
  readonly block: Block;
  readonly presence: Presence;
  /** The terms behind the attributes of the components round it, by their ids. */
  readonly attributes: ReadonlyMap<number, Term>;
}

/** Each block inside `root` of which it can be told when it is written. */
export function* presences(root: Block): Generator<[Block, Presence]> {
  const pending: Position[] = [{ block: root, presence: [], attributes: new Map() }];
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    yield [at.block, at.presence];
    for (const part of at.block.parts) {
      // A sample may be replaced, and a snippet may drop its element.
      if (part.kind === Kind.Content || part.kind === Kind.Snippet) continue;
      const attributes = attributesInside(part, at);
      for (const block of blocksOf(part)) {
        const test = testInside(part, block, at);
        // A loop's variable means nothing outside the loop.
        if (test?.terms.some(({ origin }) => origin === Origin.Local)) continue;
        pending.push({ block, presence: test === null ? at.presence : [...at.presence, test], attributes });
      }
    }
  }
}

/** A block that writes `body` unless one of the presences holds. */
export function unless(all: readonly Presence[], body: Block): Block {
  const test = negated(
    joined(
      "or",
      all.map((presence) => joined("and", presence)),
    ),
  );
  return blockOf(Kind.If, { ...test, body, otherwise: EMPTY_BLOCK });
}

function testInside(part: Part, block: Block, at: Position): Test | null {
  const test = testFor(part, block) ?? (part.kind === Kind.Each ? hasItems(part.slot.term) : null);
  return test && { terms: test.terms.map((term) => fromOutside(term, at)), condition: test.condition };
}

function attributesInside(part: Part, at: Position): Position["attributes"] {
  if (part.kind !== Kind.Let || part.slot.terms.length !== 1 || part.slot.expression.literals !== null)
    return at.attributes;
  return new Map(at.attributes).set(part.slot.loop, fromOutside(part.slot.terms[0] as Term, at));
}

function fromOutside(term: Term, { attributes }: Position): Term {
  const isWhole = term.origin === Origin.Local && term.path === null && term.filters.length === 0;
  const source = isWhole ? attributes.get(term.loop) : undefined;
  if (source === undefined) return term;
  return term.use === Use.Truth ? asTest(source) : createTerm({ ...source, use: term.use });
}
