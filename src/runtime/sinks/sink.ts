import type { Markup } from "../model/markup.js";
import type { AttributeSlot } from "../model/slots.js";

/** Where the evaluator writes. */
export interface Sink {
  /** Finished HTML. */
  markup(markup: Markup): void;
  /** Finished HTML, and then text from data, to be escaped. */
  text(before: Markup, text: string): void;
  /** A whole attribute, whose value has passed its guard and is still to be resolved and escaped. */
  attribute(slot: AttributeSlot, value: string): void;
}
