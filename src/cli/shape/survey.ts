// From a template's operations to the shape of its data.
import type { Filters } from "../../runtime/filters/filter.js";
import { type Expression, Kind } from "../../runtime/model/expression.js";
import { Code, type Operation, type OperationOf, programsOf } from "../../runtime/model/operation.js";
import type { Program } from "../../runtime/model/program.js";
import { Has } from "../../runtime/model/summary.js";
import type { TemplateState } from "../../runtime/template/state.js";
import type { DataShape } from "./data-shape.js";
import { ExpressionSurvey, itemsOf, type Scope, shapeAt, UNKNOWN, under } from "./expressions.js";
import { useOfOperand } from "./uses.js";

/** The shape of the data that `render()` needs. `ownFilters` are the builder's, which may take anything. */
export function dataShapeOf(state: TemplateState, ownFilters: Filters = {}): DataShape {
  return new Survey(ownFilters).read(state.root.program);
}

/** Operations that are still to be read. */
interface Stretch {
  readonly operations: readonly Operation[];
  position: number;
  readonly end: number;
  readonly scope: Scope;
}

class Survey {
  readonly #expressions: ExpressionSurvey;
  readonly #seen = new Set<Program>();
  /** What the operation in hand has to be followed by, in the order of output. */
  readonly #next: Stretch[] = [];

  constructor(ownFilters: Filters) {
    this.#expressions = new ExpressionSurvey(ownFilters, (program, scope) => this.#schedule(program, scope));
  }

  read(root: Program): DataShape {
    this.#schedule(root, { locals: new Map(), premises: null, isInSnippet: false });
    const pending = this.#next.splice(0);
    for (let stretch = pending.at(-1); stretch !== undefined; stretch = pending.at(-1)) {
      const { operations, position, end, scope } = stretch;
      if (position >= end) {
        pending.pop();
        continue;
      }
      const operation = operations[position] as Operation;
      const { jump, length } = operation;
      const [first, second] = this.#readOperation(operation, scope);
      stretch.position += length;
      if (length > 1) {
        this.#next.push({ operations, position: position + 1, end: position + jump, scope: first });
        this.#next.push({ operations, position: position + jump, end: position + length, scope: second ?? first });
      }
      pending.push(...this.#next.splice(0).reverse());
    }
    return this.#expressions.root;
  }

  #schedule(program: Program, scope: Scope): void {
    if ((program.has & (Has.Name | Has.Variable)) === 0 || this.#seen.has(program)) return;
    this.#seen.add(program);
    this.#next.push({ operations: program.operations, position: 0, end: program.operations.length, scope });
  }

  /** Returns the scopes of its regions. */
  #readOperation(operation: Operation, scope: Scope): [first: Scope, second?: Scope] {
    const operand = operation.operand as Expression;
    if (operation.code === Code.Each) return this.#readLoop(operation, scope);
    if (operation.code === Code.If) {
      this.#expressions.test(operand, scope);
      return [
        under({ kind: "test", test: operand, holds: true }, scope),
        under({ kind: "test", test: operand, holds: false }, scope),
      ];
    }
    if (operation.code === Code.Let) scope.locals.set(operation.variable, this.#expressions.localOf(operand, scope));
    else if (operation.code === Code.Call) this.#readCall(operation, scope);
    else if (operand !== null) this.#expressions.use(operand, useOfOperand(operation), scope);
    for (const program of programsOf(operation)) this.#schedule(program, scopeInside(operation, scope));
    // A sample shows only if the data leaves it.
    return [operation.code === Code.Value || operation.code === Code.Field ? under(UNKNOWN, scope) : scope];
  }

  #readLoop({ operand, payload, variable }: OperationOf<Code.Each>, scope: Scope): [Scope, Scope] {
    const list = operand?.kind === Kind.Copy ? (operand.operands[0] as Expression) : (operand as Expression);
    const items = itemsOf(this.#expressions.read(list, scope), payload.isKeyed);
    scope.locals.set(variable, { origins: items });
    // What the body asks of an item, it asks only of those that pass.
    const turn = under({ kind: "turn", items: items.map(shapeAt) }, scope);
    const body =
      list.kind === Kind.Where
        ? under({ kind: "test", test: list.operands[1] as Expression, holds: true }, turn)
        : turn;
    return [body, under(UNKNOWN, scope)];
  }

  #readCall({ operand, payload }: OperationOf<Code.Call>, scope: Scope): void {
    const locals = (operand as Expression).operands.map((value) => this.#expressions.localOf(value, scope));
    for (const [index, local] of locals.entries()) {
      const variable = payload.parameters[index] as number;
      if (payload.body !== null) {
        scope.locals.set(variable, local);
        continue;
      }
      for (const outer of scope.locals.get(variable)?.origins.map(shapeAt) ?? [])
        for (const shape of local.origins.map(shapeAt)) if (shape !== outer) shape.repeats.add(outer);
    }
  }
}

function scopeInside({ code, payload }: Operation, scope: Scope): Scope {
  if (code === Code.Splice) return { ...scope, locals: new Map() };
  // A snippet may drop its element, and a bind that is aside is never written.
  if (code === Code.Snippet) return { ...under(UNKNOWN, scope), isInSnippet: true };
  return code === Code.Bind && payload.isAside ? under(UNKNOWN, scope) : scope;
}
