// A plan pruned to its snippets, and to the values that may be templates with snippets. A scout runs it ahead of the output.

import { NO_MARKUP } from "../../runtime/model/markup.js";
import { attempted, givesSide, isCondition, isUnbound } from "../expression/compose.js";
import { type Expression, type ExpressionOf, Has, Kind } from "../expression/expression.js";
import { EMPTY, Holds, holdsOf, type Item, type Operation, operationOf, Region, withRegions } from "../plan/plan.js";
import { type Deep, finished } from "../tree/deep.js";
import { Code } from "../tree/instruction.js";
import { isListUse, useOfInput } from "./uses.js";

const SOUGHT = Holds.Snippet | Holds.Value | Holds.Call | Holds.Mark;
const SURE_TO_MATTER = Holds.Snippet | Holds.Call;

const scouts = new WeakMap<Region, Region>();

/** The region that starts the snippets of another, and writes nothing. */
export function scoutOf(region: Region): Region {
  return finished(prune(region));
}

/** Whether a region is one that {@link scoutOf} has made. */
export function isScout(region: Region): boolean {
  return scouts.get(region) === region;
}

function* prune(region: Region): Deep<Region> {
  const known = (region.holds & SOUGHT) === 0 ? EMPTY : scouts.get(region);
  if (known !== undefined) return known;
  const items: Item[] = [];
  for (const operation of region.operations) {
    if ((operation.holds & SOUGHT) !== 0) for (const item of yield* itemsFor(operation)) items.push(item);
  }
  const scout = new Region(items);
  scouts.set(region, scout).set(scout, scout);
  return scout;
}

function* itemsFor(operation: Operation): Deep<readonly Item[]> {
  const { code, payload, operand, variable } = operation;
  const first = (yield prune(operation.first)) as Region;
  switch (code) {
    case Code.If:
      return branch(withRegions(operation, first, (yield prune(operation.second)) as Region));
    case Code.Each:
      return branch(operationOf({ ...operation, payload: { ...payload, separator: NO_MARKUP } }, first));
    case Code.Let: {
      // A prop that is still open must not keep a snippet from starting, unless that needs it.
      const attempt = operationOf({ ...operation, operand: attempted(operand as Expression) }, first);
      return [...seekInDrafts(operation), ...(first.reads.includes(variable) ? branch(attempt) : first.items)];
    }
    case Code.Call:
      return [...seekInDrafts(operation), ...branch(withRegions(operation, first))];
    case Code.Snippet:
      return branch(withRegions(operation, first, operation.second));
    case Code.SnippetContent:
      return [operationOf({ ...operation, payload: { ...payload, ifReplaced: "seek" } }, first)];
    case Code.Flag:
      return branch(withRegions(operation, first), true);
    case Code.Mark:
    case Code.Group:
      return [withRegions(operation, first)];
    case Code.Value:
      return [...seek(operand as Expression), ...inSample(operand as Expression, first)];
    case Code.Attribute:
      return seek(operand as Expression);
    case Code.Insertion:
      return [operationOf({ code: Code.Seek, payload: { isOnlyForTemplates: true, isInsertion: true }, operand })];
    default:
      return first.items;
  }
}

// The marks of a flag must be set before it is read, so nothing on the way to one is left behind.
function branch(operation: Operation, ownsMarks = false): Item[] {
  if ((operation.holds & Holds.Mark) !== 0 && !ownsMarks) return [operation];
  const payload = { isOnlyForTemplates: (operation.holds & SURE_TO_MATTER) === 0 };
  return [operationOf({ code: Code.Branch, payload }, new Region([operation]))];
}

function seek(value: Expression): Item[] {
  if (value.has === Has.Nothing || value.kind === Kind.Fact || isConditionOnly(value)) return [];
  // A filter or a pattern takes the text of a template, which needs its snippets too.
  const takesText = value.kind === Kind.Pattern || (value.kind === Kind.Filter && !givesItem(value));
  if (takesText || value.kind === Kind.Classes) return value.operands.flatMap(seek);
  const isOnlyForTemplates = (holdsOf(value) & Holds.Snippet) === 0;
  const isRead = value.kind === Kind.Name || value.kind === Kind.Variable;
  const operation = operationOf({
    code: Code.Seek,
    payload: { isOnlyForTemplates, isInsertion: false },
    operand: value,
  });
  return isRead ? [operation] : branch(operation);
}

function isConditionOnly(value: Expression): boolean {
  return isCondition(value) && !givesSide(value);
}

function givesItem({ detail }: ExpressionOf<Kind.Filter>): boolean {
  const use = useOfInput(detail, {});
  return detail.takesMarkup || use === "picked" || use === "passed" || isListUse(use);
}

// Markup that a variable holds may be written anywhere below.
function seekInDrafts({ operand }: Operation): Item[] {
  const values = operand?.kind === Kind.List ? operand.operands : [operand as Expression];
  return values.filter((value) => (holdsOf(value) & Holds.Snippet) !== 0).flatMap(seek);
}

function inSample(value: Expression, sample: Region): Item[] {
  if (sample.items.length === 0) return [];
  return branch(operationOf({ code: Code.If, payload: null, operand: isUnbound(value) }, sample));
}
