// A catalogue from the bytes of a JSON file.

import { visit } from "#jsonc-parser";
import { decodeJSON } from "../load/input/decode.js";
import { readJSON } from "../load/input/json.js";
import { type Catalogue, catalogueOf } from "../load/messages/catalogue.js";
import { isPlainObject } from "../runtime/data/snapshot.js";
import { describeType, HTMLSplicerError, type Place } from "../runtime/errors/errors.js";

/** A message and its translation, as the file spells them. */
export type Entry = readonly [source: string, translation: string];

/** What a file holds. */
export interface ParsedCatalogue {
  readonly entries: readonly Entry[];
  readonly catalogue: Catalogue;
  /** The decoded file; "" if it is blank. */
  readonly text: string;
}

/** Reads a file, which may be blank. Anything but an object of strings is refused with its place. */
export function parseCatalogue(bytes: Uint8Array, path: string): ParsedCatalogue {
  if (decodeJSON(bytes, path).trim() === "") return { entries: [], catalogue: new Map(), text: "" };
  const { file, value } = readJSON(bytes, path, "bad-value");
  if (!isPlainObject(value))
    throw refusal(`A catalogue is an object of messages, not ${describeType(value)}.`, file.place(0));

  // JSON.parse keeps only the last of two entries with one key, and puts keys that are numbers first.
  const entries: [string, unknown][] = [];
  const offsets: number[] = [];
  const setValue = (translation: unknown): false => {
    (entries.at(-1) as [string, unknown])[1] = translation;
    return false;
  };
  visit(file.text, {
    onObjectProperty: (source, offset) => {
      entries.push([source, undefined]);
      offsets.push(offset);
    },
    onLiteralValue: setValue,
    onObjectBegin: () => entries.length === 0 || setValue({}),
    onArrayBegin: () => setValue([]),
  });
  return {
    catalogue: catalogueOf(entries, (reason, index) => refusal(reason, file.place(offsets[index] as number))),
    entries: entries as [string, string][],
    text: file.text,
  };
}

function refusal(reason: string, place: Place): HTMLSplicerError {
  return new HTMLSplicerError("bad-value", reason, { place });
}
