// The one place that works out the conditions on and round a bind, as tests that can be made from somewhere else.
import { hasFirstStep } from "../../runtime/data/lookup.js";
import { allOf, constant, hasAnyKey, not, partsOf, waivable } from "../../runtime/model/compose.js";
import { type Expression, expressionOf, Kind, Unbound } from "../../runtime/model/expression.js";
import { NO_MARKUP } from "../../runtime/model/markup.js";
import { Code, type Payloads } from "../../runtime/model/operation.js";
import type { Path } from "../../runtime/model/path.js";
import { Has } from "../../runtime/model/summary.js";
import { withUnbound } from "../../runtime/model/unbound.js";
import type { Directive, Use } from "../directives/directive.js";
import { EACH } from "../directives/each.js";
import { ELSE_IF } from "../directives/else.js";
import { IF } from "../directives/if.js";
import type { Element } from "../parse/tree.js";
import type { Sheet } from "../sheet.js";
import { unboundInTest } from "../syntax/readings.js";
import { ifStep, MARK, type Parts, Step, writesMark } from "../tree/parts.js";
import { Cursor, pathTo, takeAlong } from "./cursor.js";
import { guardsOf, testsBind } from "./guards.js";
import { Prefixes, shared } from "./prefixes.js";
import { resolve } from "./resolve.js";
import type { Local, Scope } from "./scope.js";

/**
 * When a condition does not count, so that a row works without the table round it.
 * - `each`: when the data has no key for any of its names.
 * - `whole`: the same, where an `else` and all the conditions before it count as one.
 * - `in-loops`: as `whole`, but only in a loop, whose variable is not there for a bind that has left it.
 */
type Waiver = "never" | "each" | "whole" | "in-loops";

const AS_TEST: Use = { isTest: true };
const WHERE: Directive<Expression> = { ...IF, name: "where" };

/** A condition, and the test that the data has no key for any of its names. */
interface Test {
  readonly holds: Expression;
  readonly lacksKeys: Expression;
}

/** The branches of an `if` and its `else`s, with what can be said of those before each. */
interface Chain {
  readonly failed: Prefixes;
  readonly failedOrWaived: Prefixes;
  readonly lackKeys: Prefixes;
}

/** The conditions of the elements of one file, or of those inside one element. */
export class Conditions {
  readonly #scope: Scope;
  readonly #waiver: Waiver;
  readonly #top: Element | null;
  readonly #loops: Local | null;
  readonly #tests = new Map<unknown, Test>();
  readonly #positions = new Map<Element, readonly [chain: Chain, index: number]>();

  /** `scope` is that inside `top`. The variable of a loop is an ordinary name, unless `loops` has it. */
  constructor(scope: Scope, waiver: Waiver, top: Element | null = null, loops: Local | null = null) {
    this.#scope = scope;
    this.#waiver = waiver;
    this.#top = top;
    this.#loops = loops;
  }

