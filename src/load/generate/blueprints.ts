// What the runtime gets of a loaded template. Each piece of code is generated and compiled when it is first used.

import type { ItemElement } from "../../runtime/model/items.js";
import { type Context, Markup } from "../../runtime/model/markup.js";
import { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import type { Slot } from "../../runtime/model/slot.js";
import { linked, writeMarkup } from "../../runtime/output/pen.js";
import type { Write } from "../../runtime/run/frame.js";
import { onFirstUse } from "../../runtime/support/first-use.js";
import { type Blueprint, type Extent, type OpenTag, PAGE, type Taker } from "../../runtime/template/blueprint.js";
import { type Shape, Usage } from "../../runtime/template/shape.js";
import { TemplateState } from "../../runtime/template/state.js";
import { Origin } from "../../runtime/template/unit.js";
import type { DataShape } from "../analysis/data-shape.js";
import { Binds, type Cut } from "../analysis/fragments.js";
import { STOP } from "../analysis/prune.js";
import { scoutOf } from "../analysis/scouts.js";
import { keyOfName, SlotTable } from "../analysis/slots.js";
import { Survey } from "../analysis/survey.js";
import { waysTo } from "../analysis/ways.js";
import { EMPTY, Holds, type Item, type Operation, type OperationOf, Region } from "../plan/plan.js";
import type { Settings } from "../settings.js";
import { Code } from "../tree/instruction.js";
import { type Js, js } from "./js.js";
import { compiled, type Generated, generateScript } from "./script.js";
import { generateShapes, generateTaker } from "./takers.js";

/** The template of a plan. */
export function templateOf(name: string, plan: Region, settings: Settings): TemplateState {
  const unit = new LoadedSource(name, plan, settings).origin.unit(PAGE);
  return new TemplateState(unit, unit.initial);
}

/** The plan of one source, with what its page and its fragments share. */
class LoadedSource {
  readonly origin: Origin;
  readonly settings: Settings;
  readonly #plan: Region;
  readonly #binds = onFirstUse(() => new Binds(this.#plan));
  readonly #snippets = onFirstUse(() => snippetsIn(this.#plan));
  readonly #slotsOfSnippets = new Map<number, SlotTable>();
  /** The survey of all of it. */
  readonly survey = onFirstUse(() => surveyForCopies(this.#plan, this.settings));

  constructor(name: string, plan: Region, settings: Settings) {
    this.settings = settings;
    this.#plan = plan;
    this.origin = new Origin(name, settings.limits, settings.globals, (extent) => this.#blueprintOf(extent));
  }

  get hasSnippets(): boolean {
    return (this.#plan.holds & Holds.AnySnippet) !== 0;
  }

  /** The ids of its snippets. */
  get snippetIds(): number[] {
    return [...this.#snippets().keys()];
  }

  /** Each copy of a snippet's element has some of its tags, and all must agree on the slots. */
  slotsOfSnippet(id: number): SlotTable {
    const regions = (): Region[] => (this.#snippets().get(id) ?? []).flatMap(({ first, second }) => [first, second]);
    const slots = this.#slotsOfSnippets.get(id) ?? new SlotTable(regions(), null, this.settings.globals, true);
    this.#slotsOfSnippets.set(id, slots);
    return slots;
  }

  #blueprintOf(extent: Extent): LoadedBlueprint {
    const { globals } = this.settings;
    if (extent.kind === "fragment") {
      const cut = this.#binds().cut(extent);
      const slots = new SlotTable([cut.region], cut.test, globals);
      return new LoadedBlueprint(this, extent, cut, slots, new Binds(cut.region));
    }
    const whole = { test: null, lists: null, isConditional: false, insideOf: null, mockUp: 0, isAside: false };
    if (extent.kind !== "snippet") {
      const cut: Cut = { ...whole, region: this.#plan, context: this.origin.format.context };
      return new LoadedBlueprint(this, extent, cut, new SlotTable([this.#plan], null, globals), this.#binds());
    }
    const [{ payload, second }] = this.#snippets().get(extent.id) as [OperationOf<Code.Snippet>];
    const cut: Cut = { ...whole, region: second, context: payload.context };
    return new LoadedBlueprint(this, extent, cut, this.slotsOfSnippet(extent.id), new Binds(EMPTY));
  }
}

function snippetsIn(plan: Region): Map<number, OperationOf<Code.Snippet>[]> {
  const byId = new Map<number, OperationOf<Code.Snippet>[]>();
  // An element that stands in a layout without its tags has them only in its second region.
  const regions = [plan];
  const seen = new Set<Operation>();
  for (const region of regions) {
    for (const { operation } of waysTo(region, Holds.AnySnippet)) {
      if (seen.has(operation)) continue;
      seen.add(operation);
      if (operation.code === Code.Element) regions.push(operation.second);
      if (operation.code === Code.Snippet)
        byId.set(operation.payload.id, [...(byId.get(operation.payload.id) ?? []), operation]);
    }
  }
  return byId;
}

// Each slot is one field of the root, since a call looks each name up by itself.
function surveyForCopies(region: Region, { filters, globals }: Settings): Survey {
  return new Survey(region, { filters, globals, stepsOf: (name) => [keyOfName(name)] });
}

/** A page, a fragment or the inside of a snippet, with its plan. */
export class LoadedBlueprint implements Blueprint {
  readonly source: LoadedSource;
  readonly region: Region;
  readonly slots: readonly Slot[];
  readonly names: readonly string[];
  readonly context: Context;
  readonly insideOf: ItemElement | null;
  readonly isConditional: boolean;
  readonly isNeverEmpty: boolean;
  readonly mockUp: number;
  readonly isAside: boolean;
  readonly lists: readonly string[] | null;
  readonly #extent: Extent;
  readonly #test: Region;
  readonly #table: SlotTable;
  /** A fragment takes each name from one slot. If it has binds both in the page and aside, either slot must serve both. */
  readonly #sharesShapes: boolean;

  constructor(source: LoadedSource, extent: Extent, cut: Cut, table: SlotTable, binds: Binds) {
    this.source = source;
    this.#extent = extent;
    this.region = cut.region;
    this.#test = cut.test ?? new Region([STOP]);
    this.#table = table;
    this.slots = table.slots;
    this.names = binds.names;
    this.#sharesShapes = binds.hasNameOnBothSides;
    this.context = cut.context;
    this.insideOf = cut.insideOf;
    this.isConditional = cut.isConditional;
    this.isNeverEmpty = hasCertainMarkup(cut.region);
    this.mockUp = cut.mockUp;
    this.isAside = cut.isAside;
    this.lists = cut.lists?.map((list) => keyOfName(list)) ?? null;
  }

  write(): Write {
    const fixed = fixedMarkupIn(this.region);
    return fixed === null ? this.#compiled(this.generateWrite()) : writingOnly(fixed);
  }

  test(): Write {
    return this.#compiled(this.generateTest());
  }

  scout(): Write {
    return this.#compiled(this.generateScout());
  }

  taker(prefix: string | null): Taker | null {
    const generated = generateTaker(this.slots, prefix);
    return generated && this.#compiled(generated);
  }

  shapes(): readonly Shape[] {
    return this.#compiled(this.generateShapes());
  }

  tags(): readonly OpenTag[] {
    return this.#table.tags();
  }

  /** The code of {@link write}. */
  generateWrite(): Generated {
    return this.#script(js`write`, this.region);
  }

  /** The code of {@link test}. */
  generateTest(): Generated {
    return this.#script(js`test`, this.#test);
  }

  /** The code of {@link scout}. */
  generateScout(): Generated {
    return this.#script(js`scout`, scoutOf(this.region));
  }

  /** The code of {@link shapes}. */
  generateShapes(): Generated {
    const extent = this.#extent;
    const survey =
      extent.kind === "fragment" ? surveyForCopies(this.region, this.source.settings) : this.source.survey();
    const root = extent.kind === "snippet" ? survey.ofSnippet(extent.id) : survey.page;
    const shapeOf = ({ role, key }: Slot): DataShape[] | Usage => {
      if (role === "insertion") return this.#table.takesJSON(key) ? Usage.Whole : Usage.Written;
      const roots = this.#sharesShapes ? [root, survey.aside] : [role === "aside" ? survey.aside : root];
      const asked = roots.flatMap(({ fields }) => fields.get(key) ?? []);
      return asked.length > 0 ? asked : Usage.Whole;
    };
    return generateShapes(this.slots.map(shapeOf));
  }

  #script(name: Js, region: Region): Generated {
    const { source } = this;
    const { origin, hasSnippets } = source;
    return generateScript(name, region, {
      origin,
      hasSnippets,
      slots: this.#table,
      slotsOfSnippet: (id) => source.slotsOfSnippet(id),
    });
  }

  #compiled<Result>(generated: Generated): Result {
    return compiled(generated, this.source.origin);
  }
}

/** The items of a region, with those of its binds and elements in their place. */
function* unwrapped(region: Region): Generator<Item> {
  const pending = region.items.toReversed();
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    const isWrapper = !(item instanceof Markup) && (item.code === Code.Bind || item.code === Code.Element);
    if (!isWrapper) yield item;
    else for (const inner of (item as Operation).first.items.toReversed()) pending.push(inner);
  }
}

function hasCertainMarkup(region: Region): boolean {
  for (const item of unwrapped(region)) if (item instanceof Markup && item.length > 0) return true;
  return false;
}

// Markup with nothing open needs no code, and a catalogue of strings may have thousands of such binds.
function fixedMarkupIn(region: Region): Markup | null {
  const markup = new MarkupBuilder();
  for (const item of unwrapped(region)) {
    if (item instanceof Markup) markup.addMarkup(item);
    else if (item.code !== Code.Aside) return null;
  }
  return markup.take();
}

function writingOnly(markup: Markup): Write {
  // biome-ignore lint/correctness/useYield: it stands in for generated code, which is always a generator
  return function* write() {
    writeMarkup(linked(markup));
  };
}
