import type { Markup } from "../../runtime/model/markup.js";
import type { Origin } from "../../runtime/template/unit.js";
import type { SlotTable } from "../analysis/slots.js";
import type { Expression } from "../expression/expression.js";
import type { Region } from "../plan/plan.js";
import { testCode } from "./expressions.js";
import { indented, type Js, joinJs, js } from "./js.js";
import { writeRegion } from "./operations.js";
import { Routine, type Script } from "./routine.js";

/** Generated code: the body of a function that takes the two tables, and returns what the runtime has asked for. */
export interface Generated {
  readonly code: Js;
  readonly markup: readonly Markup[];
  readonly sites: readonly unknown[];
}

/** What the code for a region depends on. */
export interface ScriptSettings extends Pick<Script, "origin" | "hasSnippets" | "slotsOfSnippet"> {
  readonly slots: SlotTable;
}

/** The function for a region under a name, with all the functions that it needs. */
export function generateScript(name: Js, region: Region, settings: ScriptSettings): Generated {
  const writer = new ScriptWriter(settings);
  writer.add(name, [], settings.slots, (routine) => writeRegion(routine, region));
  return writer.finish(name);
}

class ScriptWriter implements Script {
  readonly variables = new Map<number, Js>();
  readonly origin: Origin;
  readonly hasSnippets: boolean;
  readonly slotsOfSnippet: Script["slotsOfSnippet"];
  readonly #markup: Markup[] = [];
  readonly #sites: unknown[] = [];
  readonly #parts = new Map<Region, Js>();
  /** The functions that are still to be written. Each may add more. */
  readonly #unwritten: (() => Js)[] = [];

  constructor({ origin, hasSnippets, slotsOfSnippet }: ScriptSettings) {
    this.origin = origin;
    this.hasSnippets = hasSnippets;
    this.slotsOfSnippet = slotsOfSnippet;
  }

  markup(markup: Markup): number {
    return this.#markup.push(markup) - 1;
  }

  site(entry: unknown): Js {
    return js`sites[${this.#sites.push(entry) - 1}]`;
  }

  partFor(region: Region, slots: SlotTable): Js {
    const known = this.#parts.get(region);
    if (known !== undefined) return known;
    const name = js`part${this.#unwritten.length}`;
    this.#parts.set(region, name);
    this.add(name, region.reads, slots, (routine) => writeRegion(routine, region));
    return name;
  }

  testFor(test: Expression, reads: readonly number[], slots: SlotTable): Js {
    const name = js`passes${this.#unwritten.length}`;
    this.add(name, reads, slots, (routine) => {
      routine.nextOperation();
      routine.statement(js`return ${testCode(routine, test)};`);
    });
    return name;
  }

  add(name: Js, reads: readonly number[], slots: SlotTable, write: (routine: Routine) => void): void {
    this.#unwritten.push(() => {
      const routine = new Routine(this, slots, reads);
      write(routine);
      const parameters = joinJs([js`frame`, ...reads.map((variable) => routine.variable(variable))]);
      return js`function* ${name}(${parameters}) {\n${indented(routine.finish())}\n}`;
    });
  }

  finish(name: Js): Generated {
    const functions: Js[] = [];
    for (const write of this.#unwritten) functions.push(write());
    return { code: joinJs([...functions, js`return ${name};`], js`\n`), markup: this.#markup, sites: this.#sites };
  }
}
