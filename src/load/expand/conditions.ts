// The one place that works out the conditions on and round a bind, as tests that can be made from somewhere else.
import { allOf, not } from "../../runtime/model/compose.js";
import { type Expression, expressionOf, Kind, Unbound } from "../../runtime/model/expression.js";
import { NO_MARKUP } from "../../runtime/model/markup.js";
import { Code, type Payloads } from "../../runtime/model/operation.js";
import { Has } from "../../runtime/model/summary.js";
import type { Directive, Use } from "../directives/directive.js";
import { EACH } from "../directives/each.js";
import { ELSE_IF } from "../directives/else.js";
import { IF } from "../directives/if.js";
import type { Element } from "../parse/tree.js";
import type { Sheet } from "../sheet.js";
import { ifStep, MARK, type Parts, Step, writesMark } from "../tree/parts.js";
import { Cursor, pathTo, takeAlong } from "./cursor.js";
import { guardsOf, testsBind } from "./guards.js";
import { Prefixes, shared } from "./prefixes.js";
import { resolve } from "./resolve.js";
import type { Local, Scope } from "./scope.js";

/** What a bind with `each` stands for: one copy, as when it is taken out of its page, or all that its loop writes. */
type Extent = "one copy" | "all copies";

const AS_TEST: Use = { isTest: true };
const WHERE: Directive<Expression> = { ...IF, name: "where" };

/** The conditions of the elements of one file, or of those inside one element. */
export class Conditions {
  readonly #scope: Scope;
  readonly #extent: Extent;
  readonly #top: Element | null;
  readonly #loops: Local | null;
  readonly #tests = new Map<Expression, Expression>();
  /** For a branch: the tests that each branch of its chain is not shown, and its own index. */
  readonly #positions = new Map<Element, readonly [failures: Prefixes, index: number]>();

  /** `scope` is that inside `top`. The variable of a loop is an ordinary name, unless `loops` has it. */
  constructor(scope: Scope, extent: Extent, top: Element | null = null, loops: Local | null = null) {
    this.#scope = scope;
    this.#extent = extent;
    this.#top = top;
    this.#loops = loops;
  }

  /** The condition under which a bind is on offer; `null` if it always is. */
  ofBind(bound: Element): Expression | null {
    const { sheet } = this.#scope;
    const isOneCopy = this.#extent === "one copy";
    const guards = new Set([...guardsOf(bound, sheet, this.#top), ...(isOneCopy ? [bound] : [])]);
    const tests = [...guards].flatMap((guard) => {
      const own = isOneCopy || testsBind(guard, bound, sheet) ? this.#testsOn(guard) : [];
      return [...this.#gate(guard), ...own];
    });
    return tests.length === 0 ? null : allOf(tests);
  }

  /** The condition that no branch before an element with `else` or `else-if` is shown. */
  noneBefore(branch: Element): Expression {
    const [failures, index] = this.#positionOf(branch);
    this.#scope.compilation.countUse(index, branch.file.place(branch.start));
    return allOf(failures.before(index));
  }

  /** The condition that an element's own `if` and `each` let it be written at least once; `null` if it has neither. */
  writes(element: Element): Expression | null {
    return this.#scope.sheet.directivesOf(element).has("opensChain") ? this.#written(element) : null;
  }

  // For an element with else or else-if: that no branch before it is shown, and that its own else-if holds.
  #gate(branch: Element): Expression[] {
    const directives = this.#scope.sheet.directivesOf(branch);
    if (directives.follows === undefined) return [];
    const [failures, index] = this.#positionOf(branch);
    const own = directives.has(ELSE_IF) ? [this.#test(branch, ELSE_IF)] : [];
    return [...failures.before(index), ...own];
  }

  #positionOf(branch: Element): readonly [Prefixes, number] {
    const { sheet } = this.#scope;
    const previous = sheet.directivesOf(branch).follows as Element;
    if (!this.#positions.has(previous)) {
      const branches = branchesOf(previous, sheet);
      const failures = new Prefixes((index) => not(this.#shown(branches[index] as Element)));
      for (const [index, element] of branches.entries()) this.#positions.set(element, [failures, index]);
    }
    const [failures, index] = this.#positions.get(previous) as readonly [Prefixes, number];
    return [failures, index + 1];
  }

  // Whether a branch keeps the next from showing.
  #shown(branch: Element): Expression {
    return this.#scope.sheet.directivesOf(branch).has(ELSE_IF) ? this.#test(branch, ELSE_IF) : this.#written(branch);
  }

  #written(element: Element): Expression {
    const { sheet, compilation } = this.#scope;
    const directives = sheet.directivesOf(element);
    const loop = directives.get(EACH);
    if (loop === undefined && !directives.has(ELSE_IF)) return this.#test(element, IF);
    const parts: Parts = [];
    const { scope, out } = takeAlong(pathTo(element.parent, this.#top), this.#scope, parts, this.#loops);
    const list = loop && resolve(loop.list, AS_TEST, scope);
    const isPlain = list !== undefined && (out === parts || (list.has & Has.Variable) === 0);
    const subject = list ?? (directives.get(ELSE_IF) as Expression);
    // The list itself is the test here. That needs no second pass over the items, which a long cursor could not give.
    if (isPlain && loop?.where === null && !directives.has("tests")) {
      const copy = this.#asCopy(element, EACH, list);
      return expressionOf(Kind.HasItems, { isKeyed: loop.key !== null }, list, [copy]);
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
    return writesMark(parts, subject);
  }

  // The `where` and the `if` of an element.
  #testsOn(element: Element): Expression[] {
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
  ): Expression {
    const test = this.#tests.get(written) ?? this.#resolve(written, element, directive);
    if (test.kind === Kind.Shared) this.#tests.set(written, test);
    return test;
  }

  #resolve(written: Expression, element: Element, directive: Directive<Expression>): Expression {
    const parts: Parts = [];
    const innermost = directive === ELSE_IF ? element.parent : element;
    const { scope, out } = takeAlong(pathTo(innermost, this.#top), this.#scope, parts, this.#loops);
    const test = resolve(written, AS_TEST, scope);
    if (out !== parts && (test.has & Has.Variable) !== 0) {
      out.push(ifStep(this.#asCopy(element, directive, test), [MARK]));
      return writesMark(parts, test);
    }
    const holds = this.#top === null ? shared(test) : test;
    if (scope.offers && holds.kind === Kind.Shared) scope.compilation.sharedTests.set(written, holds);
    return this.#asCopy(element, directive, holds);
  }

  #asCopy(element: Element, { name }: Pick<Directive, "name">, value: Expression): Expression {
    const { compilation } = this.#scope;
    compilation.expectCopiesOf(element);
    return compilation.copies.of(element, name, value, { loop: null, isInPlace: false, unbound: Unbound.Fails });
  }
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
