// A bind offers what is inside its element. So the cells of a <tr bind> would merge with those of every other row.

import { variableError } from "../errors/errors.js";
import type { Subject } from "./site.js";

/** An element that is one item of a table, a list or a select. */
export type ItemElement = "tr" | "li" | "option";

const ITEMS_OF: ReadonlyMap<string, ItemElement> = new Map([
  ["table", "tr"],
  ["thead", "tr"],
  ["tbody", "tr"],
  ["tfoot", "tr"],
  ["ul", "li"],
  ["ol", "li"],
  ["menu", "li"],
  ["select", "option"],
  ["optgroup", "option"],
  ["datalist", "option"],
]);

/** The item that an element of this name is; `null` for any other element. */
export function asItem(name: string): ItemElement | null {
  return name === "tr" || name === "li" || name === "option" ? name : null;
}

/** The items that an element of this name holds; `null` if it holds ordinary content. */
export function itemsHeldBy(name: string): ItemElement | null {
  return ITEMS_OF.get(name) ?? null;
}

/** Refuses the mere inside of an item at a slot where whole items of that kind belong. */
export function checkItemIsWhole(insideOf: ItemElement | null, among: ItemElement | null, slot: Subject): void {
  if (insideOf === null || insideOf !== among) return;
  const reason = `"${slot.name}" is only the inside of a <${among} bind>, and whole <${among}> elements belong here.`;
  const advice = `Take it with fragment(name, { outer: true }), or move the bind to a <template> round the <${among}>.`;
  throw variableError("bad-value", `${reason} ${advice}`, slot);
}
