// What a compiled module builds its tables from. Functions are not stored: it has the names of its filters and snippets.

import { JSONText } from "../data/json-text.js";
import { ORIGINAL } from "../data/lookup.js";
import { trusted } from "../data/trusted.js";
import { EncodedPiece } from "../data/url-piece.js";
import type { Limits } from "../errors/limits.js";
import { bindCall, bindFilter } from "../filters/bind.js";
import type { FilterSettings } from "../filters/filter.js";
import { FixedContent } from "../model/content.js";
import { FilledPattern, Wording } from "../model/filled-pattern.js";
import { Closed, Inserted } from "../model/inserted.js";
import { Markup, NO_MARKUP } from "../model/markup.js";
import { createPath } from "../model/path.js";
import { Alternatives, Default, Missing, Valueless } from "../model/slot.js";
import type { FilterCall } from "../model/specs.js";
import type { Task } from "../run/fiber.js";
import type { Write } from "../run/frame.js";
import { onFirstUse } from "../support/first-use.js";
import { type Blueprint, type Extent, type Facts, keyOfExtent, type Taker } from "../template/blueprint.js";
import { HoldingTemplates } from "../template/copier.js";
import { sequenceOf } from "../template/fragment.js";
import { Globals } from "../template/globals.js";
import { TemplateState } from "../template/state.js";
import { publish } from "../template/template.js";
import { Origin } from "../template/unit.js";
import type { ModuleConfig } from "./load.js";

/** One unit of a module. It lacks the code that it never needs. */
interface StoredUnit extends Facts, Pick<Blueprint, "shapes" | "tags"> {
  readonly write?: () => Write;
  readonly test?: () => Write;
  readonly scout?: () => Write;
  readonly takers?: ReadonlyMap<string | null, () => Taker>;
}

/** @internal The classes that only hold their fields, which a module stores as they are. */
export const PLAIN_CLASSES = {
  Alternatives,
  Closed,
  Default,
  EncodedPiece,
  FilledPattern,
  FixedContent,
  HoldingTemplates,
  Inserted,
  JSONText,
  Missing,
  Valueless,
  Wording,
};

function instanceOf(type: { readonly prototype: object }, fields: object): object {
  return Object.assign(Object.create(type.prototype) as object, fields);
}

function originOf(name: string, limits: Limits, globals: Globals, units: Record<string, () => StoredUnit>): Origin {
  return new Origin(name, limits, globals, (extent) => {
    const unit = (units[keyOfExtent(extent)] as () => StoredUnit)();
    return {
      write: () => holds,
      test: () => holds,
      scout: () => holds,
      taker: (prefix) => unit.takers?.get(prefix)?.() ?? null,
      ...unit,
    };
  });
}

// biome-ignore lint/correctness/useYield: it stands in for generated code, which is always a generator
function* holds(): Task {
  return true;
}

function stateIn(origin: Origin, extent: Extent, slots?: readonly unknown[], isKept?: boolean): TemplateState {
  const unit = origin.unit(extent);
  return new TemplateState(unit, slots ?? unit.initial, isKept);
}

function filterCall(name: string, literals: readonly unknown[], settings: FilterSettings): FilterCall {
  try {
    return bindCall(name, literals, settings);
  } catch {
    // A constant may have come from a prop, and then its fault counts only if the filter runs.
    return bindCall(name, Array.from({ length: literals.length }), settings);
  }
}

function snippetIn({ snippets = {} }: ModuleConfig, name: string): unknown {
  if (!Object.hasOwn(snippets, name))
    throw new TypeError(`The config has no snippet "${name}". Add it to the config's snippets.`);
  return snippets[name];
}

/** @internal All that the tables of a module can name. */
export const MODULE_PARTS = {
  ...PLAIN_CLASSES,
  Globals,
  Markup,
  NO_MARKUP,
  ORIGINAL,
  bindFilter,
  createPath,
  filterCall,
  instanceOf,
  onFirstUse,
  originOf,
  publish,
  sequenceOf,
  snippetIn,
  stateIn,
  trusted,
};
