// An element with `if` or `each`, and those with `else-if` and `else` that follow it.
import { blockOf } from "../../runtime/model/create.js";
import { type Block, EMPTY_BLOCK, Kind, type Part } from "../../runtime/model/parts.js";
import type { Element, Node } from "../parse/tree.js";
import { compileElement } from "./element.js";
import { shownTest } from "./guards.js";
import { compileNodes } from "./nodes.js";
import { type Scope, underCondition } from "./scope.js";
import type { Task } from "./task.js";
import { Writer } from "./writer.js";

// Each branch writes all the gaps after it. Past this size they share those, or a long chain would take quadratic room.
const MOST_COPIED = 256;

/** The index of the last branch of the chain that starts at an index; that index itself if none starts there. */
export function endOfChain(nodes: readonly Node[], start: number, { sheet }: Scope): number {
  let { follows, followedBy } = sheet.directivesOf(nodes[start] as Element);
  let end = start;
  while (follows === undefined && followedBy !== undefined) {
    const index = nodes.indexOf(followedBy, end);
    if (index === -1) break;
    end = index;
    ({ followedBy } = sheet.directivesOf(followedBy));
  }
  return end;
}

/** Compiles a chain. What stands between its branches is written whichever of them shows. */
export function* compileChain(
  parent: Element,
  nodes: readonly Node[],
  scope: Scope,
  out: Writer,
  endsItself: boolean,
): Task {
  const branches: { readonly element: Element; readonly block: Block; readonly gap: Block }[] = [];
  for (let index = 0; index < nodes.length; ) {
    const element = nodes[index] as Element;
    const { followedBy } = scope.sheet.directivesOf(element);
    const next = index === nodes.length - 1 ? nodes.length : nodes.indexOf(followedBy as Element, index);
    const [inner, gap] = [new Writer(), new Writer()];
    const endTags = yield compileElement(element, index === 0 ? scope : underCondition(scope), inner, endsItself, true);
    inner.supply(endTags, endsItself || scope.moved);
    yield compileNodes(parent, nodes.slice(index + 1, next), scope, gap);
    branches.push({ element, block: inner.finish(), gap: gap.finish() });
    index = next;
  }

  let chain = branches.pop()?.block as Block;
  let gaps = EMPTY_BLOCK;
  for (const { element, block, gap } of branches.reverse()) {
    gaps = inTurn(gap, gaps.size > MOST_COPIED ? blockOf(Kind.Group, gaps) : gaps);
    chain = withElse(element, block, gaps, inTurn(gap, chain), scope);
  }
  out.append(chain);
  return "";
}

function withElse(element: Element, block: Block, afterwards: Block, otherwise: Block, scope: Scope): Block {
  const part = block.parts[0] as Part;
  if (part.kind === Kind.If)
    return blockOf(Kind.If, { ...part.slot, body: inTurn(part.slot.body, afterwards), otherwise });
  const isFiltered = scope.sheet.directivesOf(element).if !== undefined;
  if (part.kind === Kind.Each && !isFiltered) return blockOf(Kind.Each, { ...part.slot, afterwards, otherwise });
  return inTurn(block, blockOf(Kind.If, { ...shownTest(element, scope), body: afterwards, otherwise }));
}

function inTurn(first: Block, second: Block): Block {
  const out = new Writer();
  out.append(first);
  out.append(second);
  return out.finish();
}
