import { type Markup, NO_MARKUP, tagMarkup } from "../../runtime/model/markup.js";
import { Code } from "../../runtime/model/operation.js";
import { ProgramWriter } from "../../runtime/model/program-builder.js";

/** Writes one program, and keeps track of the end tags that its source has left out so far. */
export class Writer extends ProgramWriter {
  /** The end tags that are left out at the end of what has been written. */
  omitted = "";

  /** Adds markup that is written another way once it has moved, which it may have already. */
  repair(inPlace: Markup, moved: Markup, hasMoved: boolean): void {
    if (hasMoved) this.markup.addMarkup(moved);
    else if (inPlace.html !== moved.html) this.keep({ code: Code.Repair, payload: { inPlace, moved } });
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
}
