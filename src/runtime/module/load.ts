import { HTMLSplicerError, messageOf } from "../errors/errors.js";
import { DEFAULT_LIMITS, type Limits } from "../errors/limits.js";
import { raisedBy } from "../errors/stacks.js";
import type { Filters } from "../filters/filter.js";
import { Globals } from "../template/globals.js";
import type { Snippet } from "../template/snippet.js";
import { loadedState, type TemplateState } from "../template/state.js";
import { type HTMLTemplate, publish } from "../template/template.js";
import { FORMAT } from "./format.js";
import { readEntries } from "./read.js";
import { listOf } from "./stored.js";

/** What a compiled module takes from the config. */
export interface ModuleConfig {
  readonly filters?: Filters | undefined;
  readonly snippets?: Readonly<Record<string, Snippet>> | undefined;
}

/** The template that a compiled module holds. Those modules call this; programs import them. */
export function fromCompiled(compiled: unknown, config: ModuleConfig = {}): HTMLTemplate {
  const stored = (compiled ?? {}) as Record<string, unknown>;
  if (stored.format !== FORMAT) {
    const reason = "This template was not compiled by this release of html-splicer. Compile it again.";
    throw raisedBy(fromCompiled, new HTMLSplicerError("bad-module", reason));
  }
  try {
    return publish(readTemplate(stored, config));
  } catch (cause) {
    const reason = `This compiled template cannot be read. ${messageOf(cause)}`;
    throw raisedBy(fromCompiled, new HTMLSplicerError("bad-module", reason, { cause }));
  }
}

function readTemplate(stored: Record<string, unknown>, { filters = {}, snippets = {} }: ModuleConfig): TemplateState {
  const limits = readLimits(stored.limits);
  const entries = listOf(stored.entries);
  const settings = { locale: String(stored.locale), timeZone: String(stored.timeZone), limits, filters, snippets };
  const { name, root, offers, globals } = readEntries(entries, stored.checksum, settings);
  return loadedState(name, root, offers, { globals: new Globals([globals], limits), limits });
}

function readLimits(stored: unknown): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const key of Object.keys(limits) as (keyof Limits)[]) {
    const limit = (stored as Record<string, unknown> | undefined)?.[key];
    if (typeof limit === "number" && limit >= 1) limits[key] = limit;
  }
  return limits;
}
