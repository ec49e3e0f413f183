// Elements with `snippet`.
import { TemplateHandle } from "../data/handle.js";
import { HTMLSplicerError } from "../errors.js";
import { type Block, EMPTY_BLOCK, Kind } from "../model/parts.js";
import type { SnippetSlot } from "../model/slots.js";
import { freeTerm } from "../model/terms.js";
import { writeValue } from "./content.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";
import { Action, fill, KEEP } from "./operation.js";

/** An element with `snippet`. */
export function evaluateSnippet(run: Evaluation, frame: Frame, slot: SnippetSlot): void {
  const { residue, operation } = frame;
  if (residue === null) {
    const advice = "Await runSnippets() after the sub() calls that settle the if and each round it.";
    throw new HTMLSplicerError("snippet-not-run", `The snippet "${slot.name}" has not run. ${advice}`, {
      place: slot.place,
    });
  }
  if (operation.visitSnippet !== null) {
    const outcome = operation.visitSnippet(slot);
    if (outcome === null) residue.keep(Kind.Snippet, slot);
    else applyResult(run, frame, slot, outcome.result);
    return;
  }

  // The tags inside are the snippet's to fill, so sub() brings them only loop variables.
  const inside = operation.action === Action.Fill ? KEEP : operation;
  const keep = (startTag: Block, content: Block): void =>
    residue.keep(Kind.Snippet, { ...slot, startTag, content: slot.content.with(content) });
  const rebuildContent = (startTag: Block): void => {
    run.rebuild(frame, slot.content.block, (content) => keep(startTag, content), inside);
  };
  run.rebuild(frame, slot.startTag, rebuildContent, inside);
}

function applyResult(run: Evaluation, frame: Frame, slot: SnippetSlot, result: unknown): void {
  if (result === null) return;
  // Frames are a stack, so the pieces are scheduled last to first.
  const endTag = run.enter(frame, slot.endTag, KEEP);
  if (result instanceof TemplateHandle) {
    const content = run.enter(endTag, EMPTY_BLOCK, KEEP);
    run.enter(content, slot.startTag, KEEP).done = () =>
      writeValue(run, content, freeTerm(slot.name, slot.place), slot.content.context, result);
    return;
  }
  const operation = fill(null, Array.isArray(result) ? result : [result], frame.operation.globals);
  run.enter(run.enter(endTag, slot.content.block, operation), slot.startTag, operation);
}
