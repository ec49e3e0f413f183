// Writes a template as an ES module: the same code that the loader would generate for it, with the tables of that.

import { LoadedBlueprint } from "../../load/generate/blueprints.js";
import type { BoundFilter } from "../../load/generate/expressions.js";
import { indented, type Js, joinJs, js, keyInLiteral, Lines, literal } from "../../load/generate/js.js";
import type { Generated, Subscript } from "../../load/generate/script.js";
import { generateTaker } from "../../load/generate/takers.js";
import type { Settings } from "../../load/settings.js";
import { stateOf, TemplateHandle } from "../../runtime/data/handle.js";
import { lookupFirst } from "../../runtime/data/lookup.js";
import type { Slot } from "../../runtime/model/slot.js";
import { RELEASE } from "../../runtime/module/load.js";
import { MODULE_PARTS } from "../../runtime/module/parts.js";
import { SUPPORT } from "../../runtime/module/support.js";
import { type Extent, keyOfExtent, PAGE } from "../../runtime/template/blueprint.js";
import { TemplateState } from "../../runtime/template/state.js";
import { Finder } from "../../runtime/template/taking.js";
import { Origin } from "../../runtime/template/unit.js";
import { Tables } from "./tables.js";

// Code for sub() pays off in rows. A page has many prefixes, and would need a long function for each.
const MOST_SLOTS_WITH_TAKERS = 32;

/** The module of a template. `configPath` is what it imports if it uses a filter or snippet of the config. */
export function moduleOf(state: TemplateState, configPath: string): string {
  const writer = new ModuleWriter();
  const result = writer.tables.codeOf(state);
  const body = js`${writer.tables.lines.finish()}\nreturn ${result};`;
  const words = new Set(body.text.match(/\w+/g));
  const usedOf = (parts: object): Js =>
    joinJs(
      Object.keys(parts)
        .filter((name) => words.has(name))
        .map(keyInLiteral),
    );
  const lines = new Lines();
  lines.add(js`import { fromCompiled } from "html-splicer/runtime";`);
  if (writer.needsSanitizer) lines.add(js`import { sanitizerFor } from "html-splicer/sanitizer";`);
  if (writer.needsConfig) lines.add(js`import config from ${literal(configPath)};`);
  lines.add(js`\nfunction build(support, parts, config) {`);
  lines.add(indented(js`const { ${usedOf(SUPPORT)} } = support;\nconst { ${usedOf(MODULE_PARTS)} } = parts;\n${body}`));
  lines.add(
    js`}\n\nexport default fromCompiled(${literal(RELEASE)}, build${writer.needsConfig ? js`, config` : js``});\n`,
  );
  return lines.finish().text;
}

class ModuleWriter {
  readonly tables = new Tables((value) => this.#ownCode(value));
  needsConfig = false;
  needsSanitizer = false;
  #origins = 0;
  /** Those of the source in hand. A template among the globals may come from another builder. */
  #settings: Settings | undefined;

  #ownCode(value: object): Js | undefined {
    if (value instanceof TemplateHandle) return js`publish(${this.tables.codeOf(stateOf(value))})`;
    if (value instanceof TemplateState) return this.#state(value);
    if (value instanceof Origin) return this.#origin(value);
    if (value instanceof Finder) return this.tables.codeOf({ method: value.method, prefix: value.prefix, sources: [] });
    if (isSubscript(value))
      return this.tables.constant(js`group`, js`onFirstUse(${this.#script(js`conditions`, value.generate())})`);
    if (typeof value === "function") return this.#snippet(value);
    return isBoundFilter(value) ? this.#filter(value) : undefined;
  }

