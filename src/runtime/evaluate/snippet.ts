// Elements with `snippet`.
import { stateOf, TemplateHandle } from "../data/handle.js";
import { HTMLSplicerError } from "../errors/errors.js";
import { blockOf, soleBindOf } from "../model/create.js";
import { type Block, Content, Kind } from "../model/parts.js";
import type { SnippetSlot } from "../model/slots.js";
import { freeTerm, knownTerm } from "../model/terms.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";
import { Action, fill, KEEP } from "./operation.js";

/** An element with `snippet`. */
export function evaluateSnippet(run: Evaluation, frame: Frame, slot: SnippetSlot): void {
  const { recorder, operation } = frame;
  if (recorder === null) {
    const advice = "Await runSnippets() after the sub() calls that settle the if and each round it.";
    throw new HTMLSplicerError("snippet-not-run", `The snippet "${slot.name}" has not run. ${advice}`, {
      place: slot.place,
    });
  }
  const outcome = operation.visitSnippet?.(slot) ?? null;
  if (outcome !== null) {
    applyResult(run, frame, slot, outcome.result);
    return;
  }

  // The tags inside are the snippet's to fill, so sub() brings them only loop variables.
  const inside = operation.action === Action.Fill || operation.action === Action.Snippets ? KEEP : operation;
  const keep = (startTag: Block, content: Block): void =>
    recorder.keep(Kind.Snippet, { ...slot, startTag, content: slot.content.with(content) });
  const rebuildContent = (startTag: Block): void => {
    run.rebuild(frame, slot.content.block, (content) => keep(startTag, content), inside);
  };
  run.rebuild(frame, slot.startTag, rebuildContent, inside);
}

function applyResult(run: Evaluation, frame: Frame, slot: SnippetSlot, result: unknown): void {
  if (result === null) return;
  const isTemplate = result instanceof TemplateHandle;
  const operation = isTemplate ? KEEP : fill(null, [result].flat(), frame.operation.globals);
  const content = isTemplate ? replaced(slot.content.block, slot, stateOf(result).whole()) : slot.content.block;
  // Frames are a stack, so the pieces are scheduled last to first.
  run.enter(run.enter(run.enter(frame, slot.endTag, KEEP), content, operation), slot.startTag, operation);
}

// A bind on the snippet's own element offers the new content.
function replaced(old: Block, slot: SnippetSlot, content: Content): Block {
  const bind = soleBindOf(old);
  if (bind !== null)
    return blockOf(Kind.Bind, new Content(bind.name, replaced(bind.block, slot, content), bind.context));
  const term = knownTerm(freeTerm(slot.name, slot.place), content);
  return blockOf(Kind.Content, { term, context: slot.content.context, sample: null });
}
