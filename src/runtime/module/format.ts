// The format of a compiled module. It is a list of entries, `[type, ...parts]`, of which the last is the template.
// A part is a JSON value that is no object; or `[index]` for an earlier entry; or `[]` for `undefined`.
//
//   0  ["list", "folder", "isNamed", "literals"]
//   1  ["list", "Hello, ", "!"]
//   2  ["wording", [0], "", false, [1]]
//
// Payloads and details are stored as they are, and codes and kinds by their numbers. A module is build output, so only
// this format is read. Raise its number in a release that changes the model.
import type { FilterSettings } from "../filters/filter.js";
import type { Offer } from "../model/offer.js";
import type { SnippetCall } from "../model/operation.js";
import type { Content } from "../model/program.js";

/** The format that this release writes and reads. */
export const FORMAT = 4;

/** What the last entry of a module stands for. */
export interface StoredTemplate {
  readonly name: string;
  readonly root: Content;
  readonly offers: readonly Offer[];
  /** The globals that a `sub()` with a prefix can ask for. */
  readonly globals: ReadonlyMap<string, unknown>;
}

/** @internal What the entries of a module depend on. */
export interface ModuleSettings extends FilterSettings {
  readonly snippets: Readonly<Record<string, SnippetCall>>;
}

/** @internal How one type of value is taken apart, and put together again. */
export interface EntryType {
  /** `undefined` for a value of another type. */
  readonly partsOf: (value: unknown, settings: ModuleSettings) => readonly unknown[] | undefined;
  readonly build: (parts: never, settings: ModuleSettings) => unknown;
}

/** A number that changes with any damage to the entries. The hash is FNV-1a. */
export function checksumOf(entries: readonly unknown[]): number {
  let hash = 0x811c9dc5;
  for (const entry of entries) {
    const json = String(JSON.stringify(entry));
    for (let index = 0; index < json.length; index++) hash = Math.imul(hash ^ json.charCodeAt(index), 0x01000193);
  }
  return hash >>> 0;
}
