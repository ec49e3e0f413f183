// `ins` tags.
import { variableError } from "../errors/errors.js";
import { type Block, type Content, Kind } from "../model/parts.js";
import type { InsertionSlot } from "../model/slots.js";
import { Unbound } from "../model/terms.js";
import { Recorder, writeSettled } from "../sinks/recorder.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";
import { Action } from "./operation.js";
import { coveredPath } from "./read.js";
import { rebuildInsertions } from "./structure.js";

/** The name of content that stands for a refused insertion. No `bind` can have it. */
export const REFUSED = "?refused";

/** An `ins` tag. */
export function evaluateInsertion(run: Evaluation, frame: Frame, slot: InsertionSlot): void {
  const { recorder, operation } = frame;
  if (recorder === null || operation.action === Action.Close) {
    close(run, frame, slot);
    return;
  }
  const isCovered = operation.visitInsertion !== null && coveredPath(frame, slot.term) !== null;
  if (isCovered) run.covered++;
  const added = isCovered ? operation.visitInsertion(slot, frame) : undefined;
  const failure = added?.find(({ name }) => name === REFUSED);
  if (failure !== undefined) {
    recorder.splice(failure);
    return;
  }
  rebuildInsertions(run, frame, slot.items, (items) => {
    const inserted = slot.inserted || added !== undefined;
    recorder.keep(Kind.Insertion, { ...slot, inserted, items: added ? appended(run, slot, items, added) : items });
  });
}

function close(run: Evaluation, frame: Frame, { term, inserted, items }: InsertionSlot): void {
  if (!inserted && term.unbound === Unbound.Fails) {
    const reason = `Nothing was inserted at "${term.name}". Call ins() at least once, or write ins="${term.name}?".`;
    throw variableError("missing-insertion", reason, term);
  }
  run.inline(frame, items);
}

// The earlier insertions are shared, not copied, so each costs the same.
function appended(run: Evaluation, slot: InsertionSlot, earlier: Block, added: readonly Content[]): Block {
  const recorder = new Recorder(run.limits);
  if (!slot.inserted) recorder.markup(slot.closers);
  else if (earlier.parts.length === 0) writeSettled(earlier.after, recorder);
  else recorder.keep(Kind.Group, earlier);
  for (const content of added) recorder.splice(content);
  return recorder.finish();
}
