// `#paths` in browsers and workers, where code has to be downloaded. Node gets ./fast.ts, with the same results.
import { fill, insert } from "../evaluate/operation.js";
import { type Limits, outputTooLarge } from "../limits.js";
import type { Linker } from "../links/linker.js";
import { StringSink } from "../sinks/string-sink.js";
import type { TemplateState } from "../state.js";

/** The state after `sub()`. */
export function afterSub(state: TemplateState, prefix: string | null, sources: readonly unknown[]): TemplateState {
  return state.after(fill(prefix, sources, state.lineage.globals));
}

/** The state after `ins()`. */
export function afterIns(state: TemplateState, prefix: string, sources: readonly unknown[]): TemplateState {
  return state.after(insert(prefix, sources));
}

/** Writes a page as UTF-8, by way of its string. */
export class ByteSink extends StringSink {
  readonly #limits: Limits;

  constructor(limits: Limits, linker: Linker | null) {
    super(limits, linker);
    this.#limits = limits;
  }

  /** The page, in memory that the caller owns. */
  bytes(): Uint8Array<ArrayBuffer> {
    const page = new TextEncoder().encode(this.finish());
    if (page.length > this.#limits.outputSize) throw outputTooLarge(this.#limits);
    return page;
  }
}
