// Writes a template as the entries of a compiled module.

import type { FilterSettings } from "../../runtime/filters/filter.js";
import { termsOf } from "../../runtime/model/create.js";
import { Has, Kind, type Part } from "../../runtime/model/parts.js";
import { createPath } from "../../runtime/model/path.js";
import type { Settled } from "../../runtime/model/recording.js";
import { Origin, type Term } from "../../runtime/model/terms.js";
import { idsOf, walk } from "../../runtime/model/walk.js";
import { CONDITION, ENTRIES, type EntryType, PARTS, type Shape } from "../../runtime/module/format.js";
import type { StoredTemplate } from "../../runtime/module/load.js";
import { asMarkup } from "../../runtime/sinks/markup-sink.js";
import type { TemplateState } from "../../runtime/template/state.js";
import { type Box, boxed, fieldsOfValue } from "./values.js";

/** What goes into the module of a template. */
export interface ModuleContents {
  /** Each as JSON. */
  readonly entries: readonly string[];
  /** Whether they name a filter or snippet of the config. */
  readonly needsConfig: boolean;
}

/** The entries of a template, and what they need. */
export function entriesOf(state: TemplateState, settings: FilterSettings): ModuleContents {
  const { name, offers } = state.definition;
  const template: StoredTemplate = {
    name,
    root: state.root,
    offers: [...offers].map(([key, offer]) => ({ ...offer, name: key, loops: idsOf(offer.loops) })),
    globals: globalsFor(state),
  };
  const writer = new EntryWriter(settings);
  writer.add("template", template);
  return {
    entries: [...writer.entries.keys()],
    needsConfig: writer.needsConfig,
  };
}

// A sub() with a prefix also asks the globals for the rest of a name. Only those go into the module.
function globalsFor({ root, definition }: TemplateState): StoredTemplate["globals"] {
  const names = new Set<string>();
  for (const { block } of [root, ...[...definition.offers.values()].map(({ content }) => content)]) {
    for (const { part } of walk(block, Has.Free)) {
      for (const term of termsOf(part)) {
        if (term.origin !== Origin.Free || term.value !== undefined) continue;
        for (let path = term.path?.rest; path; path = path.rest) names.add(path.whole);
      }
    }
  }
  const found = [...names].map((name) => ({ name, value: boxed(definition.globals.find(createPath(name))) }));
  return found.filter(({ value }) => value !== null);
}

const SHAPES_BY_KIND = new Map([...PARTS].map(([name, [kind, shape]]) => [kind, { name, shape }]));

/** An entry that must be written before the one in hand. */
type Needed = readonly [type: EntryType, source: object];

class EntryWriter {
  /** The index of each entry, by its JSON, so that equal ones are stored once. */
  readonly entries = new Map<string, number>();
  needsConfig = false;
  readonly #settings: FilterSettings;
  readonly #indexes = new Map<unknown, number>();
  readonly #valueIndexes = new Map<unknown, number>();

  constructor(settings: FilterSettings) {
    this.#settings = settings;
  }

  // A work list, not recursion: blocks may nest deeper than the stack. Each entry is tried until it lacks nothing.
  add(rootType: EntryType, root: object): void {
    const pending: { type: EntryType; source: object; fields: object | null }[] = [
      { type: rootType, source: root, fields: null },
    ];
    const startedValues = new Set<unknown>();
    for (let next = pending.at(-1); next !== undefined; next = pending.at(-1)) {
      const { type, source } = next;
      const [indexes, key] = this.#slotOf(type, source);
      if (indexes.has(key)) {
        pending.pop();
        continue;
      }
      if (type === "value" && next.fields === null) {
        if (startedValues.has(key)) throw new TypeError("a global holds itself, which a module cannot.");
        startedValues.add(key);
      }
      next.fields ??= this.#fieldsOf(type, source);
      const needed: Needed[] = [];
      const stored = this.#store(ENTRIES[type], next.fields, needed);
      for (const [neededType, neededSource] of needed.reverse())
        pending.push({ type: neededType, source: neededSource, fields: null });
      if (needed.length > 0) continue;

      const json = JSON.stringify([type, stored]);
      if (!this.entries.has(json)) this.entries.set(json, this.entries.size);
      indexes.set(key, this.entries.get(json) as number);
    }
  }

  #slotOf(type: string, source: object): [indexes: Map<unknown, number>, key: unknown] {
    return type === "value" ? [this.#valueIndexes, (source as Box).value] : [this.#indexes, source];
  }

  #fieldsOf(type: EntryType, source: object): object {
    if (type === "value") return fieldsOfValue((source as Box).value);
    if (type === "markup") return asMarkup(source as Settled);
    if (type !== "term") return source;
    const term = source as Term;
    this.needsConfig ||= term.filters.some(({ name }) => Object.hasOwn(this.#settings.filters, name));
    return { ...term, path: term.path?.whole, value: boxed(term.value) };
  }

  #store(shape: Shape, value: unknown, needed: Needed[]): unknown {
    if (shape === "part") return this.#storePart(value as Part, needed);
    if (shape === "condition") return this.#store(CONDITION, value, needed);
    if (typeof shape === "string" || "matching" in shape) return value;
    if ("choice" in shape) return Object.keys(shape.choice).find((word) => shape.choice[word] === value);
    if ("optional" in shape)
      return value === null || value === undefined || value === shape.absent
        ? undefined
        : this.#store(shape.optional, value, needed);
    if ("list" in shape) return (value as unknown[]).map((item) => this.#store(shape.list, item, needed));
    if ("fields" in shape) {
      const record = value as Record<string, unknown>;
      return Object.fromEntries(
        Object.entries(shape.fields).map(([name, inner]) => [name, this.#store(inner, record[name], needed)]),
      );
    }
    const [indexes, key] = this.#slotOf(shape.entry, value as object);
    if (!indexes.has(key)) needed.push([shape.entry as EntryType, value as object]);
    return indexes.get(key);
  }

  #storePart(part: Part, needed: Needed[]): unknown {
    if (part.kind === Kind.Failure) throw part.slot.error;
    // The recording itself stands for its markup: an entry is found by identity, so one made on each try is never found.
    if (part.kind === Kind.Recorded) return ["markup", this.#store({ entry: "markup" }, part.slot, needed), null];
    const { name, shape } = SHAPES_BY_KIND.get(part.kind) as { name: string; shape: Shape };
    this.needsConfig ||= part.kind === Kind.Snippet;
    return [name, this.#store({ entry: "markup" }, part.before, needed), this.#store(shape, part.slot, needed)];
  }
}
