// Conditions, loops, and the attributes of components.
import { isList, isTrue, itemsOf } from "../data/lists.js";
import { describeType, variableError } from "../errors/errors.js";
import { joinPattern, joinURLPattern } from "../escape/pattern.js";
import { joinInSyntax } from "../escape/special-urls.js";
import { type Block, Kind } from "../model/parts.js";
import type { EachSlot, IfSlot, LetSlot } from "../model/slots.js";
import type { Term } from "../model/terms.js";
import type { Recorder } from "../sinks/recorder.js";
import type { Evaluation } from "./evaluation.js";
import { decide, keepsSample } from "./expression.js";
import { type Frame, Loop } from "./frame.js";
import { Action } from "./operation.js";
import { NOT_COVERED } from "./read.js";
import { anyOpen, holdAll, StillOpen, settle, settleAll } from "./settle.js";

/** An `if`. */
export function evaluateIf(run: Evaluation, frame: Frame, slot: IfSlot, first: unknown): void {
  const values = settleAll(run, frame, slot.terms, first);
  const holds = decide(slot.condition, values);
  if (holds === true) run.inline(frame, slot.body);
  if (holds !== null) return;

  const recorder = frame.recorder as Recorder;
  const { condition } = slot;
  const terms = holdAll(run, slot.terms, values);
  // A snippet runs only if its element would be shown were the page written now.
  if (frame.operation.action === Action.Snippets && !decide(condition, defaultTruths(run, terms))) {
    recorder.keep(Kind.If, { terms, condition, body: slot.body });
    return;
  }
  const child = run.rebuild(frame, slot.body, (body) => recorder.keep(Kind.If, { terms, condition, body }));
  if (child !== null) child.undecided = true;
}

function defaultTruths(run: Evaluation, terms: readonly Term[]): boolean[] {
  return terms.map((term) => isTrue(term.value, run.limits, term.place));
}

/** An `each`. */
export function evaluateEach(run: Evaluation, frame: Frame, slot: EachSlot, first: unknown): void {
  const { term } = slot;
  let bound = first;
  // Snippets run once for each copy, so they need the list: the global's, or else they must wait.
  if (bound === NOT_COVERED && frame.operation.action === Action.Snippets) {
    bound = term.value;
    if (bound === undefined) {
      frame.recorder?.keep(Kind.Each, slot);
      return;
    }
  }

  const list = settle(run, frame, term, bound);
  if (list === undefined || list === null) return;
  if (list instanceof StillOpen) {
    keepLoop(run, frame, slot, (body) => frame.recorder?.keep(Kind.Each, { ...slot, term: list.term, body }));
    return;
  }
  if (!isList(list)) {
    const reason = `"${term.name}" is ${describeType(list)}, but each needs an array or another iterable.`;
    throw variableError("bad-value", reason, term);
  }
  repeat(run, frame, slot, itemsOf(list, run.limits, term.place));
}

/** An `each` that has its items. */
export function repeat(run: Evaluation, frame: Frame, slot: EachSlot, items: readonly unknown[]): void {
  if (items.length === 0) return;
  run.countTurns(items.length, slot.term.place);
  run.enter(frame, slot.body).repeat(slot.loop, items, slot.separator);
}

/** A component's attribute from data. */
export function evaluateLet(run: Evaluation, frame: Frame, slot: LetSlot, first: unknown): void {
  const values = settleAll(run, frame, slot.terms, first);
  if (anyOpen(frame, values)) {
    const terms = holdAll(run, slot.terms, values);
    keepLoop(run, frame, slot, (body) => frame.recorder?.keep(Kind.Let, { ...slot, terms, body }));
    return;
  }
  const { literals } = slot.expression;
  const join = slot.syntax ? joinInSyntax.bind(null, slot.syntax) : slot.isURL ? joinURLPattern : joinPattern;
  const joined = literals === null || keepsSample(slot.terms, values) ? undefined : join(literals, values, 0);
  run.enter(frame, slot.body).repeat(slot.loop, [literals === null ? values[0] : joined]);
}

function keepLoop(run: Evaluation, frame: Frame, slot: EachSlot | LetSlot, keep: (body: Block) => void): void {
  const child = run.rebuild(frame, slot.body, keep);
  // Spliced content may use an id that a loop of its host uses too; the open loop hides that one.
  if (child !== null) child.loop = new Loop(slot.loop, null, child.loop);
}
