// What an expression asks of the data.
import type { Path } from "../../runtime/model/path.js";
import { Unbound } from "../../runtime/model/site.js";
import { givesSide, isReference, isTestOf, mayBeUnbound } from "../expression/compose.js";
import { type Expression, type ExpressionOf, Kind } from "../expression/expression.js";
import { type Region, regionOf } from "../plan/plan.js";
import { type DataShape, segmentsOf, type ValueUse } from "./data-shape.js";
import {
  distinct,
  itemsOfLists,
  keysOfItems,
  listOf,
  membersAt,
  type Provenance,
  resultOfListFilter,
  shapeAt,
  valuesOf,
  withDefault,
  withoutSources,
} from "./provenance.js";
import { firstNeeded, given, type Need, type Premise, type Premises } from "./required.js";
import type { SurveyOptions } from "./survey.js";
import { isListUse, type ListUse, useOfArgument, useOfInput } from "./uses.js";

/** What a variable stands for. */
interface Local {
  readonly origins: readonly Provenance[];
  /** What its value needs, if that counts only once it is read. */
  readonly needs?: ReadonlyMap<DataShape, Need>;
}

/** Where an operation or an expression stands. */
export interface SurveyScope {
  readonly locals: Map<number, Local>;
  readonly premises: Premises | null;
  /** What the names here are asked of. */
  readonly root: DataShape;
}

/** The premise of something that may or may not be reached. */
export const UNSURE: Premise = { kind: "unknown" };

/** A scope with one more premise. */
export function under(premise: Premise, scope: SurveyScope): SurveyScope {
  return { ...scope, premises: given(premise, scope.premises) };
}

/** Notes what expressions ask of the data. */
export class ExpressionSurvey {
  readonly #options: SurveyOptions;
  readonly #readRegion: (region: Region, scope: SurveyScope) => void;
  readonly #shapes = new Map<Expression, DataShape | undefined>();

  /** `readRegion` gets the markup that is found among the values. */
  constructor(options: SurveyOptions, readRegion: (region: Region, scope: SurveyScope) => void) {
    this.#options = options;
    this.#readRegion = readRegion;
  }

  /** Notes that the value of an expression is needed as it is, and not as its text. */
  keepWhole(expression: Expression, scope: SurveyScope): void {
    for (const origin of this.read(expression, under(UNSURE, scope))) shapeAt(withoutSources(origin)).isWhole = true;
  }

  /** Reads an expression whose value is put to a use. */
  use(expression: Expression, use: ValueUse, scope: SurveyScope): void {
    // The members of a list that the compiler makes are each put to the use of the list.
    if (expression.kind === Kind.List && expression.detail !== "written")
      for (const member of expression.operands) this.use(member, use, scope);
    else this.#note(this.read(expression, scope), use, scope);
  }

  /** Reads an expression that counts only as true or false. */
  test(expression: Expression, scope: SurveyScope): void {
    for (const origin of this.read(expression, scope)) shapeAt(origin).isTested = true;
  }

  /** Reads the value of a variable. */
  localOf(value: Expression, scope: SurveyScope): Local {
    if (value.kind !== Kind.Attempt) return { origins: this.read(value, scope) };
    const needs = new Map<DataShape, Need>();
    return { origins: this.read(value, under({ kind: "read", needs }, scope)), needs };
  }

  /** Reads an expression, and gives the values of the data that it may come to. */
  read(expression: Expression, scope: SurveyScope): readonly Provenance[] {
    const origins = this.#originsOf(expression, scope);
    const [first] = origins;
    if (isReference(expression))
      this.#shapes.set(expression, origins.length === 1 ? shapeAt(first as Provenance) : undefined);
    return origins.length < 2 ? origins : distinct(origins);
  }

