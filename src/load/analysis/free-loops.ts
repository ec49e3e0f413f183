// Outside its loop, a loop's variable is an ordinary name that `sub()` fills.

import { Markup } from "../../runtime/model/markup.js";
import { attempted, nameAt, variableAt } from "../expression/compose.js";
import { type Expression, Has, Kind, withOperands } from "../expression/expression.js";
import { type Item, type Operation, operationOf, Region, regionOf, variablesOfLoop } from "../plan/plan.js";
import { type Deep, finished } from "../tree/deep.js";
import { Code, type Instruction } from "../tree/instruction.js";
import { type Draft, draftAt } from "../tree/parts.js";

// The variables that are made here count down from this, so that they meet none of the template's own.
const LAST_VARIABLE = 2 ** 30;

/** A region in which the variables of some loops are names. */
export function withLoopsFreed(root: Region, loops: ReadonlySet<number>): Region {
  const freed = new Set([...loops].flatMap(variablesOfLoop));
  const readsFreed = ({ reads }: Region | Operation): boolean => reads.some((variable) => freed.has(variable));
  /** The names inside a snippet are its own, so what is read there is given a variable outside. */
  const lets: Instruction[] = [];
  const done = [new Map<Region, Region>(), new Map<Region, Region>()] as const;

  function change(expression: Expression, isInSnippet: boolean): Expression {
    if ((expression.has & (Has.Variable | Has.Draft)) === 0) return expression;
    if (expression.kind === Kind.Draft) {
      const region = finished(changeRegion(regionOf(expression), isInSnippet));
      return draftAt({ ...(expression.detail as Draft), region }, expression);
    }
    const isRead = expression.kind === Kind.Variable || expression.kind === Kind.Fact;
    if (!isRead)
      return withOperands(
        expression,
        expression.operands.map((operand) => change(operand, isInSnippet)),
      );
    if (!freed.has(expression.detail.variable)) return expression;
    const name = nameAt(expression.name, expression.place, { unbound: expression.detail.unbound, scope: "item" });
    if (!isInSnippet) return name;
    const variable = LAST_VARIABLE - lets.length;
    lets.push({ code: Code.Let, payload: null, operand: attempted(name), variable });
    return variableAt(variable, name);
  }

  function* changeRegion(region: Region, isInSnippet: boolean): Deep<Region> {
    const known = readsFreed(region) ? done[isInSnippet ? 1 : 0].get(region) : region;
    if (known !== undefined) return known;
    const items: Item[] = [];
    for (const item of region.items) {
      if (item instanceof Markup || !readsFreed(item)) {
        items.push(item);
        continue;
      }
      const isInside = isInSnippet || item.code === Code.Snippet;
      const operand = item.operand && change(item.operand, isInSnippet);
      const first = (yield changeRegion(item.first, isInside)) as Region;
      items.push(operationOf({ ...item, operand }, first, (yield changeRegion(item.second, isInside)) as Region));
    }
    const changed = new Region(items);
    done[isInSnippet ? 1 : 0].set(region, changed);
    return changed;
  }

  const changed = finished(changeRegion(root, false));
  return lets.reduce((inner, instruction) => new Region([operationOf(instruction, inner)]), changed);
}
