// Elements with `snippet`.
import { stateOf, TemplateHandle } from "../data/handle.js";
import { isSource } from "../data/sources.js";
import { Trusted } from "../data/trusted.js";
import { HTMLSplicerError } from "../errors/errors.js";
import { joinPattern } from "../escape/pattern.js";
import { blockOf, soleBindOf } from "../model/create.js";
import { type Block, Kind } from "../model/parts.js";
import type { SnippetSlot } from "../model/slots.js";
import { freeTerm, knownTerm, Origin, Unbound } from "../model/terms.js";
import { rebuildNow } from "./as-text.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";
import { Action, fill, type GlobalScope, KEEP } from "./operation.js";
import { anyOpen, holdAll, settleAll, valuesAtOutput } from "./settle.js";

/** An element with `snippet`. */
export function evaluateSnippet(run: Evaluation, frame: Frame, given: SnippetSlot, first: unknown): void {
  const { recorder, operation } = frame;
  const values = settleAll(run, frame, given.terms, first);
  if (recorder === null) {
    runInWalk(run, frame, given, paramsOf(given, values));
    return;
  }
  const slot = { ...given, terms: holdAll(run, given.terms, values) };
  const { visitSnippet, globals } = operation;
  if (visitSnippet !== null && !lacksParams(slot)) {
    const outcome = visitSnippet(
      slot,
      paramsOf(slot, anyOpen(frame, values) ? valuesAtOutput(run, frame, slot.terms) : values),
    );
    if (outcome !== null) {
      applyResult(run, frame, slot, outcome.result, globals);
      return;
    }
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

function lacksParams({ terms }: SnippetSlot): boolean {
  return terms.some(
    ({ origin, unbound, value }) =>
      origin === Origin.Local || (origin === Origin.Free && unbound === Unbound.Fails && value === undefined),
  );
}

function paramsOf({ params }: SnippetSlot, values: readonly unknown[]): Record<string, string> {
  return Object.fromEntries(
    params.map(({ name, expression }) => [name, joinPattern(expression.literals ?? [], values, expression.first)]),
  );
}

// Only a stream can wait for the result.
function runInWalk(run: Evaluation, frame: Frame, slot: SnippetSlot, params: Record<string, string>): void {
  const { waits } = run;
  if (waits === null) {
    const advice =
      "Await runSnippets() after the sub() calls that settle its parameters and the if and each round it, or use stream().";
    throw new HTMLSplicerError("snippet-not-run", `The snippet "${slot.name}" has not run. ${advice}`, {
      place: slot.place,
    });
  }
  const content = rebuildNow(run, frame, slot, slot.content, KEEP);
  const result = waits.once(slot, () => waits.host.callSnippet(slot, params, content));
  applyResult(run, frame, { ...slot, content }, result, waits.host.globals);
}

function applyResult(
  run: Evaluation,
  frame: Frame,
  slot: SnippetSlot,
  result: unknown,
  globals: GlobalScope | null,
): void {
  if (result === null) return;
  const isContent =
    result instanceof TemplateHandle || result instanceof Trusted || !(isSource(result) || Array.isArray(result));
  const operation = isContent ? KEEP : fill(null, [result].flat(), globals);
  const value = result instanceof TemplateHandle ? stateOf(result).whole() : result;
  const content = isContent ? replaced(slot.content.block, slot, value) : slot.content.block;
  // Frames are a stack, so the pieces are scheduled last to first.
  run.enter(run.enter(run.enter(frame, slot.endTag, KEEP), content, operation), slot.startTag, operation);
}

// A bind on the snippet's own element offers the new content.
function replaced(old: Block, slot: SnippetSlot, content: unknown): Block {
  const bind = soleBindOf(old);
  if (bind !== null) return blockOf(Kind.Bind, bind.with(replaced(bind.block, slot, content)));
  const term = knownTerm(freeTerm(slot.name, slot.place), content);
  return blockOf(Kind.Content, { term, context: slot.content.context, sample: null });
}
