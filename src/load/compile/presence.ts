// When a part of a block is written, as a condition that can be tested from somewhere else.
import { blocksOf } from "../../runtime/model/create.js";
import { type Block, Kind, type Part } from "../../runtime/model/parts.js";
import { createTerm, Origin, type Term, Unbound, Use } from "../../runtime/model/terms.js";
import { Writer } from "./writer.js";

const MOST_ALTERNATIVES = 64;

/** Alternatives, each of which holds if all its tests do. So `[[]]` is always, and `[]` is never. */
export type Presence = readonly (readonly { readonly term: Term; readonly negated: boolean }[])[];

interface Position {
  readonly block: Block;
  readonly presence: Presence;
  /** The terms behind the attributes of the components round it, by their ids. */
  readonly attributes: ReadonlyMap<number, Term>;
}

/** Each block inside `root`, with when it is sure to be written. */
export function* presences(root: Block): Generator<[Block, Presence]> {
  const pending: Position[] = [{ block: root, presence: [[]], attributes: new Map() }];
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    yield [at.block, at.presence];
    for (const part of at.block.parts) {
      const presence = both(at.presence, presenceInside(part, at));
      const attributes = attributesInside(part, at);
      if (presence.length > 0) for (const block of blocksOf(part)) pending.push({ block, presence, attributes });
    }
  }
}

/** A block that writes `body` unless `presence` holds. */
export function unless(presence: Presence, body: Block): Block {
  return presence.reduce((inner, tests) => {
    const out = new Writer();
    const condition = tests.map(({ negated }, term) => [{ term, negated: !negated }]);
    out.add(Kind.If, { terms: tests.map(({ term }) => term), condition, body: inner });
    return out.finish();
  }, body);
}

function presenceInside(part: Part, at: Position): Presence {
  switch (part.kind) {
    case Kind.If: {
      const terms = part.slot.terms.map((term) => fromOutside(term, at));
      return testable(
        part.slot.condition.map((tests) => tests.map(({ term, negated }) => ({ term: terms[term] as Term, negated }))),
      );
    }
    case Kind.Each:
      return testable([[{ term: asTest(fromOutside(part.slot.term, at)), negated: false }]]);
    // A sample may be replaced, and a snippet may drop its element.
    case Kind.Content:
    case Kind.Snippet:
      return [];
    default:
      return [[]];
  }
}

function attributesInside(part: Part, at: Position): Position["attributes"] {
  if (part.kind !== Kind.Let || part.slot.expression.literals !== null) return at.attributes;
  return new Map(at.attributes).set(part.slot.loop, fromOutside(part.slot.terms[0] as Term, at));
}

function fromOutside(term: Term, { attributes }: Position): Term {
  const isWhole = term.origin === Origin.Local && term.path === null && term.filters.length === 0;
  const source = isWhole ? attributes.get(term.loop) : undefined;
  return source === undefined ? term : asTest(source);
}

function asTest(term: Term): Term {
  return createTerm({
    ...term,
    use: Use.Truth,
    unbound: term.unbound === Unbound.Fails ? Unbound.Settles : term.unbound,
  });
}

// A loop's variable means nothing outside the loop.
function testable(presence: Presence): Presence {
  return presence.filter((tests) => tests.every(({ term }) => term.origin !== Origin.Local));
}

function both(outer: Presence, inner: Presence): Presence {
  return outer.flatMap((first) => inner.map((second) => [...first, ...second])).slice(0, MOST_ALTERNATIVES);
}
