import { blockOf } from "../../runtime/model/create.js";
import { type Block, Kind } from "../../runtime/model/parts.js";
import type { Parameter } from "../../runtime/model/slots.js";
import type { Term } from "../../runtime/model/terms.js";
import type { Compilation } from "./compilation.js";
import { type GivenData, insideLoop, type Scope } from "./scope.js";

/** Adds the terms of one argument to those of a slot. It is called after the body is compiled. */
export type ArgumentWriter = (terms: Term[]) => Omit<Parameter, "loop">;

/** What a component's tag, or a page, passes from data. The body sees each as a loop of one turn. */
export class Arguments {
  /** What the body knows each by. A tag inside the component itself shares those of its first use. */
  readonly bindings: GivenData[] = [];
  readonly #compilation: Compilation;
  readonly #known: readonly GivenData[];
  readonly #writers: ArgumentWriter[] = [];

  /** `known` are the bindings that the body has for them, if it is compiled already. */
  constructor(compilation: Compilation, known: readonly GivenData[] = []) {
    this.#compilation = compilation;
    this.#known = known;
  }

  /** Adds one. */
  add(writer: ArgumentWriter): GivenData {
    const binding = this.#known[this.bindings.length] ?? {
      kind: "data",
      loop: this.#compilation.nextLoop(),
      isShown: false,
    };
    this.bindings.push(binding);
    this.#writers.push(writer);
    return binding;
  }

  /** The scope of the body. */
  enter(scope: Scope): Scope {
    return this.bindings.reduce((outer, { loop }) => insideLoop(outer, loop, null), scope);
  }

  /** The body with each of them round it, so that one call can settle some and a later call the others. */
  wrap(body: Block): Block {
    const slots = this.bindings.map(({ loop }, index) => {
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
      parameters: this.bindings.map(({ loop }, index) => ({
        ...(this.#writers[index] as ArgumentWriter)(terms),
        loop,
      })),
    };
  }
}
