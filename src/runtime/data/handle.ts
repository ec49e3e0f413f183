import { TEMPLATE_MARK, THIS_COPY } from "../errors/copies.js";
import type { Conditional, Content } from "../model/program.js";

export { isForeignTemplate } from "../errors/copies.js";

/** What a template is to the data layer, which must not depend on the evaluator. */
export interface Offering {
  /** The name of its file. */
  readonly name: string;
  /** The content offered under a name. */
  binding(name: string): Content | Conditional | undefined;
  /** The bind of a name, as an object that all copies of the template share. */
  siteOf(name: string): object | undefined;
  /** The names offered. */
  names(): string[];
  /** Its whole content; for a full document, its body's. */
  whole(): Content | Conditional;
}

/** @internal */
export let stateOf: (handle: TemplateHandle) => Offering;

/** The base of `HTMLTemplate`, which keeps its state out of the public API. */
export class TemplateHandle {
  readonly #state: Offering;

  /** @internal */
  constructor(state: Offering) {
    this.#state = state;
  }

  static {
    stateOf = (handle) => handle.#state;
    Object.defineProperty(TemplateHandle.prototype, TEMPLATE_MARK, { value: THIS_COPY });
  }
}
