// The `class` attribute of an element with `sub:class.NAME`.
import { escapeAttribute } from "../escape/html.js";
import { joinPattern, pieceText } from "../escape/pattern.js";
import { type Markup, tagMarkup } from "../model/markup.js";
import type { AttributeSlot, ClassList } from "../model/slots.js";
import { wordsOf } from "../support/strings.js";
import { decide } from "./decide.js";

// Each toggle doubles the outcomes, so those of further ones are not remembered.
const MOST_TOGGLES_REMEMBERED = 8;

/** The whole attribute. Each outcome of the toggles is worked out once, unless data gives the other classes. */
export function classAttribute(slot: AttributeSlot, toggles: Toggles, values: readonly unknown[]): Markup {
  if (slot.expression === null) slot.classes ??= listOf(wordsOf(slot.sampleValue ?? ""));
  let list = slot.classes ?? listOf(wordsOf(classesFromData(slot, values)));
  for (let index = 0; index < toggles.length; index++) {
    const { name, condition } = toggles[index] as Toggles[number];
    const isOn = decide(condition, slot.terms, values) === true;
    list = (isOn ? list.on : list.off) ?? toggled(list, name, isOn, index < MOST_TOGGLES_REMEMBERED);
  }
  list.markup ??= tagMarkup(
    list.names.length === 0 ? "" : `${slot.open.html}${escapeAttribute(list.names.join(" "))}"`,
  );
  return list.markup;
}

type Toggles = NonNullable<AttributeSlot["toggles"]>;

function listOf(names: readonly string[]): ClassList {
  return { names, markup: null, on: null, off: null };
}

function toggled(list: ClassList, name: string, isOn: boolean, isRemembered: boolean): ClassList {
  const { names } = list;
  const withName = names.includes(name) ? names : [...names, name];
  const next = listOf(isOn ? withName : names.filter((other) => other !== name));
  if (isRemembered) list[isOn ? "on" : "off"] = next;
  return next;
}

function classesFromData({ expression, sampleValue }: AttributeSlot, values: readonly unknown[]): string {
  if (expression?.literals) return joinPattern(expression.literals, values, 0);
  if (values[0] === undefined) return sampleValue ?? "";
  return typeof values[0] === "boolean" ? "" : pieceText(values[0]);
}
