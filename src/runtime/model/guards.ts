// The conditions on and round a bind, which go with it wherever it is used.
import { hasItems, joined, lenient, negated, type Test } from "./conditions.js";
import { blockOf, createPart } from "./create.js";
import { NO_MARKUP } from "./markup.js";
import { Block, type Content, EMPTY_BLOCK, Has, Kind, type Part } from "./parts.js";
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
  return negated(hasItems(part.slot.term));
}

/** The file that a test was written in. */
export function fileOf({ terms }: Test): string | undefined {
  return terms[0]?.place.template;
}

/** The tests round a bind, outermost first. One none of whose names the data binds does not count. */
export function testsRound(visit: Visit): Test[] {
  const { file } = visit.part.slot as Content;
  const tests: Test[] = [];
  for (let inner = visit; inner.outer !== null; inner = inner.outer) {
    const test = testFor(inner.outer.part, inner.block);
    if (test !== null && fileOf(test) === file) tests.push(lenient(test));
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
  /** Each bind that has conditions inside the block, empty, under those conditions. */
  readonly guards: Block;
  /** The same if a condition has dropped it, which withholds the binds of its own file. */
  readonly withheld: Block;
}

const remains = new WeakMap<Block, Remains>();

/** The remains of a block that stands in an `if` or `each` of that file. */
export function remainsOf(block: Block, file: string | undefined): Remains {
  const known = remains.get(block);
  if (known !== undefined) return known;
  const own = new Set<string>();
  const [all, others]: [Part[], Part[]] = [[], []];
  for (const visit of walk(block, Has.Bind)) {
    const { part } = visit;
    if (part.kind === Kind.Withheld) {
      for (const name of part.slot) own.add(name);
      all.push(createPart(Kind.Withheld, NO_MARKUP, part.slot));
    } else if (part.kind === Kind.Bind && part.slot.name !== null) {
      const tests = testsRound(visit);
      const guarded =
        tests.length === 0 ? [] : firstOf([{ content: part.slot.with(EMPTY_BLOCK), tests }], EMPTY_BLOCK).parts;
      all.push(...guarded);
      if (part.slot.file === file) own.add(part.slot.name);
      else others.push(...guarded);
    }
  }
  const withheld = new Block(NO_MARKUP, [createPart(Kind.Withheld, NO_MARKUP, [...own]), ...others]);
  const result = { guards: new Block(NO_MARKUP, all), withheld };
  remains.set(block, result);
  return result;
}