  #state({ unit, slots, isKept }: TemplateState): Js {
    const { tables } = this;
    if (unit.extent.kind === "sequence") return js`sequenceOf(${tables.codeOf(slots[0])}, ${tables.codeOf(slots)})`;
    const given = slots === unit.initial && !isKept ? [] : [slots, isKept];
    return js`stateIn(${joinJs([unit.origin, unit.extent, ...given].map((part) => tables.codeOf(part)))})`;
  }

  #origin(origin: Origin): Js {
    const { tables } = this;
    const page = origin.unit(PAGE).blueprint;
    if (!(page instanceof LoadedBlueprint))
      throw new TypeError("a global is a compiled template. Load it with a builder instead.");
    const outer = this.#settings;
    this.#settings = page.source.settings;
    const name = tables.remember(origin, js`origin${this.#origins++}`);
    const units = extentsOf(origin).map(
      (extent) => [extent, origin.unit(extent).blueprint as LoadedBlueprint] as const,
    );
    const limits = tables.constant(js`limits`, tables.codeOf(origin.limits));
    const named = globalsAmong(
      origin,
      units.flatMap(([, { slots }]) => slots),
    );
    const globals = tables.constant(js`globals`, js`new Globals([${tables.codeOf(named)}], ${limits})`);
    const entries = units.map(
      ([extent, unit]) => js`${literal(keyOfExtent(extent))}: () => (${this.#unit(unit, globals, extent)}),`,
    );
    const all = indented(joinJs(entries, js`\n`));
    tables.lines.add(js`const ${name} = originOf(${literal(origin.name)}, ${limits}, ${globals}, {\n${all}\n});`);
    this.#settings = outer;
    return name;
  }

  #unit(unit: LoadedBlueprint, globals: Js, { kind }: Extent): Js {
    const { tables } = this;
    const { names, context, insideOf, isConditional, isNeverEmpty, mockUp, isAside, lists } = unit;
    const facts = { names, context, insideOf, isConditional, isNeverEmpty, mockUp, isAside, lists };
    const slots = unit.slots.map(({ global, ...slot }) => {
      const code = tables.codeOf({ ...slot, global: undefined });
      return global === undefined
        ? code
        : js`{ ...${code}, global: ${globals}.find(${tables.codeOf(slot.site.path)}) }`;
    });
    const members = [
      js`...${tables.codeOf(facts)}`,
      js`slots: [${joinJs(tables.membersOf(slots))}]`,
      js`tags: () => (${tables.codeOf(unit.tags())})`,

      js`shapes: ${this.#script(js`shapes`, unit.generateShapes())}`,
    ];
    // The inside of a snippet is written by the code round it, whose variables it may read.
    const hasOwnCode = kind !== "snippet";
    if (hasOwnCode) members.push(js`write: ${this.#script(js`write`, unit.generateWrite())}`);
    if (isConditional) members.push(js`test: ${this.#script(js`test`, unit.generateTest())}`);
    if (hasOwnCode && unit.source.hasSnippets)
      members.push(js`scout: ${this.#script(js`scout`, unit.generateScout())}`);
    if (unit.slots.length <= MOST_SLOTS_WITH_TAKERS) members.push(js`takers: new Map([${joinJs(this.#takers(unit))}])`);
    return js`{\n${indented(joinJs(members, js`,\n`))},\n}`;
  }

  #takers({ slots }: LoadedBlueprint): Js[] {
    const prefixes = new Set([null, ...slots.map(({ site: { path } }) => (path?.rest ? path.head : null))]);
    return [...prefixes].flatMap((prefix) => {
      const generated = generateTaker(slots, prefix);
      return generated === null ? [] : js`[${literal(prefix)}, ${this.#script(js`taker`, generated)}]`;
    });
  }

  #script(kind: Js, { code, markup, sites }: Generated): Js {
    const parts: Js[] = [];
    for (const [name, entries] of [
      [js`markup`, markup],
      [js`sites`, sites],
    ] as const) {
      const rows = entries.map((entry, index) => js`  /* ${index} */ ${this.tables.entryOf(entry)},\n`);
      if (rows.length > 0) parts.push(js`const ${name} = [\n${joinJs(rows, js``)}];`);
    }
    parts.push(code);
    return this.tables.constant(kind, js`() => {\n${indented(joinJs(parts, js`\n`))}\n}`);
  }

  #filter({ name, argument, isCall, literals }: BoundFilter): Js {
    const { tables } = this;
    const { locale, timeZone, limits, filters, allowance } = this.#settings as Settings;
    if (Object.hasOwn(filters, name)) this.needsConfig = true;
    const fixed = tables.codeOf({ locale, timeZone, limits });
    const sanitizes = name === "sanitize" && !Object.hasOwn(filters, name);
    this.needsSanitizer ||= sanitizes;
    const sanitizer = sanitizes
      ? js`, sanitizer: sanitizerFor(${tables.codeOf(allowance)}, ${tables.codeOf(limits)})`
      : js``;
    const settings = tables.constant(js`settings`, js`{ ...${fixed}, filters: config.filters ?? {}${sanitizer} }`);
    const [bind, given] = isCall ? [js`filterCall`, literals] : [js`bindFilter`, argument];
    return tables.constant(js`filter`, js`${bind}(${literal(name)}, ${tables.codeOf(given)}, ${settings})`);
  }

  #snippet(call: object): Js | undefined {
    const [name] = [...(this.#settings?.snippets ?? [])].find(([, snippet]) => snippet === call) ?? [];
    if (name === undefined) return undefined;
    this.needsConfig = true;
    return this.tables.constant(js`snippet`, js`snippetIn(config, ${literal(name)})`);
  }
}

function isSubscript(value: object): value is Subscript {
  return typeof value === "function" && "generate" in value;
}

function isBoundFilter(value: object): value is BoundFilter {
  return "literals" in value && "apply" in value && typeof value.apply === "function";
}

/** Every unit that a program can get from a source. */
function extentsOf(origin: Origin): Extent[] {
  const { names, source } = origin.unit(PAGE).blueprint as LoadedBlueprint;
  const fragments = names.flatMap((name) =>
    [false, true].flatMap((isOuter): Extent[] => {
      const extent: Extent = { kind: "fragment", name, isOuter, isInLoops: false };
      return origin.unit(extent).blueprint.lists === null ? [extent] : [extent, { ...extent, isInLoops: true }];
    }),
  );
  return [PAGE, ...fragments, ...source.snippetIds.map((id): Extent => ({ kind: "snippet", id }))];
}

// A sub() with a prefix also asks the globals for the rest of a name. No other global goes into the module.
function globalsAmong({ globals }: Origin, slots: readonly Slot[]): Map<string, unknown> {
  const found = new Map<string, unknown>();
  for (const { site } of slots) {
    for (let path = site.path; path !== null; path = path.rest) {
      const value = lookupFirst(globals.sources, path);
      if (value !== undefined) found.set(path.whole, value);
    }
  }
  return found;
}
