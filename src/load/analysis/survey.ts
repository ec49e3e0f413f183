// From a plan to the shape of its data. It gives `sub()` its copies, and the command its types.

import { isFrameworkGuard } from "../../runtime/escape/frameworks.js";
import type { Filters } from "../../runtime/filters/filter.js";
import { Markup } from "../../runtime/model/markup.js";
import type { Globals } from "../../runtime/template/globals.js";
import { type Expression, type ExpressionOf, Kind } from "../expression/expression.js";
import { EMPTY, type Operation, type OperationOf, type Region } from "../plan/plan.js";
import { type Deep, finished } from "../tree/deep.js";
import { Code } from "../tree/instruction.js";
import { DataShape } from "./data-shape.js";
import { ExpressionSurvey, type SurveyScope, UNSURE, under } from "./expression-survey.js";
import { itemsOfLists, shapeAt, withoutSources } from "./provenance.js";
import { useOfOperand } from "./uses.js";

/** What a survey is for. */
export interface SurveyOptions {
  /** The builder's own filters, which may take anything. */
  readonly filters: Filters;
  readonly globals: Globals;
  /** The steps from the root to the value of a name. */
  readonly stepsOf: (name: ExpressionOf<Kind.Name>) => readonly string[];
  /** The plan of a template among the globals, if its tags are to count too. */
  readonly planOfGlobal?: (name: ExpressionOf<Kind.Name>) => Region | undefined;
}

/** What is asked of the data: of that for the page, of that for the binds that it does not show, and of each snippet's. */
export class Survey {
  readonly page = new DataShape();
  readonly aside = new DataShape();
  readonly #snippets = new Map<number, DataShape>();
  readonly #expressions: ExpressionSurvey;
  readonly #seen = new Set<Region>();

  constructor(root: Region, options: SurveyOptions) {
    this.#expressions = new ExpressionSurvey(options, (region, scope) => finished(this.#shared(region, scope)));
    finished(this.#region(root, { root: this.page, locals: new Map(), premises: null }));
  }

  /** What the inside of a snippet asks of its result. */
  ofSnippet(id: number): DataShape {
    const shape = this.#snippets.get(id) ?? new DataShape();
    this.#snippets.set(id, shape);
    return shape;
  }

  *#shared(region: Region, scope: SurveyScope): Deep {
    if (this.#seen.has(region)) return;
    this.#seen.add(region);
    yield this.#region(region, scope);
  }

  *#region(region: Region, scope: SurveyScope): Deep {
    for (const item of region.items) {
      if (item instanceof Markup) continue;
      const [first, second] = this.#readOperation(item, scope);
      const isShared = item.code === Code.Group || item.code === Code.Bind;
      if (item.first !== EMPTY) yield isShared ? this.#shared(item.first, first) : this.#region(item.first, first);
      if (second !== undefined) yield this.#region(item.second, second);
    }
  }

  /** Returns the scopes of its regions. */
  #readOperation(operation: Operation, scope: SurveyScope): [first: SurveyScope, second?: SurveyScope] {
    const operand = operation.operand as Expression;
    switch (operation.code) {
      case Code.Each:
        return [this.#readLoop(operation, scope)];
      case Code.If:
        this.#expressions.test(operand, scope);
        return [
          under({ kind: "test", test: operand, holds: true }, scope),
          under({ kind: "test", test: operand, holds: false }, scope),
        ];
      case Code.Let:
        scope.locals.set(operation.variable, this.#expressions.localOf(operand, scope));
        return [scope];
      case Code.Call:
        this.#readCall(operation, scope);
        return [scope];
      case Code.Snippet:
        this.#expressions.use(operand, "shown", scope);
        return [{ ...under(UNSURE, scope), root: this.ofSnippet(operation.payload.id) }];
      case Code.Aside:
        return [
          operation.payload.isMockUp
            ? { root: new DataShape(), locals: new Map(), premises: null }
            : this.#asideIn(scope),
        ];
      case Code.Element:
        return operation.first.items[0] === operation.second.items[0] ? [scope] : [scope, this.#asideIn(scope)];
      case Code.Insertion:
        return [scope];
      default:
        return [this.#readValue(operation, scope)];
    }
  }

  #asideIn(scope: SurveyScope): SurveyScope {
    return { ...under(UNSURE, scope), root: scope.root === this.page ? this.aside : scope.root };
  }

  #readValue(operation: Operation, scope: SurveyScope): SurveyScope {
    const { code, payload, operand } = operation;
    if (operand === null) return scope;
    this.#expressions.use(operand, useOfOperand(operation), scope);
    // A control takes a date as it is, and so does the code of a framework.
    const isJSON = code === Code.Attribute && operand.kind === Kind.Pattern && isFrameworkGuard(payload.guard);
    const asTheyAre = code === Code.Field ? operand.operands.slice(0, 1) : isJSON ? operand.operands : [];
    for (const value of asTheyAre) this.#expressions.keepWhole(value, scope);
    // A sample shows only if the data leaves it.
    return code === Code.Value || code === Code.Field ? under(UNSURE, scope) : scope;
  }

  #readLoop({ operand, payload, variable }: OperationOf<Code.Each>, scope: SurveyScope): SurveyScope {
    const list = operand as Expression;
    const items = itemsOfLists(this.#expressions.read(list, scope), payload.isKeyed);
    scope.locals.set(variable, { origins: items });
    // What the body asks of an item, it asks only of those that pass.
    const turn = under({ kind: "turn", items: items.map(shapeAt) }, scope);
    return list.kind === Kind.Where
      ? under({ kind: "test", test: list.operands[1] as Expression, holds: true }, turn)
      : turn;
  }

  #readCall({ operand, payload }: OperationOf<Code.Call>, scope: SurveyScope): void {
    const locals = (operand as Expression).operands.map((value) => this.#expressions.localOf(value, scope));
    for (const [index, passed] of locals.entries()) {
      // Each call may pass another list, so what the body asks cannot be traced to the items of a new one.
      const local = { ...passed, origins: passed.origins.map(withoutSources) };
      const variable = payload.parameters[index] as number;
      // What the body asks of a parameter has to be noted somewhere, even if the first call gives it no data.
      const blank = { origins: [{ trail: [new DataShape()], hasDefault: true }] };
      if (payload.hasBody) scope.locals.set(variable, local.origins.length === 0 ? blank : local);
      for (const outer of payload.hasBody ? [] : (scope.locals.get(variable)?.origins.map(shapeAt) ?? []))
        for (const shape of local.origins.map(shapeAt)) if (shape !== outer) shape.repeats.add(outer);
    }
  }
}
