// What an expression asks of the data.
import type { Filters } from "../../runtime/filters/filter.js";
import { givesSide, isReference, isTestOf, mayBeUnbound } from "../../runtime/model/compose.js";
import { type Expression, type ExpressionOf, Kind, LOOP_FACTS, Unbound } from "../../runtime/model/expression.js";
import type { Program } from "../../runtime/model/program.js";
import { DataShape, segmentsOf, type ValueUse } from "./data-shape.js";
import { firstNeeded, given, type Need, type Premise, type Premises, type Trail } from "./required.js";
import { useOfArgument, useOfInput } from "./uses.js";

/** A value of the data that an expression may come to, as it is. */
interface Origin {
  readonly trail: Trail;
  /** Whether something else stands in when the data lacks it. */
  readonly hasDefault: boolean;
}

/** What a variable stands for. */
interface Local {
  readonly origins: readonly Origin[];
  /** What its value needs, if that counts only once it is read. */
  readonly needs?: ReadonlyMap<DataShape, Need>;
}

/** Where an operation or an expression stands. */
export interface Scope {
  readonly locals: Map<number, Local>;
  readonly premises: Premises | null;
  /** Inside a snippet the data reaches only variables. */
  readonly isInSnippet: boolean;
}

/** The premise of something that may or may not be reached. */
export const UNKNOWN: Premise = { kind: "unknown" };

/** A scope with one more premise. */
export function under(premise: Premise, scope: Scope): Scope {
  return { ...scope, premises: given(premise, scope.premises) };
}

/** The shape of the value itself. */
export function shapeAt({ trail }: Origin): DataShape {
  return trail.at(-1) as DataShape;
}

/** The items of some lists. A keyed loop also takes records and Maps. */
export function itemsOf(lists: readonly Origin[], isKeyed = false): Origin[] {
  return lists.map(shapeAt).map((list) => {
    list.item ??= new DataShape();
    list.isList ||= !isKeyed;
    return { trail: [list.item], hasDefault: false };
  });
}

/** Notes what expressions ask of the data, in the shapes below `root`. */
export class ExpressionSurvey {
  readonly root = new DataShape();
  readonly #ownFilters: Filters;
  readonly #schedule: (program: Program, scope: Scope) => void;
  readonly #shapes = new Map<Expression, DataShape | undefined>();
  readonly #shared = new Set<Expression>();

  /** `schedule` gets the markup that is found among the values. */
  constructor(ownFilters: Filters, schedule: (program: Program, scope: Scope) => void) {
    this.#ownFilters = ownFilters;
    this.#schedule = schedule;
  }

  /** Reads an expression whose value is put to a use. */
  use(expression: Expression, use: ValueUse, scope: Scope): void {
    // The members of a list are each put to the use of the list.
    if (expression.kind === Kind.List) for (const member of expression.operands) this.use(member, use, scope);
    else this.#note(this.read(expression, scope), use, scope);
  }

  /** Reads an expression that counts only as true or false. */
  test(expression: Expression, scope: Scope): void {
    for (const origin of this.read(expression, scope)) shapeAt(origin).isTested = true;
  }

  /** Reads the value of a variable. */
  localOf(value: Expression, scope: Scope): Local {
    if (value.kind !== Kind.Attempt) return { origins: this.read(value, scope) };
    const needs = new Map<DataShape, Need>();
    return { origins: this.read(value, under({ kind: "read", needs }, scope)), needs };
  }

  /** Reads an expression, and gives the values of the data that it may come to. */
  read(expression: Expression, scope: Scope): readonly Origin[] {
    const origins = this.#originsOf(expression, scope);
    const [first] = origins;
    if (isReference(expression))
      this.#shapes.set(expression, origins.length === 1 ? shapeAt(first as Origin) : undefined);
    // Variables that choose between other variables would double their origins at each step.
    return origins.length < 2 ? origins : [...new Map(origins.map((origin) => [shapeAt(origin), origin])).values()];
  }

