import { Markup, NO_MARKUP, tagMarkup } from "../../runtime/model/markup.js";
import { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import { Code } from "../tree/instruction.js";
import { EMPTY, type Item, operationOf, Region } from "./plan.js";

/** Builds one region, and keeps track of the end tags that its source has left out so far. */
export class Writer {
  /** The markup since the last operation. */
  readonly markup = new MarkupBuilder();
  /** The end tags that are left out at the end of what has been written. */
  omitted: string;
  readonly #items: Item[] = [];

  constructor(omitted = "") {
    this.omitted = omitted;
  }

  /** Adds an operation, or more markup. */
  add(item: Item): void {
    if (item instanceof Markup) {
      this.markup.addMarkup(item);
      return;
    }
    this.#closeMarkup();
    this.#items.push(item);
  }

  /** Adds all that a region has. */
  addAll({ items }: Region): void {
    for (const item of items) this.add(item);
  }

  /** Adds markup that is written another way once it has moved, which it may have already. */
  repair(inPlace: Markup, moved: Markup, hasMoved: boolean): void {
    if (hasMoved) this.markup.addMarkup(moved);
    else if (inPlace.html !== moved.html) this.add(operationOf({ code: Code.Repair, payload: { inPlace, moved } }));
  }

  /** Returns the end tags that are left out, which are then the caller's business. */
  takeOmitted(): string {
    const { omitted } = this;
    this.omitted = "";
    return omitted;
  }

  /** Supplies end tags that the source leaves out: at once, or only if the content moves. */
  supply(endTags: string, atOnce: boolean): void {
    if (endTags !== "") this.repair(NO_MARKUP, tagMarkup(endTags), atOnce);
  }

  /** The region of everything added. */
  finish(): Region {
    this.#closeMarkup();
    return this.#items.length === 0 ? EMPTY : new Region(this.#items.slice());
  }

  #closeMarkup(): void {
    const markup = this.markup.take();
    if (markup !== NO_MARKUP) this.#items.push(markup);
  }
}
