// Values in the content of an element.

import { isDOMNode } from "../data/dom.js";
import { stateOf, TemplateHandle } from "../data/handle.js";
import { JSONText } from "../data/json-text.js";
import { isThenable } from "../data/kinds.js";
import { isList, isOneByOne, itemsOf } from "../data/lists.js";
import { isIterableText, scalarText, unwritable } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { type HTMLSplicerError, variableError } from "../errors/errors.js";
import { scriptSafeJSON, withoutMarkup } from "../escape/json.js";
import { guardJSON, holdsJSON, movesAsJSON } from "../escape/json-urls.js";
import { markupOfNode } from "../links/node-markup.js";
import { TEXT } from "../model/hole.js";
import type { Context } from "../model/markup.js";
import { Markup } from "../model/markup.js";
import { Block, Content, EMPTY_BLOCK, GuardedContent, Kind } from "../model/parts.js";
import type { ContentSlot } from "../model/slots.js";
import { hasDefaultFilter, knownTerm, Origin, type Term, Unbound } from "../model/terms.js";
import type { Recorder } from "../sinks/recorder.js";
import { asJSON, operationInside, textOrContent } from "./as-text.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";
import { guardedOf, unguard } from "./guarded.js";
import { loopOver, writeList } from "./list-content.js";
import { StillOpen } from "./outcomes.js";
import { settle } from "./settle.js";
import { evaluateSplice } from "./structure.js";

/** A `sub` tag, given what `read` found for its term. */
export function evaluateContent(run: Evaluation, frame: Frame, slot: ContentSlot, value: unknown): void {
  const { term, context, sample } = slot;
  const guarded = guardedOf(value);
  if (guarded !== null) {
    const choice = unguard(run, frame, term, guarded);
    if (choice instanceof StillOpen) keepOpen(run, frame, slot, choice.term);
    else evaluateContent(run, frame, { ...slot, term: choice.term }, choice.value);
    return;
  }
  let bound = value;
  // To an optional tag, null means "keep your default": the global if there is one, else the sample.
  if (bound === null && term.unbound === Unbound.Waits && !hasDefaultFilter(term)) {
    bound = term.value ?? undefined;
    if (bound === undefined) {
      run.inline(frame, sample as Block);
      return;
    }
  }

  const settled = settle(run, frame, term, bound);
  if (settled === undefined) run.inline(frame, sample as Block);
  else if (settled instanceof StillOpen) keepOpen(run, frame, slot, settled.term);
  else writeValue(run, frame, term, context, settled);
}

function keepOpen(run: Evaluation, frame: Frame, { context, sample }: ContentSlot, term: Term): void {
  const recorder = frame.recorder as Recorder;
  if (sample === null) {
    recorder.keep(Kind.Content, { term, context, sample });
  } else if (hasValueInHand(term)) {
    // With a value in hand the sample can never show, so its tags need no bindings.
    recorder.keep(Kind.Content, { term, context, sample: EMPTY_BLOCK });
  } else {
    run.rebuild(frame, sample, (block) => recorder.keep(Kind.Content, { term, context, sample: block }));
  }
}

function hasValueInHand({ value, origin }: Term): boolean {
  return value !== undefined && value !== null && origin !== Origin.Local && !(value instanceof GuardedContent);
}

/** Writes a value as the context demands, or refuses it. */
export function writeValue(run: Evaluation, frame: Frame, term: Term, context: Context, given: unknown): void {
  const value = isDOMNode(given) ? new Content(null, new Block(markupOfNode(given, term))) : given;
  if (typeof value !== "object" && context === "html") {
    frame.sink.value(TEXT, textOrRefusal(value, term));
  } else if (value instanceof Content || value instanceof TemplateHandle) {
    writeContent(run, frame, term, context, value);
  } else if (value instanceof Trusted) {
    const html = value.toString();
    frame.sink.markup(new Markup(html, context === "html" ? null : html));
  } else if (holdsJSON(context)) {
    writeJSON(run, frame, term, context, run.whole(value, term));
  } else if (value instanceof JSONText && context.endsWith(":script")) {
    writeCode(frame, value.toScript());
  } else if (run.waits !== null && isOneByOne(value)) {
    run.enter(frame, loopOver(term, context, value));
  } else if (isList(value) && !isIterableText(value)) {
    writeList(run, frame, term, context, itemsOf(value, run.limits, term.place));
  } else if (value !== null) {
    if (typeof value === "function" || isThenable(value)) throw unwritable(value, term);
    if (context !== "html" && context !== "text") throw unsafeInCode(term, context);
    frame.sink.value(TEXT, textOrRefusal(value, term));
  }
}

function textOrRefusal(value: unknown, term: Term): string {
  const text = scalarText(value);
  if (text === undefined) throw unwritable(value, term);
  return text;
}

function writeContent(
  run: Evaluation,
  frame: Frame,
  term: Term,
  context: Context,
  value: Content | TemplateHandle,
): void {
  const content = value instanceof Content ? value : stateOf(value).whole();
  // The source of a <title> may hold "</textarea>", so even between two of them only the text moves.
  if ((content.context === context && context !== "text") || movesAsJSON(content.context, context)) {
    evaluateSplice(run, frame, content, operationInside(frame, term, value), term.place);
    return;
  }
  const takesText = context === "html" || context === "text" || holdsJSON(context);
  if (!takesText && elementOf(context) !== elementOf(content.context)) throw unsafeInCode(term, context);

  const text = textOrContent(run, frame, term, value);
  if (text instanceof Content) {
    frame.recorder?.keep(Kind.Content, { term: knownTerm(term, text), context, sample: EMPTY_BLOCK });
  } else if (holdsJSON(context)) {
    const json = holdsJSON(content.context) ? new JSONText(withoutMarkup(text)) : text;
    writeJSON(run, frame, term, context, json);
  } else if (context.startsWith("raw:")) {
    // Code from SVG, where "&lt;/style>" is mere text.
    if (/<[/!]/.test(text)) throw unsafeInCode(term, context);
    writeCode(frame, text);
  } else {
    frame.sink.value(TEXT, text);
  }
}

function writeJSON(run: Evaluation, frame: Frame, term: Term, context: Context, value: unknown): void {
  asJSON(term, () => {
    const json = value instanceof JSONText ? value.toString() : scriptSafeJSON(value, run.limits);
    writeCode(frame, guardJSON(json, context));
  });
}

function writeCode(frame: Frame, code: string): void {
  frame.sink.markup(new Markup(code, code));
}

function elementOf(context: Context): string {
  return context.slice(context.indexOf(":") + 1);
}

function unsafeInCode(term: Term, context: Context): HTMLSplicerError {
  const element = elementOf(context);
  const json = element === "script" ? `the json filter (sub="${term.name} | json"), ` : "";
  const advice = `Use ${json}trusted() for code of your own, or a binding from another <${element}>.`;
  return variableError("unsafe-value", `"${term.name}" cannot be written safely inside <${element}>. ${advice}`, term);
}
