import type { Context, Markup } from "./markup.js";
import { Nest, Open } from "./special.js";

/** Markup as a value: a template, one of its binds, or what a filter has made. */
export abstract class Content extends Nest {
  /** The kind of element that it was written in. */
  abstract readonly context: Context;
}

/** Content that is finished already. */
export class FixedContent extends Content {
  readonly open = Open.Nothing;
  readonly context: Context = "html";
  readonly markup: Markup;

  constructor(markup: Markup) {
    super();
    this.markup = markup;
  }
}
