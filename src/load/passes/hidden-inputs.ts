// A hidden input beside a checkbox or a multiple select of its name holds what the form submits when nothing is picked.

import { joinPattern } from "../../runtime/escape/pattern.js";
import type { FieldSpec } from "../../runtime/model/specs.js";
import { type Expression, Kind } from "../expression/expression.js";
import type { PageAttribute } from "../tree/tag.js";

/** Pairs the hidden inputs and checkboxes of one form, whichever of the two comes first and whatever file it is in. */
export class HiddenInputs {
  readonly #choices = new Set<string>();
  readonly #unpaired = new Map<string, FieldSpec[]>();

  /** Takes note of an input, and marks the fields that must keep their value. */
  add(field: FieldSpec, spelledName: string, type: string): void {
    const name = withoutBrackets(spelledName);
    if (type.toLowerCase() === "checkbox") this.addChoice(spelledName);
    else if (field.target !== "value") return;
    else if (this.#choices.has(name)) field.keepsHidden = true;
    else if (this.#unpaired.has(name)) this.#unpaired.get(name)?.push(field);
    else this.#unpaired.set(name, [field]);
  }

  /** Takes note of a control that submits nothing unless something is picked. */
  addChoice(spelledName: string): void {
    const name = withoutBrackets(spelledName);
    this.#choices.add(name);
    for (const input of this.#unpaired.get(name)?.splice(0) ?? []) input.keepsHidden = true;
  }
}

function withoutBrackets(name: string): string {
  return name.replace(/\[\]$/, "");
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
