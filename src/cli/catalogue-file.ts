// A catalogue as a JSON file.
import { existsSync, readFileSync } from "node:fs";
import { type Catalogue, catalogueOf } from "../load/compile/messages/catalogue.js";
import { decodeJSON } from "../load/input/decode.js";
import { readJSON } from "../load/input/json.js";
import { jsoncParser } from "../platform/libraries.js";
import { isPlainObject } from "../runtime/data/snapshot.js";
import { describeType, HTMLSplicerError, messageOf, type Place } from "../runtime/errors/errors.js";

/** A message and its translation, as the file spells them. */
export type Entry = readonly [source: string, translation: string];

/** What a file holds, and how it is laid out. */
export interface CatalogueFile {
  readonly entries: readonly Entry[];
  readonly catalogue: Catalogue;
  readonly indent: string;
  readonly lineBreak: string;
}

const BLANK: CatalogueFile = { entries: [], catalogue: new Map(), indent: "  ", lineBreak: "\n" };

/** Reads a file, which may be empty or not there yet. Anything but an object of strings is refused with its place. */
export function readCatalogueFile(path: string): CatalogueFile {
  const bytes = bytesOf(path);
  if (decodeJSON(bytes, path).trim() === "") return BLANK;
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
  jsoncParser().visit(file.text, {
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
    indent: /\n([ \t]+)"/.exec(file.text)?.[1] ?? BLANK.indent,
    lineBreak: file.text.includes("\r\n") ? "\r\n" : "\n",
  };
}

/** The JSON of some entries, laid out like a file. */
export function catalogueText(entries: readonly Entry[], { indent, lineBreak }: CatalogueFile): string {
  const lines = entries.map((entry) => lineBreak + indent + entry.map((text) => JSON.stringify(text)).join(": "));
  return `{${lines.join(",")}${lineBreak}}${lineBreak}`;
}

function bytesOf(path: string): Uint8Array {
  try {
    return existsSync(path) ? readFileSync(path) : new Uint8Array();
  } catch (cause) {
    throw new Error(`Cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}

function refusal(reason: string, place: Place): HTMLSplicerError {
  return new HTMLSplicerError("bad-value", reason, { place });
}