  #originsOf(expression: Expression, scope: SurveyScope): readonly Provenance[] {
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
      case Kind.List:
        return [listOf(operands.flatMap((item) => this.read(item, scope)))];
      case Kind.Attempt:
        return this.read(first, scope);
      case Kind.Fallback:
        return withDefault([...this.read(first, scope), ...this.read(second, under(UNSURE, scope))]);
      case Kind.Select:
        this.use(first, "text", scope);
        return withDefault(operands.slice(1).flatMap((branch) => this.read(branch, under(UNSURE, scope))));
      default:
        this.#readOperands(expression, scope);
        return [];
    }
  }

  // The value of any other kind is a new one.
  #readOperands(expression: Expression, scope: SurveyScope): void {
    const { kind, detail, operands } = expression;
    if (expression.kind === Kind.Draft) this.#readRegion(regionOf(expression), scope);
    const asksForNull = operands.some((operand) => operand.kind === Kind.Constant && operand.detail === null);
    let inner = scope;
    for (const [index, operand] of operands.entries()) {
      if (isTestOf(expression, index)) this.test(operand, inner);
      else if (kind === Kind.Compare && detail.operator === "in" && index === 1) this.use(operand, "searched", inner);
      else if (kind === Kind.Compare) this.#note(this.read(operand, inner), "compared", inner, !asksForNull);
      else if (kind === Kind.Field && index === 0) this.#readForm(operand, operands[1] as Expression, inner);
      else this.use(operand, kind === Kind.Classes ? "any" : "shown", inner);
      if (kind === Kind.And || kind === Kind.Or)
        inner = under({ kind: "test", test: operand, holds: kind === Kind.And }, inner);
    }
  }

  // A control named `a[b]` or `a.b` reads the key `a`, or one that starts so.
  #readForm(form: Expression, name: Expression, scope: SurveyScope): void {
    const key =
      name.kind === Kind.Constant && typeof name.detail === "string" ? name.detail.replace(/(?<=.)[.[].*/s, "") : null;
    const origins = this.read(form, scope);
    this.#note(origins, "form", scope, key === null);
    if (key !== null) for (const origin of origins) shapeAt(origin).controls.add(key);
  }

  #readName(name: ExpressionOf<Kind.Name>, scope: SurveyScope): readonly Provenance[] {
    const { globals, stepsOf, planOfGlobal } = this.#options;
    const global = planOfGlobal?.(name);
    if (global !== undefined) this.#readRegion(global, { ...under(UNSURE, scope), locals: new Map() });
    const root = { trail: [scope.root], hasDefault: globals.has(name.detail.path as Path) };
    return name.detail.scope === "global" ? [] : this.#follow([root], stepsOf(name), name, scope);
  }

  #readVariable(variable: ExpressionOf<Kind.Variable>, scope: SurveyScope): readonly Provenance[] {
    const { path, variable: number } = variable.detail;
    const local = scope.locals.get(number);
    for (const need of local?.needs?.values() ?? []) this.#require(need, scope);
    return this.#follow(local?.origins ?? [], path === null ? [] : segmentsOf(path.whole), variable, scope);
  }

  #readMember(member: ExpressionOf<Kind.Member>, scope: SurveyScope): readonly Provenance[] {
    const [holder, key] = member.operands as [Expression, Expression];
    if (key.kind === Kind.Constant)
      return this.#follow(this.read(holder, scope), segmentsOf(String(key.detail)), member, scope);
    this.use(holder, "any", scope);
    // With no holder, the key is not read.
    this.use(key, "any", mayBeUnbound(holder) ? under(UNSURE, scope) : scope);
    return [];
  }

  #follow(
    holders: readonly Provenance[],
    steps: readonly string[],
    { kind, detail }: ExpressionOf<Kind.Name | Kind.Variable | Kind.Member>,
    scope: SurveyScope,
  ): Provenance[] {
    return holders.flatMap((holder) => {
      const members = membersAt(holder, steps);
      for (const { trail } of members.filter(({ hasDefault }) => !hasDefault)) {
        if (detail.unbound === Unbound.Fails) this.#require({ trail, from: 0 }, scope);
        if (detail.unbound === Unbound.NeedsKey && kind !== Kind.Member)
          this.#requireKeys({ trail, from: holder.trail.length }, scope);
      }
      return members;
    });
  }

  #readFilter({ detail: filter, operands }: ExpressionOf<Kind.Filter>, scope: SurveyScope): readonly Provenance[] {
    const [input, ...args] = operands as [Expression, ...Expression[]];
    const origins = this.read(input, scope);
    // Filters pass an unbound name by, and then do not read their arguments.
    const applied = mayBeUnbound(input) ? under(UNSURE, scope) : scope;
    for (const [index, argument] of args.entries())
      this.use(argument, useOfArgument(filter, index, this.#options.filters), applied);
    const use = useOfInput(filter, this.#options.filters);
    if (isListUse(use)) return this.#readListFilter(use, origins, filter.argument ?? literalText(args[0]), scope);
    if (use === "passed") return origins;
    if (use === "picked") return itemsOfLists(origins);
    if (use === "joined") this.#note(itemsOfLists(origins), "item", scope);
    else if (use === "summed") this.#note(valuesOf(origins), "number", under(UNSURE, scope));
    else this.#note(origins, use, scope);
    return [];
  }

  #readListFilter(
    use: ListUse,
    lists: readonly Provenance[],
    argument: string | null,
    scope: SurveyScope,
  ): Provenance[] {
    if (use === "relisted" || use === "batched") return resultOfListFilter(use, lists, []);
    const keys = keysOfItems(lists, use === "sorted" ? (argument?.replace(/^-/, "") ?? null) : argument);
    if (use !== "mapped") this.#note(keys, "compared", under(UNSURE, scope));
    return resultOfListFilter(use, lists, keys);
  }

  #readSides({ kind, operands }: Expression, outer: SurveyScope): readonly Provenance[] {
    const origins: Provenance[] = [];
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

  #readChoice(operands: readonly Expression[], outer: SurveyScope): readonly Provenance[] {
    const origins: Provenance[] = [];
    let scope = outer;
    for (let index = 0; index < operands.length - 1; index += 2) {
      const test = operands[index] as Expression;
      this.test(test, scope);
      origins.push(...this.read(operands[index + 1] as Expression, under({ kind: "test", test, holds: true }, scope)));
      scope = under({ kind: "test", test, holds: false }, scope);
    }
    return withDefault([...origins, ...this.read(operands.at(-1) as Expression, scope)]);
  }

  #readWhere({ detail, operands }: ExpressionOf<Kind.Where>, scope: SurveyScope): readonly Provenance[] {
    const [list, condition] = operands as [Expression, Expression];
    const lists = this.read(list, scope);
    const items = itemsOfLists(lists, detail.isKeyed);
    scope.locals.set(detail.variable, { origins: items });
    this.test(condition, under({ kind: "turn", items: items.map(shapeAt) }, scope));
    return lists;
  }

  #note(
    origins: readonly Provenance[],
    use: ValueUse,
    { premises }: SurveyScope,
    isWhole = use !== "shown" && use !== "item",
  ): void {
    for (const origin of origins) {
      const shape = shapeAt(withoutSources(origin));
      shape.uses.add(use);
      shape.isWhole ||= isWhole;
      const isSure = firstNeeded({ trail: origin.trail, from: 0 }, premises, this.#shapeOf, false) !== null;
      if (isSure && origins.length === 1) shape.sureUses.add(use);
    }
  }

  #require(need: Need, { premises }: SurveyScope): void {
    const from = firstNeeded(need, premises, this.#shapeOf, true);
    for (const shape of from === null ? [] : need.trail.slice(from)) shape.isRequired = true;
  }

  #requireKeys(need: Need, { premises }: SurveyScope): void {
    const from = firstNeeded(need, premises, this.#shapeOf, false);
    for (const shape of from === null ? [] : need.trail.slice(from)) shape.needsKey = true;
  }

  readonly #shapeOf = (expression: Expression): DataShape | undefined => this.#shapes.get(expression);
}

function literalText(argument: Expression | undefined): string | null {
  return argument?.kind === Kind.Constant && typeof argument.detail === "string" ? argument.detail : null;
}
