// Writes a template as the entries of a compiled module.
import { describeType } from "../../runtime/errors/errors.js";
import { isObject } from "../../runtime/evaluate/values/hold.js";
import { isExpression, Kind } from "../../runtime/model/expression.js";
import { createPath } from "../../runtime/model/path.js";
import { checksumOf, type ModuleSettings, type StoredTemplate } from "../../runtime/module/format.js";
import { ENTRY_TYPES } from "../../runtime/module/read.js";
import type { Globals } from "../../runtime/template/globals.js";
import type { TemplateState } from "../../runtime/template/state.js";

/** What goes into the module of a template. */
export interface ModuleContents {
  /** Each as JSON. */
  readonly entries: readonly string[];
  readonly checksum: number;
  /** Whether they name a filter or snippet of the config. */
  readonly needsConfig: boolean;
}

/** The entries of a template, and what they need. Throws a plain error for a value that a module cannot hold. */
export function entriesOf({ root, offers, definition }: TemplateState, settings: ModuleSettings): ModuleContents {
  const writer = new EntryWriter(settings);
  writer.add([root, offers]);
  const globals = globalsAmong(writer.endsOfNames, definition.globals);
  const template: StoredTemplate = {
    name: definition.name,
    root,
    offers,
    globals,
  };
  writer.add(template);
  const entries = [...writer.entries.keys()];
  return { entries, checksum: checksumOf(entries.map((json) => JSON.parse(json))), needsConfig: writer.needsConfig };
}

function globalsAmong(names: ReadonlySet<string>, globals: Globals): Map<string, unknown> {
  const found = [...names].map((name) => [name, globals.find(createPath(name))] as const);
  return new Map(found.filter(([, value]) => value !== undefined));
}

function needsEntry(value: unknown): boolean {
  return isObject(value) || typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
}

class EntryWriter {
  /** The index of each entry, by its JSON, so that equal ones are stored once. */
  readonly entries = new Map<string, number>();
  /** A `sub()` with a prefix also asks the globals for the rest of a name. Only those globals go into the module. */
  readonly endsOfNames = new Set<string>();
  needsConfig = false;
  readonly #settings: ModuleSettings;
  readonly #indexes = new Map<unknown, number>();

  constructor(settings: ModuleSettings) {
    this.#settings = settings;
  }

  // A work list, not recursion: programs and data may nest deeper than the stack.
  add(root: object): void {
    const pending: unknown[] = [root];
    const started = new Map<unknown, readonly [type: string, parts: readonly unknown[]]>();
    while (pending.length > 0) {
      const value = pending.at(-1);
      const entry = started.get(value);
      if (this.#indexes.has(value)) {
        pending.pop();
      } else if (entry !== undefined) {
        this.#store(value, ...entry);
        started.delete(value);
      } else {
        const [type, parts] = this.#takeApart(value);
        started.set(value, [type, parts]);
        for (const part of parts.filter(needsEntry).reverse()) {
          if (started.has(part)) throw new TypeError("a global holds itself, which a module cannot.");
          pending.push(part);
        }
      }
    }
  }

  #takeApart(value: unknown): [type: string, parts: readonly unknown[]] {
    for (const [type, { partsOf }] of ENTRY_TYPES) {
      const parts = partsOf(value, this.#settings);
      if (parts !== undefined) return [type, parts];
    }
    throw new TypeError(
      `a global holds ${describeType(value)}, which a module cannot. Use plain data, or pass it to render().`,
    );
  }

  #store(value: unknown, type: string, parts: readonly unknown[]): void {
    const stored = parts.map((part) => (needsEntry(part) ? [this.#indexes.get(part)] : part === undefined ? [] : part));
    const json = JSON.stringify([type, ...stored]);
    if (!this.entries.has(json)) this.entries.set(json, this.entries.size);
    this.#indexes.set(value, this.entries.get(json) as number);
    this.#noteNeeds(value);
  }

  #noteNeeds(value: unknown): void {
    if (typeof value === "function") this.needsConfig = true;
    if (!isExpression(value)) return;
    if (value.kind === Kind.Filter && Object.hasOwn(this.#settings.filters, value.detail.name)) this.needsConfig = true;
    if (value.kind !== Kind.Name || value.operands.length > 0) return;
    for (let path = value.detail.path?.rest; path; path = path.rest) this.endsOfNames.add(path.whole);
  }
}
