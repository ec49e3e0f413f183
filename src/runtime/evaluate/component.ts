// The attributes of components, and components inside themselves.
import { JSONText } from "../data/json-text.js";
import { nestedTooDeep } from "../errors/limits.js";
import { joinJSONString } from "../escape/json-pattern.js";
import { joinPattern, joinURLPattern, mergeValues } from "../escape/pattern.js";
import { joinInSyntax } from "../escape/special-urls.js";
import { tagMarkup } from "../model/markup.js";
import { type Block, Content, Kind } from "../model/parts.js";
import type { CallSlot, LetSlot, Parameter } from "../model/slots.js";
import { Origin, type Term } from "../model/terms.js";
import { StringSink } from "../sinks/string-sink.js";
import { rebuildNow } from "./as-text.js";
import type { Evaluation } from "./evaluation.js";
import { keepsSample, loneValue } from "./expression.js";
import { type Frame, Loop } from "./frame.js";
import { loopOf } from "./read.js";
import { anyOpen, holdAll, settleAll } from "./settle.js";

/** A component's attribute from data. */
export function evaluateLet(run: Evaluation, frame: Frame, slot: LetSlot, first: unknown): void {
  const values = argumentsOf(run, frame, slot.terms, first);
  if (!anyOpen(frame, values)) {
    const child = run.enter(frame, slot.body);
    child.bind(new Loop(slot.loop, [parameterValue(slot, slot.terms, values)], child.loop));
    return;
  }
  const terms = holdAll(run, slot.terms, values);
  const child = run.rebuild(frame, slot.body, (body) => frame.recorder?.keep(Kind.Let, { ...slot, terms, body }));
  if (child !== null) child.loop = new Loop(slot.loop, null, child.loop);
}

/** A component inside itself. Only data can end the recursion, so it waits while anything round it is open. */
export function evaluateCall(run: Evaluation, frame: Frame, slot: CallSlot, first: unknown): void {
  const { id, parameters } = slot;
  const values = argumentsOf(run, frame, slot.terms, first);
  const body = slot.body ?? (loopOf(frame, id)?.item as Block | undefined);
  if (body !== undefined && !anyOpen(frame, values) && isCertain(frame)) {
    if (frame.depth >= run.limits.spliceDepth) throw nestedTooDeep(run.limits, slot.place);
    run.countTurns(1, slot.place);
    const child = run.enter(frame, body);
    child.depth++;
    child.bind(new Loop(id, [body], child.loop));
    for (const parameter of parameters) {
      child.bind(new Loop(parameter.loop, [parameterValue(parameter, slot.terms, values)], child.loop));
    }
    return;
  }
  const terms = holdAll(run, slot.terms, values);
  const keep = (kept: Block | null): void => frame.recorder?.keep(Kind.Call, { ...slot, terms, body: kept });
  if (body === undefined) {
    keep(null);
    return;
  }
  const child = run.rebuildUndecided(frame, body, keep);
  if (child === null) return;
  for (const loop of [id, ...parameters.map((parameter) => parameter.loop)])
    child.loop = new Loop(loop, null, child.loop);
}

function isCertain({ recorder, undecided, loop: innermost }: Frame): boolean {
  if (recorder === null) return true;
  for (let loop = innermost; loop !== null; loop = loop.outer) {
    if (loop.items === null) return false;
  }
  return !undecided;
}

// Content that is passed on is filled here, where its names mean what they did for its author.
function argumentsOf(run: Evaluation, frame: Frame, terms: readonly Term[], first: unknown): unknown[] {
  return settleAll(run, frame, terms, first).map((value, index) => {
    const term = terms[index] as Term;
    return value instanceof Content && (term.origin === Origin.Known || value === term.value)
      ? rebuildNow(run, frame, term, value)
      : value;
  });
}

function parameterValue(
  { expression, isURL, syntax }: Parameter,
  terms: readonly Term[],
  values: readonly unknown[],
): unknown {
  const { first, literals } = expression;
  if (literals === null) return loneValue(expression, terms, values);
  const end = first + literals.length - 1;
  if (keepsSample(terms.slice(first, end), values.slice(first, end))) return undefined;
  if (syntax === "jsonString") return new JSONText(joinJSONString(literals, values.slice(first, end)));
  if (syntax) return joinInSyntax(syntax, literals, values, first);
  return (isURL ? joinURLPattern : joinPattern)(literals, values, first);
}

/** The `class` or `style` of an element, and those that were forwarded to it. Each has been escaped and guarded alone. */
export function evaluateMerged(run: Evaluation, frame: Frame, body: Block): void {
  const { recorder, sink } = frame;
  if (recorder !== null) {
    run.rebuild(frame, body, (block) => recorder.keep(Kind.Merged, block));
    return;
  }
  const inner = new StringSink(run.limits, run.linker);
  run.divert(frame, body, inner).done = () => {
    const attributes = [...inner.finish().matchAll(/(\s+(\w+)=")([^"]*)"/g)].filter((match) => match[3] !== "");
    const [, opening, name] = attributes[0] ?? [];
    const values = attributes.map((match) => match[3] as string);
    if (name !== undefined) sink.markup(tagMarkup(`${opening}${mergeValues(name, values)}"`));
  };
}
