// The text of markup has its escaping undone. So a filter whose result may reach `trusted` must not take that text.

import { BUILT_IN } from "../../runtime/filters/index.js";
import { isTestOf, partsOf } from "../expression/compose.js";
import { type Expression, expressionOf, Kind, labelled, withOperands } from "../expression/expression.js";
import { Code } from "../tree/instruction.js";
import { Call, type Part, type Parts, Step } from "../tree/parts.js";
import { Tag } from "../tree/tag.js";
import { changeExpressions, visitParts } from "../tree/visit.js";

/** Marks each built-in filter whose result may go on to `trusted`: directly, or through a `let`, a prop or a loop. */
export function markTrustedSources(root: Parts): void {
  const parts: Part[] = [];
  const trusted: Expression[] = [];
  visitParts(root, null, (part, _, visiting) => {
    parts.push(part);
    changeExpressions(part, (expression) => {
      for (const inner of partsOf(expression)) if (isTrustedFilter(inner)) trusted.push(inner);
      return expression;
    });
    visiting.enter(null);
  });
  if (trusted.length === 0) return;
  const sources = sourcesOf(trusted, valuesOfVariables(parts));
  const marked = (written: Expression): Expression => {
    const expression = withOperands(written, written.operands.map(marked));
    if (written.kind !== Kind.Filter || !sources.has(written) || !BUILT_IN.has(written.detail.name)) return expression;
    const call = { ...written.detail, isTrustedLater: true };
    return labelled(expressionOf(Kind.Filter, call, written, expression.operands), written.label);
  };
  for (const part of parts) changeExpressions(part, marked);
}

function isTrustedFilter({ kind, detail }: Expression): boolean {
  return kind === Kind.Filter && detail.name === "trusted";
}

// A prop of a component inside itself has a value for each call.
function valuesOfVariables(parts: readonly Part[]): Map<number, Expression[]> {
  const values = new Map<number, Expression[]>();
  for (const { code, variable, operand } of parts.flatMap(stepsOf)) {
    if (operand !== null && (code === Code.Let || code === Code.Each))
      values.set(variable, [...(values.get(variable) ?? []), operand]);
  }
  return values;
}

function stepsOf(part: Part): readonly Step[] {
  if (part instanceof Tag) return part.held;
  if (part instanceof Call) return part.args;
  return part instanceof Step ? [part] : [];
}

// `trusted` escapes the pieces of a pattern, so those count only if another filter has made one text of it.
function sourcesOf(trusted: readonly Expression[], values: ReadonlyMap<number, Expression[]>): Set<Expression> {
  const whole = new Set(trusted);
  const filtered = new Set<Expression>();
  for (const reached of [whole, filtered]) {
    for (const expression of reached) {
      const { kind, detail, operands } = expression;
      if (kind === Kind.Compare || (kind === Kind.Pattern && reached === whole)) continue;
      const inputs =
        kind === Kind.Variable
          ? (values.get(detail.variable) ?? [])
          : operands.filter((_, index) => !isTestOf(expression, index));
      const next = kind === Kind.Filter && !isTrustedFilter(expression) ? filtered : reached;
      for (const input of inputs) next.add(input);
    }
  }
  return new Set([...whole, ...filtered]);
}
