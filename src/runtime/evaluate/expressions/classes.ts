// The one place where classes are joined: an element's own, its toggles, and those that a caller or `sub:*` adds.
import { isList, itemsOf } from "../../data/lists.js";
import { isPlainObject } from "../../data/snapshot.js";
import { isIterableText } from "../../data/text.js";
import { joinPattern, pieceText } from "../../escape/pattern.js";
import {
  type Expression,
  type ExpressionOf,
  isExpression,
  Kind,
  type Subject,
  withOperands,
} from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { wordsOf } from "../../support/strings.js";
import type { Machine } from "../machine.js";
import { flattened } from "../values/flatten.js";
import { hold, isObject, NOT_YET } from "../values/hold.js";
import { asText, checkLength } from "../values/text.js";
import { asTruth, test } from "../values/truth.js";
import { asWhole } from "../values/waiting.js";

// Each toggle doubles the outcomes, so with more they are not remembered.
const MOST_TOGGLES_REMEMBERED = 8;

/** The value of a `class` attribute that has several parts; `null` if it comes to nothing. */
export function evaluateClasses(machine: Machine, classes: ExpressionOf<Kind.Classes>): unknown {
  const { operands, detail } = classes;
  const values = new Array<unknown>(operands.length);
  let switches = 0;
  let isOpen = false;
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index] as Expression;
    const value = detail.toggles[index] === null ? machine.evaluate(operand) : test(machine, operand);
    if (value === true) switches |= 1 << index;
    else if (isExpression(value)) isOpen = true;
    values[index] = value;
  }
  if (detail.outcomes === undefined) detail.outcomes = onlyTogglesVary(classes) ? [] : null;
  const known = isOpen ? NOT_YET : detail.outcomes?.[switches];
  const joined = known === undefined ? joinClasses(machine, classes, values) : known;
  if (joined === NOT_YET)
    return withOperands(
      classes,
      values.map((value, index) => hold(machine, value, operands[index] as Expression)),
    );
  if (detail.outcomes !== null) detail.outcomes[switches] = joined;
  return joined;
}

function onlyTogglesVary({ operands, detail }: ExpressionOf<Kind.Classes>): boolean {
  const isFixed = ({ kind, operands: pieces }: Expression): boolean => kind === Kind.Pattern && pieces.length === 0;
  return (
    operands.length <= MOST_TOGGLES_REMEMBERED &&
    operands.every((operand, index) => detail.toggles[index] !== null || isFixed(operand))
  );
}

function joinClasses(
  machine: Machine,
  classes: ExpressionOf<Kind.Classes>,
  values: readonly unknown[],
): string | null | typeof NOT_YET {
  const { toggles } = classes.detail;
  let groups: string[] = [];
  for (const [index, value] of values.entries()) {
    const toggle = toggles[index] as string | null;
    if (toggle !== null) {
      groups = toggled(
        groups.flatMap(wordsOf),
        toggle,
        value === true,
        toggles[0] === null ? writtenIn(values[0]) : [],
      );
      continue;
    }
    const text = classesOf(machine, value, classes.operands[index] as Expression);
    if (text === NOT_YET) return text;
    if (text.trim() !== "") groups.push(text.trim());
  }
  return groups.length === 0 ? null : groups.join(" ");
}

// A false toggle takes out only what is written on its element, and leaves the same word from data or from a caller.
function toggled(words: string[], name: string, isOn: boolean, written: readonly string[]): string[] {
  if (isOn) return words.includes(name) ? words : [...words, name];
  let left = written.filter((word) => word === name).length;
  return words.filter((word) => word !== name || left-- <= 0);
}

function writtenIn(own: unknown): string[] {
  if (!(own instanceof FilledPattern) || own.wording.isNamed) return [];
  return wordsOf(flattened(own, false).literals.join("\uffff"));
}

/** The classes in a value: its text, the items of a list, or the keys of a record whose values are true. */
export function classesOf(machine: Machine, given: unknown, subject: Subject): string | typeof NOT_YET {
  if (!isObject(given)) return typeof given === "boolean" ? "" : pieceText(given);
  if (given instanceof FilledPattern) return classesInPattern(machine, given, subject);
  const value = asWhole(machine, given, subject) as object | typeof NOT_YET;
  if (value === NOT_YET) return value;
  if (!isList(value) || isIterableText(value) || value instanceof Map) return textOrKeys(machine, value, subject);
  const items = itemsOf(value, machine.run.limits, subject.place).filter(Boolean);
  const texts = items.map((item) => (isObject(item) ? textOrKeys(machine, item, subject) : pieceText(item)));
  return texts.includes(NOT_YET) ? NOT_YET : texts.filter((text) => text !== "").join(" ");
}

function classesInPattern(machine: Machine, pattern: FilledPattern, subject: Subject): string | typeof NOT_YET {
  const { literals, pieces } = flattened(pattern, true);
  const texts = pieces.map((piece) => (isObject(piece) ? classesOf(machine, piece, subject) : piece));
  if (texts.includes(NOT_YET)) return NOT_YET;
  checkLength(machine, literals, texts);
  return joinPattern(literals, texts, 0);
}

function textOrKeys(machine: Machine, value: object, subject: Subject): string | typeof NOT_YET {
  if (!isPlainObject(value) && !(value instanceof Map)) return asText(machine, value, subject);
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  const isOn = (on: unknown): boolean => (isObject(on) ? asTruth(machine, on, subject) === true : Boolean(on));
  return entries.flatMap(([name, on]) => (isOn(on) ? String(name) : [])).join(" ");
}
