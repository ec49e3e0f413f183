// The one place where classes are joined: an element's own, its toggles, and those that a caller or `sub:*` adds.

import { isObject } from "../data/kinds.js";
import { isList, itemsOf } from "../data/lists.js";
import { isPlainObject } from "../data/snapshot.js";
import { isIterableText } from "../data/text.js";
import { flattened } from "../escape/flatten.js";
import { joinPattern, pieceText } from "../escape/pattern.js";
import { FilledPattern } from "../model/filled-pattern.js";
import { type Site, type Subject, siteOfValue } from "../model/site.js";
import { wordsOf } from "../support/strings.js";
import type { Task } from "./fiber.js";
import type { Frame } from "./frame.js";
import { asText, checkLength } from "./text.js";
import { quickTruth, truthOf } from "./truth.js";
import { wholeOf } from "./waiting.js";

const UNEVEN_SPACE = /[\t\n\f\r]| {2}/;

/** A `class` attribute that has several parts. */
export interface ClassesSite extends Site {
  /** For each part, the class that it switches; `null` if its value is the classes themselves. */
  readonly toggles: readonly (string | null)[];
}

/** The joined classes, if no part needs further work; else `undefined`. They are `null` if they come to nothing. */
export function quickClasses({ toggles }: Pick<ClassesSite, "toggles">, values: readonly unknown[]): unknown {
  const texts: string[] = [];
  for (const value of values) {
    if (!isObject(value)) texts.push(typeof value === "boolean" ? "" : pieceText(value));
    else if (value instanceof FilledPattern && value.isPlain)
      texts.push(joinPattern(value.wording.literals, value.pieces));
    else return undefined;
  }
  return joinClasses(toggles, values, texts);
}

/** The same for any settled values. That of a toggle is a boolean. */
export function* classes(frame: Frame, site: ClassesSite, values: readonly unknown[]): Task {
  const texts: string[] = [];
  for (const value of values) texts.push(yield* classesOf(frame, site, value));
  return joinClasses(site.toggles, values, texts);
}

function joinClasses(toggles: ClassesSite["toggles"], values: readonly unknown[], texts: string[]): string | null {
  const own = toggles[0] === null ? values[0] : null;
  let joined = "";
  for (const [index, toggle] of toggles.entries()) {
    joined =
      toggle === null
        ? withMore(joined, (texts[index] as string).trim())
        : toggled(joined, toggle, values[index] === true, own);
  }
  return joined === "" ? null : joined;
}

function withMore(joined: string, more: string): string {
  return joined === "" || more === "" ? joined + more : `${joined} ${more}`;
}

// A false toggle takes out only what is written on its element, and leaves the same word from data or from a caller.
function toggled(joined: string, name: string, isOn: boolean, own: unknown): string {
  if (!joined.includes(name) && !UNEVEN_SPACE.test(joined)) return isOn ? withMore(joined, name) : joined;
  const words = wordsOf(joined);
  if (isOn) return (words.includes(name) ? words : [...words, name]).join(" ");
  let left = writtenIn(own).filter((word) => word === name).length;
  return words.filter((word) => word !== name || left-- <= 0).join(" ");
}

function writtenIn(own: unknown): string[] {
  if (!(own instanceof FilledPattern) || own.wording.isNamed) return [];
  return wordsOf(flattened(own, false).literals.join("\uffff"));
}

/** The classes in a value: its text, the items of a list, or the keys of a record whose values are true. */
export function* classesOf(frame: Frame, subject: Subject, given: unknown): Task<string> {
  if (!isObject(given)) return typeof given === "boolean" ? "" : pieceText(given);
  if (given instanceof FilledPattern) return yield* classesInPattern(frame, subject, given);
  const value = (yield* wholeOf(frame, subject, given)) as object;
  if (!isList(value) || isIterableText(value) || value instanceof Map) return yield* textOrKeys(frame, subject, value);
  const texts: string[] = [];
  for (const item of itemsOf(value, frame.run.limits, subject.place).filter(Boolean))
    texts.push(yield* textOrKeys(frame, subject, item));
  return texts.filter((text) => text !== "").join(" ");
}

/** The same for a piece of a pattern. A record stands for whole classes, so it cannot be a part of one. */
export function classesOfPiece(
  frame: Frame,
  subject: Subject,
  literals: readonly string[],
  index: number,
  piece: object,
): Task<string> {
  const isInWord = /\S$/.test(literals[index] as string) || /^\S/.test(literals[index + 1] as string);
  return isInWord && isPlainObject(piece) ? asText(frame, subject, piece) : classesOf(frame, subject, piece);
}

function* classesInPattern(frame: Frame, subject: Subject, pattern: FilledPattern): Task<string> {
  const { literals, pieces } = flattened(pattern, true);
  const texts: unknown[] = [];
  for (const [index, piece] of pieces.entries())
    texts.push(isObject(piece) ? yield* classesOfPiece(frame, subject, literals, index, piece) : piece);
  checkLength(frame, literals, texts);
  return joinPattern(literals, texts);
}

function* textOrKeys(frame: Frame, subject: Subject, value: unknown): Task<string> {
  if (!isPlainObject(value) && !(value instanceof Map)) return yield* asText(frame, subject, value);
  const names: string[] = [];
  for (const [name, isOn] of value instanceof Map ? value : Object.entries(value)) {
    if (quickTruth(isOn) ?? (yield* truthOf(frame, siteOfValue(subject), isOn))) names.push(String(name));
  }
  return names.join(" ");
}
