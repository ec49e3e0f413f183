import { createPart } from "../../runtime/model/create.js";
import { type Markup, NO_MARKUP, tagMarkup } from "../../runtime/model/markup.js";
import { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import { Block, Kind, type Part, type Slots } from "../../runtime/model/parts.js";
import { asMarkup } from "../../runtime/sinks/markup-sink.js";

/** Collects the parts of one block. */
export class Writer {
  /** The markup since the last slot. */
  readonly markup = new MarkupBuilder();
  readonly #parts: Part[] = [];

  /** Adds a slot. */
  add<K extends Kind>(kind: K, slot: Slots[K]): void {
    this.#parts.push(createPart(kind, this.markup.take(), slot));
  }

  /** Adds all of a block. */
  append(block: Block): void {
    for (const part of block.parts) {
      this.markup.addMarkup(part.before);
      this.add(part.kind, part.slot);
    }
    this.markup.addMarkup(asMarkup(block.after));
  }

  /** Adds markup that is written another way once it has moved, which it may have already. */
  repair(inPlace: Markup, moved: Markup, hasMoved: boolean): void {
    if (hasMoved) this.markup.addMarkup(moved);
    else if (inPlace.html !== moved.html) this.add(Kind.Repair, { inPlace, moved });
  }

  /** Supplies end tags that the source leaves out: at once, or only if the content moves. */
  supply(endTags: string, atOnce: boolean): void {
    if (endTags !== "") this.repair(NO_MARKUP, tagMarkup(endTags), atOnce);
  }

  /** The block of everything added. */
  finish(): Block {
    return new Block(this.markup.take(), this.#parts);
  }
}
