// Sample data may be partial, so a name that it lacks counts only if it has one that is nearly the same.

import { isResultOf, partsOf } from "../../load/expression/compose.js";
import { type Expression, Kind } from "../../load/expression/expression.js";
import { Code } from "../../load/tree/instruction.js";
import { lookup, lookupFirst, nearestOnOffer } from "../../runtime/data/lookup.js";
import type { Subject } from "../../runtime/model/site.js";
import type { TemplateState } from "../../runtime/template/state.js";
import { operationsIn, planOf } from "../plan.js";

/** The tags that the data, or the values of variables, have only in another spelling; each with that spelling. */
export function misspeltNames(state: TemplateState, sources: readonly unknown[]): [tag: Subject, near: string][] {
  const valuesByVariable = new Map<number, readonly unknown[]>();
  const holdersOf = ({ kind, detail }: Expression): readonly unknown[] =>
    kind === Kind.Variable ? (valuesByVariable.get(detail.variable) ?? []) : sources;
  const valuesOf = (expression: Expression): readonly unknown[] => {
    const { kind, detail, operands } = expression;
    if (kind === Kind.Where) return valuesOf(operands[0] as Expression);
    if (kind !== Kind.Name && kind !== Kind.Variable)
      return [...new Set(operands.filter((_, index) => isResultOf(expression, index)).flatMap(valuesOf))];
    const { path } = detail;
    return holdersOf(expression).flatMap((holder) => {
      const value = path === null ? holder : lookup(holder, path);
      return typeof value === "object" && value !== null ? [value] : [];
    });
  };
  const itemsOf = (list: Expression): unknown[] => valuesOf(list).filter(Array.isArray).flat();

  const used = new Set<string>();
  const found: [Subject, string][] = [];
  for (const { code, operand, variable } of operationsIn(planOf(state))) {
    if (operand === null) continue;
    for (const part of partsOf(operand)) {
      if (part.kind === Kind.Where) valuesByVariable.set(part.detail.variable, itemsOf(part));
      if (part.kind !== Kind.Name && part.kind !== Kind.Variable) continue;
      const { path } = part.detail;
      if (path === null) continue;
      used.add(part.name);
      const holders = holdersOf(part);
      const near = lookupFirst(holders, path) === undefined ? nearestOnOffer(holders, path) : undefined;
      if (near !== undefined) found.push([part, part.name.slice(0, -path.whole.length) + near]);
    }
    if (code === Code.Each) valuesByVariable.set(variable, itemsOf(operand));
    if (code === Code.Let) valuesByVariable.set(variable, valuesOf(operand));
  }
  return found.filter(([, near]) => !used.has(near));
}
