// `ins` tags.
import { lookupFirst } from "../data/lookup.js";
import { variableError } from "../errors/errors.js";
import { type Block, EMPTY_BLOCK, Kind } from "../model/parts.js";
import type { InsertionSlot } from "../model/slots.js";
import { Unbound } from "../model/terms.js";
import { Recorder } from "../sinks/recorder.js";
import { writeValue } from "./content.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";
import { Action } from "./operation.js";
import { coveredPath, missingBinding } from "./read.js";
import { rebuildInsertions } from "./structure.js";

/** An `ins` tag. */
export function evaluateInsertion(run: Evaluation, frame: Frame, slot: InsertionSlot): void {
  const { recorder } = frame;
  if (recorder === null || frame.operation.action === Action.Close) {
    close(run, frame, slot);
    return;
  }
  const value = frame.operation.action === Action.Insert ? valueToInsert(run, frame, slot) : undefined;
  rebuildInsertions(run, frame, slot.items, (items) => {
    if (value === undefined) recorder.keep(Kind.Insertion, withItems(slot, items, slot.inserted));
    else append(run, frame, slot, items, value);
  });
}

function close(run: Evaluation, frame: Frame, { term, inserted, items }: InsertionSlot): void {
  if (!inserted && term.unbound === Unbound.Fails) {
    const reason = `Nothing was inserted at "${term.name}". Call ins() at least once, or write ins="${term.name}?".`;
    throw variableError("missing-insertion", reason, term);
  }
  run.inline(frame, items);
}

function valueToInsert(run: Evaluation, frame: Frame, { term, context }: InsertionSlot): unknown {
  const path = coveredPath(frame, term);
  if (path === null) return undefined;
  run.covered++;
  const value = lookupFirst(frame.operation.sources, path);
  if (value === undefined && term.unbound === Unbound.Fails) throw missingBinding(frame, term);
  run.lastInsertion = { name: path.whole, context, depth: frame.depth, value };
  return value;
}

// The earlier insertions are shared, not copied, so each call costs the same.
function append(run: Evaluation, frame: Frame, slot: InsertionSlot, earlier: Block, value: unknown): void {
  const sink = new Recorder(run.limits);
  if (slot.inserted) sink.keep(Kind.Group, earlier);
  else sink.markup(slot.closers);
  const child = run.divert(frame, EMPTY_BLOCK, sink);
  child.done = () => frame.recorder?.keep(Kind.Insertion, withItems(slot, sink.finish(), true));
  writeValue(run, child, slot.term, slot.context, value);
}

function withItems({ term, context, closers }: InsertionSlot, items: Block, inserted: boolean): InsertionSlot {
  return { term, context, closers, items, inserted };
}
