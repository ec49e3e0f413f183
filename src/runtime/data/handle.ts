import { TEMPLATE_MARK, THIS_COPY } from "../errors/package-marks.js";
import type { Content } from "../model/content.js";

/** What a template is to the data layer, which must not depend on how it is run. */
export interface Offering {
  /** The name of its file. */
  readonly name: string;
  /** The content offered under a name. */
  binding(name: string): Content | undefined;
  /** The bind of a name, as an object that all copies of the template share. */
  siteOf(name: string): object | undefined;
  /** The names offered. */
  names(): string[];
  /** Its whole content; for a full document, its body's. */
  whole(): Content;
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

/** @internal A template of the same class, with another state. */
export function withState(handle: TemplateHandle, state: Offering): TemplateHandle {
  return Reflect.construct(handle.constructor, [state]) as TemplateHandle;
}
