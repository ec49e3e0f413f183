// An element with `if` or `each`, and those with `else-if` and `else` that follow it.
import { type Expression, expressionOf, Kind } from "../expression/expression.js";
import type { Element, Node } from "../parse/tree.js";
import { Code } from "../tree/instruction.js";
import { EndTags, ifStep, type Parts, Reused, Step } from "../tree/parts.js";
import type { Neighbours } from "./compilation.js";
import { type Scope, underCondition } from "./scope.js";

/** Adds a chain. What stands between its branches is written whichever of them shows. */
export function expandChain(
  parent: Element,
  nodes: readonly Node[],
  scope: Scope,
  out: Parts,
  neighbours: Neighbours,
): void {
  const { sheet, compilation } = scope;
  const starts = [0];
  for (let index = 1; index < nodes.length; index++) {
    if (nodes[index] === sheet.directivesOf(nodes[starts.at(-1) as number] as Element).followedBy) starts.push(index);
  }
  const gaps = starts.slice(1).map(() => new Reused([]));
  // Each branch is followed by all the gaps after it.
  const afterwards: Reused[] = [];
  for (let index = gaps.length - 1; index >= 0; index--)
    afterwards[index] = new Reused([gaps[index] as Reused, afterwards[index + 1] ?? []]);

  let here = out;
  compilation.agenda.each(starts, (start, index) => {
    const branch: Parts = [];
    const controls = compilation.visit.element(
      nodes[start] as Element,
      index === 0 ? scope : underCondition(scope),
      branch,
      { ...neighbours, isInChain: true },
    );
    const gap = gaps[index];
    if (gap === undefined) {
      here.push(branch, EndTags.supplied(neighbours.endsItself || scope.isMoved));
      return;
    }
    const otherwise: Parts = [gap];
    here.push(withElse(branch, controls, [afterwards[index] as Reused], otherwise, scope));
    here = otherwise;
    compilation.visit.nodes(parent, nodes.slice(start + 1, starts[index + 1]), scope, gap.parts);
  });
}

/** A branch, with what follows if it is shown and what follows if not. `controls` are the steps that decide on it. */
export function withElse(
  branch: Parts,
  [first, second]: readonly Step[],
  afterwards: Parts,
  otherwise: Parts,
  { compilation }: Scope,
): Parts {
  // An inspector goes on past a condition that it cannot read.
  if (first === undefined) return [branch, otherwise];
  if (first.code === Code.If) {
    first.first.push(afterwards);
    first.second = otherwise;
    return branch;
  }
  // Only a loop itself can tell whether it has shown an item.
  const variable = compilation.variables.next();
  (second ?? first).first.unshift(new Step({ code: Code.Mark, payload: null, variable }));
  const isMarked = expressionOf(Kind.IsMarked, { variable }, first.operand as Expression);
  return [new Step({ code: Code.Flag, payload: null, variable }, [branch, ifStep(isMarked, afterwards, otherwise)])];
}
