// The controls that `fields` or a `sub:value` fills.

import { fieldValue, isFormSource } from "../data/form.js";
import { TemplateHandle } from "../data/handle.js";
import { escapeAttribute, markupOfText } from "../escape/html.js";
import { soleBindOf } from "../model/create.js";
import { TEXT } from "../model/hole.js";
import { tagMarkup } from "../model/markup.js";
import { Block, Content, Kind } from "../model/parts.js";
import type { FieldSlot } from "../model/slots.js";
import { knownTerm, type Term } from "../model/terms.js";
import { textOrContent } from "./as-text.js";
import type { Evaluation } from "./evaluation.js";
import { AWAITS_ITS_TURN, propertyOf, stateFromForm, stateFromOwn } from "./field-state.js";
import type { Frame } from "./frame.js";
import { StillOpen } from "./outcomes.js";
import { anyOpen, holdAll, settleAll } from "./settle.js";

/** The value, `checked`, `selected` or text of one control. */
export function evaluateField(run: Evaluation, frame: Frame, slot: FieldSlot, first: unknown): void {
  const { given } = slot;
  const values = settleAll(run, frame, slot.terms, first);
  if (run.waits !== null) values[0] = run.whole(values[0], slot.terms[0] as Term);
  if (given !== null) values[0] = withoutMarkup(run, frame, slot.terms[0] as Term, values[0]);
  let state: ReturnType<typeof stateFromForm> = AWAITS_ITS_TURN;
  if (!anyOpen(frame, values))
    state = given === null ? stateFromForm(run, frame, slot, values) : stateFromOwn(run, slot, given, values);

  if (state === AWAITS_ITS_TURN) keepOpen(run, frame, slot, values);
  else if (state === undefined) run.inline(frame, slot.body);
  else if (state === true) frame.sink.markup(slot.bare);
  else if (state === false) return;
  else if (slot.target === "textarea") writeTextarea(frame, slot, state);
  else frame.sink.markup(tagMarkup(`${slot.bare.html}="${escapeAttribute(state)}"`));
}

// A textarea with `bind` goes on offering its content, which is now this text.
function writeTextarea({ sink, recorder }: Frame, { body }: FieldSlot, text: string): void {
  const bound = recorder && soleBindOf(body);
  if (bound) recorder.keep(Kind.Bind, bound.with(new Block(markupOfText(text))));
  else sink.value(TEXT, text);
}

/** The start of an element with `fields`, where the controls of its group are counted afresh. */
export function startFields(run: Evaluation, group: string | null): void {
  if (group === null) run.controlCounts = null;
  for (const key of run.controlCounts?.keys() ?? []) {
    if (key.startsWith(`${group}:`)) run.controlCounts?.delete(key);
  }
}

function withoutMarkup(run: Evaluation, frame: Frame, term: Term, value: unknown): unknown {
  if (!(value instanceof Content || value instanceof TemplateHandle)) return value;
  const text = textOrContent(run, frame, term, value);
  return text instanceof Content ? new StillOpen(knownTerm(term, text)) : text;
}

function keepOpen(run: Evaluation, frame: Frame, slot: FieldSlot, values: unknown[]): void {
  const [form] = values;
  const { expression } = slot.name;
  const nameValues =
    expression === null
      ? []
      : values.slice(expression.first, expression.first + (expression.literals?.length ?? 2) - 1);
  const name = anyOpen(frame, nameValues) ? null : propertyOf(slot.name, values);
  // With the name known, its value is read now. That also works for forms that cannot be copied.
  if (name !== null && !(form instanceof StillOpen) && isFormSource(form))
    values[0] = new Map([[name, fieldValue(form, name)]]);
  const terms = holdAll(run, slot.terms, values);
  const child = run.rebuild(frame, slot.body, (body) => frame.recorder?.keep(Kind.Field, { ...slot, terms, body }));
  if (child !== null) child.undecided = true;
}
