// What the loader, or a compiled module, hands to the runtime.

import type { ItemElement } from "../model/items.js";
import type { Context } from "../model/markup.js";
import type { Slot } from "../model/slot.js";
import type { Write } from "../run/frame.js";
import type { Shape } from "./shape.js";
import type { TemplateState } from "./state.js";
import type { Taking } from "./taking.js";
import type { Variable } from "./variables.js";

/** Generated code for `sub()` with one prefix. It gives the next slots, and asks the call for all but text and numbers. */
export type Taker = (state: TemplateState, source: Readonly<Record<string, unknown>>, taking: Taking) => unknown[];

/** One tag that uses a slot. */
export interface OpenTag {
  readonly slot: number;
  /** `null` if no call can fill it. */
  readonly variable: Variable | null;
}

/** What is known of a page, of one of its fragments or of the inside of a snippet without running it. */
export interface Facts {
  readonly slots: readonly Slot[];
  /** The names that it offers. {@link BODY} is among them if it is a full document. */
  readonly names: readonly string[];
  /** The kind of element that it was written in. */
  readonly context: Context;
  /** The item whose inside it is, if its element is a `<tr>`, an `<li>` or an `<option>`. */
  readonly insideOf: ItemElement | null;
  /** Whether conditions may take it off offer. */
  readonly isConditional: boolean;
  readonly isNeverEmpty: boolean;
  /** The mock-up that it stands in, or 0. A call on a template outside that does not reach it. */
  readonly mockUp: number;
  /** Whether it stands where the page does not show it. */
  readonly isAside: boolean;
  /** If it stands in loops: the keys of the slots that have their lists. */
  readonly lists: readonly string[] | null;
}

/** The same, with its code. Each piece of that is made when it is first asked for. */
export interface Blueprint extends Facts {
  write(): Write;
  /** Code that returns whether its conditions hold. */
  test(): Write;
  /** Code that starts its snippets, and writes nothing. */
  scout(): Write;
  /** `null` if it has no code of its own for that prefix. */
  taker(prefix: string | null): Taker | null;
  /** For each slot, what the template reads of its value. */
  shapes(): readonly Shape[];
  tags(): readonly OpenTag[];
}

/** Which part of a template something is. */
export type Extent =
  | { readonly kind: "page" }
  | { readonly kind: "snippet"; readonly id: number }
  | { readonly kind: "sequence"; readonly names: readonly string[] }
  /** With `isInLoops` it is the first turn of its loops that shows it. Else their variables are ordinary names. */
  | { readonly kind: "fragment"; readonly name: string; readonly isOuter: boolean; readonly isInLoops: boolean };

/** All of a template. */
export const PAGE: Extent = { kind: "page" };

/** The name under which a full document offers its body. No other name holds a question mark. */
export const BODY = "?body";

/** What tells one extent from the others. */
export function keyOfExtent(extent: Extent): string {
  if (extent.kind !== "fragment") return extent.kind === "snippet" ? `snippet ${extent.id}` : extent.kind;
  return `${extent.isOuter ? "outer" : "inner"}${extent.isInLoops ? " in loops" : ""}: ${extent.name}`;
}
