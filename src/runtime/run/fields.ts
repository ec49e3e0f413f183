// The controls that `fields` or a `sub:value` fills.

import { checkListIsUsedUp } from "../data/controls.js";
import { fieldValue, isFormSource, isMultiMap } from "../data/form.js";
import { isObject } from "../data/kinds.js";
import { describeType, variableError } from "../errors/errors.js";
import { pieceText } from "../escape/pattern.js";
import { FilledPattern } from "../model/filled-pattern.js";
import { NO_MARKUP, tagMarkup } from "../model/markup.js";
import { type Site, siteOfValue } from "../model/site.js";
import { CHOICE_END, type FieldSpec, withoutBrackets } from "../model/specs.js";
import { TextSink } from "../output/diversions.js";
import { writeAttribute, writeMarkup, writeText } from "../output/pen.js";
import { Escaping } from "../output/utf8.js";
import { stateOfControl } from "./control-state.js";
import { diverted, type Task } from "./fiber.js";
import { asWhole } from "./filter-inputs.js";
import { Block, type Frame } from "./frame.js";
import { isAboutValue, settle } from "./read.js";
import { asText } from "./text.js";
import { wholeOf } from "./waiting.js";

/** The part of a control that data fills. */
export interface ControlSite extends Site {
  readonly field: FieldSpec;
}

/** What a form's data has for a control's name, and whether a browser sent that; `undefined` if there is no form or no name. */
export function* readField(frame: Frame, site: Site, form: unknown, name: unknown): Task {
  if (form === undefined || form === null) return undefined;
  if (!isFormSource(form) || form instanceof FilledPattern) {
    const reason = `"${site.name}" is ${describeType(form instanceof FilledPattern ? "" : form)}, but fields needs an object, a Map, URLSearchParams or FormData.`;
    throw variableError("bad-value", reason, site);
  }
  const key = isObject(name) ? yield* asText(frame, site, name) : pieceText(name);
  if (key === "") return undefined;
  // The options of a select all ask for the same name.
  const found = frame.run.factAbout(form, key, () => fieldValue(form, key));
  if (!isObject(found)) return [found, isMultiMap(form)];
  const member = siteOfValue({ name: `${site.name}.${key}`, place: site.place });
  const value = yield* settle(frame, member, found);
  return [isObject(value) ? yield* wholeOf(frame, member, value) : value, isMultiMap(form)];
}

/**
 * Writes the value, `checked`, `selected` or text of one control. It returns false if that stays as it is written.
 * `properties` are the texts of the control's name, type, own value and step. `choices` lists those of its form, if it
 * may be a hidden input that belongs to one.
 */
export function* fillControl(
  frame: Frame,
  site: ControlSite,
  [given, properties, choices]: readonly unknown[],
): Task<boolean> {
  const { field } = site;
  const [name, type] = properties as unknown[];
  const isHidden = field.isFromForm && pieceText(type).toLowerCase() === "hidden";
  if (
    isHidden &&
    (given as unknown[] | undefined)?.[0] !== undefined &&
    (yield* keepsValue(frame, site, choices, name))
  )
    return false;
  const value = isObject(given) && !field.isFromForm ? yield* asWhole(frame, site, given) : given;
  const state = stateOfControl(frame.run, field, value, properties as unknown[], site);
  if (state === true) writeMarkup(field.bare);
  if (typeof state !== "string") return state !== undefined;
  if (field.target === "textarea") writeText(NO_MARKUP, state, Escaping.Text);
  else writeAttribute(tagMarkup(`${field.bare.html}="`), state);
  return true;
}

const namesOfChoices = new WeakMap<Block, ReadonlySet<string>>();

function* keepsValue(frame: Frame, site: ControlSite, choices: unknown, name: unknown): Task<boolean> {
  if (!(choices instanceof Block)) return site.field.keepsHidden;
  const names = namesOfChoices.get(choices) ?? (yield* namesIn(frame, site, choices));
  namesOfChoices.set(choices, names);
  return names.has(withoutBrackets(pieceText(name)));
}

function* namesIn(frame: Frame, { place }: Site, choices: Block): Task<Set<string>> {
  const sink = new TextSink(frame.run.limits);
  try {
    yield diverted(sink, choices.enter(frame, place));
  } catch (error) {
    // The page meets the same fault when it gets there, and a fragment need not have the data for all of its form.
    if (!isAboutValue(error)) throw error;
  }
  const checkboxes = sink
    .finish()
    .split(CHOICE_END)
    .filter((control) => /^checkbox /i.test(control));
  return new Set(checkboxes.map((control) => withoutBrackets(control.slice("checkbox ".length))));
}

/** The start of an element with `fields`, where the controls of its group are counted afresh. */
export function startForm({ run }: Frame, group: string | null): void {
  if (group === null) run.controlCounts = null;
  for (const key of run.controlCounts?.keys() ?? []) {
    if (key.startsWith(`${group}:`)) run.controlCounts?.delete(key);
  }
}

/** The end of an element with `fields`, where each list that its controls have taken turns at must be used up. */
export function endForm({ run }: Frame, group: string | null): void {
  for (const [key, turns] of run.controlCounts ?? []) {
    if (key.startsWith(`${group ?? ""}:`)) checkListIsUsedUp(turns);
  }
}