  #originsOf(expression: Expression, scope: Scope): readonly Origin[] {
    if (givesSide(expression)) return this.#readSides(expression, scope);
    const { operands } = expression;
    const [first, second] = operands as [Expression, Expression];
    switch (expression.kind) {
      case Kind.Name:
        return this.#readName(expression, scope);
      case Kind.Variable:
        return this.#readVariable(expression, scope);
      case Kind.Member:
        return this.#readMember(expression, scope);
      case Kind.Filter:
        return this.#readFilter(expression, scope);
      case Kind.Choose:
        return this.#readChoice(operands, scope);
      case Kind.Where:
        return this.#readWhere(expression, scope);
      case Kind.Attempt:
      case Kind.Copy:
        return this.read(first, scope);
      case Kind.Fallback:
        return withDefault([...this.read(first, scope), ...this.read(second, under(UNKNOWN, scope))]);
      case Kind.Select:
        this.use(first, "text", scope);
        return withDefault(operands.slice(1).flatMap((branch) => this.read(branch, under(UNKNOWN, scope))));
      default:
        this.#readOperands(expression, scope);
        return [];
    }
  }

  // The value of any other kind is a new one.
  #readOperands(expression: Expression, scope: Scope): void {
    const { kind, detail, operands } = expression;
    if (this.#shared.has(expression)) return;
    if (kind === Kind.Shared) this.#shared.add(expression);
    if (kind === Kind.Markup) this.#schedule(detail.program, scope);
    let inner = scope;
    for (const [index, operand] of operands.entries()) {
      if (isTestOf(expression, index)) this.test(operand, inner);
      else if (kind === Kind.Compare && detail.operator === "in" && index === 1) this.use(operand, "searched", inner);
      else if (kind === Kind.Compare) this.use(operand, "compared", inner);
      else if (kind === Kind.Field && index === 0) this.use(operand, "form", inner);
      else this.use(operand, kind === Kind.Classes ? "any" : "shown", inner);
      if (kind === Kind.And || kind === Kind.Or)
        inner = under({ kind: "test", test: operand, holds: kind === Kind.And }, inner);
    }
  }

  #readName(name: ExpressionOf<Kind.Name>, scope: Scope): readonly Origin[] {
    const [global] = name.operands;
    if (global !== undefined) this.read(global, under(UNKNOWN, scope));
    if (scope.isInSnippet) return [];
    return this.#follow(
      [{ trail: [this.root], hasDefault: global !== undefined }],
      name.detail.path?.whole,
      name,
      scope,
    );
  }

  #readVariable(variable: ExpressionOf<Kind.Variable>, scope: Scope): readonly Origin[] {
    const { path, variable: number } = variable.detail;
    // In row.$index, the item need not have that key.
    const isFact = LOOP_FACTS.some((fact) => fact === path?.whole);
    const local = isFact ? undefined : scope.locals.get(number);
    for (const need of local?.needs?.values() ?? []) this.#require(need, scope);
    return this.#follow(local?.origins ?? [], path?.whole, variable, scope);
  }

  #readMember(member: ExpressionOf<Kind.Member>, scope: Scope): readonly Origin[] {
    const [holder, key] = member.operands as [Expression, Expression];
    if (key.kind === Kind.Constant) return this.#follow(this.read(holder, scope), String(key.detail), member, scope);
    this.use(holder, "any", scope);
    // With no holder, the key is not read.
    this.use(key, "any", mayBeUnbound(holder) ? under(UNKNOWN, scope) : scope);
    return [];
  }

  #follow(
    holders: readonly Origin[],
    path: string | undefined,
    { kind, detail }: ExpressionOf<Kind.Name | Kind.Variable | Kind.Member>,
    scope: Scope,
  ): Origin[] {
    return holders.map(({ trail: start, hasDefault }) => {
      const trail = [...start];
      for (const step of path === undefined ? [] : segmentsOf(path))
        trail.push((trail.at(-1) as DataShape).field(step));
      if (detail.unbound === Unbound.Fails && !hasDefault) this.#require({ trail, from: 0 }, scope);
      if (detail.unbound === Unbound.NeedsKey && !hasDefault && kind !== Kind.Member)
        this.#requireKeys({ trail, from: start.length }, scope);
      return { trail, hasDefault };
    });
  }

  #readFilter({ detail: filter, operands }: ExpressionOf<Kind.Filter>, scope: Scope): readonly Origin[] {
    const [input, ...args] = operands as [Expression, ...Expression[]];
    const origins = this.read(input, scope);
    // Filters pass an unbound name by, and then do not read their arguments.
    const applied = mayBeUnbound(input) ? under(UNKNOWN, scope) : scope;
    for (const argument of args) this.use(argument, useOfArgument(filter, this.#ownFilters), applied);
    const use = useOfInput(filter, this.#ownFilters);
    // The items of a sorted list have the member that they are sorted by, which the page need not show.
    if (filter.name === "sort") this.#note(origins, "any", scope);
    if (use === "passed") return origins;
    if (use === "picked") return itemsOf(origins);
    if (use === "joined") this.#note(itemsOf(origins), "item", scope);
    else this.#note(origins, use, scope);
    return [];
  }

  #readSides({ kind, operands }: Expression, outer: Scope): readonly Origin[] {
    const origins: Origin[] = [];
    let scope = outer;
    for (const test of operands.slice(0, -1)) {
      const tested = this.read(test, scope);
      for (const origin of tested) shapeAt(origin).isTested = true;
      // An earlier side of `and` is the value only if it is false, so user and user.name does not show a user.
      if (kind === Kind.Or) origins.push(...tested);
      scope = under({ kind: "test", test, holds: kind === Kind.And }, scope);
    }
    return withDefault([...origins, ...this.read(operands.at(-1) as Expression, scope)]);
  }

  #readChoice(operands: readonly Expression[], outer: Scope): readonly Origin[] {
    const origins: Origin[] = [];
    let scope = outer;
    for (let index = 0; index < operands.length - 1; index += 2) {
      const test = operands[index] as Expression;
      this.test(test, scope);
      origins.push(...this.read(operands[index + 1] as Expression, under({ kind: "test", test, holds: true }, scope)));
      scope = under({ kind: "test", test, holds: false }, scope);
    }
    return withDefault([...origins, ...this.read(operands.at(-1) as Expression, scope)]);
  }

  #readWhere({ detail, operands }: ExpressionOf<Kind.Where>, scope: Scope): readonly Origin[] {
    const [list, condition] = operands as [Expression, Expression];
    const lists = this.read(list, scope);
    const items = itemsOf(lists, detail.isKeyed);
    scope.locals.set(detail.variable, { origins: items });
    this.test(condition, under({ kind: "turn", items: items.map(shapeAt) }, scope));
    return lists;
  }

  #note(origins: readonly Origin[], use: ValueUse, { premises }: Scope): void {
    for (const origin of origins) {
      const shape = shapeAt(origin);
      shape.uses.add(use);
      const isSure = firstNeeded({ trail: origin.trail, from: 0 }, premises, this.#shapeOf, false) !== null;
      if (isSure && origins.length === 1) shape.sureUses.add(use);
    }
  }

  #require(need: Need, { premises }: Scope): void {
    const from = firstNeeded(need, premises, this.#shapeOf, true);
    for (const shape of from === null ? [] : need.trail.slice(from)) shape.isRequired = true;
  }

  #requireKeys(need: Need, { premises }: Scope): void {
    const from = firstNeeded(need, premises, this.#shapeOf, false);
    for (const shape of from === null ? [] : need.trail.slice(from)) shape.needsKey = true;
  }

  readonly #shapeOf = (expression: Expression): DataShape | undefined => this.#shapes.get(expression);
}

function withDefault(origins: readonly Origin[]): Origin[] {
  return origins.map(({ trail }) => ({ trail, hasDefault: true }));
}
