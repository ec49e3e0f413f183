import { blockOf } from "../../runtime/model/create.js";
import { type Block, Kind } from "../../runtime/model/parts.js";
import type { Parameter } from "../../runtime/model/slots.js";
import type { Term } from "../../runtime/model/terms.js";
import type { Compilation } from "./compilation.js";
import { insideLoop, type Scope } from "./scope.js";

/** Adds the terms of one argument to those of a slot. It is called after the body is compiled. */
export type ArgumentWriter = (terms: Term[]) => Omit<Parameter, "loop">;

/** What a component's tag, or a page, passes from data. The body sees each as a loop of one turn. */
export class Arguments {
  /** The id of each. */
  readonly loops: number[] = [];
  readonly #compilation: Compilation;
  readonly #known: readonly number[];
  readonly #writers: ArgumentWriter[] = [];

  /** `known` are the ids that the body has for them, if it is compiled already. */
  constructor(compilation: Compilation, known: readonly number[] = []) {
    this.#compilation = compilation;
    this.#known = known;
  }

  /** Adds one, and returns its id. */
  add(writer: ArgumentWriter): number {
    const loop = this.#known[this.loops.length] ?? this.#compilation.nextLoop();
    this.loops.push(loop);
    this.#writers.push(writer);
    return loop;
  }

  /** The scope of the body. */
  enter(scope: Scope): Scope {
    return this.loops.reduce((outer, loop) => insideLoop(outer, loop, null), scope);
  }

  /** The body with each of them round it, so that one call can settle some and a later call the others. */
  wrap(body: Block): Block {
    const slots = this.loops.map((loop, index) => {
      const terms: Term[] = [];
      return { ...(this.#writers[index] as ArgumentWriter)(terms), terms, loop };
    });
    return slots.reduceRight((inner, slot) => blockOf(Kind.Let, { ...slot, body: inner }), body);
  }

  /** All of them as those of one slot. */
  together(): { terms: Term[]; parameters: Parameter[] } {
    const terms: Term[] = [];
    return {
      terms,
      parameters: this.loops.map((loop, index) => ({ ...(this.#writers[index] as ArgumentWriter)(terms), loop })),
    };
  }
}
