// A hidden input beside a checkbox of its name holds what the form submits when the box is clear.
import { joinPattern } from "../../runtime/escape/pattern.js";
import { type Expression, Kind } from "../../runtime/model/expression.js";
import type { FieldSpec } from "../../runtime/model/operation.js";
import type { PageAttribute } from "../tree/tag.js";

/** Pairs the hidden inputs and checkboxes of one form, whichever of the two comes first and whatever file it is in. */
export class HiddenInputs {
  readonly #checkboxes = new Set<string>();
  readonly #unpaired = new Map<string, FieldSpec[]>();

  /** Takes note of an input, and marks the fields that must keep their value. */
  add(field: FieldSpec, spelledName: string, type: string): void {
    const name = spelledName.replace(/\[\]$/, "");
    const unpaired = this.#unpaired.get(name) ?? [];
    this.#unpaired.set(name, unpaired);
    if (type.toLowerCase() === "checkbox") this.#checkboxes.add(name);
    else if (field.target === "value") unpaired.push(field);
    if (!this.#checkboxes.has(name)) return;
    for (const input of unpaired.splice(0)) input.keepsHidden = true;
  }
}

/** Two attributes that are spelled alike here have the same text, whatever the data. */
export function spellingOf(attribute: PageAttribute | undefined): string {
  return attribute?.value ? spell(attribute.value) : (attribute?.sample?.value ?? "");
}

function spell({ kind, detail, operands, name }: Expression): string {
  if (kind === Kind.Constant && typeof detail === "string") return detail;
  if (kind === Kind.Pattern) return joinPattern(detail.literals, operands.map(spell), 0);
  const own =
    kind === Kind.Filter
      ? `${detail.name}:${detail.argument}`
      : `${kind === Kind.Variable ? detail.variable : ""} ${name}`;
  return `{${own} ${kind === Kind.Name ? "" : operands.map(spell).join()}}`;
}
