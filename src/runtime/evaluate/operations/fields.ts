// The controls that `fields` or a `sub:value` fills.
import { checkListIsUsedUp } from "../../data/controls.js";
import { fieldValue, isFormSource, isMultiMap } from "../../data/form.js";
import { describeType, variableError } from "../../errors/errors.js";
import { escapeAttribute, markupOfText } from "../../escape/html.js";
import { pieceText } from "../../escape/pattern.js";
import { listOfValues } from "../../model/compose.js";
import {
  type Expression,
  type ExpressionOf,
  isExpression,
  type Kind,
  type Subject,
  withOperands,
} from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { TEXT } from "../../model/hole.js";
import { tagMarkup } from "../../model/markup.js";
import type { Code, FieldSpec, OperationOf } from "../../model/operation.js";
import { bound, Content, Program } from "../../model/program.js";
import { arrive, needsCare } from "../expressions/arrive.js";
import type { Machine } from "../machine.js";
import { evaluateAs, hold, holdData, isObject, NOT_YET } from "../values/hold.js";
import { asText, withoutMarkupOrPieces } from "../values/text.js";
import { asWhole } from "../values/waiting.js";
import { stateOfControl } from "./control-state.js";
import { isInOrder } from "./regions.js";

/** What the form's data has for a control's name, and whether a browser sent that; `undefined` if there is no form or no name. */
export function readField(machine: Machine, field: ExpressionOf<Kind.Field>): unknown {
  const [formExpression, nameExpression] = field.operands as [Expression, Expression];
  const form = machine.evaluate(formExpression);
  if (form === undefined || form === null) return undefined;
  if (!isExpression(form) && (!isFormSource(form) || form instanceof FilledPattern)) {
    const reason = `"${field.name}" is ${describeType(form instanceof FilledPattern ? "" : form)}, but fields needs an object, a Map, URLSearchParams or FormData.`;
    throw variableError("bad-value", reason, field);
  }
  const name = evaluateAs(machine, nameExpression, asText);
  if (isExpression(form) || isExpression(name))
    return withOperands(field, [holdData(machine, form, formExpression), hold(machine, name, nameExpression)]);
  const key = pieceText(name);
  if (key === "") return undefined;
  // The options of a select all ask for the same name.
  const found = machine.run.factAbout(form, key, () => fieldValue(form, key));
  const subject = { name: `${field.name}.${key}`, place: field.place };
  const value = needsCare(machine, found) ? arrive(machine, found, subject, () => undefined) : found;
  return isExpression(value) ? listOfValues([value], subject) : [value, isMultiMap(form)];
}

/** The values of a control, with nothing left to wait for and no markup among them; or `NOT_YET`. */
export function asControl(machine: Machine, values: readonly unknown[], field: FieldSpec, subject: Subject): unknown {
  const [first, properties] = values;
  const given = field.isFromForm && first !== undefined ? (first as unknown[])[0] : first;
  if (!isObject(given)) return values;
  const plain = field.isFromForm ? given : withoutMarkupOrPieces(machine, given, subject);
  const whole = plain === given ? asWhole(machine, given, subject) : plain;
  return whole === NOT_YET ? whole : [field.isFromForm ? (first as unknown[]).with(0, whole) : whole, properties];
}

/** Writes the value, `checked`, `selected` or text of one control, and returns how far on the next operation is. */
export function fillControl(machine: Machine, operation: OperationOf<Code.Field>, values: readonly unknown[]): number {
  const { sink } = machine.frame;
  const field = operation.payload;
  const state = stateOfControl(machine, field, values, operation.operand as Expression, () =>
    isInOrder(machine, operation, values),
  );
  if (state === undefined) return 1;
  if (state === true) sink.markup(field.bare);
  if (typeof state !== "string") return operation.length;
  if (field.target !== "textarea") sink.markup(tagMarkup(`${field.bare.html}="${escapeAttribute(state)}"`));
  else if (field.bind === null) sink.value(TEXT, state);
  // A textarea with `bind` goes on offering its content, which is now this text.
  else
    machine.enter(
      machine.frame.childFor(bound(field.bind, new Content(new Program(markupOfText(state, "text")), "text"))),
    );
  return operation.length;
}

/** The start of an element with `fields`, where the controls of its group are counted afresh. */
export function startFields(machine: Machine, operation: OperationOf<Code.FormStart>): void {
  const { run } = machine;
  const group = operation.payload;
  if (!isInOrder(machine, operation, null)) return;
  if (group === null) run.controlCounts = null;
  for (const key of run.controlCounts?.keys() ?? []) {
    if (key.startsWith(`${group}:`)) run.controlCounts?.delete(key);
  }
}

/** The end of an element with `fields`. */
export function endFields(machine: Machine, operation: OperationOf<Code.FormEnd>): void {
  if (!isInOrder(machine, operation, null)) return;
  for (const [key, turns] of machine.run.controlCounts ?? []) {
    if (key.startsWith(`${operation.payload ?? ""}:`)) checkListIsUsedUp(turns);
  }
}
