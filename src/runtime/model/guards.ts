// The conditions on and round a bind, which go with it wherever it is used.
import { joined, lenient, negated, onTerms, type Test } from "./conditions.js";
import { blockOf, createPart } from "./create.js";
import { NO_MARKUP } from "./markup.js";
import { Block, Content, EMPTY_BLOCK, Has, Kind, type Part } from "./parts.js";
import { asTest } from "./terms.js";
import { type Visit, walk } from "./walk.js";

/** One of the binds of a name, and the tests that it must pass. */
export interface Alternative {
  readonly content: Content;
  readonly tests: readonly Test[];
}

/** The test under which a part writes one of its blocks; `null` if there is none. */
export function testFor(part: Part, block: Block): Test | null {
  if (part.kind === Kind.If) return block === part.slot.body ? part.slot : negated(part.slot);
  if (part.kind !== Kind.Each || block !== part.slot.otherwise) return null;
  return negated({ terms: [asTest(part.slot.term)], condition: onTerms("test", [0]) });
}

/** The tests round a part, outermost first. One none of whose names the data binds does not count. */
export function testsRound(visit: Visit): Test[] {
  const tests: Test[] = [];
  for (let inner = visit; inner.outer !== null; inner = inner.outer) {
    const test = testFor(inner.outer.part, inner.block);
    if (test !== null) tests.push(lenient(test));
  }
  return tests.reverse();
}

/** A block that writes the first alternative whose tests hold, or else `last`. */
export function firstOf(alternatives: readonly Alternative[], last: Block): Block {
  return alternatives.reduceRight((otherwise, { content, tests }) => {
    const body = new Block(content.closers, [createPart(Kind.Bind, NO_MARKUP, content)]);
    return tests.length === 0 ? body : blockOf(Kind.If, { ...joined("and", tests), body, otherwise });
  }, last);
}

/** What is left of the binds in a block once that is dropped. */
export interface Remains {
  readonly names: readonly string[];
  /** Each bind that has conditions inside the block, empty, under those conditions. */
  readonly guards: Block;
}

const remains = new WeakMap<Block, Remains>();

/** The remains of a block. */
export function remainsOf(block: Block): Remains {
  const known = remains.get(block);
  if (known !== undefined) return known;
  const names = new Set<string>();
  const parts: Part[] = [];
  for (const visit of walk(block, Has.Bind)) {
    const { part } = visit;
    if (part.kind === Kind.Withheld) {
      for (const name of part.slot) names.add(name);
      parts.push(createPart(Kind.Withheld, NO_MARKUP, part.slot));
    } else if (part.kind === Kind.Bind && part.slot.name !== null) {
      const [content, tests] = [new Content(part.slot.name, EMPTY_BLOCK), testsRound(visit)];
      names.add(part.slot.name);
      if (tests.length > 0) parts.push(...firstOf([{ content, tests }], EMPTY_BLOCK).parts);
    }
  }
  const result = { names: [...names], guards: new Block(NO_MARKUP, parts) };
  remains.set(block, result);
  return result;
}
