// A list as the content of an element.
import { nestedTooDeep } from "../errors/limits.js";
import { blockOf } from "../model/create.js";
import { type Context, NO_MARKUP } from "../model/markup.js";
import { type Block, EMPTY_BLOCK, Kind } from "../model/parts.js";
import { createTerm, knownTerm, Origin, type Term, Unbound, Use } from "../model/terms.js";
import type { Evaluation } from "./evaluation.js";
import { type Frame, UNNAMED_LOOP } from "./frame.js";

/** Writes each item in turn, as a loop whose body is one tag. */
export function writeList(
  run: Evaluation,
  frame: Frame,
  term: Term,
  context: Context,
  items: readonly unknown[],
): void {
  if (items.length === 0) return;
  if (frame.depth >= run.limits.spliceDepth) throw nestedTooDeep(run.limits, term.place);
  run.countTurns(items.length, term.place);
  const child = run.enter(frame, itemTag(term, context));
  child.repeat(UNNAMED_LOOP, items);
  child.depth++;
}

/** The same as a block, for a list whose items a stream may have to wait for. */
export function loopOver(term: Term, context: Context, list: unknown): Block {
  const [body, afterwards, otherwise] = [itemTag(term, context), EMPTY_BLOCK, EMPTY_BLOCK];
  const each = { loop: UNNAMED_LOOP, isKeyed: false, separator: NO_MARKUP, body, afterwards, otherwise };
  return blockOf(Kind.Each, { term: knownTerm(term, list), ...each });
}

function itemTag(term: Term, context: Context): Block {
  const item = createTerm({
    ...term,
    origin: Origin.Local,
    loop: UNNAMED_LOOP,
    path: null,
    fact: null,
    unbound: Unbound.Settles,
    use: Use.Data,
    filters: [],
    value: undefined,
  });
  return blockOf(Kind.Content, { term: item, context, sample: EMPTY_BLOCK });
}
