import { HTMLSplicerError, messageOf } from "../errors/errors.js";
import { DEFAULT_LIMITS, type Limits } from "../errors/limits.js";
import type { Filters } from "../filters/filter.js";
import type { Content } from "../model/parts.js";
import type { LoopIds } from "../model/walk.js";
import type { Offer } from "../template/bindings.js";
import { Globals } from "../template/globals.js";
import type { Snippet } from "../template/snippet.js";
import { loadedState, type TemplateState } from "../template/state.js";
import { type HTMLTemplate, publish } from "../template/template.js";
import { FORMAT, type StoredValue } from "./format.js";
import { EntryReader, unboxed } from "./read.js";
import { listOf } from "./stored.js";

/** What a compiled module takes from the config. */
export interface ModuleConfig {
  readonly filters?: Filters | undefined;
  readonly snippets?: Readonly<Record<string, Snippet>> | undefined;
}

/** The fields of the `template` entry, which is the last. */
export interface StoredTemplate {
  readonly name: string;
  readonly root: Content;
  readonly offers: readonly (Omit<Offer, "loops"> & { readonly name: string; readonly loops: readonly number[] })[];
  readonly globals: StoredValue["members"];
}

/** The template that a compiled module holds. Those modules call this; programs import them. */
export function fromCompiled(compiled: unknown, config: ModuleConfig = {}): HTMLTemplate {
  const stored = (compiled ?? {}) as Record<string, unknown>;
  if (stored.format !== 1 && stored.format !== FORMAT) {
    const found = typeof stored.format === "number" ? `has format ${stored.format}` : "has no format";
    const reason = `This compiled template ${found}, and this runtime reads formats 1 to ${FORMAT}. Update html-splicer, or compile it again.`;
    throw new HTMLSplicerError("bad-module", reason);
  }
  try {
    return publish(readTemplate(stored, config));
  } catch (cause) {
    throw new HTMLSplicerError("bad-module", `This compiled template cannot be read. ${messageOf(cause)}`, { cause });
  }
}

function readTemplate(stored: Record<string, unknown>, { filters = {}, snippets = {} }: ModuleConfig): TemplateState {
  const limits = readLimits(stored.limits);
  const entries = listOf(stored.entries);
  const reader = new EntryReader({
    name: String((listOf(entries.at(-1))[1] as { name?: unknown }).name),
    format: Number(stored.format),
    locale: String(stored.locale),
    timeZone: String(stored.timeZone),
    limits,
    filters,
    snippets,
  });
  for (const entry of entries) reader.add(entry);

  const template = reader.get("template", entries.length - 1) as StoredTemplate;
  const offers = new Map(
    template.offers.map(({ name, loops, ...offer }) => [name, { ...offer, loops: chainOf(loops) }]),
  );
  const globals = new Globals([new Map(template.globals.map(({ name, value }) => [name, unboxed(value)]))], limits);
  return loadedState({ name: template.name, root: template.root, offers, globals, limits });
}

function readLimits(stored: unknown): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const key of Object.keys(limits) as (keyof Limits)[]) {
    const limit = (stored as Record<string, unknown> | undefined)?.[key];
    if (typeof limit === "number" && limit >= 1) limits[key] = limit;
  }
  return limits;
}

function chainOf(ids: readonly number[]): LoopIds | null {
  return ids.reduceRight<LoopIds | null>((outer, id) => ({ id, outer }), null);
}
