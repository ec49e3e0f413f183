// What `sub()` has to copy. A component that passes a value to itself asks of it all that it asks at any depth.

import { Usage } from "../../runtime/template/shape.js";
import type { DataShape } from "./data-shape.js";

// Past this many, a value counts as read whole.
const MOST_SHAPES = 2 ** 14;

/** All that is asked of one value. Its members and its item are the indexes of other such shapes. */
export interface MergedShape {
  usage: Usage;
  readonly members: [key: string, shape: number][];
  item: number | null;
}

/** The shapes of one template, in which alike ones are one. */
export class MergedShapes {
  readonly #shapes: MergedShape[] = [];
  readonly #indexes = new Map<string, number>();
  readonly #ids = new Map<DataShape, number>();
  readonly #unlinked: (readonly [MergedShape, readonly DataShape[]])[] = [];

  /** The index of the shape for all that is asked of a value, or for one that is only used in some way. */
  indexOf(asked: readonly DataShape[] | Usage): number {
    return typeof asked === "number" ? this.#known(`${asked}`, asked, []) : this.#merge(asked);
  }

  /** All the shapes. */
  finish(): readonly MergedShape[] {
    for (const [shape, parts] of this.#unlinked) {
      const items = parts.flatMap(({ item }) => item ?? []);
      if (items.length > 0) shape.item = this.#merge(items);
      const ofControls = new Set(parts.flatMap(({ controls }) => [...controls]));
      for (const key of ofControls) shape.members.push([key, this.indexOf(Usage.Whole)]);
      for (const key of new Set(parts.flatMap(({ fields }) => [...fields.keys()]))) {
        if (ofControls.has(key)) continue;
        const asked = parts.flatMap(({ fields }) => fields.get(key) ?? []);
        // A member that is picked by its index is an item too.
        shape.members.push([key, this.#merge(/^\d+$/.test(key) ? [...asked, ...items] : asked)]);
      }
    }
    return this.#shapes;
  }

  #merge(given: readonly DataShape[]): number {
    const all = new Set(given);
    for (const shape of all) for (const outer of shape.repeats) all.add(outer);
    const parts = [...all];
    const usage = parts.reduce<Usage>((sum, part) => sum | usageOf(part), Usage.None);
    const isFormAndMore = (usage & Usage.Form) !== 0 && (usage & (Usage.Written | Usage.Keyed)) !== 0;
    if ((usage & Usage.Whole) !== 0 || isFormAndMore || this.#shapes.length >= MOST_SHAPES)
      return this.indexOf(Usage.Whole);
    if (parts.every(({ fields, controls, item }) => fields.size + controls.size === 0 && item === null))
      return this.indexOf(usage);
    for (const part of parts) if (!this.#ids.has(part)) this.#ids.set(part, this.#ids.size);
    return this.#known(`of ${parts.map((part) => this.#ids.get(part)).sort()}`, usage, parts);
  }

  #known(key: string, usage: Usage, parts: readonly DataShape[]): number {
    if (!this.#indexes.has(key)) {
      const shape: MergedShape = { usage, members: [], item: null };
      this.#indexes.set(key, this.#shapes.push(shape) - 1);
      this.#unlinked.push([shape, parts]);
    }
    return this.#indexes.get(key) as number;
  }
}

function usageOf({ isWhole, isKeyed, isList, isTested, uses, repeats, controls }: DataShape): Usage {
  let usage = isWhole || (isKeyed && isList) ? Usage.Whole : Usage.None;
  if (isKeyed) usage |= Usage.Keyed;
  if (controls.size > 0) usage |= Usage.Form;
  if (isTested) usage |= Usage.Tested;
  if (uses.has("shown") || uses.has("item")) usage |= Usage.Written;
  return repeats.size > 0 ? usage | Usage.Recursive : usage;
}
