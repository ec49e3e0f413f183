// From the plan of a page to what it reads, each with the type of the value that it is read from.
import { segmentsOf } from "../../load/analysis/data-shape.js";
import { isReference, isResultOf, partsOf } from "../../load/expression/compose.js";
import { type Expression, type ExpressionOf, Kind, LoopVariable } from "../../load/expression/expression.js";
import { type Operation, type OperationOf, type Region, regionOf, regionsInPage } from "../../load/plan/plan.js";
import { type Deep, finished } from "../../load/tree/deep.js";
import { Code } from "../../load/tree/instruction.js";
import type { Place } from "../../runtime/errors/errors.js";
import type { Filters } from "../../runtime/filters/filter.js";
import type { Path } from "../../runtime/model/path.js";
import { type Subject, Unbound } from "../../runtime/model/site.js";
import type { Globals } from "../../runtime/template/globals.js";
import { resultOfFilter } from "./filters.js";
import { literal, NOTHING, type Questions, type Type, UNKNOWN } from "./questions.js";

/** One step of a path. */
export interface StepRead extends Subject {
  readonly holder: Type;
  readonly step: string;
  /** Where the step starts in the name. */
  readonly offset: number;
  /** Whether the path starts at the page's data, as against a variable. */
  readonly isOfPage: boolean;
  /** Whether the template provides for its absence, with `?` or a condition. */
  readonly isOptional: boolean;
}

/** A value that has to be a list. */
export interface ListRead extends Subject {
  readonly type: Type;
}

/** What a page reads. */
export interface Reads {
  readonly steps: StepRead[];
  readonly lists: ListRead[];
}

/** What the reads of a page depend on, besides its plan. */
export interface Surroundings {
  readonly questions: Questions;
  readonly filters: Filters;
  readonly globals: Globals;
}

interface Scope {
  /** What names are looked up in. */
  readonly data: Type;
  /** Whether it stands under a condition that tells kinds of data apart, as `user?` and `kind == 'tea'` do. */
  readonly isOptional: boolean;
}

/** The reads of a page whose data has that type. */
export function readsOf(plan: Region, data: Type, surroundings: Surroundings): Reads {
  const first = new Reader(plan, data, surroundings, new Map());
  // What a component passes to itself is known only once its body has been read.
  return (first.passed.size === 0 ? first : new Reader(plan, data, surroundings, first.passed)).reads;
}

class Reader {
  readonly reads: Reads = { steps: [], lists: [] };
  /** For each prop of a component that uses itself, what its own tags give it. */
  readonly passed = new Map<number, Type>();
  readonly #passedBefore: ReadonlyMap<number, Type>;
  readonly #surroundings: Surroundings;
  readonly #questions: Questions;
  readonly #variables = new Map<number, Type>();
  readonly #seen = new Set<Region>();

  constructor(plan: Region, data: Type, surroundings: Surroundings, passedBefore: ReadonlyMap<number, Type>) {
    this.#surroundings = surroundings;
    this.#questions = surroundings.questions;
    this.#passedBefore = passedBefore;
    finished(this.#region(plan, { data, isOptional: false }));
  }

  *#region(region: Region, scope: Scope): Deep {
    if (this.#seen.has(region)) return;
    this.#seen.add(region);
    for (const operation of region.operations) {
      const inner = this.#operation(operation, scope);
      // A bind that the page does not show gets its data from a call of its own.
      for (const inside of regionsInPage(operation)) yield this.#region(inside, inner);
    }
  }

  /** Returns the scope of its regions. */
  #operation(operation: Operation, scope: Scope): Scope {
    const { code, operand, variable } = operation;
    // The name of an `ins` tag is no data.
    if (operand === null || code === Code.Insertion) return scope;
    if (code === Code.Call) {
      this.#call(operation, scope);
      return scope;
    }
    const type = this.#typeOf(operand, scope);
    if (code === Code.Let) this.#variables.set(variable, type);
    if (code === Code.Each) this.#startLoop(variable, operation.payload.isKeyed, operand, type);
    if (code === Code.Snippet) return { ...scope, data: UNKNOWN };
    return code === Code.If ? under(operand, scope) : scope;
  }

  #call({ operand, payload }: OperationOf<Code.Call>, scope: Scope): void {
    const types = (operand as Expression).operands.map((value) => this.#typeOf(value, scope));
    const [before, after] = payload.hasBody ? [this.#passedBefore, this.#variables] : [this.passed, this.passed];
    for (const [index, parameter] of payload.parameters.entries())
      after.set(parameter, this.#questions.union([types[index] ?? NOTHING, before.get(parameter) ?? NOTHING]));
  }

  #startLoop(variable: number, isKeyed: boolean, list: Subject, type: Type): void {
    this.#variables.set(variable, isKeyed ? this.#questions.apply("EntryValue", type) : this.#itemOf(list, type));
    if (isKeyed) this.#variables.set(variable + LoopVariable.Key, this.#questions.apply("EntryKey", type));
  }

  #itemOf({ name, place }: Subject, type: Type): Type {
    this.reads.lists.push({ name, place, type });
    return this.#questions.apply("Item", type);
  }

