// The slots that stand directly in a table, a list or a select.

import { asItem, checkItemIsWhole, type ItemElement, itemsHeldBy } from "../../runtime/model/items.js";
import { attempt, type Environment } from "../settings.js";
import { Code } from "../tree/instruction.js";
import { Detached, Insertion, type Parts, Step } from "../tree/parts.js";
import { subjectOf, Tag } from "../tree/tag.js";
import { visitParts } from "../tree/visit.js";

/** Tells each such slot which items belong there. What a layout, a component or an include puts there is checked now. */
export function markSlotsAmongItems(root: Parts, environment: Environment): void {
  visitParts<ItemElement | null>(root, null, (part, among, visiting) => {
    if (part instanceof Tag) {
      if (among !== null) attempt(environment, () => checkMovedContent(part, among));
      visiting.enterRegion(part.content, itemsInside(part, among));
    } else if (part instanceof Step) {
      if (part.code === Code.Value) part.among = among;
      // Markup in the operand is a value, which may be written anywhere, so only the regions are entered.
      for (const region of [part.first, part.second]) visiting.enterRegion(region, among);
    } else if (part instanceof Insertion) {
      part.among = among;
    } else {
      visiting.enter(part instanceof Detached ? null : among);
    }
  });
}

function itemsInside({ tags, name, element }: Tag, outer: ItemElement | null): ItemElement | null {
  if (tags !== "written") return outer;
  return name === null ? itemsHeldBy(element.name) : null;
}

// A tag that is not written stands for the content of a bind, which has moved here.
function checkMovedContent(tag: Tag, among: ItemElement): void {
  const { element, standing } = tag;
  if (tag.tags === "written" || standing.sheet.losesTags(element)) return;
  const name = standing.sheet.boundNameOf(element);
  if (name !== undefined) checkItemIsWhole(asItem(element.name), among, { ...subjectOf(tag), name });
}