  /** The condition under which a bind is on offer; `null` if it always is. */
  ofBind(bound: Element): Expression | null {
    const wanted = this.#waiver;
    const { sheet, compilation } = this.#scope;
    // On offer is one copy of a bind with each, so there the conditions of that copy count too.
    const isOneCopy = wanted === "each" || wanted === "whole";
    const guards = new Set([...guardsOf(bound, sheet, this.#top), ...(isOneCopy ? [bound] : [])]);
    const tests = [...guards].flatMap((guard) => {
      const isInLoop = (): boolean =>
        guard !== bound && pathTo(guard, null).some((outer) => sheet.directivesOf(outer).has(EACH));
      const waiver = compilation.settings.strict || (wanted === "in-loops" && !isInLoop()) ? "never" : wanted;
      const own = isOneCopy || testsBind(guard, bound, sheet) ? this.#testsOn(guard) : [];
      return [...this.#gate(guard, waiver), ...own.map((test) => (waiver === "never" ? test.holds : waived(test)))];
    });
    return tests.length === 0 ? null : allOf(tests);
  }

  /** The condition that no branch before an element with `else` or `else-if` is shown. */
  noneBefore(branch: Element): Expression {
    const [chain, index] = this.#positionOf(branch);
    this.#scope.compilation.countUse(index, branch.file.place(branch.start));
    return allOf(chain.failed.before(index));
  }

  /** The condition that an element's own `if` and `each` let it be written at least once; `null` if it has neither. */
  writes(element: Element): Expression | null {
    return this.#scope.sheet.directivesOf(element).has("opensChain")
      ? this.#written(element, Unbound.Fails).holds
      : null;
  }

  // For an element with else or else-if: that no branch before it is shown, and that its own else-if holds.
  #gate(branch: Element, waiver: Waiver): Expression[] {
    const directives = this.#scope.sheet.directivesOf(branch);
    if (directives.follows === undefined) return [];
    const [chain, index] = this.#positionOf(branch);
    const own = directives.has(ELSE_IF) ? [this.#test(branch, ELSE_IF)] : [];
    if (waiver === "each") return [...chain.failedOrWaived.before(index), ...own.map(waived)];
    const holds = [...chain.failed.before(index), ...own.map((test) => test.holds)];
    if (waiver === "never") return holds;
    return [
      waived({
        holds: allOf(holds),
        lacksKeys: allOf([...chain.lackKeys.before(index), ...own.map((test) => test.lacksKeys)]),
      }),
    ];
  }

  #positionOf(branch: Element): readonly [Chain, number] {
    const { sheet } = this.#scope;
    const previous = sheet.directivesOf(branch).follows as Element;
    if (!this.#positions.has(previous)) {
      const branches = branchesOf(previous, sheet);
      const failure = (index: number): Test => {
        const { holds, lacksKeys } = this.#shown(branches[index] as Element);
        return { holds: not(holds), lacksKeys };
      };
      const chain = {
        failed: new Prefixes((index) => failure(index).holds),
        failedOrWaived: new Prefixes((index) => waived(failure(index))),
        lackKeys: new Prefixes((index) => failure(index).lacksKeys),
      };
      for (const [index, element] of branches.entries()) this.#positions.set(element, [chain, index]);
    }
    const [chain, index] = this.#positions.get(previous) as readonly [Chain, number];
    return [chain, index + 1];
  }

  // Whether a branch keeps the next from showing.
  #shown(branch: Element): Test {
    const { sheet, compilation } = this.#scope;
    if (sheet.directivesOf(branch).has(ELSE_IF)) return this.#test(branch, ELSE_IF);
    // A bind that is taken out of its page works without the list before it. What a page or a tag gives does not.
    const isTakenOut = this.#waiver === "each" || this.#waiver === "whole";
    return this.#written(branch, isTakenOut ? unboundInTest(compilation.settings) : Unbound.Fails);
  }

  // `unbound` says what a list does that the data lacks.
  #written(element: Element, unbound: Unbound): Test {
    const { sheet, compilation } = this.#scope;
    const directives = sheet.directivesOf(element);
    const loop = directives.get(EACH);
    if (loop === undefined && !directives.has(ELSE_IF)) return this.#test(element, IF);
    const parts: Parts = [];
    const { scope, out } = takeAlong(pathTo(element.parent, this.#top), this.#scope, parts, this.#loops);
    const list = loop && resolve(withUnbound(loop.list, Unbound.Fails, unbound), AS_TEST, scope);
    const isPlain = list !== undefined && (out === parts || (list.has & Has.Variable) === 0);
    const subject = list ?? (directives.get(ELSE_IF) as Expression);
    const lacksKeys = isPlain ? this.#lacksKeys(list) : constant(false, subject);
    // The list itself is the test here. That needs no second pass over the items, which a long cursor could not give.
    if (isPlain && loop?.where === null && !directives.has("tests")) {
      const copy = this.#asCopy(element, EACH, list, unbound);
      return { holds: expressionOf(Kind.HasItems, { isKeyed: loop.key !== null }, list, [copy]), lacksKeys };
    }
    compilation.expectCopiesOf(element);
    const cursor = new Cursor(element, scope, out, true);
    cursor.isInPlace = false;
    cursor.lower("control");
    cursor.out.push(MARK);
    for (const step of cursor.controls.filter(({ code }) => code === Code.Each)) {
      const { variable } = step;
      step.payload = { ...(step.payload as Payloads[Code.Each]), isQuestion: true };
      cursor.out.push(new Step({ code: Code.LastTurn, payload: null, variable }));
      // Only the mark may be written, and not the white space between the copies.
      step.first = [step.first[0] as Parts, new Step({ code: Code.Next, payload: NO_MARKUP, variable })];
    }
    return { holds: writesMark(parts, subject), lacksKeys };
  }

  // The `where` and the `if` of an element.
  #testsOn(element: Element): Test[] {
    const directives = this.#scope.sheet.directivesOf(element);
    const where = directives.get(EACH)?.where;
    return [
      ...(where ? [this.#test(element, WHERE, where.test)] : []),
      ...(directives.has(IF) ? [this.#test(element, IF)] : []),
    ];
  }

  #test(
    element: Element,
    directive: Directive<Expression>,
    written = this.#scope.sheet.directivesOf(element).get(directive) as Expression,
  ): Test {
    const test = this.#tests.get(written) ?? this.#resolve(written, element, directive);
    if (test.holds.kind === Kind.Shared) this.#tests.set(written, test);
    return test;
  }

  #resolve(written: Expression, element: Element, directive: Directive<Expression>): Test {
    const parts: Parts = [];
    const innermost = directive === ELSE_IF ? element.parent : element;
    const { scope, out } = takeAlong(pathTo(innermost, this.#top), this.#scope, parts, this.#loops);
    const test = resolve(written, AS_TEST, scope);
    if (out !== parts && (test.has & Has.Variable) !== 0) {
      out.push(ifStep(this.#asCopy(element, directive, test), [MARK]));
      return { holds: writesMark(parts, test), lacksKeys: constant(false, test) };
    }
    const holds = this.#top === null ? shared(test) : test;
    if (scope.offers && holds.kind === Kind.Shared) scope.compilation.sharedTests.set(written, holds);
    return { holds: this.#asCopy(element, directive, holds), lacksKeys: this.#lacksKeys(test) };
  }

  #asCopy(element: Element, { name }: Pick<Directive, "name">, value: Expression, unbound = Unbound.Fails): Expression {
    const { compilation } = this.#scope;
    compilation.expectCopiesOf(element);
    return compilation.copies.of(element, name, value, { loop: null, isInPlace: false, unbound });
  }

  #lacksKeys(test: Expression): Expression {
    const { sources } = this.#scope.compilation.settings.globals;
    const isGlobal = ({ kind, detail }: Expression): boolean =>
      kind === Kind.Name && sources.some((source) => hasFirstStep(source as object, detail.path as Path));
    const hasKey = [...partsOf(test)].some(isGlobal) ? null : hasAnyKey(test);
    return hasKey === null ? constant(false, test) : not(hasKey);
  }
}

function waived({ holds, lacksKeys }: Test): Expression {
  return lacksKeys.kind === Kind.Constant ? holds : waivable(holds, lacksKeys);
}

function branchesOf(member: Element, sheet: Sheet): Element[] {
  let first = member;
  while (sheet.directivesOf(first).follows !== undefined) first = sheet.directivesOf(first).follows as Element;
  const branches: Element[] = [];
  for (let branch: Element | undefined = first; branch !== undefined; branch = sheet.directivesOf(branch).followedBy)
    branches.push(branch);
  return branches;
}

const known = new WeakMap<object, Conditions>();

/** The conditions that go with an owner, such as a scope, made on first use. */
export function conditionsFor(owner: object, make: () => Conditions): Conditions {
  const conditions = known.get(owner) ?? make();
  known.set(owner, conditions);
  return conditions;
}
