// A hidden input beside a checkbox of its name holds what the form submits when the box is clear.
import type { ControlProperty, FieldSlot } from "../../runtime/model/slots.js";
import { Origin, type Term } from "../../runtime/model/terms.js";

/** Finds those pairs in one form, whichever of the two comes first and whatever file it is in. */
export class HiddenInputs {
  readonly #checkboxes = new Set<string>();
  readonly #unpaired = new Map<string, FieldSlot[]>();

  /** Takes note of an input's slot, and marks those that must keep their value. */
  add(slot: FieldSlot): void {
    const name = spellingOf(slot.name, slot.terms).replace(/\[\]$/, "");
    const type = spellingOf(slot.type, slot.terms).toLowerCase();
    const unpaired = this.#unpaired.get(name) ?? [];
    this.#unpaired.set(name, unpaired);
    if (type === "checkbox") this.#checkboxes.add(name);
    else if (slot.target === "value") unpaired.push(slot);
    if (!this.#checkboxes.has(name)) return;
    for (const input of unpaired.splice(0)) input.keepsHidden = true;
  }
}

// Two properties that are spelled alike have the same text, whatever the data.
function spellingOf({ expression, written }: ControlProperty, terms: readonly Term[]): string {
  if (expression === null) return written ?? "";
  const literals = expression.literals ?? ["", ""];
  return literals.reduce(
    (text, literal, index) => text + pieceOf(terms[expression.first + index - 1] as Term) + literal,
  );
}

function pieceOf({ origin, loop, name, value, filters }: Term): string {
  if (origin === Origin.Known && typeof value === "string" && filters.length === 0) return value;
  return `{${loop} ${name} ${filters.map((filter) => `${filter.name}:${filter.argument}`).join()}}`;
}
