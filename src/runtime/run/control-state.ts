// What the data makes of a form control.
import {
  type Choices,
  choicesOf,
  controlDate,
  controlText,
  type DateSettings,
  optionValue,
  targetOfInput,
} from "../data/controls.js";
import { isList, itemsOf } from "../data/lists.js";
import { pieceText } from "../escape/pattern.js";
import type { Subject } from "../model/site.js";
import type { FieldSpec } from "../model/specs.js";
import type { Run } from "./run.js";

/** Text for a value, a boolean for a choice, or `undefined` to leave the control as written. */
type State = string | boolean | undefined;

/** The texts of a control's own attributes; `null` for one that it lacks. */
interface Control extends DateSettings {
  readonly name: string;
  readonly ownValue: string | null;
}

/** The state of a control. */
export function stateOfControl(
  run: Run,
  field: FieldSpec,
  given: unknown,
  properties: readonly unknown[],
  subject: Subject,
): State {
  if (given === undefined) return undefined;
  const [name = null, type = null, ownValue = null, step = null] = properties.map((property) =>
    property === null || property === undefined ? null : pieceText(property),
  );
  const control = { name: name ?? "", type: type?.toLowerCase() ?? "text", ownValue, step, timeZone: field.timeZone };
  if (field.isFromForm) {
    const named = { name: `${subject.name}.${name}`, place: subject.place };
    return stateFromForm(run, field, control, given as unknown[], named);
  }
  if (field.target === "optionText") return optionValue(pieceText(given));
  return field.target === "selected"
    ? isPicked(run, field, control, given, subject)
    : controlDate(given, control, subject);
}

function stateFromForm(
  run: Run,
  field: FieldSpec,
  control: Control,
  [given, isSubmitted]: readonly unknown[],
  subject: Subject,
): State {
  const { type, name, ownValue } = control;
  const { target } = field;
  if ((target === "value" || target === "checked") && targetOfInput(type) !== target) return undefined;
  if (type === "hidden" && ownValue !== null) return undefined;
  if (given === undefined) return type === "checkbox" ? false : undefined;
  // Some databases give 1 for true.
  if (type === "checkbox" && (given === true || (ownValue === null && (given === 1 || given === 1n)))) return true;
  if (type === "checkbox") return choicesIn(run, given, subject).texts.has(ownValue ?? "on");
  if (target === "checked" || target === "selected") return isPicked(run, field, control, given, subject);
  const items = isList(given) ? itemsIn(run, given, subject) : [given];
  let position = 0;
  if (isList(given) && (items.length !== 1 || name.endsWith("[]"))) {
    // A visitor can repeat any name in a query, and that must not take the page down.
    position = takeTurn(run, field, name, isSubmitted ? 0 : items.length, subject);
    if (position >= items.length) return undefined;
  }
  return controlDate(items[position], control, subject) ?? controlText(items[position], subject);
}

function itemsIn(run: Run, list: Iterable<unknown>, { place }: Subject): readonly unknown[] {
  return run.factAbout(list, itemsIn, () => itemsOf(list, run.limits, place));
}

// Each checkbox or option of a long list asks the same values, so those are indexed once.
function choicesIn(run: Run, given: unknown, subject: Subject): Choices {
  if (!isList(given)) return choicesOf([given], subject);
  return run.factAbout(given, choicesIn, () => choicesOf(itemsIn(run, given, subject), subject));
}

function isPicked(run: Run, field: FieldSpec, { ownValue }: Control, given: unknown, subject: Subject): boolean {
  const own = ownValue ?? "on";
  const { texts, digits, hasNull } = choicesIn(run, given, subject);
  const picks = (spelling: string): boolean =>
    texts.has(spelling) || digits.has(spelling) || (spelling === "" && hasNull && field.takesNull);
  return picks(own) || (field.target === "selected" && picks(optionValue(own)));
}

function takeTurn(run: Run, field: FieldSpec, name: string, needed: number, subject: Subject): number {
  const key = `${field.group ?? ""}:${name}`;
  run.controlCounts ??= new Map();
  const position = Math.max(run.controlCounts.get(key)?.taken ?? 0, field.earliestTurn);
  run.controlCounts.set(key, { taken: position + 1, needed, subject });
  return position;
}
