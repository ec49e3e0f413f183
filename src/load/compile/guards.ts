// The conditions on and round an element, as tests that can be made from somewhere else.
import { hasItems, joined, lenient, negated, onTerms, type Test } from "../../runtime/model/conditions.js";
import { blockOf } from "../../runtime/model/create.js";
import { Markup, NO_MARKUP } from "../../runtime/model/markup.js";
import { Block, Content, EMPTY_BLOCK, Kind } from "../../runtime/model/parts.js";
import { createTerm, freeTerm, hasDefaultFilter, literalTerm, Use } from "../../runtime/model/terms.js";
import type { Directives } from "../directives/read.js";
import type { Element } from "../parse/tree.js";
import type { Sheet } from "../sheet.js";
import { testOf } from "./conditions.js";
import type { Body } from "./content.js";
import { startLoop } from "./element.js";
import { known } from "./given-terms.js";
import { type Scope, underCondition } from "./scope.js";
import type { Task } from "./task.js";
import { Writer } from "./writer.js";

const MARK = new Block(new Markup("1", "1"));

/** The elements whose conditions guard a bind, outermost first. `top` and those round it do not count. */
export function guardsOf(bound: Element, sheet: Sheet, top: Element | null = null): Element[] {
  const guards: Element[] = [];
  for (let element: Element | null = bound; element !== null && element !== top; element = element.parent) {
    const directives = sheet.directivesOf(element);
    if (element !== bound && holdsMockUp(directives)) return guards.filter((guard) => guard === bound);
    // With each, the bind's own if is about one copy.
    const hasTest = directives.if !== undefined && (element !== bound || directives.each === undefined);
    if (hasTest || directives.follows !== undefined) guards.push(element);
    if (directives.remove) return guards.filter((guard) => guard === bound);
  }
  return guards.reverse();
}

function holdsMockUp({ sub, include }: Directives): boolean {
  const [reference] = sub?.references ?? [];
  const keepsSample = sub?.literals === null && reference?.optional === true && !hasDefaultFilter(reference);
  return include !== undefined || (sub !== undefined && !keepsSample);
}

/** The binds of one name that can win: those up to the first that has no guards. */
export function contenders(binds: readonly Element[], sheet: Sheet, top: Element | null = null): Element[] {
  const certain = binds.length === 1 ? 0 : binds.findIndex((bound) => guardsOf(bound, sheet, top).length === 0);
  return certain === -1 ? [...binds] : binds.slice(0, certain + 1);
}

/** The tests of those guards. */
export function testsOf(bound: Element, guards: readonly Element[], scope: Scope): Test[] {
  return guards.flatMap((guard) => {
    const { if: test, each } = scope.sheet.directivesOf(guard);
    const own = test === undefined || (guard === bound && each !== undefined) ? null : testOf(test, true, scope);
    const tests = [gateOf(guard, scope), own].filter((found) => found !== null);
    // The variable of a loop is not there for a bind that has left the loop.
    return guard !== bound && isInLoop(guard, scope.sheet) ? tests.map(lenient) : tests;
  });
}

function isInLoop(element: Element | null, sheet: Sheet): boolean {
  return element !== null && (sheet.directivesOf(element).each !== undefined || isInLoop(element.parent, sheet));
}

/** For an element with `else` or `else-if`: that no branch before it is shown, and that its own condition holds. */
export function gateOf(element: Element, scope: Scope): Test | null {
  const { sheet, compilation } = scope;
  const { follows, elseIf } = sheet.directivesOf(element);
  if (follows === undefined) return null;
  const tests = elseIf === undefined ? [] : [testOf(elseIf, true, scope)];
  for (
    let earlier: Element | undefined = follows;
    earlier !== undefined;
    earlier = sheet.directivesOf(earlier).follows
  ) {
    compilation.countUse(earlier.contentStart - earlier.start, element.file.place(element.start));
    tests.push(negated(shownTest(earlier, scope)));
  }
  return joined("and", tests.reverse());
}

/** Whether a branch keeps the next from showing. With `each`, that is whether it writes a copy. */
export function shownTest(branch: Element, scope: Scope): Test {
  const { elseIf, if: test, each } = scope.sheet.directivesOf(branch);
  if (elseIf !== undefined || each === undefined)
    return testOf((elseIf ?? test) as NonNullable<typeof test>, true, scope);
  const { slot, inner } = startLoop(branch, scope);
  // This needs no second pass over the items, which a long cursor could not give.
  if (test === undefined && !slot.isKeyed) return hasItems(slot.term);
  const body =
    test === undefined ? MARK : blockOf(Kind.If, { ...testOf(test, true, inner), body: MARK, otherwise: EMPTY_BLOCK });
  const marks = new Content(null, blockOf(Kind.Each, { ...slot, separator: NO_MARKUP, body }));
  const term = known(createTerm({ ...freeTerm(each.list.name, each.place), use: Use.Operand }), marks, scope);
  return { terms: [term, literalTerm("", each.place)], condition: onTerms("!=", [0, 1]) };
}

/** Something to write, if its tests hold. */
export interface Contender {
  readonly tests: readonly Test[];
  readonly body: Body;
}

/** Compiles the first of several whose tests hold. */
export function* compileFirstOf(all: readonly Contender[], scope: Scope, out: Writer): Task {
  if (all[0]?.tests.length === 0) return yield all[0].body(scope, out);
  const blocks: Block[] = [];
  for (const { body } of all) {
    const inner = new Writer();
    inner.supply(yield body(underCondition(scope), inner), true);
    blocks.push(inner.finish());
  }
  out.append(all.reduceRight((rest, { tests }, index) => underTests(tests, blocks[index] as Block, rest), EMPTY_BLOCK));
  return "";
}

/** A block that writes `body` if the tests hold, else `rest`. Each test stays an `if`, as a fragment weighs each alone. */
export function underTests(tests: readonly Test[], body: Block, rest: Block): Block {
  const isOne = tests.length === 1;
  const nested = tests.reduceRight(
    (inner, test) => blockOf(Kind.If, { ...test, body: inner, otherwise: isOne ? rest : EMPTY_BLOCK }),
    body,
  );
  if (tests.length <= 1 || rest === EMPTY_BLOCK) return nested;
  const out = new Writer();
  out.append(nested);
  out.add(Kind.If, { ...negated(joined("and", tests)), body: rest, otherwise: EMPTY_BLOCK });
  return out.finish();
}
