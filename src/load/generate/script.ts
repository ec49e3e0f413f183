import { compileFunction } from "node:vm";
import type { Markup } from "../../runtime/model/markup.js";
import { SUPPORT } from "../../runtime/module/support.js";
import { onFirstUse } from "../../runtime/support/first-use.js";
import type { Origin } from "../../runtime/template/unit.js";
import type { SlotTable } from "../analysis/slots.js";
import type { Expression } from "../expression/expression.js";
import type { Region } from "../plan/plan.js";
import { testCode } from "./expressions.js";
import { type Js, joinJs, js } from "./js.js";
import { writeRegion } from "./operations.js";
import { Routine, type Script } from "./routine.js";

/** Generated code: the body of a function that takes the two tables, and returns what the runtime has asked for. */
export interface Generated {
  readonly code: Js;
  readonly markup: readonly Markup[];
  readonly sites: readonly unknown[];
}

/** A script in the table of another. Calling it gives what its code returns. */
export interface Subscript {
  (): unknown;
  readonly generate: () => Generated;
}

const PARAMETERS = ["markup", "sites", ...Object.keys(SUPPORT)];
const SUPPORTS = Object.values(SUPPORT);

/** What some generated code returns. `node:vm` compiles it even where `eval` is switched off. */
export function compiled<Result>({ code, markup, sites }: Generated, { name }: Origin): Result {
  const build = compileFunction(`"use strict";\n${code.text}`, PARAMETERS, { filename: `html-splicer:${name}` });
  return build(markup, sites, ...SUPPORTS) as Result;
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
  readonly variables: Map<number, Js>;
  readonly origin: Origin;
  readonly hasSnippets: boolean;
  readonly slotsOfSnippet: Script["slotsOfSnippet"];
  readonly #markup: Markup[] = [];
  readonly #sites: unknown[] = [];
  readonly #parts = new Map<Region, Js>();
  /** The functions that are still to be written. Each may add more. */
  readonly #unwritten: (() => Js)[] = [];

  constructor(
    { origin, hasSnippets, slotsOfSnippet }: Omit<ScriptSettings, "slots">,
    variables = new Map<number, Js>(),
  ) {
    this.variables = variables;
    this.origin = origin;
    this.hasSnippets = hasSnippets;
    this.slotsOfSnippet = slotsOfSnippet;
  }

  markup(markup: Markup): number {
    return this.#markup.push(markup) - 1;
  }

  site(entry: object, more?: object): Js {
    // A spread would give each site a hidden class of its own, which slows the runtime's functions too.
    return js`sites[${this.#sites.push(Object.assign(entry, more)) - 1}]`;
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
    this.add(name, reads, slots, (routine) => returnTest(routine, test));
    return name;
  }

  subscriptFor(test: Expression, reads: readonly number[], slots: SlotTable): Subscript {
    const generate = (): Generated => {
      const writer = new ScriptWriter(this, this.variables);
      writer.add(js`holds`, reads, slots, (routine) => returnTest(routine, test), true);
      return writer.finish(js`holds`);
    };
    return Object.assign(
      onFirstUse(() => compiled(generate(), this.origin)),
      { generate },
    );
  }

  add(name: Js, reads: readonly number[], slots: SlotTable, write: (routine: Routine) => void, byName = false): void {
    this.#unwritten.push(() => {
      const routine = new Routine(this, slots, reads);
      write(routine);
      const variables = reads.map((variable) => routine.variable(variable));
      const parameters = joinJs([js`frame`, ...(byName ? [js`{${joinJs(variables)}}`] : variables)]);
      // The brackets tell an engine to compile the function at once. Else it would read the text twice.
      return js`const ${name} = (function* (${parameters}) {\n${routine.finish()}\n});`;
    });
  }

  finish(name: Js): Generated {
    const functions: Js[] = [];
    for (const write of this.#unwritten) functions.push(write());
    return { code: joinJs([...functions, js`return ${name};`], js`\n`), markup: this.#markup, sites: this.#sites };
  }
}

function returnTest(routine: Routine, test: Expression): void {
  routine.nextOperation();
  routine.statement(js`return ${testCode(routine, test)};`);
}
