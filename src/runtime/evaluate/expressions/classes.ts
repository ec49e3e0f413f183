// The one place where classes are joined: an element's own, its toggles, and those that a caller or `sub:*` adds.
import { isList, itemsOf } from "../../data/lists.js";
import { isPlainObject } from "../../data/snapshot.js";
import { isIterableText } from "../../data/text.js";
import { isTrueScalar } from "../../data/truth.js";
import { joinPattern, pieceText } from "../../escape/pattern.js";
import {
  type Expression,
  type ExpressionOf,
  isExpression,
  type Kind,
  type Subject,
  Wording,
  withOperands,
} from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { Has } from "../../model/summary.js";
import { wordsOf } from "../../support/strings.js";
import type { Machine } from "../machine.js";
import { flattened } from "../values/flatten.js";
import { hold, isObject, NOT_YET } from "../values/hold.js";
import { asText, checkLength } from "../values/text.js";
import { asTruth, test } from "../values/truth.js";
import { asWhole } from "../values/waiting.js";

// Each toggle doubles the outcomes, so with more they are not remembered.
const MOST_TOGGLES_REMEMBERED = 8;
const UNEVEN_SPACE = /[\t\n\f\r]| {2}/;

/** The value of a `class` attribute that has several parts; `null` if it comes to nothing. */
export function evaluateClasses(machine: Machine, classes: ExpressionOf<Kind.Classes>): unknown {
  const { operands, detail } = classes;
  if (detail.outcomes === undefined) detail.outcomes = onlyTogglesVary(classes) ? [] : null;
  const { outcomes, toggles } = detail;
  if (outcomes === null) return joinFrom(machine, classes, []);
  let switches = 0;
  for (let index = 0; index < operands.length; index++) {
    const holds = toggles[index] !== null && test(machine, operands[index] as Expression);
    if (holds === true) switches |= 1 << index;
    else if (holds !== false)
      return joinFrom(machine, classes, [...valuesBefore(machine, classes, index, switches), holds]);
  }
  // The text depends on no data, so it is the template's own and is written as fast as markup.
  if (outcomes[switches] === undefined)
    outcomes[switches] = asWords(joinFrom(machine, classes, valuesBefore(machine, classes, operands.length, switches)));
  return outcomes[switches];
}

function asWords(text: unknown): FilledPattern | null {
  return text === null ? null : new FilledPattern(new Wording([text as string], true), [], true, 1);
}

// The values of the first operands, where only toggles vary and `switches` has those.
function valuesBefore(
  machine: Machine,
  { operands, detail }: ExpressionOf<Kind.Classes>,
  count: number,
  switches: number,
): unknown[] {
  return operands
    .slice(0, count)
    .map((operand, index) =>
      detail.toggles[index] === null ? machine.evaluate(operand) : (switches & (1 << index)) !== 0,
    );
}

// Works out the operands that `values` does not have yet, and joins them all.
function joinFrom(machine: Machine, classes: ExpressionOf<Kind.Classes>, values: unknown[]): unknown {
  const { operands, detail } = classes;
  for (let index = values.length; index < operands.length; index++) {
    const operand = operands[index] as Expression;
    values.push(detail.toggles[index] === null ? machine.evaluate(operand) : test(machine, operand));
  }
  const joined = values.some(isExpression) ? NOT_YET : joinClasses(machine, classes, values);
  return joined === NOT_YET
    ? withOperands(
        classes,
        values.map((value, index) => hold(machine, value, operands[index] as Expression)),
      )
    : joined;
}

function onlyTogglesVary({ operands, detail }: ExpressionOf<Kind.Classes>): boolean {
  const isFixed = ({ has, depth }: Expression): boolean => has === Has.Nothing && depth === 0;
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
  let joined = "";
  for (let index = 0; index < values.length; index++) {
    const toggle = toggles[index] as string | null;
    const text =
      toggle === null
        ? classesOf(machine, values[index], classes.operands[index] as Expression)
        : toggled(joined, toggle, values[index] === true, toggles[0] === null ? values[0] : null);
    if (text === NOT_YET) return text;
    joined = toggle === null ? withMore(joined, text.trim()) : text;
  }
  return joined === "" ? null : joined;
}

function withMore(classes: string, more: string): string {
  return classes === "" || more === "" ? classes + more : `${classes} ${more}`;
}

// A false toggle takes out only what is written on its element, and leaves the same word from data or from a caller.
function toggled(classes: string, name: string, isOn: boolean, own: unknown): string {
  if (!classes.includes(name) && !UNEVEN_SPACE.test(classes)) return isOn ? withMore(classes, name) : classes;
  const words = wordsOf(classes);
  if (isOn) return (words.includes(name) ? words : [...words, name]).join(" ");
  let left = writtenIn(own).filter((word) => word === name).length;
  return words.filter((word) => word !== name || left-- <= 0).join(" ");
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

/** The same for a piece of a pattern. A record stands for whole classes, so it cannot be a part of one. */
export function classesOfPiece(
  machine: Machine,
  literals: readonly string[],
  index: number,
  piece: object,
  subject: Subject,
): string | typeof NOT_YET {
  const isInWord = /\S$/.test(literals[index] as string) || /^\S/.test(literals[index + 1] as string);
  return isInWord && isPlainObject(piece) ? asText(machine, piece, subject) : classesOf(machine, piece, subject);
}

function classesInPattern(machine: Machine, pattern: FilledPattern, subject: Subject): string | typeof NOT_YET {
  const { literals, pieces } = flattened(pattern, true);
  const texts = pieces.map((piece, index) =>
    isObject(piece) ? classesOfPiece(machine, literals, index, piece, subject) : piece,
  );
  if (texts.includes(NOT_YET)) return NOT_YET;
  checkLength(machine, literals, texts);
  return joinPattern(literals, texts, 0);
}

function textOrKeys(machine: Machine, value: object, subject: Subject): string | typeof NOT_YET {
  if (!isPlainObject(value) && !(value instanceof Map)) return asText(machine, value, subject);
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  const isOn = (on: unknown): boolean => (isObject(on) ? asTruth(machine, on, subject) === true : isTrueScalar(on));
  return entries.flatMap(([name, on]) => (isOn(on) ? String(name) : [])).join(" ");
}
