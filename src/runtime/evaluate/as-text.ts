// Markup and lists where only text may stand.
import { stateOf, TemplateHandle } from "../data/handle.js";
import { isList, itemsOf } from "../data/lists.js";
import { scalarText, unwritable } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { HTMLSplicerError, messageOf, type Place, variableError } from "../errors/errors.js";
import { asScriptValue } from "../escape/frameworks.js";
import { urlPieceOf } from "../escape/pattern.js";
import { Content, Has } from "../model/parts.js";
import { knownTerm, type Term, Use } from "../model/terms.js";
import { Recorder } from "../sinks/recorder.js";
import { TextSink } from "../sinks/text-sink.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";
import { writeList } from "./list-content.js";
import { KEEP, type Operation } from "./operation.js";
import { StillOpen } from "./outcomes.js";
import { evaluateSplice } from "./structure.js";

/** The text of an object; or a {@link StillOpen}, while it is markup with tags that a later call may fill. */
export function asText(run: Evaluation, frame: Frame, term: Term, given: unknown): unknown {
  const value = run.whole(given, term);
  if (value instanceof Trusted) return value;
  const json = term.use === Use.Script ? asJSON(term, () => asScriptValue(value, run.limits)) : undefined;
  if (json !== undefined) return json;
  const text = (term.use === Use.Piece ? urlPieceOf(value, run.limits, term) : undefined) ?? scalarText(value);
  if (text !== undefined) return text;
  let result: string | Content;
  if (value instanceof Content || value instanceof TemplateHandle) result = textOrContent(run, frame, term, value);
  else if (isList(value)) result = listAsText(run, frame, term, value);
  else throw unwritable(value, term);
  return result instanceof Content ? new StillOpen(knownTerm(term, result)) : result;
}

/** What `write` gives. If it fails, the error names the term whose value JSON cannot hold. */
export function asJSON<Result>(term: Term, write: () => Result): Result {
  try {
    return write();
  } catch (cause) {
    if (cause instanceof HTMLSplicerError) throw cause;
    throw variableError("bad-value", `"${term.name}" cannot be written as JSON: ${messageOf(cause)}`, term, { cause });
  }
}

/** The text of markup; or the markup itself, while it has tags that a later call may fill. */
export function textOrContent(
  run: Evaluation,
  frame: Frame,
  term: Term,
  value: Content | TemplateHandle,
): string | Content {
  const operation = operationInside(frame, term, value);
  let content = value instanceof Content ? value : stateOf(value).whole();
  if (frame.recorder !== null) {
    if (value === term.value) content = rebuildNow(run, frame, term, content);
    if ((content.block.has & Has.Open) !== 0) return content;
  }
  const sink = new TextSink(run.limits);
  run.walkNow(frame, sink, term.place, (child) => evaluateSplice(run, child, content, operation, term.place));
  return sink.finish();
}

function listAsText(run: Evaluation, frame: Frame, term: Term, list: Iterable<unknown>): string | Content {
  let items = itemsOf(list, run.limits, term.place);
  if (term.use === Use.Words)
    items = items.filter(Boolean).flatMap((item, index) => (index === 0 ? [item] : [" ", item]));
  const sink = frame.recorder === null ? new TextSink(run.limits) : new Recorder(run.limits);
  run.walkNow(frame, sink, term.place, (child) => writeList(run, child, term, "html", items));
  return sink instanceof TextSink ? sink.finish() : textOrContent(run, frame, term, new Content(null, sink.finish()));
}

/** Content after the operation of a frame, with the frame's loop variables filled in. */
export function rebuildNow(
  run: Evaluation,
  frame: Frame,
  { place }: { readonly place: Place },
  content: Content,
  operation = frame.operation,
): Content {
  if ((content.block.has & (operation.reaches | (frame.reaches & Has.Local))) === 0) return content;
  const sink = new Recorder(run.limits);
  run.walkNow(frame, sink, place, (child) => run.enter(child, content.block, operation));
  return content.with(sink.finish());
}

/**
 * The operation for the tags inside a value. A default or a known value was in the template before
 * this call, so the call reaches into it; content that the call brings waits for later calls.
 */
export function operationInside(frame: Frame, term: Term, value: unknown): Operation {
  return value === term.value ? frame.operation : KEEP;
}
