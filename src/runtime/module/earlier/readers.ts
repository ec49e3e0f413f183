// Small readers, each of which checks a stored field and gives its value. Faults are plain errors here.
import { expect, listOf } from "../stored.js";

/** The module that is being read. */
export interface Reading {
  readonly isFormat1: boolean;
  /** The entries so far. */
  readonly entries: { readonly type: string; readonly fields: unknown }[];
}

/** Checks what is stored, and gives what it stands for. */
export type Reader<Value> = (stored: unknown, reading: Reading) => Value;

function checked<Value>(what: string, holds: (stored: unknown) => boolean): Reader<Value> {
  return (stored) => {
    expect(holds(stored), what);
    return stored as Value;
  };
}

/** Any text. */
export const text: Reader<string> = checked("a value of type string", (stored) => typeof stored === "string");

/** A whole number. */
export const integer: Reader<number> = checked("a value of type integer", Number.isSafeInteger);

/** `true` or `false`. */
export const flag: Reader<boolean> = checked("a value of type boolean", (stored) => typeof stored === "boolean");

/** One of some words. */
export function oneOf<const Word extends string>(...words: readonly Word[]): Reader<Word> {
  return checked("a known word", (stored) => words.includes(stored as Word));
}

/** A word that fits a pattern. */
export function matching<Word extends string>(pattern: RegExp): Reader<Word> {
  return checked("a known word", (stored) => typeof stored === "string" && pattern.test(stored));
}

/** A field that may be left out. */
export function optional<Value>(read: Reader<Value>): Reader<Value | null> {
  return (stored, reading) => (stored === undefined || stored === null ? null : read(stored, reading));
}

/** A list, which is empty if it is left out. */
export function list<Item>(read: Reader<Item>): Reader<readonly Item[]> {
  return (stored, reading) => Array.from(listOf(stored ?? []), (item) => read(item, reading));
}

/** An object with these fields. */
export function fields<Fields>(readers: { [Name in keyof Fields]: Reader<Fields[Name]> }): Reader<Readonly<Fields>> {
  const named = Object.entries<Reader<unknown>>(readers);
  return (stored, reading) => {
    expect(typeof stored === "object" && stored !== null, "an object");
    const record = stored as Record<string, unknown>;
    return Object.fromEntries(named.map(([name, read]) => [name, read(record[name], reading)])) as Fields;
  };
}

/** The index of an earlier entry of a type. */
export function entry<Fields>(type: string): Reader<Fields> {
  return (index, { entries }) => {
    const found = typeof index === "number" ? entries[index] : undefined;
    expect(found?.type === type, `the index of an earlier ${type}`);
    return found.fields as Fields;
  };
}
