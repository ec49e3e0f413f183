// The plan of a loaded template, for the commands that read one without running it.
import { type DataShape, segmentsOf } from "../load/analysis/data-shape.js";
import { Survey } from "../load/analysis/survey.js";
import type { ExpressionOf, Kind } from "../load/expression/expression.js";
import { LoadedBlueprint } from "../load/generate/blueprints.js";
import { draftsIn, type Operation, type Region, regionOf, regionsInPage } from "../load/plan/plan.js";
import type { Filters } from "../runtime/filters/filter.js";
import type { Path } from "../runtime/model/path.js";
import { TemplateState } from "../runtime/template/state.js";

/** The plan of a template that a builder has loaded. */
export function planOf({ unit }: TemplateState): Region {
  return (unit.blueprint as LoadedBlueprint).region;
}

/** The shape of the data that `render()` needs. `filters` are the builder's, which may take anything. */
export function dataShapeOf(state: TemplateState, filters: Filters = {}): DataShape {
  const { globals } = state.unit.origin;
  const planOfGlobal = ({ detail }: ExpressionOf<Kind.Name>): Region | undefined => {
    const global = globals.find(detail.path as Path);
    return global instanceof TemplateState && global.unit.blueprint instanceof LoadedBlueprint
      ? planOf(global)
      : undefined;
  };
  const stepsOf = ({ detail }: ExpressionOf<Kind.Name>): string[] => segmentsOf((detail.path as Path).whole);
  return new Survey(planOf(state), { filters, globals, stepsOf, planOfGlobal }).page;
}

/** Every operation of a plan that can reach the page, in the order of output. A shared region counts once. */
export function* operationsIn(root: Region): Generator<Operation> {
  const seen = new Set<Region>();
  const pending = root.operations.reverse();
  for (let operation = pending.pop(); operation !== undefined; operation = pending.pop()) {
    yield operation;
    const drafts = operation.operand === null ? [] : draftsIn(operation.operand).map(regionOf);
    for (const region of [...drafts, ...regionsInPage(operation)].reverse()) {
      if (!seen.has(region)) for (const inner of region.operations.reverse()) pending.push(inner);
      seen.add(region);
    }
  }
}
