// Reads the entries of a module. Faults are plain errors here.
import { DATA_ENTRIES } from "./data-entries.js";
import { checksumOf, type EntryType, type ModuleSettings, type StoredTemplate } from "./format.js";
import { MODEL_ENTRIES } from "./model-entries.js";
import { expect, listOf } from "./stored.js";

/** @internal Every type of entry, by name. */
export const ENTRY_TYPES: ReadonlyMap<string, EntryType> = new Map(
  Object.entries({ ...DATA_ENTRIES, ...MODEL_ENTRIES }),
);

/** @internal The template that some entries stand for. */
export function readEntries(entries: readonly unknown[], checksum: unknown, settings: ModuleSettings): StoredTemplate {
  expect(entries.length > 0 && checksumOf(entries) === checksum, "the entries as they were compiled");
  const built: unknown[] = [];
  const partOf = (stored: unknown): unknown => (Array.isArray(stored) ? built[stored[0] ?? -1] : stored);
  for (const entry of entries) {
    const [name, ...parts] = listOf(entry);
    const type = ENTRY_TYPES.get(name as string);
    expect(type !== undefined, "a type of entry");
    built.push(type.build(parts.map(partOf) as never, settings));
  }
  return built.at(-1) as StoredTemplate;
}