  #typeOf(expression: Expression, scope: Scope): Type {
    switch (expression.kind) {
      case Kind.Name:
        return this.#name(expression, scope);
      case Kind.Variable:
        return this.#variable(expression, scope);
      case Kind.Member:
        return this.#member(expression, scope);
      case Kind.Filter:
        return this.#filter(expression, scope);
      case Kind.Where:
        return this.#where(expression, scope);
      case Kind.Draft:
        finished(this.#region(regionOf(expression), scope));
        return NOTHING;
      default:
        return this.#composed(expression, scope);
    }
  }

  #composed(expression: Expression, outer: Scope): Type {
    const { kind, operands } = expression;
    const isInTurn = kind === Kind.And || kind === Kind.Or || kind === Kind.Choose;
    let scope = outer;
    const types = operands.map((operand) => {
      const type = this.#typeOf(operand, scope);
      if (isInTurn) scope = under(operand, scope);
      return type;
    });
    if (kind === Kind.List) return this.#questions.alias(`${this.#questions.union(types)}[]`);
    return this.#questions.union(types.filter((_, index) => isResultOf(expression, index)));
  }

  #name(name: ExpressionOf<Kind.Name>, scope: Scope): Type {
    if (name.detail.scope !== "data") return UNKNOWN;
    const path = name.detail.path as Path;
    if (!this.#surroundings.globals.has(path))
      return this.#follow(scope.data, path.whole, name, isOptional(name) || scope.isOptional, true);
    // A global stands in where the data lacks the name.
    return segmentsOf(path.whole).reduce(
      (type, step) => this.#questions.apply("Member", type, literal(step)),
      scope.data,
    );
  }

  #variable(variable: ExpressionOf<Kind.Variable>, scope: Scope): Type {
    const { path, variable: number } = variable.detail;
    const type = this.#variables.get(number) ?? UNKNOWN;
    return path === null ? type : this.#follow(type, path.whole, variable, isOptional(variable) || scope.isOptional);
  }

  #member(member: ExpressionOf<Kind.Member>, scope: Scope): Type {
    const [holder, key] = member.operands as [Expression, Expression];
    const type = this.#typeOf(holder, scope);
    this.#typeOf(key, scope);
    if (key.kind !== Kind.Constant) return this.#questions.apply("EntryValue", type);
    return this.#followFrom(
      holder.name,
      type,
      String(key.detail),
      member.place,
      isOptional(member) || scope.isOptional,
    );
  }

  #filter(filter: ExpressionOf<Kind.Filter>, scope: Scope): Type {
    const input = filter.operands[0] as Expression;
    const [type = NOTHING] = filter.operands.map((operand) => this.#typeOf(operand, scope));
    return resultOfFilter(filter, this.#surroundings.filters, {
      questions: this.#questions,
      type,
      item: () => this.#itemOf(input, type),
      follow: (part, holder, path) => this.#followFrom(input.name + part, holder, path, input.place, scope.isOptional),
    });
  }

  #where({ detail, operands }: ExpressionOf<Kind.Where>, scope: Scope): Type {
    const [list, condition] = operands as [Expression, Expression];
    const type = this.#typeOf(list, scope);
    this.#startLoop(detail.variable, detail.isKeyed, list, type);
    this.#typeOf(condition, scope);
    return type;
  }

  #followFrom(start: string, holder: Type, path: string, place: Place, isOptional: boolean): Type {
    return this.#follow(holder, path, { name: `${start}.${path}`, place }, isOptional);
  }

  /** `path` is the end of the subject's name, or all of it. */
  #follow(start: Type, path: string, { name, place }: Subject, isOptional: boolean, isOfPage = false): Type {
    if (start === UNKNOWN || start === NOTHING) return start;
    let holder = start;
    let end = Math.max(0, name.length - path.length - 1);
    for (const step of segmentsOf(path)) {
      const offset = name.indexOf(step, end);
      this.reads.steps.push({ name, place, holder, step, offset, isOfPage, isOptional });
      holder = this.#questions.apply("Member", holder, literal(step));
      end = offset + step.length;
    }
    return holder;
  }
}

function isOptional(expression: Expression): boolean {
  return isReference(expression) && [Unbound.Waits, Unbound.Settles].includes(expression.detail.unbound);
}

function under(test: Expression, scope: Scope): Scope {
  const picksCase = (part: Expression): boolean => part.kind === Kind.Compare && !/[<>]/.test(part.detail.operator);
  const isOnlyForSome = scope.isOptional || [...partsOf(test)].some((part) => isOptional(part) || picksCase(part));
  return { ...scope, isOptional: isOnlyForSome };
}
