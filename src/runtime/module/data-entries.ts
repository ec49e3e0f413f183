// The entries for plain data: payloads, details, and the values of globals and props.
import { JSONText } from "../data/json-text.js";
import { isPlainObject } from "../data/snapshot.js";
import { Trusted, trusted } from "../data/trusted.js";
import { EncodedPiece } from "../data/url-piece.js";
import type { EntryType } from "./format.js";

/** The parts of a record: a list of its keys, which records of one shape share, and then its values. */
export type RecordParts = readonly [keys: readonly string[], ...values: unknown[]];

/** Takes a record apart. */
export function partsOfRecord(record: object): RecordParts {
  return [Object.keys(record), ...Object.values(record)];
}

/** Puts it together again. */
export function recordOf([keys, ...values]: RecordParts): Record<string, unknown> {
  return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
}

function asText(is: (value: unknown) => boolean, parse: (text: string) => unknown): EntryType {
  return { partsOf: (value) => (is(value) ? [String(value)] : undefined), build: ([text]: [string]) => parse(text) };
}

/** @internal The types of entry for data, by name. */
export const DATA_ENTRIES: Readonly<Record<string, EntryType>> = {
  list: {
    partsOf: (value) => (Array.isArray(value) || value instanceof Set ? [...value] : undefined),
    build: (items: unknown[]) => items,
  },
  record: { partsOf: (value) => (isPlainObject(value) ? partsOfRecord(value) : undefined), build: recordOf },
  map: {
    partsOf: (value) => (value instanceof Map ? [...value] : undefined),
    build: (pairs: [unknown, unknown][]) => new Map(pairs),
  },
  date: {
    partsOf: (value) => (value instanceof Date ? [value.getTime()] : undefined),
    build: ([time]: [number]) => new Date(time),
  },
  // JSON has no Infinity and no NaN.
  number: asText((value) => typeof value === "number", Number),
  bigint: asText((value) => typeof value === "bigint", BigInt),
  trusted: asText((value) => value instanceof Trusted, trusted),
  url: asText(
    (value) => value instanceof URL,
    (text) => new URL(text),
  ),
  json: asText(
    (value) => value instanceof JSONText,
    (text) => new JSONText(text),
  ),
  encoded: asText(
    (value) => value instanceof EncodedPiece,
    (text) => new EncodedPiece(text),
  ),
};
