import { type Element, elementsBelow } from "../../load/parse/tree.js";
import type { Sheet } from "../../load/sheet.js";
import { directiveOn } from "../written.js";
import { isOneSlip } from "./slips.js";
import type { Surroundings, Warning } from "./surroundings.js";

/** Finds a `bind` that no layout of its page reads, and that is one slip from a name that the page leaves unfilled. */
export function* misspeltBind(element: Element, sheet: Sheet, surroundings: Surroundings): Generator<Warning> {
  const { attributePrefix, components } = surroundings.settings;
  const bind = directiveOn(element, "bind", attributePrefix);
  // A bind directly inside a component's tag is for that component.
  if (bind === undefined || components.has(element.parent?.name ?? "")) return;
  const written = bind.value.trim();
  const wanted = surroundings.layoutsOf(sheet).flatMap(({ names }) => [...names]);
  if (wanted.includes(written)) return;

  const isBound = (name: string): boolean =>
    [...elementsBelow(sheet.root)].some((other) => directiveOn(other, "bind", attributePrefix)?.value.trim() === name);
  const meant = wanted.find((name) => isNear(written.toLowerCase(), name.toLowerCase()) && !isBound(name));
  if (meant === undefined) return;
  const message = `The layout has no "${written}", so it does not show this bind. Did you mean "${meant}"?`;
  yield { code: "misspelt-bind", message, offset: bind.offset };
}

function isNear(written: string, meant: string): boolean {
  return written === meant || isOneSlip(written, meant);
}
